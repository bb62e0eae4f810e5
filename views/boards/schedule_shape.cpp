// Finds the tasks, resources and jobs of a schedule.

#include "authored/cell_tables.h"
#include "authored/statements.h"
#include "boards/shape_finding.h"

#include <fmt/core.h>

namespace quarbor {
namespace {

/// Says that before + gap ≤ after.
struct TimeLag {
    VarId before = none, after = none;
    Value gap = 0;
};

class ScheduleFinder {
public:
    ScheduleFinder(const Model& model, const Aliases& aliases)
        : model_(model), aliases_(aliases), objective_(model.objective.value_or(Objective{}).variable) {}

    std::optional<ScheduleShape> find() && {
        for (const Constraint& constraint : model_.constraints)
            if (const auto* reified = std::get_if<Reified>(&constraint.rule))
                tests_.try_emplace(reified->flag, reified);
        for (ConstraintId id = 0; id < countOf(model_.constraints) && !isTooLarge(); ++id)
            readConstraint(id);
        addMachinesFromPairs();
        if (shape_.resources.empty() || isTooLarge())
            return std::nullopt;
        nameResources();
        addTasksWithoutResource();
        findJobs();
        if (objective_ != none && model_.objective->sense == Sense::Minimize && isObjectiveAnEnd_)
            shape_.makespan = objective_;
        const std::vector<ShownCell> cells = decisionCellsOf(model_, aliases_);
        const auto starts = std::ranges::count_if(
            cells, [this](const ShownCell& cell) { return taskOf_.contains(cell.firstVariable()); });
        shape_.isSure = model_.constraints.size() > 1 && 2 * starts >= countOf(cells);
        return std::move(shape_);
    }

private:
    using Pair = std::pair<VarId, VarId>;

    bool isTooLarge() const {
        constexpr int mostTasks = 500, mostUses = 1500;
        return countOf(shape_.tasks) > mostTasks || countOf(leastGaps_) > mostTasks || useCount_ > mostUses;
    }

    /// What the comparison says about the order of two times, if it is of that kind.
    std::optional<TimeLag> lagOf(const Linear& linear, Relation relation) const {
        if (!isShift(linear) || relation == Relation::Equal || relation == Relation::NotEqual)
            return std::nullopt;
        const Value sign = relation == Relation::Less || relation == Relation::LessOrEqual ? 1 : -1;
        const Value strictness = relation == Relation::Less || relation == Relation::Greater ? 1 : 0;
        const int first = linear.terms[0].coefficient == sign ? 0 : 1;
        const Aliases::Form before = aliases_.formOf(linear.terms[first].variable);
        const Aliases::Form after = aliases_.formOf(linear.terms[1 - first].variable);
        if (before.sign != 1 || after.sign != 1 || before.variable == after.variable)
            return std::nullopt;
        return TimeLag{before.variable, after.variable,
                       strictness - (sign * linear.rhs) + before.offset - after.offset};
    }

    std::optional<TimeLag> lagOf(Literal option) const {
        const auto found = tests_.find(option.variable);
        if (found == tests_.end() || (option.value == 0 && found->second->isHalf))
            return std::nullopt;
        const Linear& test = found->second->test;
        return lagOf(test, option.value == 0 ? negationOf(test.relation) : test.relation);
    }

    void readConstraint(ConstraintId id) {
        std::visit(
            Overloaded{[&](const Disjunctive& rule) {
                           addResource(id, {rule.starts, rule.durations, {}, {none, 1}});
                       },
                       [&](const Cumulative& rule) { addResource(id, rule); },
                       [&](const Clause& rule) { readEitherOrder(rule); }, [&](const Linear& rule) { readOrder(rule); },
                       [&](const ArrayMaximum& rule) { isObjectiveAnEnd_ |= rule.result.variable == objective_; },
                       [&](const Arithmetic& rule) {
                           isObjectiveAnEnd_ |=
                               rule.result == objective_ && rule.operation == Arithmetic::Operation::Maximum;
                       },
                       [](const auto&) {}},
            model_.constraints[id].rule);
    }

    void readOrder(const Linear& rule) {
        const std::optional<TimeLag> lag = lagOf(rule, rule.relation);
        if (!lag)
            return;
        isObjectiveAnEnd_ |= lag->after == objective_;
        if (lag->gap > 0)
            orders_.push_back(*lag);
    }

