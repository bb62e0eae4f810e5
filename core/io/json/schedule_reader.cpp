#include "base/limits.h"
#include "families/builders.h"
#include "io/json/kind_readers.h"
#include "io/text/text.h"

#include <fmt/core.h>

#include <algorithm>

namespace quarbor {
namespace {

/// Reads a list of distinct names, or a count, for which names such as "Nurse 1" are made up.
std::vector<std::string> readNames(const JsonField& field, std::string_view noun, Interval allowed) {
    if (!field.isList())
        return numberedNames(noun, static_cast<int>(field.integer(allowed)));
    const std::vector<JsonField> items = field.items();
    if (!allowed.contains(countOf(items)))
        field.fail(fmt::format("expected {} to {} names, but found {}", allowed.min, allowed.max, items.size()));
    std::vector<std::string> names;
    for (const JsonField& item : items) {
        if (std::ranges::find(names, item.name()) != names.end())
            item.fail(fmt::format("{} is named twice", inQuotes(item.name())));
        names.push_back(item.name());
    }
    return names;
}

/// Reads one of the names, or its number counting from `first`. Returns its index in the list.
int readMember(const JsonField& field, const std::vector<std::string>& names, std::string_view noun, int first = 1) {
    if (field.isText())
        return field.choice({names.begin(), names.end()}, noun);
    return static_cast<int>(field.integer({first, first + countOf(names) - 1})) - first;
}

std::vector<JsonField> optionalItems(const JsonField& root, std::string_view key) {
    const std::optional<JsonField> list = root.find(key);
    return list ? list->items() : std::vector<JsonField>();
}

void readOptionalRosterRules(const JsonField& root, Roster& roster) {
    const int shifts = countOf(roster.shifts);
    if (const std::optional<JsonField> totals = root.find("shift_totals"))
        for (const JsonField& total : totals->items(shifts, "one for each shift"))
            roster.shiftTotals.push_back(total.countRange());
    if (const std::optional<JsonField> runs = root.find("shift_runs"))
        for (const JsonField& run : runs->items(shifts + 1, "one for the day off and each shift"))
            roster.shiftRuns.push_back(run.countRange());
    if (const std::optional<JsonField> run = root.find("working_run"))
        roster.workingRun = run->countRange();
    const std::optional<JsonField> costs = root.find("costs");
    if (!costs)
        return;
    for (const JsonField& duty :
         costs->items(countOf(roster.nurses) * countOf(roster.days), "one for each nurse and day")) {
        roster.costs.emplace_back();
        for (const JsonField& cost : duty.items(shifts + 1, "one for the day off and each shift"))
            roster.costs.back().push_back(cost.integer({-limits::distance, limits::distance}));
    }
}

} // namespace

Roster readRoster(const JsonField& root) {
    root.allowKeys({"kind", "name", "description", "nurses", "days", "shifts", "cover", "days_off",
                    "forbidden_successions", "fixed", "shift_totals", "shift_runs", "working_run", "costs"});
    Roster roster;
    roster.nurses = readNames(root["nurses"], "Nurse", {1, limits::nurses});
    roster.days = readNames(root["days"], "Day", {1, limits::days});
    roster.shifts = readNames(root["shifts"], "Shift", {1, limits::shifts});
    if (std::ranges::find(roster.shifts, "off") != roster.shifts.end())
        root["shifts"].fail(R"("off" is the name of the day off; list only the working shifts)");
    for (const JsonField& day : root["cover"].items(countOf(roster.days), "one for each day")) {
        roster.cover.emplace_back();
        for (const JsonField& shift : day.items(countOf(roster.shifts), "one for each shift"))
            roster.cover.back().push_back(shift.countRange());
    }
    const std::optional<JsonField> daysOff = root.find("days_off");
    roster.daysOff = daysOff ? daysOff->countRange() : Interval{0, countOf(roster.days)};

    readOptionalRosterRules(root, roster);

    std::vector<std::string> choices = roster.shifts;
    choices.insert(choices.begin(), "off");
    const auto readShift = [&](const JsonField& field) { return readMember(field, choices, "shift", 0); };
    for (const JsonField& succession : optionalItems(root, "forbidden_successions")) {
        const std::vector<JsonField> pair = succession.items(2, "a shift and the one that may not follow it");
        roster.forbidden.push_back({readShift(pair[0]), readShift(pair[1])});
    }
    std::vector<int> shiftOf(roster.nurses.size() * roster.days.size(), none);
    for (const JsonField& field : optionalItems(root, "fixed")) {
        field.allowKeys({"nurse", "day", "shift"});
        const Roster::Duty duty{readMember(field["nurse"], roster.nurses, "nurse"),
                                readMember(field["day"], roster.days, "day"), readShift(field["shift"])};
        const int earlier = std::exchange(shiftOf[roster.variable(duty.nurse, duty.day)], duty.shift);
        if (earlier == none)
            roster.fixed.push_back(duty);
        else if (earlier != duty.shift)
            field.fail(fmt::format("{} is already fixed to {} on {}", roster.nurses[duty.nurse], choices[earlier],
                                   roster.days[duty.day]));
    }
    return roster;
}

Tournament readTournament(const JsonField& root) {
    root.allowKeys({"kind", "name", "description", "teams", "fixed", "formulation"});
    Tournament tournament;
    tournament.teams = readNames(root["teams"], "Team", {2, limits::teams});
    if (const std::optional<JsonField> formulation = root.find("formulation"))
        tournament.formulation =
            static_cast<Tournament::Formulation>(formulation->choice({"symmetric", "element"}, "formulation"));
    for (const JsonField& field : optionalItems(root, "fixed")) {
        field.allowKeys({"round", "teams"});
        const int round = static_cast<int>(field["round"].integer({1, tournament.rounds()})) - 1;
        const bool isBye = tournament.sides() > countOf(tournament.teams) && field["teams"].items().size() == 1;
        const std::vector<JsonField> pair = field["teams"].items(isBye ? 1 : 2, "the two teams that meet");
        const int team = readMember(pair[0], tournament.teams, "team");
        const int opponent = isBye ? countOf(tournament.teams) : readMember(pair[1], tournament.teams, "team");
        if (team == opponent)
            field["teams"].fail("a team cannot play itself");
        tournament.fixed.push_back({round, team, opponent});
    }
    return tournament;
}

} // namespace quarbor
