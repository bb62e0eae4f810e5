#include "io/flatzinc/origin_finder.h"

#include "authored/cells.h"
#include "io/text/text.h"

#include <ranges>

namespace quarbor::flatzinc {
namespace {

using zinc::Expr;

/// The part of the expression that holds that stretch of text, or null.
const Expr* partAround(const Expr& whole, const zinc::Span& span) {
    if (whole.is(Expr::Kind::Local))
        return whole.declaration->value.span.contains(span) ? &whole.declaration->value : nullptr;
    std::span<const Expr> parts = whole.items;
    // Lists may be long, and their items are in the order of the text.
    if (whole.is(Expr::Kind::Array) || whole.is(Expr::Kind::Set))
        parts = {std::ranges::lower_bound(parts, span.last, {}, [](const Expr& each) { return each.span.last; }),
                 parts.end()};
    const auto found = std::ranges::find_if(parts, [&](const Expr& each) { return each.span.contains(span); });
    return found == parts.end() ? nullptr : &*found;
}

/// Whether a step of a path is about this expression. The compiler also makes up expressions of its own, such as the
/// call of `lin_exp` for a sum, and gives them the place of some operand. Such steps must be passed over.
bool isStepOf(std::string_view what, const Expr& expression) {
    using enum Expr::Kind;
    if (what.starts_with("ca|"))
        return expression.is(Call, what.substr(what.find_last_of("|@") + 1));
    static const std::map<std::string_view, Expr::Kind> kinds{
        {"bin", Binary}, {"un", Unary}, {"aa", Access}, {"ac", Comprehension}, {"sc", Comprehension},
        {"l", Let},      {"ite", If},   {"al", Array},  {"vd", Local},         {"id", Name}};
    const auto kind = kinds.find(what.substr(0, what.find('|')));
    return kind != kinds.end() && expression.is(kind->second);
}

/// Whether the call holds exactly when its last argument does.
bool onlyWrapsConstraint(const Expr& call) {
    return call.text.ends_with("_constraint") || call.text == "assert" || call.text == "trace";
}

std::vector<Value> loopNumbersOf(const zinc::Bindings& round) {
    std::vector<Value> numbers;
    for (const zinc::Binding* each = round.get(); each != nullptr; each = each->outer.get())
        numbers.push_back(each->value.number);
    return numbers;
}

} // namespace

/// The state of following one path.
class OriginFinder::Walk {
public:
    Walk(OriginFinder& finder, int statement, const zinc::Item& item)
        : finder_(finder), item_(item), source_(item.source), at_{&item.declared.value} {
        origin_.statement = statement;
        origin_.line = item.span.first.first;
        role_ = Role::MustHold;
        if (item.kind != zinc::Item::Kind::Constraint) {
            role_ = item.declared.type.indexSets.empty() ? Role::Operand : Role::DefinesArray;
            origin_.definedName = item.kind == zinc::Item::Kind::Objective ? "the objective" : item.declared.name;
        }
        if (!at_.expression->is(Expr::Kind::Missing))
            startInstance();
    }

    void follow(const PathStep& step) {
        if (step.bindsLoopVariable()) {
            loopValues_.push_back(&step);
            return;
        }
        if (step.source != source_ || !at_.expression->span.contains(step.span))
            enterFunctionAround(step);
        if (step.source != source_ || !at_.expression->span.contains(step.span))
            return;
        std::vector<const Expr*> way;
        for (const Expr* part = partAround(*at_.expression, step.span); part != nullptr;
             part = partAround(*part, step.span))
            way.push_back(part);
        // A call such as `sum(i in S)(body)` and its comprehension have the same place.
        if (!way.empty() && way.back()->is(Expr::Kind::Comprehension, "(") && step.what.starts_with("ca|"))
            way.pop_back();
        if (!way.empty() && isStepOf(step.what, *way.back()))
            for (const Expr* part : way)
                enter(*part);
    }

