#include "zinc/datum.h"

#include <fmt/format.h>

#include <algorithm>

namespace quarbor::zinc {
namespace {

const Contents& contentsOf(const Datum& datum) {
    static const Contents nothing;
    return datum.contents ? *datum.contents : nothing;
}

/// Joins the texts of some items, and leaves out the middle ones if there are many.
template <class TextAt>
std::string joinedItems(int count, TextAt textAt) {
    constexpr int mostShown = 10;
    std::vector<std::string> texts;
    for (int place = 0; place < count; ++place) {
        if (count > mostShown && place == mostShown - 2) {
            texts.emplace_back("…");
            place = count - 1;
        }
        texts.push_back(textAt(place));
    }
    return fmt::format("{}", fmt::join(texts, ", "));
}

std::string runText(Interval run, const EnumPointer& type) {
    if (run.min == run.max)
        return memberText(type, run.min);
    return memberText(type, run.min) + (run.min + 1 == run.max ? ", " : "..") + memberText(type, run.max);
}

} // namespace

Datum Datum::integer(WideValue value, EnumPointer enumType) {
    if (value > maxValue || value < -maxValue)
        return {};
    return {Kind::Integer, static_cast<Value>(value), std::move(enumType)};
}

Datum Datum::set(std::vector<Interval> runs, EnumPointer enumType) {
    std::erase_if(runs, [](Interval run) { return run.max < run.min; });
    std::ranges::sort(runs, {}, &Interval::min);
    Contents joined;
    for (const Interval run : runs) {
        if (joined.runs.empty() || run.min > joined.runs.back().max + 1)
            joined.runs.push_back(run);
        else
            joined.runs.back().max = std::max(joined.runs.back().max, run.max);
    }
    return {Kind::Set, 0, std::move(enumType), std::make_shared<Contents>(std::move(joined))};
}

Datum Datum::array(std::vector<Datum> entries, std::vector<IndexSet> indexSets) {
    if (indexSets.empty())
        indexSets.push_back({{1, countOf(entries)}});
    double places = 1;
    for (const IndexSet& each : indexSets)
        places *= static_cast<double>(each.size());
    if (places != static_cast<double>(entries.size()))
        return {};
    return {Kind::Array, 0, {}, std::make_shared<Contents>(Contents{{}, std::move(entries), std::move(indexSets)})};
}

Datum Datum::fields(std::vector<Datum> parts, std::vector<std::string> names) {
    return {Kind::Fields, 0, {}, std::make_shared<Contents>(Contents{{}, std::move(parts), {}, std::move(names)})};
}

bool Datum::isKnown() const {
    return kind != Kind::Unknown && kind != Kind::Undefined && kind != Kind::Variable &&
           std::ranges::all_of(items(), &Datum::isKnown);
}

const std::vector<Interval>& Datum::runs() const {
    return contentsOf(*this).runs;
}

const std::vector<Datum>& Datum::items() const {
    return contentsOf(*this).items;
}

const std::vector<IndexSet>& Datum::indexSets() const {
    return contentsOf(*this).indexSets;
}

WideValue sizeOfSet(const Datum& set) {
    WideValue size = 0;
    for (const Interval run : set.runs())
        size += run.max - run.min + 1;
    return size;
}

bool isMember(Value value, const Datum& set) {
    const auto run = std::ranges::lower_bound(set.runs(), value, {}, &Interval::max);
    return run != set.runs().end() && run->contains(value);
}

std::optional<std::vector<Datum>> elementsOf(const Datum& collection) {
    constexpr Value mostMembers = 1'000'000;
    if (collection.is(Datum::Kind::Array))
        return collection.items();
    if (!collection.is(Datum::Kind::Set) || sizeOfSet(collection) > mostMembers)
        return std::nullopt;
    std::vector<Datum> members;
    for (const Interval run : collection.runs())
        for (Value value = run.min; value <= run.max; ++value)
            members.push_back(Datum::integer(value, collection.type));
    return members;
}

std::optional<IndexSet> asIndexSet(const Datum& set) {
    if (!set.is(Datum::Kind::Set) || set.runs().size() > 1)
        return std::nullopt;
    return IndexSet{set.runs().empty() ? Interval{1, 0} : set.runs().front(), set.type};
}

bool areEqual(const Datum& first, const Datum& second) {
    if (first.isNumber() && second.isNumber())
        return first.number == second.number;
    return first.kind == second.kind && first.runs() == second.runs() &&
           std::ranges::equal(first.items(), second.items(), areEqual);
}

std::string textOf(const Datum& value) {
    using enum Datum::Kind;
    const auto itemText = [&](int place) {
        const std::vector<std::string>& names = value.contents->names;
        return (names.empty() ? "" : names[place] + ": ") + textOf(value.items()[place]);
    };
    switch (value.kind) {
    case Absent: return "<>";
    case Boolean: return value.number != 0 ? "true" : "false";
    case Integer: return memberText(value.type, value.number);
    case Set:
        if (value.runs().size() == 1 && sizeOfSet(value) > 2)
            return runText(value.runs().front(), value.type);
        return '{' +
               joinedItems(countOf(value.runs()), [&](int place) { return runText(value.runs()[place], value.type); }) +
               '}';
    case Array: return '[' + joinedItems(countOf(value.items()), itemText) + ']';
    case Fields: return '(' + joinedItems(countOf(value.items()), itemText) + ')';
    case Unknown:
    case Undefined:
    case Variable: break;
    }
    return "?";
}

} // namespace quarbor::zinc
