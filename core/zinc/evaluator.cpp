#include "zinc/evaluator.h"

#include "base/stop_signal.h"
#include "zinc/operators.h"

#include <algorithm>

namespace quarbor::zinc {
namespace {

constexpr int deepestEvaluation = 1500;
constexpr std::int64_t workForOneQuestion = 5'000'000;

/// A set literal may have ranges among its members, since that is how JSON data gives them.
Datum setOfElements(const std::vector<Datum>& elements) {
    std::vector<Interval> runs;
    EnumPointer type;
    for (const Datum& element : elements) {
        if (element.isNumber())
            runs.push_back({element.number, element.number});
        else if (element.is(Datum::Kind::Set))
            runs.insert(runs.end(), element.runs().begin(), element.runs().end());
        else
            return {};
        type = element.type;
    }
    return Datum::set(std::move(runs), type);
}

/// Makes one array out of entries. Entries that are arrays themselves are the rows of a matrix.
Datum arrayOfEntries(std::vector<Datum> entries, const IndexSet& outer) {
    if (entries.empty() || !entries.front().is(Datum::Kind::Array))
        return Datum::array(std::move(entries), {outer});
    std::vector<IndexSet> indexSets{outer};
    std::ranges::copy(entries.front().indexSets(), std::back_inserter(indexSets));
    std::vector<Datum> all;
    for (const Datum& row : entries)
        all.insert(all.end(), row.items().begin(), row.items().end());
    return Datum::array(std::move(all), std::move(indexSets));
}

Bindings withValue(const std::string& name, Datum value, Bindings outer) {
    return std::make_shared<Binding>(Binding{name, std::move(value), std::move(outer)});
}

} // namespace

const Binding* findBinding(const Bindings& bindings, std::string_view name) {
    const Binding* each = bindings.get();
    while (each != nullptr && each->name != name)
        each = each->outer.get();
    return each;
}

const Item* functionCalledBy(const Program& program, const Expr& call) {
    std::vector<const Item*> candidates = program.functionsNamed(call.text);
    std::erase_if(candidates, [&](const Item* each) { return each->parameters.size() != call.items.size(); });
    return candidates.size() == 1 && !candidates.front()->declared.value.is(Expr::Kind::Missing) ? candidates.front()
                                                                                                 : nullptr;
}

Datum Evaluator::evaluate(const Expr& expression, const Bindings& bindings) {
    if (depth_ == 0)
        workLeft_ = workForOneQuestion;
    if (--workLeft_ < 0 || depth_ > deepestEvaluation)
        return {};
    stopPoint();
    ++depth_;
    Datum value = evaluateByKind(expression, bindings);
    --depth_;
    return value;
}

Datum Evaluator::evaluateByKind(const Expr& expression, const Bindings& bindings) {
    using enum Expr::Kind;
    const std::vector<Expr>& parts = expression.items;
    switch (expression.kind) {
    case Integer: return Datum::integer(expression.number);
    case Boolean: return Datum::truth(expression.number != 0);
    case Absent: return {Datum::Kind::Absent};
    case Name: return valueOfName(expression.text, bindings);
    case Set: return setOfElements(evaluateEach(parts, bindings));
    case Array: return evaluateArray(expression, bindings);
    case Tuple: return Datum::fields(evaluateEach(parts, bindings));
    case Record: {
        std::vector<std::string> names;
        names.reserve(parts.size());
        for (const Expr& field : parts)
            names.push_back(field.is(Keyed) ? field.items.front().text : "");
        return Datum::fields(evaluateEach(parts, bindings), std::move(names));
    }
    case Keyed: return evaluate(parts.back(), bindings);
    case Comprehension: return evaluateComprehension(expression, bindings);
    case Access: return evaluateAccess(expression, bindings);
    case Field: return applyField(evaluate(parts[0], bindings), expression.text);
    case If: return evaluateIf(expression, bindings);
    case Let: return evaluateLet(expression, bindings);
    case Call: return evaluateCall(expression, bindings);
    case Unary: return applyUnary(expression.text, evaluate(parts[0], bindings));
    case Binary: return applyBinary(expression.text, evaluate(parts[0], bindings), evaluate(parts[1], bindings));
    default: return {};
    }
}

Datum Evaluator::valueOfName(const std::string& name, const Bindings& bindings) {
    const Binding* local = findBinding(bindings, name);
    if (local == nullptr)
        return valueOf(name);
    if (!decisions_.valueOfCell || local->value.isKnown())
        return local->value;
    // The name was bound before the variables had values, so it has to be worked out again.
    if (local->expression != nullptr)
        return evaluate(*local->expression, local->home);
    return local->value.is(Datum::Kind::Variable) ? decisions_.valueOfCell(static_cast<int>(local->value.number))
                                                  : local->value;
}

Datum Evaluator::valueOf(const std::string& name) {
    if (program_.declarationOf(name) == nullptr)
        defineAllEnums();
    // The entry is Unknown while it is being computed, which ends a definition that refers to itself.
    const auto [entry, isNew] = globals_.try_emplace(name);
    if (isNew) {
        // A parameter is computed only once, so it does not use up the work of the question that first needs it.
        const std::int64_t workBefore = std::exchange(workLeft_, workForOneQuestion);
        entry->second = computeGlobal(name);
        workLeft_ = workBefore;
    }
    return entry->second;
}

Datum Evaluator::computeGlobal(const std::string& name) {
    if (Datum variable = decisions_.declared ? decisions_.declared(name) : Datum{}; !variable.is(Datum::Kind::Unknown))
        return variable;
    const Item* item = program_.declarationOf(name);
    const Expr* definition = program_.definitionOf(name);
    if (item == nullptr || definition == nullptr)
        return {};
    if (item->kind == Item::Kind::Enum)
        return defineEnum(name, *definition);
    return coerced(evaluate(*definition), item->declared.type, {});
}

EnumPointer Evaluator::enumOf(const Type& type, const Bindings& bindings) {
    return type.base == Type::Base::Domain ? evaluate(type.domain, bindings).type : nullptr;
}

Datum Evaluator::coerced(Datum value, const Type& written, const Bindings& bindings) {
    const Type type = program_.resolved(written);
    const EnumPointer enumType = enumOf(type, bindings);
    if (type.indexSets.empty())
        return coercedElement(std::move(value), type, enumType, bindings);
    std::optional<std::vector<Datum>> entries = elementsOf(value);
    if (!entries)
        return {};
    for (Datum& entry : *entries)
        entry = coercedElement(std::move(entry), type, enumType, bindings);
    std::vector<IndexSet> indexSets = value.indexSets();
    indexSets.resize(type.indexSets.size(), {{1, countOf(*entries)}});
    for (std::size_t dimension = 0; dimension < indexSets.size(); ++dimension)
        if (const std::optional<IndexSet> declared = asIndexSet(evaluate(type.indexSets[dimension].domain, bindings)))
            indexSets[dimension] = *declared;
    return Datum::array(std::move(*entries), std::move(indexSets));
}

Datum Evaluator::coercedElement(Datum value, const Type& type, const EnumPointer& enumType, const Bindings& bindings) {
    // JSON data may give a set as a plain list.
    if (type.isSet && value.is(Datum::Kind::Array))
        value = setOfElements(value.items());
    if (type.base == Type::Base::Int || enumType)
        value.type = enumType;
    if (type.base != Type::Base::Record || !value.is(Datum::Kind::Fields))
        return value;
    std::vector<Datum> parts;
    parts.reserve(type.parts.size());
    for (std::size_t field = 0; field < type.parts.size(); ++field)
        parts.push_back(coerced(applyField(value, type.fields[field]), type.parts[field], bindings));
    return Datum::fields(std::move(parts), type.fields);
}

std::vector<Datum> Evaluator::evaluateEach(std::span<const Expr> expressions, const Bindings& bindings) {
    std::vector<Datum> values;
    values.reserve(expressions.size());
    for (const Expr& each : expressions)
        values.push_back(evaluate(each, bindings));
    return values;
}

Datum Evaluator::evaluateArray(const Expr& literal, const Bindings& bindings) {
    std::vector<Datum> entries = evaluateEach(literal.items, bindings);
    if (entries.empty() || !literal.items.front().is(Expr::Kind::Keyed))
        return arrayOfEntries(std::move(entries), {{1, countOf(literal.items)}});
    // Keys may come in any order. An entry without one follows the entry before it.
    std::map<Value, Datum> byKey;
    Datum key;
    for (std::size_t place = 0; place < entries.size(); ++place) {
        const Expr& entry = literal.items[place];
        key = entry.is(Expr::Kind::Keyed) ? evaluate(entry.items.front(), bindings)
                                          : Datum::integer(key.number + 1, key.type);
        if (!key.isNumber())
            return {};
        byKey[key.number] = std::move(entries[place]);
    }
    entries.clear();
    for (auto& [index, entry] : byKey)
        entries.push_back(std::move(entry));
    return arrayOfEntries(std::move(entries), {{byKey.begin()->first, byKey.rbegin()->first}, key.type});
}

bool Evaluator::forEachRound(const Expr& comprehension, const Bindings& outer,
                             const std::function<void(const Bindings&)>& visit) {
    // A generator's names come after its source and its condition.
    constexpr std::size_t firstName = 2;
    if (depth_ == 0)
        workLeft_ = workForOneQuestion;
    ++depth_;
    const bool isComplete = visitRounds(std::span(comprehension.items).subspan(1), firstName, outer, visit);
    --depth_;
    return isComplete;
}

/// Binds one name of the first generator to each of its values in turn, and goes on to the next name.
bool Evaluator::visitRounds(std::span<const Expr> generators, std::size_t nextName, const Bindings& bindings,
                            const std::function<void(const Bindings&)>& visit) {
    if (generators.empty()) {
        visit(bindings);
        return workLeft_ > 0;
    }
    const std::vector<Expr>& parts = generators.front().items;
    if (nextName == parts.size()) {
        const Datum condition = parts[1].is(Expr::Kind::Missing) ? Datum::truth(true) : evaluate(parts[1], bindings);
        return condition.isFalse() || (condition.isTrue() && visitRounds(generators.subspan(1), 2, bindings, visit));
    }
    const Datum source = evaluate(parts[0], bindings);
    const std::optional<std::vector<Datum>> values =
        generators.front().text == "=" ? std::vector{source} : elementsOf(source);
    return values && std::ranges::all_of(*values, [&](const Datum& value) {
               return --workLeft_ > 0 &&
                      visitRounds(generators, nextName + 1, withValue(parts[nextName].text, value, bindings), visit);
           });
}

Datum Evaluator::evaluateComprehension(const Expr& comprehension, const Bindings& bindings) {
    std::vector<Datum> values;
    const auto addValue = [&](const Bindings& round) {
        values.push_back(evaluate(comprehension.items.front(), round));
    };
    if (!forEachRound(comprehension, bindings, addValue))
        return {};
    return comprehension.text == "{" ? setOfElements(values) : Datum::array(std::move(values));
}

Datum Evaluator::evaluateAccess(const Expr& access, const Bindings& bindings) {
    std::vector<std::optional<Datum>> indices;
    for (const Expr& index : std::span(access.items).subspan(1)) {
        const bool isWholeDimension = index.is(Expr::Kind::Binary, "..") && index.items[0].is(Expr::Kind::Missing) &&
                                      index.items[1].is(Expr::Kind::Missing);
        indices.push_back(isWholeDimension ? std::nullopt : std::optional(evaluate(index, bindings)));
    }
    return applyAccess(evaluate(access.items.front(), bindings), indices);
}

Datum Evaluator::evaluateIf(const Expr& conditional, const Bindings& bindings) {
    const std::vector<Expr>& parts = conditional.items;
    for (std::size_t place = 0; place + 1 < parts.size(); place += 2) {
        const Datum condition = evaluate(parts[place], bindings);
        if (!condition.isFalse())
            return condition.isTrue() ? evaluate(parts[place + 1], bindings) : Datum{};
    }
    return parts.back().is(Expr::Kind::Missing) ? Datum::truth(true) : evaluate(parts.back(), bindings);
}

Datum Evaluator::evaluateLet(const Expr& let, Bindings bindings) {
    Datum conditions = Datum::truth(true);
    for (const Expr& part : std::span(let.items).first(let.items.size() - 1)) {
        if (!part.is(Expr::Kind::Local)) {
            conditions = applyBinary("/\\", conditions, evaluate(part, bindings));
            continue;
        }
        const Declaration& local = *part.declaration;
        Datum value = coerced(evaluate(local.value, bindings), local.type, bindings);
        bindings = withValue(local.name, std::move(value), bindings);
    }
    if (conditions.isTrue())
        return evaluate(let.items.back(), bindings);
    return conditions.isFalse() ? Datum{Datum::Kind::Undefined} : Datum{};
}

Datum Evaluator::evaluateCall(const Expr& call, const Bindings& bindings) {
    const std::vector<Datum> arguments = evaluateEach(call.items, bindings);
    if (const Item* function = functionCalledBy(program_, call)) {
        Bindings parameters;
        for (std::size_t place = 0; place < arguments.size(); ++place)
            parameters = withValue(function->parameters[place].name, arguments[place], parameters);
        return evaluate(function->declared.value, parameters);
    }
    if (arguments.size() == 1)
        if (const std::optional<Datum> constructed = applyConstructor(call.text, arguments.front()))
            return *constructed;
    return applyFunction(call.text, arguments);
}

} // namespace quarbor::zinc
