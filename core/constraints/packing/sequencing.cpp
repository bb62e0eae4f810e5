#include "base/assert.h"
#include "constraints/packing/resource_stages.h"
#include "constraints/packing/sequence.h"

namespace quarbor::packing {
namespace {

/// Applies the rules of Sequence in both directions of time. It first cuts the tasks into blocks, at each time that no
/// task's window crosses. Tasks in different blocks cannot affect each other, so only the blocks with a changed task
/// are filtered. A task that may have no duration, or that has an open end, is left to the earlier stages.
class Sequencing final : public TaskStage {
public:
    explicit Sequencing(Tasks tasks)
        : TaskStage(CostClass::Quadratic, std::move(tasks)), byEst_(countOf(tasks_)), byLct_(byEst_), byLst_(byEst_),
          byEct_(byEst_), placeOf_(tasks_.size()), keyOffsets_(tasks_.size()) {}

private:
    bool pass(Pruner& pruner, Value since) override {
        int count = 0;
        for (int index = 0; index < countOf(tasks_); ++index) {
            Task& task = tasks_[index];
            task.read(pruner.domains(), since);
            const bool takesPart = task.length > 0 && !task.hasOpenEnd();
            keyOffsets_[index] = takesPart ? 0 : 2 * infiniteBound;
            count += takesPart ? 1 : 0;
        }
        if (count < 2)
            return true;
        byEst_.sort([&](int task) { return tasks_[task].est + keyOffsets_[task]; });
        bool isSorted = false;
        for (int first = 0, end = 0; first < count; first = end) {
            bool isChanged = false;
            for (Value reach = -infiniteBound; end < count && (end == first || tasks_[byEst_[end]].est < reach);
                 ++end) {
                reach = std::max(reach, tasks_[byEst_[end]].lct());
                isChanged = isChanged || tasks_[byEst_[end]].isChanged;
            }
            if (!isChanged || end - first < 2)
                continue;
            if (!isSorted) {
                sortOtherOrders();
                isSorted = true;
            }
            if (!filterBlock(pruner, first, end))
                return false;
        }
        return true;
    }

    void sortOtherOrders() {
        byLct_.sort([&](int task) { return tasks_[task].lct() + keyOffsets_[task]; });
        byLst_.sort([&](int task) { return tasks_[task].lst + keyOffsets_[task]; });
        byEct_.sort([&](int task) { return tasks_[task].ect() + keyOffsets_[task]; });
    }

    /// All the times of a block come before those of the next, so it takes up the same places in all four orders.
    bool filterBlock(Pruner& pruner, int first, int end) {
        for (const bool isMirrored : {false, true}) {
            arrange(first, end - first, isMirrored);
            if (!sequence_.findEdges(pruner) || !sequence_.detectPrecedences(pruner) || !sequence_.findNotLast(pruner))
                return false;
        }
        return true;
    }

    /// Gives the block to `sequence_`. Mirroring turns latest ends into earliest starts and earliest ends into latest
    /// starts, so each mirrored order is another of the four, read backwards.
    void arrange(int first, int count, bool isMirrored) {
        sequence_.isMirrored = isMirrored;
        sequence_.jobs.resize(count);
        const auto taskAt = [&](const TaskOrder& forwards, const TaskOrder& backwards, int place) {
            return isMirrored ? backwards[first + count - 1 - place] : forwards[first + place];
        };
        for (int place = 0; place < count; ++place) {
            const int index = taskAt(byEst_, byLct_, place);
            const Task& task = tasks_[index];
            placeOf_[index] = place;
            sequence_.jobs[place] = {isMirrored ? -task.lct() : task.est, isMirrored ? -task.est : task.lct(),
                                     task.length, &task};
        }
        const auto fill = [&](std::vector<int>& places, const TaskOrder& forwards, const TaskOrder& backwards) {
            places.resize(count);
            for (int place = 0; place < count; ++place)
                places[place] = placeOf_[taskAt(forwards, backwards, place)];
        };
        fill(sequence_.byLct, byLct_, byEst_);
        fill(sequence_.byLst, byLst_, byEct_);
        fill(sequence_.byEct, byEct_, byLst_);
        QUARBOR_ASSERT(sequence_.isSorted());
    }

    TaskOrder byEst_, byLct_, byLst_, byEct_;
    std::vector<int> placeOf_;
    /// Added to each task's keys. It is 0, or so large that a task that takes no part sorts to the end of every order.
    std::vector<Value> keyOffsets_;
    Sequence sequence_;
};

} // namespace

std::unique_ptr<RuleStage> makeSequencing(Tasks tasks) {
    return std::make_unique<Sequencing>(std::move(tasks));
}

} // namespace quarbor::packing