    Origin finish() {
        // A path may end with the values of a loop, if the body left no step of its own.
        if (at_.expression->is(Expr::Kind::Comprehension) && !loopValues_.empty())
            enter(at_.expression->items.front());
        origin_.innermost = at_;
        return std::move(origin_);
    }

private:
    /// What the current expression is to the statement.
    enum class Role : std::uint8_t {
        MustHold,
        /// It is a list, each entry of which must hold.
        AllMustHold,
        /// It gives the entries of the array that the statement declares.
        DefinesArray,
        /// It lies inside an instance, which can be divided no further.
        Operand
    };

    void startInstance() {
        origin_.instance = at_;
        origin_.loopVariables = loopVariables_;
        origin_.conditions = conditions_;
        if (source_ == item_.source && item_.span.contains(at_.expression->span))
            origin_.line = at_.expression->span.first.first;
    }

    void enterFunctionAround(const PathStep& step) {
        const Expr& call = *at_.expression;
        const zinc::Item* function = finder_.source_.program()->itemAt(step.source, step.span.first);
        if (function == nullptr || !call.is(Expr::Kind::Call, function->declared.name) ||
            function->parameters.size() != call.items.size() || !function->declared.value.span.contains(step.span))
            return;
        zinc::Bindings parameters;
        for (std::size_t place = 0; place < call.items.size(); ++place)
            parameters = finder_.withExpression(&call.items[place], function->parameters[place].name,
                                                {&call.items[place], at_.bindings}, parameters);
        at_ = {&function->declared.value, parameters};
        source_ = step.source;
        if (role_ == Role::MustHold)
            startInstance();
        else
            role_ = Role::Operand;
    }

    /// Goes from the current expression into one of its parts.
    void enter(const Expr& part) {
        const Expr& whole = *at_.expression;
        if (whole.is(Expr::Kind::Let))
            bindLocalsBefore(part);
        if (whole.is(Expr::Kind::Comprehension))
            bindLoopVariablesBefore(part);
        const Role before = role_;
        role_ = roleOf(part);
        at_.expression = &part;
        if (role_ == Role::MustHold) {
            startInstance();
        } else if (before == Role::DefinesArray && whole.is(Expr::Kind::Comprehension) &&
                   &part == &whole.items.front()) {
            origin_.definedName = finder_.entryDefinedBy(origin_.definedName, whole, at_.bindings);
            startInstance();
        } else if (before == Role::MustHold && part.is(Expr::Kind::Local) &&
                   !part.declaration->value.is(Expr::Kind::Missing)) {
            startInstance();
            origin_.instance.expression = &part.declaration->value;
            origin_.definedName = part.declaration->name;
        }
    }

    Role roleOf(const Expr& part) {
        using enum Expr::Kind;
        const Expr& whole = *at_.expression;
        const bool isFirst = !whole.items.empty() && &part == &whole.items.front();
        const bool isLast = !whole.items.empty() && &part == &whole.items.back();
        if (role_ == Role::DefinesArray)
            return whole.is(Call) && whole.text.starts_with("array") && isLast ? role_ : Role::Operand;
        if (role_ == Role::AllMustHold && whole.is(Binary, "++"))
            return role_;
        if (role_ == Role::AllMustHold)
            return whole.is(Array) || (whole.is(Comprehension) && isFirst) ? Role::MustHold : Role::Operand;
        if (role_ == Role::MustHold && whole.is(Call, "forall"))
            return Role::AllMustHold;
        const bool mustHold = role_ == Role::MustHold &&
                              (whole.is(Binary, "/\\") || (whole.is(Let) && !part.is(Local)) ||
                               (whole.is(Call) && onlyWrapsConstraint(whole) && isLast) ||
                               (whole.is(Binary, "->") && isLast && finder_.isFixed({&whole.items[0], at_.bindings})) ||
                               (whole.is(If) && isBranchChosenWhileCompiling(part)));
        return mustHold ? Role::MustHold : Role::Operand;
    }

