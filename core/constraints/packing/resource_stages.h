#pragma once

#include "constraints/packing/capacity.h"
#include "constraints/packing/stages.h"

// The stages that `cumulative`, `disjunctive` and `diffn` are made of.
namespace quarbor::packing {

/// A stage over tasks.
class TaskStage : public RuleStage {
protected:
    TaskStage(CostClass cost, Tasks tasks) : RuleStage(cost), tasks_(std::move(tasks)) {
        for (const Task& task : tasks_)
            for (const Operand& operand : {task.start, task.duration, task.demand})
                dependOn(operand);
    }

    Tasks tasks_;
};

/// A stage over tasks that share a capacity.
class ResourceStage : public TaskStage {
protected:
    ResourceStage(CostClass cost, Tasks tasks, Capacity capacity)
        : TaskStage(cost, std::move(tasks)), capacity_(std::move(capacity)) {
        dependOn(capacity_.amount);
        for (const Capacity::Side& side : capacity_.sides)
            dependOn(side.place);
    }

    Capacity capacity_;
};

/// All the stages for tasks that share a capacity. An earlier stage must keep the amounts from being negative.
RuleStages makeResourceStages(Tasks tasks, const Capacity& capacity, const Model& model);

std::unique_ptr<RuleStage> makeTimetable(Tasks tasks, const Capacity& capacity);

/// It must follow a timetable stage, which checks the windows that hold only compulsory parts.
std::unique_ptr<RuleStage> makeEnergyStage(Tasks tasks, const Capacity& capacity);

/// For tasks that run one at a time. It must follow a stage that keeps them clear of the tasks that are fixed.
std::unique_ptr<RuleStage> makeSequencing(Tasks tasks);

} // namespace quarbor::packing