    /// Reads "a ends before b starts, or b ends before a starts".
    void readEitherOrder(const Clause& rule) {
        if (rule.options.size() != 2)
            return;
        const std::optional<TimeLag> first = lagOf(rule.options[0]);
        const std::optional<TimeLag> second = lagOf(rule.options[1]);
        if (!first || !second || first->before != second->after || first->after != second->before || first->gap <= 0 ||
            second->gap <= 0)
            return;
        exclusions_.insert(std::minmax(first->before, first->after));
        for (const TimeLag& lag : {*first, *second})
            keepLeastGap(leastGaps_, lag);
    }

    static void keepLeastGap(std::map<VarId, Value>& gaps, const TimeLag& lag) {
        Value& least = gaps.try_emplace(lag.before, lag.gap).first->second;
        least = std::min(least, lag.gap);
    }

    Operand plain(const Operand& operand) const {
        const bool isConstant = operand.variable != none && model_.variables[operand.variable].domain.size() == 1;
        return isConstant ? Operand{none, model_.variables[operand.variable].domain.min()} : operand;
    }

    /// The number of the task, which is added unless another resource has it already.
    int taskAt(const Operand& start, const Operand& duration) {
        ScheduleShape::Task task{start, 0, plain(duration)};
        if (start.variable != none) {
            if (const Aliases::Form form = aliases_.formOf(start.variable); form.sign == 1)
                task = {{form.variable}, form.offset, task.duration};
            for (auto [known, end] = taskOf_.equal_range(task.start.variable); known != end; ++known)
                if (const ScheduleShape::Task& other = shape_.tasks[known->second];
                    other.delay == task.delay && other.duration.variable == task.duration.variable &&
                    other.duration.constant == task.duration.constant)
                    return known->second;
            taskOf_.emplace(task.start.variable, countOf(shape_.tasks));
        }
        shape_.tasks.push_back(task);
        return countOf(shape_.tasks) - 1;
    }

    /// Without demands, each task needs one unit.
    void addResource(ConstraintId id, const Cumulative& rule) {
        ScheduleShape::Resource resource{"", {}, plain(rule.capacity), id};
        for (int place = 0; place < countOf(rule.starts) && !isTooLarge(); ++place, ++useCount_)
            if (const Operand demand = rule.demands.empty() ? Operand{none, 1} : plain(rule.demands[place]);
                demand.variable != none || demand.constant > 0)
                resource.uses.push_back({taskAt(rule.starts[place], rule.durations[place]), demand});
        if (!resource.uses.empty())
            shape_.resources.push_back(std::move(resource));
    }

    /// A machine is a set of tasks of which no two may overlap. One is grown from each such pair that is on no machine
    /// yet. A pair whose order is settled counts too, since the compiler simplifies "a before b, or b before a" if the
    /// bounds rule one of them out.
    void addMachinesFromPairs() {
        std::set<Pair> ordered;
        for (const TimeLag& lag : orders_)
            ordered.insert(std::minmax(lag.before, lag.after));
        for (std::set<Pair> waiting = exclusions_; !waiting.empty() && !isTooLarge();) {
            std::set<VarId> machine{waiting.begin()->first, waiting.begin()->second};
            for (const auto& each : leastGaps_) {
                const auto excludes = [&](VarId x) { return exclusions_.contains(std::minmax(x, each.first)); };
                const auto avoids = [&](VarId x) {
                    return excludes(x) || ordered.contains(std::minmax(x, each.first));
                };
                if (std::ranges::all_of(machine, avoids) && std::ranges::any_of(machine, excludes))
                    machine.insert(each.first);
            }
            Cumulative rule{{}, {}, {}, {none, 1}};
            for (const VarId x : machine) {
                rule.starts.push_back({x});
                rule.durations.push_back({none, leastGaps_[x]});
                for (const VarId y : machine)
                    waiting.erase({x, y});
            }
            addResource(none, rule);
        }
    }

    /// What the author calls a constraint: its name, or for MiniZinc the round of its loop. It may be empty.
    std::string authorsNameOf(ConstraintId id) const {
        const Constraint& constraint = model_.constraints[id];
        if (const WrittenInstance* instance = instanceOf(model_, id);
            instance != nullptr && !instance->loopValues.empty())
            return instance->loopValues;
        if (constraint.statement != none)
            return model_.statements[constraint.statement].name;
        return constraint.line > 0 ? "" : constraint.label;
    }