    bool isBranchChosenWhileCompiling(const Expr& branch) {
        const std::vector<Expr>& parts = at_.expression->items;
        for (std::size_t place = 0; place + 1 < parts.size() && &parts[place] <= &branch; place += 2)
            if (&parts[place] == &branch || !finder_.isFixed({&parts[place], at_.bindings}))
                return false;
        return true;
    }

    void bindLocalsBefore(const Expr& part) {
        for (const Expr* each = at_.expression->items.data(); each != &part; ++each)
            if (each->is(Expr::Kind::Local))
                at_.bindings = finder_.withExpression(each, each->declaration->name,
                                                      {&each->declaration->value, at_.bindings}, at_.bindings);
    }

    /// Takes the value that the path has given to a loop variable of the current comprehension.
    std::optional<std::string_view> takeLoopValue(const std::string& name) {
        const auto found = std::ranges::find_if(loopValues_, [&](const PathStep* step) {
            return step->what.substr(0, step->what.find('=')) == name && at_.expression->span.contains(step->span);
        });
        if (found == loopValues_.end())
            return std::nullopt;
        const std::string_view value = (*found)->what.substr(name.size() + 1);
        loopValues_.erase(found);
        return value;
    }

    void bindLoopVariablesBefore(const Expr& part) {
        const bool isBody = &part == &at_.expression->items.front();
        for (const Expr& generator : std::span(at_.expression->items).subspan(1)) {
            for (const Expr& name : std::span(generator.items).subspan(2)) {
                const std::optional<std::string_view> value = takeLoopValue(name.text);
                if (generator.text == "=") {
                    at_.bindings =
                        finder_.withExpression(&name, name.text, {&generator.items[0], at_.bindings}, at_.bindings);
                    continue;
                }
                at_.bindings = finder_.withLoopValue(generator, name, value.value_or(""), at_.bindings);
                loopVariables_.push_back(at_.bindings.get());
            }
            if (&generator == &part)
                return;
            const Occurrence condition{&generator.items[1], at_.bindings};
            if (isBody && role_ == Role::AllMustHold && !condition.expression->is(Expr::Kind::Missing) &&
                !finder_.isFixed(condition))
                conditions_.push_back(condition);
        }
    }

