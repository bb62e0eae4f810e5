// Limits on consecutive days, as an automaton that reads each nurse's week through one table a day.

#include "families/builders.h"

#include <fmt/core.h>

#include <algorithm>
#include <map>
#include <stdexcept>

namespace quarbor {
namespace {

struct Run {
    int shift = none;
    Value length = 0;
    Value working = 0;

    auto operator<=>(const Run&) const = default;
};

class RunRules {
public:
    explicit RunRules(const Roster& roster) : roster_(roster), any_{0, countOf(roster.days)} {}

    bool bindNothing() const {
        const auto isLoose = [&](Interval allowed) { return allowed.min <= 1 && allowed.max >= any_.max; };
        return isLoose(working()) && std::ranges::all_of(roster_.shiftRuns, isLoose);
    }
    bool mayEnd(const Run& run) const { return mayLeaveShift(run) && mayRest(run); }

    std::optional<Run> after(const Run& run, int shift) const {
        const Run next{shift, shift == run.shift ? run.length + 1 : 1, shift == 0 ? 0 : run.working + 1};
        if ((shift != run.shift && !mayLeaveShift(run)) || (shift == 0 && !mayRest(run)) ||
            next.length > of(shift).max || next.working > working().max)
            return std::nullopt;
        return Run{shift, kept(next.length, of(shift)), kept(next.working, working())};
    }

private:
    Interval of(int shift) const { return roster_.shiftRuns.empty() ? any_ : roster_.shiftRuns[shift]; }
    Interval working() const { return roster_.workingRun.value_or(any_); }
    bool mayLeaveShift(const Run& run) const { return run.shift == none || run.length >= of(run.shift).min; }
    bool mayRest(const Run& run) const { return run.working == 0 || run.working >= working().min; }
    /// With no upper limit, a length need be counted only as far as the lower one.
    Value kept(Value length, Interval allowed) const {
        return allowed.max >= any_.max ? std::min(length, std::max<Value>(1, allowed.min)) : length;
    }

    const Roster& roster_;
    Interval any_;
};

} // namespace

void addRuns(Model& model, const Roster& roster) {
    constexpr int mostStates = 5000;
    const RunRules rules(roster);
    if (rules.bindNothing())
        return;
    std::vector<Run> states{{}};
    std::map<Run, int> numbers{{{}, 0}};
    auto moves = std::make_shared<Tuples>();
    std::vector<Value> endings;
    for (int state = 0; state < countOf(states); ++state) {
        if (state > mostStates)
            throw std::length_error(fmt::format("the limits on consecutive days need more than {} states", mostStates));
        if (rules.mayEnd(states[state]))
            endings.push_back(state);
        for (int shift = 0; shift <= countOf(roster.shifts); ++shift) {
            if (const std::optional<Run> next = rules.after(states[state], shift)) {
                if (numbers.emplace(*next, countOf(states)).second)
                    states.push_back(*next);
                moves->push_back({state, shift, numbers.at(*next)});
            }
        }
    }
    for (int nurse = 0; nurse < countOf(roster.nurses); ++nurse) {
        const auto addState = [&](int day, ValueSet domain) {
            return model.addHelper(fmt::format("n{}run{}", nurse + 1, day),
                                   fmt::format("the run of {} after day {}", roster.nurses[nurse], day),
                                   std::move(domain));
        };
        VarId before = addState(0, ValueSet::single(0));
        for (int day = 0; day < countOf(roster.days); ++day) {
            const VarId after =
                addState(day + 1, day + 1 == countOf(roster.days) ? ValueSet::of(endings)
                                                                  : ValueSet::range(0, countOf(states) - 1));
            model.addConstraint(Table{{std::exchange(before, after), roster.variable(nurse, day), after}, moves},
                                fmt::format("consecutive days of {} on {}", roster.nurses[nurse], roster.days[day]));
        }
    }
}

} // namespace quarbor