    void nameResources() {
        std::multiset<std::string> names;
        for (ScheduleShape::Resource& resource : shape_.resources) {
            resource.name = resource.constraint == none ? "" : authorsNameOf(resource.constraint);
            names.insert(resource.name);
        }
        for (int place = 0; place < countOf(shape_.resources); ++place) {
            ScheduleShape::Resource& resource = shape_.resources[place];
            const bool isMachine = resource.capacity->variable == none && resource.capacity->constant == 1;
            if (resource.name.empty() || names.count(resource.name) > 1)
                resource.name = fmt::format("{} {}", isMachine ? "machine" : "resource", place + 1);
        }
    }

    /// A variable that must come some time before a task or the end is the start of a task too.
    void addTasksWithoutResource() {
        std::map<VarId, Value> durations;
        for (const TimeLag& lag : orders_)
            if (!taskOf_.contains(lag.before) && !model_.variables[lag.before].isIntroduced && lag.before != objective_)
                keepLeastGap(durations, lag);
        ScheduleShape::Resource rest{"other tasks", {}, std::nullopt};
        for (const auto& [start, duration] : durations)
            if (!isTooLarge())
                rest.uses.push_back({taskAt({start}, {none, duration})});
        if (!rest.uses.empty())
            shape_.resources.push_back(std::move(rest));
    }

    /// For the starts that lie in a table with two dimensions, the name of the row. It is empty unless every order
    /// between two tasks stays within a row, as it does when each row is a job.
    std::map<VarId, std::string> rowNames(const std::set<Pair>& follows) const {
        std::map<VarId, std::string> names;
        for (const CellTable& table : cellTablesOf(model_)) {
            for (int place = 0; table.indexSets.size() == 2 && place < countOf(table.cells); ++place) {
                const std::string row = table.indexSets[0].nameAt(place / table.indexSets[1].size());
                names.try_emplace(model_.cells[table.cells[place]].value.variable,
                                  table.indexSets[0].type ? row : "job " + row);
            }
        }
        const auto staysInRow = [&](const Pair& pair) {
            return names.contains(pair.first) && names.contains(pair.second) && names[pair.first] == names[pair.second];
        };
        if (!std::ranges::all_of(follows, staysInRow))
            names.clear();
        return names;
    }

    /// For the starts in chains, "job 1" and so on. It is empty if the orders branch, as those of a project do.
    static std::map<VarId, std::string> chainNames(const std::set<Pair>& follows) {
        std::map<VarId, VarId> next;
        std::set<VarId> later;
        for (const auto& [before, after] : follows)
            if (!next.try_emplace(before, after).second || !later.insert(after).second)
                return {};
        std::map<VarId, std::string> names;
        int count = 0;
        for (const auto& link : next) {
            if (later.contains(link.first))
                continue;
            const std::string name = names[link.first] = fmt::format("job {}", ++count);
            for (auto step = next.find(link.first); step != next.end(); step = next.find(step->second))
                names[step->second] = name;
        }
        return names;
    }

    void findJobs() {
        std::set<Pair> follows;
        for (const TimeLag& lag : orders_)
            if (taskOf_.contains(lag.before) && taskOf_.contains(lag.after))
                follows.emplace(lag.before, lag.after);
        std::map<VarId, std::string> names = rowNames(follows);
        names.merge(chainNames(follows));
        for (const auto& [start, task] : taskOf_) {
            const std::string& name = names.try_emplace(start, model_.variables[start].shortLabel).first->second;
            shape_.tasks[task].job = static_cast<int>(std::ranges::find(shape_.jobs, name) - shape_.jobs.begin());
            if (shape_.tasks[task].job == countOf(shape_.jobs))
                shape_.jobs.push_back(name);
        }
    }

    const Model& model_;
    const Aliases& aliases_;
    VarId objective_;
    ScheduleShape shape_;
    /// The comparison that each Boolean stands for.
    std::map<VarId, const Reified*> tests_;
    /// The tasks that each variable is the start of.
    std::multimap<VarId, int> taskOf_;
    std::vector<TimeLag> orders_;
    /// The pairs of starts whose tasks may come in either order, and for each such start, how long its task takes.
    std::set<Pair> exclusions_;
    std::map<VarId, Value> leastGaps_;
    int useCount_ = 0;
    bool isObjectiveAnEnd_ = false;
};

} // namespace

std::optional<ScheduleShape> findSchedule(const Model& model, const Aliases& aliases) {
    return ScheduleFinder(model, aliases).find();
}

} // namespace quarbor
