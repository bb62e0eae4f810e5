// The functions of MiniZinc's library that models commonly use in domains, indices and sums.

#include "zinc/operators.h"

#include <algorithm>
#include <map>
#include <set>

namespace quarbor::zinc {
namespace {

using Arguments = std::span<const Datum>;

/// Combines the elements of a set or an array with an operator. Absent entries are passed over.
Datum combined(const Datum& collection, std::string_view symbol, Datum start) {
    const std::optional<std::vector<Datum>> elements = elementsOf(collection);
    if (!elements)
        return {};
    for (const Datum& element : *elements)
        if (!element.is(Datum::Kind::Absent))
            start = applyBinary(symbol, start, element);
    return start;
}

/// The least or the greatest of two numbers, of a set, or of an array.
Datum extremeOf(Arguments given, bool isGreatest) {
    if (given.size() == 1 && given[0].is(Datum::Kind::Set)) {
        const std::vector<Interval>& runs = given[0].runs();
        return runs.empty() ? Datum{} : Datum::integer(isGreatest ? runs.back().max : runs.front().min, given[0].type);
    }
    std::vector<Datum> numbers = given.size() == 1 ? given[0].items() : std::vector(given.begin(), given.end());
    std::erase_if(numbers, [](const Datum& each) { return each.is(Datum::Kind::Absent); });
    if (numbers.empty() || !std::ranges::all_of(numbers, &Datum::isNumber))
        return {};
    return isGreatest ? std::ranges::max(numbers, {}, &Datum::number) : std::ranges::min(numbers, {}, &Datum::number);
}

/// `array2d(rows, columns, entries)` and its kin.
Datum reshaped(Arguments given) {
    std::vector<IndexSet> indexSets;
    for (const Datum& each : given.first(given.size() - 1)) {
        const std::optional<IndexSet> indexSet = asIndexSet(each);
        if (!indexSet)
            return {};
        indexSets.push_back(*indexSet);
    }
    return given.back().is(Datum::Kind::Array) ? Datum::array(given.back().items(), std::move(indexSets)) : Datum{};
}

Datum indexSetOf(const Datum& array, int dimension) {
    if (dimension < 0 || dimension >= countOf(array.indexSets()))
        return {};
    return Datum::set({array.indexSets()[dimension].range}, array.indexSets()[dimension].type);
}

/// `enum_next` and `enum_prev`, whose last argument is the member.
Datum neighbourOf(const Datum& member, Value step) {
    if (!member.isNumber())
        return {};
    if (member.type && !member.type->has(member.number + step))
        return {Datum::Kind::Undefined};
    return Datum::integer(member.number + step, member.type);
}

Datum countIn(Arguments given) {
    if (given.size() == 1)
        return combined(given[0], "+", Datum::integer(0));
    if (!given[0].is(Datum::Kind::Array) || !std::ranges::all_of(given, &Datum::isKnown))
        return {};
    const Datum count = Datum::integer(
        std::ranges::count_if(given[0].items(), [&](const Datum& each) { return areEqual(each, given[1]); }));
    return given.size() == 2 ? count : applyBinary("=", count, given[2]);
}

Datum areAllDifferent(const Datum& array) {
    if (!array.is(Datum::Kind::Array) || !std::ranges::all_of(array.items(), &Datum::isNumber))
        return {};
    std::set<Value> values;
    for (const Datum& entry : array.items())
        values.insert(entry.number);
    return Datum::truth(values.size() == array.items().size());
}

/// The elements of a set or an array as a list that is indexed from 1, after `rearrange` has changed their order.
template <class Rearrange>
Datum listOf(const Datum& collection, Rearrange rearrange) {
    std::optional<std::vector<Datum>> elements = elementsOf(collection);
    if (!elements)
        return {};
    rearrange(*elements);
    return Datum::array(std::move(*elements));
}

Datum sortedList(const Datum& array) {
    if (!std::ranges::all_of(array.items(), &Datum::isNumber))
        return {};
    return listOf(array, [](std::vector<Datum>& all) { std::ranges::stable_sort(all, {}, &Datum::number); });
}

Datum occursOf(const Datum& value) {
    return value.isKnown() ? Datum::truth(!value.is(Datum::Kind::Absent)) : Datum{};
}

Datum asInteger(const Datum& value, const EnumPointer& type) {
    return value.isNumber() ? Datum::integer(value.number, type) : Datum{};
}

struct Function {
    /// The fewest and the most arguments that it takes.
    Interval arity;
    Datum (*apply)(Arguments);
};

const std::map<std::string_view, Function>& functionTable() {
    using Given = Arguments;
    static const Function firstArgument{{1, 1}, [](Given all) { return all[0]; }};
    static const Function lastArgument{{2, 3}, [](Given all) { return all.back(); }};
    static const Function plainNumber{{1, 1}, [](Given all) { return asInteger(all[0], {}); }};
    static const Function allDifferent{{1, 1}, [](Given all) { return areAllDifferent(all[0]); }};
    static const std::map<std::string_view, Function> table{
        {"sum", {{1, 1}, [](Given all) { return combined(all[0], "+", Datum::integer(0)); }}},
        {"product", {{1, 1}, [](Given all) { return combined(all[0], "*", Datum::integer(1)); }}},
        {"forall", {{1, 1}, [](Given all) { return combined(all[0], "/\\", Datum::truth(true)); }}},
        {"exists", {{1, 1}, [](Given all) { return combined(all[0], "\\/", Datum::truth(false)); }}},
        {"array_union", {{1, 1}, [](Given all) { return combined(all[0], "union", Datum::set({})); }}},
        {"count", {{1, 3}, countIn}},
        {"min", {{1, 2}, [](Given all) { return extremeOf(all, false); }}},
        {"max", {{1, 2}, [](Given all) { return extremeOf(all, true); }}},
        {"abs",
         {{1, 1},
          [](Given all) {
              return extremeOf(std::array{all[0], applyUnary("-", all[0])}, true);
          }}},
        {"pow", {{2, 2}, [](Given all) { return applyBinary("^", all[0], all[1]); }}},
        {"card",
         {{1, 1}, [](Given all) { return all[0].is(Datum::Kind::Set) ? Datum::integer(sizeOfSet(all[0])) : Datum{}; }}},
        {"length",
         {{1, 1},
          [](Given all) { return all[0].is(Datum::Kind::Array) ? Datum::integer(countOf(all[0].items())) : Datum{}; }}},
        {"index_set", {{1, 1}, [](Given all) { return indexSetOf(all[0], 0); }}},
        {"row",
         {{2, 2},
          [](Given all) {
              return applyAccess(all[0], std::array<std::optional<Datum>, 2>{all[1], {}});
          }}},
        {"col",
         {{2, 2},
          [](Given all) {
              return applyAccess(all[0], std::array<std::optional<Datum>, 2>{std::nullopt, all[1]});
          }}},
        {"set2array", {{1, 1}, [](Given all) { return listOf(all[0], [](std::vector<Datum>&) {}); }}},
        {"reverse", {{1, 1}, [](Given all) { return listOf(all[0], std::ranges::reverse); }}},
        {"sort", {{1, 1}, [](Given all) { return sortedList(all[0]); }}},
        {"to_enum", {{2, 2}, [](Given all) { return asInteger(all[1], all[0].type); }}},
        {"enum_next", {{1, 2}, [](Given all) { return neighbourOf(all.back(), 1); }}},
        {"enum_prev", {{1, 2}, [](Given all) { return neighbourOf(all.back(), -1); }}},
        {"occurs", {{1, 1}, [](Given all) { return occursOf(all[0]); }}},
        {"absent", {{1, 1}, [](Given all) { return applyUnary("not", occursOf(all[0])); }}},
        {"deopt", {{1, 1}, [](Given all) { return all[0].is(Datum::Kind::Absent) ? Datum{} : all[0]; }}},
        {"bool2int", plainNumber},
        {"enum2int", plainNumber},
        {"alldifferent", allDifferent},
        {"all_different", allDifferent},
        {"fix", firstArgument},
        {"symmetry_breaking_constraint", firstArgument},
        {"redundant_constraint", firstArgument},
        {"implied_constraint", firstArgument},
        {"trace", lastArgument},
        {"assert", lastArgument}};
    return table;
}

} // namespace

Datum applyFunction(std::string_view name, Arguments arguments) {
    constexpr std::string_view indexSet = "index_set_";
    if (arguments.empty())
        return {};
    if (name.starts_with("array") && name.size() == std::string_view("array2d").size() && name.ends_with('d'))
        return reshaped(arguments);
    if (name.starts_with(indexSet) && name.size() > indexSet.size())
        return indexSetOf(arguments[0], name[indexSet.size()] - '1');
    const auto found = functionTable().find(name);
    if (found == functionTable().end() || !found->second.arity.contains(countOf(arguments)))
        return {};
    return found->second.apply(arguments);
}

} // namespace quarbor::zinc
