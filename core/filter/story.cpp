#include "filter/story.h"

#include "filter/descriptor.h"

#include <list>

namespace quarbor {

std::span<const Removal> NodeStory::removalsIn(int first, int last) const {
    const int begin = first == 0 ? 0 : steps[first - 1].removalCount;
    return std::span(removals).subspan(begin, steps[last].removalCount - begin);
}

ConstraintId NodeStory::constraintAt(int step) const {
    return steps[step].call == none ? none : calls[steps[step].call].constraint;
}

const Reason* NodeStory::reasonAt(int step) const {
    return steps[step].reason == none ? nullptr : &reasons[steps[step].reason];
}

const Mistake* NodeStory::mistakeAt(int step) const {
    return steps[step].type == StepType::Mistake ? &*std::ranges::lower_bound(mistakes, step, {}, &Mistake::step)
                                                 : nullptr;
}

Domains NodeStory::domainsAfter(int step) const {
    if (steps[step].type == StepType::Backtrack)
        return backtrack->restored.snapshot();
    if (step == outcomeStep() || steps[step].type == StepType::Skipped)
        return after.snapshot();
    Domains domains = before.snapshot();
    for (const Removal& removal : removalsIn(0, step))
        domains.remove(removal.variable, removal.gone);
    return domains;
}

std::vector<ConstraintId> NodeStory::queueAfter(const Model& model, int step) const {
    if (step >= outcomeStep())
        return {};
    std::list<ConstraintId> waiting;
    std::vector<std::list<ConstraintId>::iterator> placeOf(model.constraints.size(), waiting.end());
    const auto join = [&](const std::vector<ConstraintId>& constraints) {
        for (const ConstraintId constraint : constraints)
            placeOf[constraint] = waiting.insert(waiting.end(), constraint);
    };
    join(firstQueue);
    for (const Call& call : calls) {
        if (call.firstStep > step)
            break;
        if (placeOf[call.constraint] != waiting.end())
            waiting.erase(std::exchange(placeOf[call.constraint], waiting.end()));
        if (call.lastStep <= step)
            join(call.woken);
    }
    std::vector<ConstraintId> queue(waiting.begin(), waiting.end());
    std::ranges::stable_sort(queue, {}, [&](ConstraintId c) { return descriptorOf(model.constraints[c].rule).cost; });
    return queue;
}

} // namespace quarbor
