#include "constraints/packing/repeated_variables.h"
#include "constraints/packing/resource_stages.h"

namespace quarbor {
namespace packing {
namespace {

/// Finds tasks of which no two fit the capacity together, and adds a stage that treats them as running one at a time.
/// They are those that need more than half of it, and the largest of the others if it fits beside none of those.
/// Returns whether that is all the tasks, in which case the energy stage is not needed.
bool addExclusiveTasks(RuleStages& stages, const Tasks& tasks, Value capacity, const Model& model) {
    const auto needOf = [&](const Task& task) { return declaredRangeOf(model, task.demand).min; };
    const Value threshold = (capacity / 2) + 1;
    Value leastLarge = infiniteBound;
    const Task* small = nullptr;
    for (const Task& task : tasks) {
        if (needOf(task) >= threshold)
            leastLarge = std::min(leastLarge, needOf(task));
        else if (small == nullptr || needOf(task) > needOf(*small))
            small = &task;
    }
    if (small != nullptr && needOf(*small) + leastLarge <= capacity)
        small = nullptr;
    Tasks exclusive;
    for (const Task& task : tasks)
        if (&task == small || needOf(task) >= threshold)
            exclusive.push_back(task);
    const bool isAll = exclusive.size() == tasks.size();
    if (exclusive.size() > 2 || (isAll && exclusive.size() == 2))
        stages.push_back(makeSequencing(std::move(exclusive)));
    return isAll;
}

RuleStages cumulativeStages(const Rule& any, const Model& model) {
    const auto& rule = std::get<Cumulative>(any);
    Tasks tasks;
    for (int index = 0; index < countOf(rule.starts); ++index)
        tasks.emplace_back(model, index, rule.starts[index], rule.durations[index], rule.demands[index]);
    RuleStages stages;
    stages.push_back(makeSignStage(rule.durations, "duration"));
    stages.push_back(makeSignStage(rule.demands, "demand"));
    stages.push_back(makeSignStage({&rule.capacity, 1}, "capacity"));
    std::ranges::move(makeResourceStages(std::move(tasks), {rule.capacity}, model), std::back_inserter(stages));
    guardRepeatsInOverloads(stages, any, model);
    return stages;
}

Rule readCumulative(RuleFields& fields) {
    fields.allow({"starts", "durations", "demands", "capacity"});
    const std::vector<Operand> starts = fields.places("starts", {});
    const ListLength length{countOf(starts), "one for each start"};
    return Cumulative{starts, fields.amounts("durations", length), fields.amounts("demands", length),
                      fields.operand("capacity")};
}

/// The use of the resource rises only when a task starts, so it is enough to check those times.
bool staysWithinCapacity(const Cumulative& rule, Valuation of) {
    for (int i = 0; i < countOf(rule.starts); ++i) {
        WideValue used = 0;
        for (int j = 0; j < countOf(rule.starts); ++j)
            if (const Value since = of(rule.starts[i]) - of(rule.starts[j]);
                since >= 0 && since < of(rule.durations[j]))
                used += of(rule.demands[j]);
        if (of(rule.durations[i]) < 0 || of(rule.demands[i]) < 0 || used > of(rule.capacity))
            return false;
    }
    return of(rule.capacity) >= 0;
}

} // namespace

RuleStages makeResourceStages(Tasks tasks, const Capacity& capacity, const Model& model) {
    std::erase_if(tasks, [&](const Task& task) {
        return declaredRangeOf(model, task.duration).max <= 0 || declaredRangeOf(model, task.demand).max <= 0;
    });
    RuleStages stages;
    stages.push_back(makeTimetable(tasks, capacity));
    if (!addExclusiveTasks(stages, tasks, declaredRangeOf(model, capacity.amount).max, model))
        stages.push_back(makeEnergyStage(tasks, capacity));
    return stages;
}

} // namespace packing

Descriptor describe(KindOf<Cumulative>) {
    return packing::withStages<packing::cumulativeStages>(
        {.read = packing::readCumulative,
         .holds = definition<Cumulative>([](auto& c, Valuation of) { return packing::staysWithinCapacity(c, of); }),
         .makeFilter = nullptr,
         .strength = Descriptor::Strength::Checking,
         .code = {{"each task must fit on its own", Stage::Prepare},
                  {"P ← what surely runs at each time"},
                  {"if P is above the capacity: fail", Stage::Check},
                  {"remove starts where P leaves no room", Stage::Timetable},
                  {"for each window of time:"},
                  {"if its work cannot fit: fail", Stage::Overload, 1},
                  {"push out a task that overfills it", Stage::Energy, 1},
                  {"among tasks that cannot overlap:"},
                  {"if i cannot fit among some: i goes last", Stage::Edges, 1},
                  {"i waits for tasks it cannot precede", Stage::Precedences, 1},
                  {"if i cannot be last: it ends earlier", Stage::NotLast, 1}},
         .stages = {{"Before", {Stage::Filter}},
                    {"Timetable", {Stage::Prepare, Stage::Check, Stage::Timetable}},
                    {"Windows", {Stage::Overload, Stage::Energy}},
                    {"Order", {Stage::Edges, Stage::Precedences, Stage::NotLast}},
                    {"After", {Stage::Wake}}},
         .picture = Descriptor::Picture::Gantt,
         .cost = Descriptor::Cost::Costly});
}

} // namespace quarbor
