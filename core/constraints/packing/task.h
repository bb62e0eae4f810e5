#pragma once

#include "constraints/packing/packing.h"

namespace quarbor::packing {

/// The times from `from` up to, but not including, `to`. By default it is empty, and cover() can then extend it.
struct Period {
    Value from = infiniteBound, to = -infiniteBound;

    bool isEmpty() const { return from >= to; }
    bool meets(const Period& other) const { return from < other.to && other.from < to; }
    Value overlap(const Period& other) const {
        return std::max<Value>(0, std::min(to, other.to) - std::max(from, other.from));
    }
    void cover(const Period& other) { *this = {std::min(from, other.from), std::max(to, other.to)}; }
    /// The same period when time runs backwards. A rule about earliest starts, applied to mirrored tasks, gives the
    /// matching rule about latest ends.
    Period mirrored() const { return {-to, -from}; }
};

/// A task, or one side of a rectangle, with its bounds as read() last saw them. If the domains have shrunk since, an
/// argument from these bounds is weaker but still sound.
///
/// The times have their usual names from the literature: est and lst are the earliest and the latest start time, and
/// ect and lct the earliest and the latest completion time.
struct Task {
    Task(const Model& model, int place, Operand itsStart, Operand itsDuration, Operand itsDemand = {none, 1});

    Value est = 0, lst = 0;
    /// The least and the greatest duration, and the least demand.
    Value length = 0, longest = 0, need = 0;
    Operand start, duration, demand;
    /// Its place in the rule's lists.
    int index;
    /// Its duration and demand are constants, and its start is not wide, so that removals from the inside take effect.
    /// A rule that was once applied to such a task need not be applied again just because its start has changed.
    bool isRigid;
    /// Whether any of its variables changed after the time that read() was given.
    bool isChanged = false;

    Value ect() const { return est + length; }
    /// The latest completion time, if it has its least duration.
    Value lct() const { return lst + length; }
    bool isFixed() const { return est == lst; }
    bool hasOpenEnd() const { return est == -infiniteBound || lst == infiniteBound || longest == infiniteBound; }
    /// The period in which it runs whichever start it takes. It is empty unless lst < ect.
    Period compulsoryPart() const { return {lst, ect()}; }
    /// The period in which it might run.
    Period window() const { return {est, lst + longest}; }

    /// Copies the current bounds. With a negative `since`, the task counts as changed.
    void read(const Domains& domains, Value since) {
        const Interval starts = rangeOf(domains, start);
        est = starts.min;
        lst = starts.max;
        isChanged = since < 0 || hasChanged(domains, start, since);
        if (!isRigid)
            readSizes(domains, since);
    }

    /// Highlights the task, and adds the premises that it starts within the interval and has at least its least sizes.
    void cite(Reason& reason, Interval starts) const;
    void cite(Reason& reason) const { cite(reason, {est, lst}); }
    std::string name(const Model& model) const { return nameOf(model, start, "task", index); }

private:
    void readSizes(const Domains& domains, Value since) {
        const Interval durations = rangeOf(domains, duration);
        length = durations.min;
        longest = durations.max;
        need = rangeOf(domains, demand).min;
        isChanged = isChanged || hasChanged(domains, duration, since) || hasChanged(domains, demand, since);
    }
};

using Tasks = std::vector<Task>;

/// The tasks as the subject that opens a sentence: "Job 1's task 2", "The tasks of s[1] and s[2]", "dig and paint".
std::string subjectOf(const Model& model, const std::vector<const Task*>& tasks);

/// A reason about a period of time.
Reason reasonAbout(Reason::Kind kind, Period period);

/// Narrows `task`, given that it must end before `other` starts or start after `other` ends. The first needs start ≤
/// other.lst − length and the second start ≥ other.ect, so the starts between go. If the second is impossible, the task
/// must fit between its own earliest start and other.lst, which limits its duration.
///
/// With `mayVanish`, a task of no duration may lie anywhere. `why` is told whether it is the duration that is cut.
template <class Why>
bool keepClear(Pruner& pruner, const Task& task, const Task& other, bool mayVanish, const Why& why) {
    const Interval gone{other.lst - task.length + 1, other.ect() - 1};
    if (gone.min <= gone.max && gone.min <= task.lst && task.est <= gone.max && (task.length > 0 || !mayVanish) &&
        !removeWithinBounds(pruner, task.start, gone, [&] { return why(false); }))
        return false;
    if (task.length == task.longest || other.ect() <= task.lst)
        return true;
    const Value room = other.lst - task.est;
    return lowerOperand(pruner, task.duration, mayVanish ? std::max<Value>(room, 0) : room, [&] { return why(true); });
}

/// The tasks' numbers sorted by a key, and by number where keys tie. Keys change little from one run to the next, so it
/// keeps the last order and repairs it.
class TaskOrder {
public:
    struct Entry {
        Value key;
        int task;
        bool operator<(const Entry& other) const { return key < other.key || (key == other.key && task < other.task); }
    };

    explicit TaskOrder(int count) {
        for (int task = 0; task < count; ++task)
            entries_.push_back({0, task});
    }

    template <class KeyOf>
    void sort(KeyOf keyOf) {
        for (Entry& entry : entries_)
            entry.key = keyOf(entry.task);
        restoreOrder();
    }
    const std::vector<Entry>& entries() const { return entries_; }
    int operator[](int place) const { return entries_[place].task; }

private:
    void restoreOrder();

    std::vector<Entry> entries_;
};

} // namespace quarbor::packing
