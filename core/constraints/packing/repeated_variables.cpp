#include "constraints/packing/repeated_variables.h"

#include <array>

namespace quarbor::packing {
namespace {

/// Supposes that x takes one value, and tests whether inequalities then hold whatever the other variables take. It also
/// keeps the range of values of x, around that one, for which all the inequalities that passed still hold. If those
/// inequalities together break the constraint, that whole range can be removed.
class TrialValue {
public:
    /// An operand that is added to a sum, or subtracted from it.
    struct Part {
        int sign;
        Operand operand;
    };

    TrialValue(const Domains& domains, VarId x, Value value) : domains_(domains), x_(x), value_(value) {}

    /// Whether the parts surely add up to at least `least`. If they do, the range shrinks to where that stays true.
    ///
    /// Parts with the same variable are merged first, so that x − x counts as 0. The margin is by how much the worst
    /// case exceeds `least`, and the slope is the coefficient of x. So x can move by margin / slope before the margin
    /// is used up.
    bool requireAtLeast(std::span<Part> parts, Value least) {
        stopPoint(countOf(parts));
        std::ranges::sort(parts, {}, [](const Part& part) { return part.operand.variable; });
        WideValue margin = -least;
        Value slope = 0;
        for (std::size_t next = 0; next < parts.size();) {
            const Part first = parts[next++];
            Value coefficient = first.sign;
            for (; first.operand.variable != none && next < parts.size() &&
                   parts[next].operand.variable == first.operand.variable;
                 ++next)
                coefficient += parts[next].sign;
            const Interval range =
                first.operand.variable == x_ ? Interval{value_, value_} : rangeOf(domains_, first.operand);
            const Value worst = coefficient > 0 ? range.min : range.max;
            if (coefficient != 0 && std::abs(worst) == infiniteBound)
                return false;
            margin += WideValue{coefficient} * worst;
            slope = first.operand.variable == x_ ? coefficient : slope;
        }
        if (margin < 0)
            return false;
        if (slope > 0)
            range_.min = static_cast<Value>(std::max<WideValue>({range_.min, value_ - (margin / slope), -maxValue}));
        if (slope < 0)
            range_.max = static_cast<Value>(std::min<WideValue>({range_.max, value_ - (margin / slope), maxValue}));
        return true;
    }

    /// The same for time + least ≤ place + size.
    bool requireBefore(const Operand& time, Value least, const Operand& place, const Operand& size = {}) {
        std::array parts{Part{1, place}, Part{1, size}, Part{-1, time}};
        return requireAtLeast(parts, least);
    }

    VarId variable() const { return x_; }
    Interval range() const { return range_; }
    /// Goes back to an earlier range, or by default to all values, and so forgets the inequalities that passed since.
    void resetRange(Interval range = {-maxValue - 1, maxValue + 1}) { range_ = range; }

private:
    const Domains& domains_;
    VarId x_;
    Value value_;
    Interval range_{-maxValue - 1, maxValue + 1};
};

/// Supposes that a repeated variable takes its least or its greatest value. If the rule is then surely broken, every
/// value at which it is broken in the same way goes at once.
class RepeatStage : public RuleStage {
public:
    RepeatStage(const Rule& rule, Scope repeated) : RuleStage(CostClass::Linear), repeated_(std::move(repeated)) {
        for (const VarId x : scopeOf(rule))
            dependOn({x});
    }

protected:
    /// Calls ruleOut() for each way in which the rule is broken, and returns false as soon as that does.
    virtual bool findViolations(Pruner& pruner, TrialValue& trial) = 0;

    /// Removes the trial's range from its variable. `describe` gives a reason that says what would be broken.
    template <class Describe>
    bool ruleOut(Pruner& pruner, const TrialValue& trial, const Describe& describe) const {
        const VarId x = trial.variable();
        const Interval gone = trial.range();
        const Interval reach = pruner.domains().reach(x);
        // An open end stands for all the values beyond the cap, so it may go only together with all of them.
        if ((gone.min == -maxValue && reach.min < gone.min) || (gone.max == maxValue && reach.max > gone.max))
            return true;
        return pruner.remove(x, gone, [&] {
            Reason reason = describe();
            reason.because =
                fmt::format("{} appears more than once in this constraint. With the values in question, {}",
                            pruner.label(x), reason.because);
            reason.variables.push_back(x);
            for (const VarId other : scope())
                if (other != x)
                    reason.needsWithin(other, pruner.domains().bounds(other));
            return reason;
        });
    }

private:
    bool pass(Pruner& pruner, Value /*since*/) override {
        pruner.setStage(Stage::Prepare);
        for (const VarId x : repeated_) {
            for (const bool isLeast : {true, false}) {
                TrialValue trial(pruner.domains(), x, isLeast ? pruner.domains().min(x) : pruner.domains().max(x));
                if (!findViolations(pruner, trial))
                    return false;
            }
        }
        return true;
    }

