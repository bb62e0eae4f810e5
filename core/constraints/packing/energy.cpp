#include "constraints/packing/profile.h"
#include "constraints/packing/resource_stages.h"

namespace quarbor::packing {
namespace {

/// Overload checking and extended edge finding over the timetable (Vilím, "Timetable edge finding", 2011).
///
/// Energy is demand multiplied by time. A task's free energy is the part of its energy that lies outside its compulsory
/// part, and so is not in the profile. The room in a window of time is the capacity multiplied by its length, minus the
/// area of the profile there. Its slack is that room minus the free energy of the tasks that must lie wholly inside it.
/// There are two rules:
/// - If a window has negative slack, it is overloaded, and the constraint fails.
/// - If another task, at its earliest start, would put more free energy into a window than the slack, it must start
///   later. The same rule with time mirrored lowers latest starts.
///
/// Only windows from an earliest start to a latest end are tried. Once time-tabling has nothing left to remove, those
/// are the tightest. So the rules are applied in full, which makes the stage monotone.
class EnergyStage final : public ResourceStage {
public:
    EnergyStage(Tasks tasks, const Capacity& capacity)
        : ResourceStage(CostClass::Cubic, std::move(tasks), capacity), byStart_(countOf(tasks_)),
          byEnd_(countOf(tasks_)), placeOf_(tasks_.size()) {}

private:
    using Energy = WideValue;

    /// A task with free energy, as it looks in the direction of the sweep.
    struct FreeTask {
        Period window;
        /// The room from a fixed time up to each end of the task's window. The room between two times is then a
        /// difference of two such numbers.
        Energy roomAtStart = 0, roomAtEnd = 0;
        Energy freeEnergy = 0;
        /// The slack of the window from this task's start to the end that the sweep has reached. findSlacks() sets it
        /// only if the task lies inside that window.
        Energy slack = 0;
        int task = none;
    };

    static bool hasFreeEnergy(const Task& task) {
        return !task.isFixed() && task.length > 0 && task.need > 0 && !task.hasOpenEnd();
    }

    bool pass(Pruner& pruner, Value /*since*/) override {
        capacity_.read(pruner.domains());
        Period horizon;
        Value narrowest = infiniteBound;
        for (Task& task : tasks_) {
            task.read(pruner.domains(), beforeAnyChange);
            if (hasFreeEnergy(task)) {
                horizon.cover(task.window());
                narrowest = std::min(narrowest, task.lst + task.longest - task.est);
            }
        }
        if (horizon.isEmpty() || capacity_.most == infiniteBound)
            return true;
        // If the work of all the tasks would fit into even the narrowest window, no rule can apply.
        Energy totalWork = 0;
        for (const Task& task : tasks_)
            totalWork += Energy{task.need} * std::min(task.length, task.window().overlap(horizon));
        if (totalWork <= Energy{capacity_.most} * narrowest)
            return true;

        profile_.build(tasks_, horizon, capacity_.most);
        listFreeTasks();
        hasTightWindow_ = isMirrored_ = false;
        if (!sweep(pruner))
            return false;
        // Mirroring leaves every slack the same. If none was small enough to move a task, none will be in reverse.
        if (!hasTightWindow_)
            return true;
        mirror();
        return sweep(pruner);
    }

    /// Calls `visit` with each task that has free energy, in the order of the times that `keyOf` gives, and with the
    /// room up to that time.
    template <class KeyOf, class Visit>
    void forEachWithRoom(TaskOrder& order, KeyOf keyOf, Visit visit) {
        order.sort(
            [&](int task) { return hasFreeEnergy(tasks_[task]) ? keyOf(tasks_[task].window()) : infiniteBound; });
        const std::span<const Profile::Segment> segments = profile_.segments();
        auto segment = segments.begin();
        Energy used = 0;
        for (const auto [time, task] : order.entries()) {
            if (time == infiniteBound)
                return;
            for (; segment != segments.end() && segment->to <= time; ++segment)
                used += Energy{segment->height} * (segment->to - segment->from);
            const bool isInside = segment != segments.end() && segment->from < time;
            visit(task, (Energy{capacity_.most} * time) - used -
                            (isInside ? Energy{segment->height} * (time - segment->from) : 0));
        }
    }

