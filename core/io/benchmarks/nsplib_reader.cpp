#include "authored/wording.h"
#include "base/limits.h"
#include "families/builders.h"
#include "io/benchmarks/benchmark_formats.h"
#include "io/benchmarks/number_lines.h"
#include "io/input_error.h"
#include "io/json/json_model.h"
#include "io/text/text.h"

#include <fmt/core.h>

#include <algorithm>

namespace quarbor {
namespace {

/// Hands out the numbers of a file one by one, whichever lines they are on.
class Numbers {
public:
    explicit Numbers(std::string_view text) : lines_(numberLinesOf(text)) {}

    const std::vector<NumberLine>& lines() const { return lines_; }

    Value next(std::string_view what, Interval allowed) {
        if (line_ == lines_.size())
            throw InputError(fmt::format("the file ends after {}, before {}", countText(taken_, "number"), what));
        ++taken_;
        const Value value = lines_[line_].integer(place_, what, allowed);
        if (++place_ == lines_[line_].words.size()) {
            ++line_;
            place_ = 0;
        }
        return value;
    }

    Interval range(const std::string& what) {
        const Value least = next("the least " + what, {0, limits::days});
        return {least, next("the most " + what, {least, limits::days})};
    }

    void expectEnd() const {
        if (line_ < lines_.size())
            throw InputError(lines_[line_].number, "the file has more numbers than the sizes on its first line allow");
    }

private:
    std::vector<NumberLine> lines_;
    std::size_t line_ = 0;
    std::size_t place_ = 0;
    int taken_ = 0;
};

/// The files put the day off last, and a roster puts it first.
template <class Item>
void moveLastToFront(std::vector<Item>& items) {
    std::rotate(items.begin(), items.end() - 1, items.end());
}

/// Whether the lines start as an NSPLib file does: three sizes, and then the first day's cover for each shift, which
/// ends in 0 for the day off.
bool startsAsRoster(const std::vector<NumberLine>& lines) {
    return lines.size() > 2 && lines[0].words.size() == 3 &&
           parseInteger(lines[0].words[2]) == countOf(lines[1].words) && lines[1].words.back() == "0";
}

Roster readNsplib(std::string_view text, bool hasOwnEnding) {
    Numbers numbers(text);
    if (!hasOwnEnding && !startsAsRoster(numbers.lines()))
        throw NotThisFormat("an NSPLib file starts with the numbers of nurses, days and shifts");
    const auto nurses = static_cast<int>(numbers.next("the number of nurses", {1, limits::nurses}));
    const auto days = static_cast<int>(numbers.next("the number of days", {1, limits::days}));
    const auto shifts =
        static_cast<int>(numbers.next("the number of shifts, with the day off,", {2, limits::shifts + 1}));
    Roster roster;
    roster.nurses = numberedNames("Nurse", nurses);
    roster.days = numberedNames("Day", days);
    roster.shifts = numberedNames("Shift", shifts - 1);
    roster.daysOff = {0, days};
    roster.cover.resize(days);
    for (std::vector<Interval>& cover : roster.cover) {
        for (int shift = 1; shift < shifts; ++shift) {
            const Value least = numbers.next("the cover of a shift", {0, limits::nurses});
            cover.push_back({least, std::max<Value>(least, nurses)});
        }
        numbers.next("the cover of the day off", {0, 0});
    }
    for (int duty = 0; duty < nurses * days; ++duty) {
        std::vector<Value>& costs = roster.costs.emplace_back();
        for (int shift = 0; shift < shifts; ++shift)
            costs.push_back(numbers.next("a nurse's cost", {-limits::distance, limits::distance}));
        moveLastToFront(costs);
    }
    numbers.expectEnd();
    return roster;
}

/// Adds the rules of a .gen file, which limit how many days a nurse works, in all and in a row.
void addNsplibRules(std::string_view text, Roster& roster) {
    Numbers numbers(text);
    const int days = countOf(roster.days);
    const int shifts = countOf(roster.shifts) + 1;
    numbers.next("the number of days, as in the .nsp file,", {days, days});
    numbers.next("the number of shifts, as in the .nsp file,", {shifts, shifts});
    const Interval working = numbers.range("working days");
    roster.daysOff = {std::max<Value>(0, days - working.max), days - working.min};
    roster.workingRun = numbers.range("consecutive working days");
    for (int shift = 0; shift < shifts; ++shift) {
        roster.shiftRuns.push_back(numbers.range("consecutive days of a shift"));
        roster.shiftTotals.push_back(numbers.range("days of a shift"));
    }
    numbers.expectEnd();
    moveLastToFront(roster.shiftRuns);
    const Interval off = roster.shiftTotals.back();
    roster.shiftTotals.pop_back();
    roster.daysOff = {std::max(roster.daysOff.min, off.min), std::min(roster.daysOff.max, off.max)};
    if (roster.daysOff.min > roster.daysOff.max)
        throw InputError("the working days and the days off cannot add up to " + countText(days, "day"));
}

FileContents readNsplibFiles(const FormatInput& input) {
    Roster roster = readNsplib(input.text(), input.hasOwnEnding || input.sources.size() > 1);
    if (input.sources.size() > 2)
        throw InputError("a roster takes only one .gen file").inFile(input.sources[2].path);
    try {
        if (input.sources.size() > 1)
            addNsplibRules(input.sources[1].text, roster);
    } catch (const InputError& error) {
        throw error.inFile(input.sources[1].path);
    }
    Model model = buildModel(roster);
    model.name.clear();
    return model;
}

} // namespace

FileFormat nsplibFormat() {
    return {.name = "NSPLib rosters",
            .endings = {"nsp"},
            .dataEndings = {"gen"},
            .read = readNsplibFiles,
            .describe = describeRoster};
}

} // namespace quarbor
