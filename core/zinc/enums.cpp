// The part of the evaluator that builds enums: listed, anonymous, constructed, and joined with `++`.

#include "zinc/evaluator.h"
#include "zinc/operators.h"

#include <fmt/core.h>

namespace quarbor::zinc {

Datum Evaluator::defineEnum(const std::string& name, const Expr& definition) {
    const auto type = std::make_shared<EnumType>(EnumType{name, {}, {""}});
    const auto names = std::make_shared<std::vector<std::string>>(1);
    type->names = names;
    if (!addMembers(type, *names, definition))
        return {};
    return Datum::set({{1, countOf(*names) - 1}}, type);
}

bool Evaluator::addMembers(const std::shared_ptr<EnumType>& type, std::vector<std::string>& names, const Expr& part) {
    using enum Expr::Kind;
    const auto add = [&](std::string name, std::string spelling) {
        names.push_back(std::move(name));
        type->spellings.push_back(std::move(spelling));
    };
    const auto addEach = [&](const Expr& inner) { return addMembers(type, names, inner); };
    if (part.is(Binary, "++") || part.is(Set) || part.is(Array))
        return std::ranges::all_of(part.items, addEach);
    if (part.is(Name)) {
        globals_[part.text] = Datum::integer(countOf(names), type);
        add(part.text, spelledName(part.text));
        return true;
    }
    if (!part.is(Call) || part.items.size() != 1)
        return false;
    const Datum argument = evaluate(part.items.front());
    const std::optional<std::vector<Datum>> sources =
        elementsOf(argument.isNumber() ? Datum::set({{1, argument.number}}) : argument);
    if (!sources)
        return false;
    const bool isAnonymous = part.text == "anon_enum" || part.text == "_";
    if (!isAnonymous)
        constructors_[part.text] = {argument, Datum::integer(countOf(names), type)};
    for (const Datum& source : *sources) {
        if (isAnonymous) {
            add(fmt::format("{} {}", type->name, names.size()),
                fmt::format("to_enum({},{})", spelledName(type->name), names.size()));
            continue;
        }
        const bool isMemberOfEnum = source.type && source.type->has(source.number);
        add(fmt::format("{}({})", part.text, textOf(source)),
            fmt::format("{}({})", spelledName(part.text),
                        isMemberOfEnum ? source.type->spellings[source.number] : textOf(source)));
    }
    return true;
}

void Evaluator::defineAllEnums() {
    if (hasDefinedEnums_)
        return;
    hasDefinedEnums_ = true;
    for (const Item& item : program_.items())
        if (item.kind == Item::Kind::Enum)
            valueOf(item.declared.name);
}

std::optional<Datum> Evaluator::applyConstructor(const std::string& name, const Datum& argument) {
    constexpr std::string_view inverse = "⁻¹";
    defineAllEnums();
    const bool isInverse = name.ends_with(inverse);
    const auto found = constructors_.find(name.substr(0, name.size() - (isInverse ? inverse.size() : 0)));
    if (found == constructors_.end())
        return std::nullopt;
    const auto& [arguments, first] = found->second;
    const std::optional<IndexSet> taken = asIndexSet(arguments);
    if (!taken)
        return Datum{};
    const Value shift = isInverse ? taken->range.min - first.number : first.number - taken->range.min;
    const EnumPointer& type = isInverse ? arguments.type : first.type;
    if (const std::optional<IndexSet> range = asIndexSet(argument))
        return Datum::set({{range->range.min + shift, range->range.max + shift}}, type);
    if (!argument.isNumber())
        return Datum{};
    if (!taken->range.contains(argument.number + (isInverse ? shift : 0)))
        return Datum{Datum::Kind::Undefined};
    return Datum::integer(argument.number + shift, type);
}

} // namespace quarbor::zinc