    void listFreeTasks() {
        freeTasks_.clear();
        ends_.clear();
        mostFreeEnergy_ = 0;
        forEachWithRoom(
            byStart_, [](Period window) { return window.from; },
            [&](int index, Energy room) {
                const Task& task = tasks_[index];
                const Energy freeEnergy = Energy{task.need} * std::min(task.length, task.lst - task.est);
                mostFreeEnergy_ = std::max(mostFreeEnergy_, freeEnergy);
                placeOf_[index] = countOf(freeTasks_);
                freeTasks_.push_back(
                    {.window = task.window(), .roomAtStart = room, .freeEnergy = freeEnergy, .task = index});
            });
        forEachWithRoom(
            byEnd_, [](Period window) { return window.to; },
            [&](int index, Energy room) {
                freeTasks_[placeOf_[index]].roomAtEnd = room;
                ends_.push_back(placeOf_[index]);
            });
    }

    /// Reverses time. Starts become ends, so the two orders swap and run backwards, and no sorting is needed.
    void mirror() {
        isMirrored_ = true;
        mirrored_.clear();
        for (int end = countOf(ends_); end-- > 0;) {
            const FreeTask& item = freeTasks_[ends_[end]];
            placeOf_[item.task] = countOf(mirrored_);
            mirrored_.push_back(
                {item.window.mirrored(), -item.roomAtEnd, -item.roomAtStart, item.freeEnergy, 0, item.task});
        }
        for (int end = 0; end < countOf(ends_); ++end)
            ends_[end] = placeOf_[freeTasks_[countOf(freeTasks_) - 1 - end].task];
        freeTasks_.swap(mirrored_);
    }

    /// Goes through the ends of windows in rising order. `envelope` is an upper bound, over all the starts, on the room
    /// up to the start plus the free energy of the tasks between it and the current end. So the room up to the end
    /// minus `envelope` is a lower bound on the slack of every window that ends there. While that is enough for any
    /// task's free energy, no rule can apply, and the starts need not be scanned.
    bool sweep(Pruner& pruner) {
        Energy envelope = freeTasks_.front().roomAtStart;
        for (int end = 0; end < countOf(ends_); ++end) {
            const FreeTask& last = freeTasks_[ends_[end]];
            envelope = std::max(envelope, last.roomAtStart) + last.freeEnergy;
            if (last.roomAtEnd - envelope >= mostFreeEnergy_ ||
                (end + 1 < countOf(ends_) && freeTasks_[ends_[end + 1]].window.to == last.window.to))
                continue;
            const FreeTask& tightest = findSlacks(last);
            envelope = last.roomAtEnd - tightest.slack;
            if (tightest.slack < 0) {
                pruner.setStage(Stage::Overload);
                return pruner.fail([&] { return explain(pruner.model(), windowOf(tightest, last), nullptr); });
            }
            if (tightest.slack < mostFreeEnergy_ && !pushOut(pruner, last, tightest.slack))
                return false;
        }
        return true;
    }

    /// Computes the slack of each window that ends where `last` does, and returns the task that starts the tightest.
    const FreeTask& findSlacks(const FreeTask& last) {
        stopPoint(countOf(freeTasks_));
        const FreeTask* tightest = nullptr;
        Energy left = last.roomAtEnd;
        for (int place = countOf(freeTasks_); place-- > 0;) {
            FreeTask& item = freeTasks_[place];
            if (item.window.to > last.window.to)
                continue;
            left -= item.freeEnergy;
            item.slack = left - item.roomAtStart;
            if (tightest == nullptr || item.slack < tightest->slack)
                tightest = &item;
        }
        return tightest != nullptr ? *tightest : last;
    }