    OriginFinder& finder_;
    const zinc::Item& item_;
    Origin origin_;
    /// The file and the expression that the walk has come to.
    int source_;
    Occurrence at_;
    Role role_;
    /// The steps that gave loop variables their values, until the walk enters their comprehension.
    std::vector<const PathStep*> loopValues_;
    std::vector<const zinc::Binding*> loopVariables_;
    std::vector<Occurrence> conditions_;
};

OriginFinder::OriginFinder(const minizinc::SourceItems& source, Symbols& symbols, const Model& model)
    : source_(source), symbols_(symbols), model_(model), evaluator_(*source.program(), unvaluedDecisionsOf(model)),
      quoter_(evaluator_, [&model](int cell) { return model.cells[cell].name; }) {}

Origin OriginFinder::originOf(const std::vector<PathStep>& steps) {
    const auto first = std::ranges::find_if(steps, [&](const PathStep& step) {
        return step.source != none && source_.statementAt(step.source, step.span.first) != none;
    });
    if (first == steps.end())
        return {};
    const int statement = source_.statementAt(first->source, first->span.first);
    Walk walk(*this, statement, source_.program()->items()[source_.statements()[statement].item]);
    for (const PathStep& step : std::ranges::subrange(first, steps.end()))
        if (step.source != none)
            walk.follow(step);
    return walk.finish();
}

zinc::Datum OriginFinder::loopValue(const Expr& generator, std::string_view value, const zinc::Bindings& outer) {
    const auto [sample, isNew] = sampleValues_.try_emplace(&generator);
    if (isNew) {
        const zinc::Datum source = evaluator_.evaluate(generator.items[0], outer);
        sample->second = source.items().empty() ? source : source.items().front();
    }
    if (const std::optional<Value> number = parseInteger(value))
        return zinc::Datum::integer(*number, sample->second.type);
    if (value == "true" || value == "false")
        return zinc::Datum::truth(value == "true");
    // A loop over an array of variables gives their FlatZinc names.
    const VarId x = symbols_.variableNamed(value);
    const int cell = x == none ? int{none} : model_.variables[x].cell;
    return cell == none ? zinc::Datum{} : zinc::Datum{zinc::Datum::Kind::Variable, cell, model_.cells[cell].type};
}

zinc::Bindings OriginFinder::withLoopValue(const Expr& generator, const Expr& name, std::string_view value,
                                           const zinc::Bindings& outer) {
    zinc::Bindings& known = bindings_[{&name, outer.get(), std::string(value)}];
    if (!known)
        known = std::make_shared<zinc::Binding>(zinc::Binding{name.text, loopValue(generator, value, outer), outer});
    return known;
}

zinc::Bindings OriginFinder::withExpression(const void* site, const std::string& name, const Occurrence& meaning,
                                            const zinc::Bindings& outer) {
    zinc::Bindings& known = bindings_[{site, meaning.bindings.get(), name}];
    if (!known)
        known = std::make_shared<zinc::Binding>(zinc::Binding{
            name, evaluator_.evaluate(*meaning.expression, meaning.bindings), outer,
            meaning.expression->is(Expr::Kind::Missing) ? nullptr : meaning.expression, meaning.bindings});
    return known;
}

bool OriginFinder::isFixed(const Occurrence& occurrence) {
    const auto [known, isNew] = fixedExpressions_.try_emplace(occurrence.expression);
    if (isNew)
        known->second = evaluator_.evaluate(*occurrence.expression, occurrence.bindings).isKnown();
    return known->second;
}

std::string OriginFinder::entryDefinedBy(const std::string& array, const Expr& comprehension,
                                         const zinc::Bindings& round) {
    const DeclaredVariable* declared = findDeclared(model_, array);
    if (declared == nullptr || !declared->shape.parts.empty())
        return "an entry of " + array;
    const auto [places, isNew] = placesOfRounds_.try_emplace(&comprehension);
    std::map<std::vector<Value>, int>& placeOfRound = places->second;
    if (isNew)
        evaluator_.forEachRound(comprehension, {}, [&](const zinc::Bindings& each) {
            placeOfRound.try_emplace(loopNumbersOf(each), countOf(placeOfRound));
        });
    const auto found = placeOfRound.find(loopNumbersOf(round));
    if (found == placeOfRound.end() || countOf(placeOfRound) != declared->shape.cellCount)
        return "an entry of " + array;
    return model_.cells[declared->shape.firstCell + found->second].name;
}

std::string OriginFinder::quote(const Occurrence& occurrence, int width) {
    return quoter_.phrase(*occurrence.expression, occurrence.bindings).text(width);
}

std::string OriginFinder::textOf(const Origin& origin) {
    constexpr int width = 110;
    std::vector<zinc::Phrase> parts;
    for (const Occurrence& condition : origin.conditions) {
        parts.push_back(quoter_.phrase(*condition.expression, condition.bindings, zinc::precedenceOf("=")));
        parts.emplace_back(" -> ");
    }
    int precedence = parts.empty() ? 0 : zinc::precedenceOf("=");
    if (!origin.definedName.empty()) {
        parts.emplace_back(origin.definedName + " = ");
        precedence = zinc::precedenceOf("in");
    }
    parts.push_back(quoter_.phrase(*origin.instance.expression, origin.instance.bindings, precedence));
    return zinc::Phrase::sequence(std::move(parts)).text(width);
}

std::string OriginFinder::loopValuesOf(const Origin& origin) const {
    std::string text;
    for (const zinc::Binding* each : origin.loopVariables) {
        const bool isCell = each->value.is(zinc::Datum::Kind::Variable);
        if (isCell || each->value.isKnown())
            text.append(text.empty() ? "" : ", ")
                .append(each->name + '=')
                .append(isCell ? model_.cells[each->value.number].name : zinc::textOf(each->value));
    }
    return text;
}

} // namespace quarbor::flatzinc
