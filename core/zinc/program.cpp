#include "zinc/program.h"

#include <algorithm>

namespace quarbor::zinc {
namespace {

/// A type that names itself is an error, which this limit keeps from becoming an endless loop.
constexpr int longestChain = 20;

} // namespace

const Item& Program::add(Item item) {
    using enum Item::Kind;
    const Item& added = items_.emplace_back(std::move(item));
    const std::string& name = added.declared.name;
    if (added.kind == Function)
        functions_.emplace(name, &added);
    else if (!name.empty() && !added.declared.value.is(Expr::Kind::Missing))
        definitions_.emplace(name, &added.declared.value);
    if (added.kind == Declaration || added.kind == Enum || added.kind == TypeAlias)
        declarations_.emplace(name, &added);
    return added;
}

const Item* Program::declarationOf(std::string_view name) const {
    const auto found = declarations_.find(name);
    return found == declarations_.end() ? nullptr : found->second;
}

const Expr* Program::definitionOf(std::string_view name) const {
    const auto found = definitions_.find(name);
    return found == definitions_.end() ? nullptr : found->second;
}

std::vector<const Item*> Program::functionsNamed(std::string_view name) const {
    std::vector<const Item*> found;
    for (auto [each, end] = functions_.equal_range(name); each != end; ++each)
        found.push_back(each->second);
    return found;
}

int Program::numberOf(const Item& item) const {
    return static_cast<int>(std::ranges::find(items_, &item, [](const Item& each) { return &each; }) - items_.begin());
}

const Item* Program::itemAt(int source, LineColumn place) const {
    const auto later = std::ranges::upper_bound(
        items_, std::pair(source, place), {}, [](const Item& each) { return std::pair(each.source, each.span.first); });
    if (later == items_.begin())
        return nullptr;
    const Item& item = *std::prev(later);
    return item.source == source && place <= item.span.last ? &item : nullptr;
}

Type Program::resolved(Type type) const {
    for (int link = 0; link < longestChain && type.domain.is(Expr::Kind::Name); ++link) {
        const Item* alias = declarationOf(type.domain.text);
        if (alias == nullptr || alias->kind != Item::Kind::TypeAlias)
            break;
        Type meant = alias->declared.type;
        meant.isVariable = meant.isVariable || type.isVariable;
        meant.isOptional = meant.isOptional || type.isOptional;
        meant.isSet = meant.isSet || type.isSet;
        if (!type.indexSets.empty())
            meant.indexSets = std::move(type.indexSets);
        type = std::move(meant);
    }
    return type;
}

bool Program::hasVariables(const Type& written, int depth) const {
    const Type type = resolved(written);
    return type.isVariable || (depth < longestChain && std::ranges::any_of(type.parts, [&](const Type& part) {
                                   return hasVariables(part, depth + 1);
                               }));
}

} // namespace quarbor::zinc