    /// Tries each task that may end after `last` against the windows that end with `last`.
    bool pushOut(Pruner& pruner, const FreeTask& last, Energy leastSlack) {
        hasTightWindow_ = true;
        pruner.setStage(Stage::Energy);
        const Value end = last.window.to;
        // A task overlaps all the windows that start before it by the same amount, so only the tightest of them
        // matters.
        const FreeTask* earlier = nullptr;
        for (auto item = freeTasks_.begin(); item != freeTasks_.end() && item->window.from < end; ++item) {
            if (item->window.to <= end) {
                if (earlier == nullptr || item->slack <= earlier->slack)
                    earlier = &*item;
                continue;
            }
            if (item->freeEnergy <= leastSlack)
                continue;
            const Task& task = tasks_[item->task];
            // Where the task's free energy lies if it starts as early as it can.
            const Period part = isMirrored_ ? Period{std::max(task.ect(), task.lst), task.lct()}.mirrored()
                                            : Period{task.est, std::min(task.ect(), task.lst)};
            const auto pushOutIfTooLarge = [&](const FreeTask& first) {
                return Energy{task.need} * part.overlap({first.window.from, end}) <= first.slack ||
                       pushStart(pruner, task, windowOf(first, last), first.slack);
            };
            if (earlier != nullptr && !pushOutIfTooLarge(*earlier))
                return false;
            for (auto later = item + 1; later != freeTasks_.end() && later->window.from < part.to; ++later) {
                stopPoint();
                if (later->window.to <= end && !pushOutIfTooLarge(*later))
                    return false;
            }
        }
        return true;
    }

    Period windowOf(const FreeTask& first, const FreeTask& last) const {
        const Period window{first.window.from, last.window.to};
        return isMirrored_ ? window.mirrored() : window;
    }

    /// The task may spend slack / need time steps in the window, besides those of its compulsory part, which the slack
    /// already allows for. So it can start no earlier than that many steps before the window ends.
    bool pushStart(Pruner& pruner, const Task& task, Period window, Energy slack) const {
        const Value allowed = static_cast<Value>(slack / task.need) + task.compulsoryPart().overlap(window);
        const auto why = [&] {
            Reason reason = explain(pruner.model(), window, &task);
            task.cite(reason, isMirrored_ ? Interval{-infiniteBound, task.lst} : Interval{task.est, infiniteBound});
            reason.because += fmt::format(". That leaves {} at most {} in that period", task.name(pruner.model()),
                                          countText(allowed, "time step"));
            return reason;
        };
        return isMirrored_ ? lowerOperand(pruner, task.start, window.from + allowed - task.length, why)
                           : raiseOperand(pruner, task.start, window.to - allowed, why);
    }

    /// Says what the tasks other than `subject` use of the window.
    Reason explain(const Model& model, Period window, const Task* subject) const {
        Reason reason = reasonAbout(subject != nullptr ? Reason::Kind::Precedence : Reason::Kind::Overload, window);
        std::vector<const Task*> users;
        Energy used = 0;
        for (const Task& task : tasks_) {
            const bool isInside = window.from <= task.est && task.window().to <= window.to;
            const Value time = isInside ? task.length : task.compulsoryPart().overlap(window);
            if (&task == subject || time == 0 || task.need == 0)
                continue;
            task.cite(reason, isInside ? Interval{window.from, window.to - task.length} : Interval{task.est, task.lst});
            users.push_back(&task);
            used += Energy{task.need} * time;
        }
        capacity_.cite(reason);
        reason.because = fmt::format("{} must do {} unit{} of work from {} until {}, where there is room for {}",
                                     subjectOf(model, users), used, used == 1 ? "" : "s", window.from, window.to,
                                     Energy{capacity_.most} * (window.to - window.from));
        return reason;
    }

    Profile profile_;
    TaskOrder byStart_, byEnd_;
    /// The tasks with free energy in order of their starts, and the space in which mirror() builds the reversed list.
    std::vector<FreeTask> freeTasks_, mirrored_;
    /// The places in `freeTasks_` in order of the tasks' ends, and the place there of each task.
    std::vector<int> ends_, placeOf_;
    Energy mostFreeEnergy_ = 0;
    bool isMirrored_ = false, hasTightWindow_ = false;
};

} // namespace

std::unique_ptr<RuleStage> makeEnergyStage(Tasks tasks, const Capacity& capacity) {
    return std::make_unique<EnergyStage>(std::move(tasks), capacity);
}

} // namespace quarbor::packing
