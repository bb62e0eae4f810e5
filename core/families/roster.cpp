#include "families/builders.h"

#include <fmt/core.h>

#include <algorithm>
#include <numeric>

namespace quarbor {
namespace {

void addDuties(Model& model, const Roster& roster) {
    for (int nurse = 0; nurse < countOf(roster.nurses); ++nurse) {
        for (int day = 0; day < countOf(roster.days); ++day) {
            model.addVariable(fmt::format("n{}d{}", nurse + 1, day + 1), ValueSet::range(0, countOf(roster.shifts)));
            model.variables.back().label = fmt::format("{} on {}", roster.nurses[nurse], roster.days[day]);
            model.variables.back().shortLabel = fmt::format("{} {}", roster.nurses[nurse], roster.days[day]);
        }
    }
    for (const Roster::Duty& duty : roster.fixed) {
        Variable& variable = model.variables[roster.variable(duty.nurse, duty.day)];
        variable.domain = ValueSet::single(duty.shift);
        variable.given = true;
    }
}

void addCover(Model& model, const Roster& roster) {
    for (int day = 0; day < countOf(roster.days); ++day) {
        Gcc cover;
        for (int nurse = 0; nurse < countOf(roster.nurses); ++nurse)
            cover.vars.push_back(roster.variable(nurse, day));
        for (int shift = 0; shift < countOf(roster.shifts); ++shift)
            cover.counts.push_back({shift + 1, roster.cover[day][shift]});
        model.addConstraint(std::move(cover), "cover on " + roster.days[day]);
    }
}

void addDaysOff(Model& model, const Roster& roster) {
    for (int nurse = 0; nurse < countOf(roster.nurses); ++nurse) {
        Gcc daysOff{{}, {{0, roster.daysOff}}};
        for (int day = 0; day < countOf(roster.days); ++day)
            daysOff.vars.push_back(roster.variable(nurse, day));
        for (int shift = 0; shift < countOf(roster.shiftTotals); ++shift)
            daysOff.counts.push_back({shift + 1, roster.shiftTotals[shift]});
        model.addConstraint(std::move(daysOff),
                            (roster.shiftTotals.empty() ? "days off of " : "shifts of ") + roster.nurses[nurse]);
    }
}

void addSuccessions(Model& model, const Roster& roster) {
    auto allowed = std::make_shared<Tuples>();
    for (int first = 0; first <= countOf(roster.shifts); ++first)
        for (int second = 0; second <= countOf(roster.shifts); ++second)
            if (std::ranges::none_of(roster.forbidden,
                                     [&](const auto& pair) { return pair.first == first && pair.second == second; }))
                allowed->push_back({first, second});
    for (int nurse = 0; nurse < countOf(roster.nurses); ++nurse)
        for (int day = 0; day + 1 < countOf(roster.days); ++day)
            model.addConstraint(
                Table{{roster.variable(nurse, day), roster.variable(nurse, day + 1)}, allowed},
                fmt::format("rest of {}, {} to {}", roster.nurses[nurse], roster.days[day], roster.days[day + 1]));
}

void addCosts(Model& model, const Roster& roster) {
    Linear sum;
    Interval total{0, 0};
    for (VarId x = 0; x < countOf(roster.costs); ++x) {
        const std::vector<Value>& costs = roster.costs[x];
        auto pairs = std::make_shared<Tuples>();
        for (int shift = 0; shift < countOf(costs); ++shift)
            pairs->push_back({shift, costs[shift]});
        const std::string label = "the cost of " + model.variables[x].label;
        const VarId cost = model.addHelper(model.variables[x].name + "cost", label, ValueSet::of(costs));
        model.addDefinition(Table{{x, cost}, pairs}, label);
        sum.terms.push_back({1, cost});
        total = {total.min + std::ranges::min(costs), total.max + std::ranges::max(costs)};
    }
    // Taking the same shift first everywhere uses up the days off early, and then fails deep in the tree.
    SearchPhase& phase = model.searchPhases.emplace_back(
        SearchPhase{Scope(roster.costs.size()), SearchPhase::Pick::WeightedDegree, SearchPhase::Try::Random});
    std::iota(phase.variables.begin(), phase.variables.end(), 0);
    model.objective = {model.addHelper("cost", "the cost", ValueSet::range(total.min, total.max))};
    sum.terms.push_back({-1, model.objective->variable});
    model.addDefinition(std::move(sum), "the total cost");
}

} // namespace

std::vector<std::string> numberedNames(std::string_view noun, int count) {
    std::vector<std::string> names;
    for (int number = 1; number <= count; ++number)
        names.push_back(fmt::format("{} {}", noun, number));
    return names;
}

Model buildModel(const Roster& roster) {
    Model model;
    model.name = "Roster";
    model.family = roster;
    model.valueNames = roster.shifts;
    model.valueNames.insert(model.valueNames.begin(), "off");
    addDuties(model, roster);
    addCover(model, roster);
    addDaysOff(model, roster);
    if (!roster.forbidden.empty())
        addSuccessions(model, roster);
    addRuns(model, roster);
    if (!roster.costs.empty())
        addCosts(model, roster);
    stateGivens(model, "duty");
    return model;
}

} // namespace quarbor
