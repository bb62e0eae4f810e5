#include "constraints/packing/repeated_variables.h"
#include "constraints/packing/resource_stages.h"
#include "filter/bound_links.h"

namespace quarbor {
namespace packing {
namespace {

/// Constructive disjunction on each pair of tasks: one of the two must come first, so a start that neither order allows
/// is removed (see keepClear()). This includes time-tabling. What a task rules out for a rigid one depends on its own
/// bounds alone, so a pair is tried only if that task has changed, or if the other has and is not rigid.
class TaskPairs final : public TaskStage {
public:
    TaskPairs(const Disjunctive& rule, Tasks tasks) : TaskStage(CostClass::Linear, std::move(tasks)), rule_(rule) {}

private:
    bool pass(Pruner& pruner, Value since) override {
        pruner.setStage(Stage::Timetable);
        Value longest = 0;
        bool areChangedTasksRigid = true;
        for (Task& task : tasks_) {
            task.read(pruner.domains(), since);
            longest = std::max(longest, task.longest);
            areChangedTasksRigid = areChangedTasksRigid && (task.isRigid || !task.isChanged);
        }
        for (const Task& other : tasks_) {
            // The starts that `other` rules out lie strictly between other.lst − length and other.ect. There are none
            // if even the longest task leaves that range empty.
            if ((areChangedTasksRigid && !other.isChanged) || other.lst - other.ect() + 1 >= longest ||
                (other.length == 0 && !rule_.isStrict))
                continue;
            stopPoint(countOf(tasks_));
            for (const Task& task : tasks_)
                if (task.est < other.ect() && other.lst < task.lst + task.longest && &task != &other &&
                    (other.isChanged || (task.isChanged && !task.isRigid)) &&
                    !keepClear(pruner, task, other, !rule_.isStrict,
                               [&](bool cutsDuration) { return explain(pruner.model(), task, other, cutsDuration); }))
                    return false;
        }
        return true;
    }

    static Reason explain(const Model& model, const Task& task, const Task& other, bool cutsDuration) {
        const Period part = other.compulsoryPart();
        Reason reason = reasonAbout(Reason::Kind::Overlap, part.isEmpty() ? Period{part.to, part.from} : part);
        other.cite(reason);
        task.cite(reason, cutsDuration ? Interval{task.est, task.lst} : Interval{-infiniteBound, infiniteBound});
        if (cutsDuration)
            reason.because = fmt::format("{} cannot follow {}, and has only from {} until {} to run before it",
                                         subjectOf(model, {&task}), other.name(model), task.est, other.lst);
        else if (!part.isEmpty())
            reason.because =
                fmt::format("{} must run from {} until {}. {} lasts {} and may not overlap it",
                            subjectOf(model, {&other}), part.from, part.to, subjectOf(model, {&task}), task.length);
        else
            reason.because =
                fmt::format("{0} lasts {1} and may not overlap {4}. It must end by {2}, or else start at {3} or later",
                            subjectOf(model, {&task}), task.length, other.lst, other.ect(), other.name(model));
        return reason;
    }

    const Disjunctive& rule_;
};

RuleStages disjunctiveStages(const Rule& any, const Model& model) {
    const auto& rule = std::get<Disjunctive>(any);
    Tasks tasks;
    for (int index = 0; index < countOf(rule.starts); ++index)
        tasks.emplace_back(model, index, rule.starts[index], rule.durations[index]);
    RuleStages stages;
    stages.push_back(makeSignStage(rule.durations, "duration"));
    stages.push_back(std::make_unique<TaskPairs>(rule, tasks));
    if (tasks.size() > 2)
        stages.push_back(makeSequencing(tasks));
    guardRepeatsInOverlaps(stages, any, model, {{rule.starts, rule.durations}}, rule.isStrict);
    return stages;
}

/// Tells the cycle breaker of the orders that are forced: a task that cannot end before another starts must follow it.
void addDisjunctiveLinks(const Rule& any, BoundLinks& links) {
    const auto& rule = std::get<Disjunctive>(any);
    const auto lengthOf = [&](int task) { return rangeOf(links.domains(), rule.durations[task]).min; };
    std::vector<int> moving;
    for (int task = 0; task < countOf(rule.starts); ++task)
        if (const VarId x = rule.starts[task].variable;
            (links.hasMoved({1, x}) || links.hasMoved({-1, x})) && lengthOf(task) > 0)
            moving.push_back(task);
    for (const int first : moving)
        for (const int second : moving)
            if (rangeOf(links.domains(), rule.starts[second]).min + lengthOf(second) >
                rangeOf(links.domains(), rule.starts[first]).max)
                links.addAtMost({1, rule.starts[first]}, lengthOf(first), {1, rule.starts[second]});
}

Rule readDisjunctive(RuleFields& fields) {
    fields.allow({"starts", "durations", "strict"});
    const std::vector<Operand> starts = fields.places("starts", {});
    return Disjunctive{starts, fields.amounts("durations", {countOf(starts), "one for each start"}),
                       fields.flag("strict", false)};
}

bool runOneAtATime(const Disjunctive& rule, Valuation of) {
    const auto isBefore = [&](int i, int j) {
        return of(rule.starts[i]) + of(rule.durations[i]) <= of(rule.starts[j]);
    };
    const auto isExempt = [&](int i) { return !rule.isStrict && of(rule.durations[i]) == 0; };
    for (int i = 0; i < countOf(rule.starts); ++i) {
        if (of(rule.durations[i]) < 0)
            return false;
        for (int j = 0; j < i; ++j)
            if (!isBefore(i, j) && !isBefore(j, i) && !isExempt(i) && !isExempt(j))
                return false;
    }
    return true;
}

} // namespace
} // namespace packing

Descriptor describe(KindOf<Disjunctive>) {
    return packing::withStages<packing::disjunctiveStages>(
        {.read = packing::readDisjunctive,
         .holds = definition<Disjunctive>([](auto& c, Valuation of) { return packing::runOneAtATime(c, of); }),
         .makeFilter = nullptr,
         .addLinks = packing::addDisjunctiveLinks,
         .strength = Descriptor::Strength::LastVariable,
         .code = {{"no duration is negative", Stage::Prepare},
                  {"keep each pair of tasks apart", Stage::Timetable},
                  {"forwards, then backwards in time:"},
                  {"if some tasks lack the time: fail", Stage::Overload, 1},
                  {"if i cannot fit among them: i goes last", Stage::Edges, 1},
                  {"i waits for tasks it cannot precede", Stage::Precedences, 1},
                  {"if i cannot be last: it ends earlier", Stage::NotLast, 1}},
         .stages = {{"Before", {Stage::Filter}},
                    {"Pairs", {Stage::Prepare, Stage::Timetable}},
                    {"Edges", {Stage::Overload, Stage::Edges}},
                    {"Order", {Stage::Precedences, Stage::NotLast}},
                    {"After", {Stage::Wake}}},
         .picture = Descriptor::Picture::Gantt,
         .cost = Descriptor::Cost::Costly});
}

} // namespace quarbor