    Scope repeated_;
};

/// For `cumulative`. The use of a resource is highest when some task starts. So it takes each start variable, and each
/// latest start, as a time, and checks whether the tasks that surely run then need more than the capacity.
class RepeatedOverloads final : public RepeatStage {
public:
    RepeatedOverloads(const Rule& rule, Scope repeated)
        : RepeatStage(rule, std::move(repeated)), rule_(std::get<Cumulative>(rule)) {}

private:
    bool findViolations(Pruner& pruner, TrialValue& trial) override {
        involved_.clear();
        const VarId x = trial.variable();
        for (int task = 0; task < countOf(rule_.starts); ++task)
            if (rule_.starts[task].variable == x || rule_.durations[task].variable == x ||
                rule_.demands[task].variable == x || rule_.capacity.variable == x)
                involved_.push_back(task);
        return std::ranges::all_of(rule_.starts, [&](const Operand& start) {
            const Operand latest{none, rangeOf(pruner.domains(), start).max};
            const bool isOtherTime = start.variable != none && start.variable != x && latest.constant != infiniteBound;
            return checkTime(pruner, trial, start) && (!isOtherTime || checkTime(pruner, trial, latest));
        });
    }

    bool runsAt(TrialValue& trial, int task, const Operand& time) const {
        const Interval before = trial.range();
        if (trial.requireBefore(rule_.starts[task], 0, time) &&
            trial.requireBefore(time, 1, rule_.starts[task], rule_.durations[task]))
            return true;
        trial.resetRange(before);
        return false;
    }

    bool checkTime(Pruner& pruner, TrialValue& trial, const Operand& time) const {
        trial.resetRange();
        if (std::ranges::none_of(involved_, [&](int task) { return runsAt(trial, task, time); }))
            return true;
        std::vector<int> running;
        std::vector<TrialValue::Part> excess{{-1, rule_.capacity}};
        for (int task = 0; task < countOf(rule_.starts); ++task) {
            // A demand that may still be negative would only hide an overload.
            if (rangeOf(pruner.domains(), rule_.demands[task]).min >= 0 && runsAt(trial, task, time)) {
                running.push_back(task);
                excess.push_back({1, rule_.demands[task]});
            }
        }
        return running.empty() || !trial.requireAtLeast(excess, 1) || ruleOut(pruner, trial, [&] {
                   std::vector<std::string> numbers;
                   numbers.reserve(running.size());
                   for (const int task : running)
                       numbers.push_back(std::to_string(task + 1));
                   return Reason{.kind = Reason::Kind::Overload,
                                 .because =
                                     running.size() == 1
                                         ? fmt::format("task {} would need more than the capacity", numbers.front())
                                         : fmt::format("tasks {} would run together and need more than the capacity",
                                                       listText(numbers)),
                                 .vertices = running};
               });
    }

    const Cumulative& rule_;
    /// The tasks that depend on the supposed variable. All of them do if it is the capacity.
    std::vector<int> involved_;
};

/// For `disjunctive` and `diffn`. Two tasks or rectangles overlap if, along every axis, each starts before the other
/// ends.
class RepeatedOverlaps final : public RepeatStage {
public:
    RepeatedOverlaps(const Rule& rule, Scope repeated, std::vector<Axis> axes, bool isStrict)
        : RepeatStage(rule, std::move(repeated)), axes_(std::move(axes)), isStrict_(isStrict) {}

private:
    bool findViolations(Pruner& pruner, TrialValue& trial) override {
        const int count = countOf(axes_.front().places);
        const VarId x = trial.variable();
        for (int i = 0; i < count; ++i) {
            const auto usesIt = [&](const Axis& axis) {
                return axis.places[i].variable == x || axis.sizes[i].variable == x;
            };
            if (std::ranges::none_of(axes_, usesIt))
                continue;
            for (int j = 0; j < count; ++j)
                if (j != i && overlap(trial, i, j) && !ruleOut(pruner, trial, [&] { return describe(i, j); }))
                    return false;
        }
        return true;
    }

    bool overlap(TrialValue& trial, int i, int j) const {
        trial.resetRange();
        return std::ranges::all_of(axes_, [&](const Axis& axis) {
            const auto reaches = [&](int one, int other) {
                return trial.requireBefore(axis.places[other], 1, axis.places[one], axis.sizes[one]) &&
                       (isStrict_ || trial.requireBefore({}, 1, axis.sizes[one]));
            };
            return reaches(i, j) && reaches(j, i);
        });
    }

    Reason describe(int i, int j) const {
        return {.kind = Reason::Kind::Overlap,
                .because = fmt::format("{} {} and {} would overlap", axes_.size() == 1 ? "tasks" : "rectangles",
                                       std::min(i, j) + 1, std::max(i, j) + 1),
                .vertices = {i, j}};
    }

    std::vector<Axis> axes_;
    bool isStrict_;
};

template <class Guard, class... Arguments>
void addGuard(RuleStages& stages, const Rule& rule, const Model& model, Arguments... arguments) {
    Scope repeated = repeatedWideVariables(mentionedVariables(rule), model);
    if (repeated.empty())
        return;
    stages.insert(stages.begin(), std::make_unique<Guard>(rule, std::move(repeated), std::move(arguments)...));
    for (const std::unique_ptr<RuleStage>& stage : stages)
        stage->limitToOnePass();
}

} // namespace

void guardRepeatsInOverloads(RuleStages& stages, const Rule& rule, const Model& model) {
    addGuard<RepeatedOverloads>(stages, rule, model);
}

void guardRepeatsInOverlaps(RuleStages& stages, const Rule& rule, const Model& model, std::vector<Axis> axes,
                            bool isStrict) {
    addGuard<RepeatedOverlaps>(stages, rule, model, std::move(axes), isStrict);
}

} // namespace quarbor::packing
