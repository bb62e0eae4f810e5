#pragma once

#include "constraints/packing/packing.h"

namespace quarbor::packing {

/// The times from `from` up to, but without, `to`.
struct Period {
    Value from = farAway, to = -farAway;

    bool isEmpty() const { return from >= to; }
    bool meets(const Period& other) const { return from < other.to && other.from < to; }
    Value overlap(const Period& other) const {
        return std::max<Value>(0, std::min(to, other.to) - std::max(from, other.from));
    }
    void cover(const Period& other) { *this = {std::min(from, other.from), std::max(to, other.to)}; }
    /// As it looks when time runs backwards.
    Period mirrored() const { return {-to, -from}; }
};

/// A task, or one side of a rectangle, with its bounds as they were last read. They go by their usual names: the
/// earliest and latest start and completion times. Bounds that have since tightened still make a sound argument.
struct Task {
    Task(const Model& model, int place, Operand itsStart, Operand itsDuration, Operand itsDemand = {none, 1});

    Value est = 0, lst = 0;
    /// The least and the greatest duration, and the least demand.
    Value length = 0, longest = 0, need = 0;
    Operand start, duration, demand;
    /// Its place in the rule's lists.
    int index;
    /// Its sizes are constants and its start keeps holes, so what was once ruled out for it needs no second look.
    bool isRigid;
    bool isChanged = false;

    Value ect() const { return est + length; }
    /// If it lasts no longer than it must.
    Value lct() const { return lst + length; }
    bool isFixed() const { return est == lst; }
    bool hasOpenEnd() const { return est == -farAway || lst == farAway || longest == farAway; }
    /// Where it runs wherever it starts.
    Period compulsoryPart() const { return {lst, ect()}; }
    /// Where it might run.
    Period window() const { return {est, lst + longest}; }

    /// A negative `since` makes it count as changed.
    void read(const Domains& domains, Value since) {
        const Interval starts = rangeOf(domains, start);
        est = starts.min;
        lst = starts.max;
        isChanged = since < 0 || hasChanged(domains, start, since);
        if (!isRigid)
            readSizes(domains, since);
    }

    /// Adds the premises that its sizes are at least what they are, and that it starts within the interval.
    void addTo(Reason& reason, Interval starts) const;
    void addTo(Reason& reason) const { addTo(reason, {est, lst}); }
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

/// "a, b and c".
std::string namesOf(const Model& model, const std::vector<const Task*>& tasks);

/// A reason about a period of time.
Reason reasonAbout(Reason::Kind kind, Period period);

/// Keeps `task` clear of `other`, given that one of them ends before the other starts: it cannot start where it would
/// fit neither before the other's latest start nor after its earliest end. With `mayVanish` it is exempt while its
/// duration may be 0. `why` is told whether the duration is cut.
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

/// Tasks by a key, and by their number where that ties. It stays nearly sorted from one run to the next.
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
