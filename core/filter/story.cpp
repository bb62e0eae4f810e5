#include "filter/story.h"

#include "filter/descriptor.h"

#include <list>

namespace quarbor {

std::span<const Removal> NodeStory::removalsIn(int first, int last) const {
    const int begin = first == 0 ? 0 : steps[first - 1].removalCount;
    return std::span(removals).subspan(begin, steps[last].removalCount - begin);
}

ConstraintId NodeStory::constraintAt(int step) const {
    if (steps[step].call == none)
        return none;
    const Call& call = calls[steps[step].call];
    if (!call.check)
        return call.constraint;
    const auto& broken = call.check->broken;
    const auto later = std::ranges::upper_bound(broken, step, {}, &std::pair<int, ConstraintId>::first);
    return later == broken.begin() ? call.constraint : std::prev(later)->second;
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

std::vector<NetworkArc> NodeStory::arcsAfter(int step) const {
    if (step >= outcomeStep())
        return {};
    std::list<NetworkArc> waiting;
    std::map<NetworkArc, std::list<NetworkArc>::iterator> placeOf;
    const auto join = [&](const std::vector<NetworkArc>& arcs) {
        for (const NetworkArc arc : arcs)
            placeOf[arc] = waiting.insert(waiting.end(), arc);
    };
    const auto leave = [&](NetworkArc arc) {
        if (const auto found = placeOf.find(arc); found != placeOf.end()) {
            waiting.erase(found->second);
            placeOf.erase(found);
        }
    };
    join(firstArcs);
    for (const Call& call : calls) {
        if (call.firstStep > step || !call.check)
            break;
        leave(call.check->arc);
        if (call.lastStep <= step) {
            join(call.check->queued);
            std::ranges::for_each(call.check->passed, leave);
        }
    }
    return {waiting.begin(), waiting.end()};
}

const Check* NodeStory::checkAt(int step) const {
    const int call = steps[step].call;
    return call == none || !calls[call].check ? nullptr : &*calls[call].check;
}

bool NodeStory::isAssigned(VarId x, const Domains& domains) const {
    return domains.isFixed(x) && (inference != Inference::Forward || std::ranges::binary_search(assigned, x));
}

} // namespace quarbor
