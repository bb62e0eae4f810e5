#include "constraints/packing/profile.h"
#include "constraints/packing/resource_stages.h"

namespace quarbor::packing {
namespace {

/// Overload checking and extended edge finding over the timetable (Vilím, "Timetable edge finding", 2011).
///
/// A window's slack is its capacity, less the profile, less the free energy of the tasks that lie inside it: what they
/// use beyond their compulsory parts. No slack is negative, and no task at its earliest or latest start takes more of a
/// window than the slack. Only windows from an earliest start to a latest end are tried. Once the timetable holds these
/// are the tightest, so the rule is applied in full, which makes it monotone.
class EnergyStage final : public ResourceStage {
public:
    EnergyStage(Tasks tasks, const Capacity& capacity)
        : ResourceStage(CostClass::Cubic, std::move(tasks), capacity), byStart_(countOf(tasks_)),
          byEnd_(countOf(tasks_)), placeOf_(tasks_.size()) {}

private:
    using Energy = WideValue;

    /// A task with free energy, as it looks in the direction of the sweep.
    struct Item {
        Period window;
        /// The capacity that the profile leaves from a fixed time up to either end of the window.
        Energy roomAtStart = 0, roomAtEnd = 0;
        Energy free = 0;
        /// Of the window from its start to the sweep's end, if it lies inside that.
        Energy slack = 0;
        int task = none;
    };

    static bool isFree(const Task& task) {
        return !task.isFixed() && task.length > 0 && task.need > 0 && !task.hasOpenEnd();
    }

    bool pass(Pruner& pruner, Value /*since*/) override {
        capacity_.read(pruner.domains());
        Period horizon;
        Value narrowest = farAway;
        for (Task& task : tasks_) {
            task.read(pruner.domains(), never);
            if (isFree(task)) {
                horizon.cover(task.window());
                narrowest = std::min(narrowest, task.lst + task.longest - task.est);
            }
        }
        if (horizon.isEmpty() || capacity_.most == farAway)
            return true;
        Energy all = 0;
        for (const Task& task : tasks_)
            all += Energy{task.need} * std::min(task.length, task.window().overlap(horizon));
        if (all <= Energy{capacity_.most} * narrowest)
            return true;

        profile_.build(tasks_, horizon, capacity_.most);
        listItems();
        hasTightWindow_ = isMirrored_ = false;
        if (!sweep(pruner))
            return false;
        if (!hasTightWindow_)
            return true;
        mirror();
        return sweep(pruner);
    }

    /// Calls `visit` with each free task, in the order of the keys, and the room up to its key.
    template <class KeyOf, class Visit>
    void measure(TaskOrder& order, KeyOf keyOf, Visit visit) {
        order.sort([&](int task) { return isFree(tasks_[task]) ? keyOf(tasks_[task].window()) : farAway; });
        const std::span<const Profile::Segment> segments = profile_.segments();
        auto segment = segments.begin();
        Energy used = 0;
        for (const auto [time, task] : order.entries()) {
            if (time == farAway)
                return;
            for (; segment != segments.end() && segment->to <= time; ++segment)
                used += Energy{segment->height} * (segment->to - segment->from);
            const bool isInside = segment != segments.end() && segment->from < time;
            visit(task, (Energy{capacity_.most} * time) - used -
                            (isInside ? Energy{segment->height} * (time - segment->from) : 0));
        }
    }

    void listItems() {
        items_.clear();
        ends_.clear();
        mostFree_ = 0;
        measure(
            byStart_, [](Period window) { return window.from; },
            [&](int index, Energy room) {
                const Task& task = tasks_[index];
                const Energy free = Energy{task.need} * std::min(task.length, task.lst - task.est);
                mostFree_ = std::max(mostFree_, free);
                placeOf_[index] = countOf(items_);
                items_.push_back({.window = task.window(), .roomAtStart = room, .free = free, .task = index});
            });
        measure(
            byEnd_, [](Period window) { return window.to; },
            [&](int index, Energy room) {
                items_[placeOf_[index]].roomAtEnd = room;
                ends_.push_back(placeOf_[index]);
            });
    }

    void mirror() {
        isMirrored_ = true;
        spare_.clear();
        for (int end = countOf(ends_); end-- > 0;) {
            const Item& item = items_[ends_[end]];
            placeOf_[item.task] = countOf(spare_);
            spare_.push_back({item.window.mirrored(), -item.roomAtEnd, -item.roomAtStart, item.free, 0, item.task});
        }
        for (int end = 0; end < countOf(ends_); ++end)
            ends_[end] = placeOf_[items_[countOf(items_) - 1 - end].task];
        items_.swap(spare_);
    }

    /// Takes the windows by their ends. The room at an end less `envelope` is at most the slack of any window that ends
    /// there, so most ends cost no scan.
    bool sweep(Pruner& pruner) {
        Energy envelope = items_.front().roomAtStart;
        for (int end = 0; end < countOf(ends_); ++end) {
            const Item& last = items_[ends_[end]];
            envelope = std::max(envelope, last.roomAtStart) + last.free;
            if (last.roomAtEnd - envelope >= mostFree_ ||
                (end + 1 < countOf(ends_) && items_[ends_[end + 1]].window.to == last.window.to))
                continue;
            const Item& tightest = findSlacks(last);
            envelope = last.roomAtEnd - tightest.slack;
            if (tightest.slack < 0) {
                pruner.setStage(Stage::Overload);
                return pruner.fail([&] { return explain(pruner.model(), windowOf(tightest, last), nullptr); });
            }
            if (tightest.slack < mostFree_ && !pushOut(pruner, last, tightest.slack))
                return false;
        }
        return true;
    }

    /// Returns the item at which the tightest window that ends with `last` starts.
    const Item& findSlacks(const Item& last) {
        stopPoint(countOf(items_));
        const Item* tightest = nullptr;
        Energy left = last.roomAtEnd;
        for (int place = countOf(items_); place-- > 0;) {
            Item& item = items_[place];
            if (item.window.to > last.window.to)
                continue;
            left -= item.free;
            item.slack = left - item.roomAtStart;
            tightest = tightest == nullptr || item.slack < tightest->slack ? &item : tightest;
        }
        return tightest != nullptr ? *tightest : last;
    }

    /// Tries each task that may end after `last` against the windows that end with `last`.
    bool pushOut(Pruner& pruner, const Item& last, Energy leastSlack) {
        hasTightWindow_ = true;
        pruner.setStage(Stage::Energy);
        const Value end = last.window.to;
        // The windows that start before a task all meet it alike, so only the tightest of them counts.
        const Item* earlier = nullptr;
        for (auto item = items_.begin(); item != items_.end() && item->window.from < end; ++item) {
            if (item->window.to <= end) {
                earlier = earlier == nullptr || item->slack <= earlier->slack ? &*item : earlier;
                continue;
            }
            if (item->free <= leastSlack)
                continue;
            const Task& task = tasks_[item->task];
            const Period part = isMirrored_ ? Period{std::max(task.ect(), task.lst), task.lct()}.mirrored()
                                            : Period{task.est, std::min(task.ect(), task.lst)};
            const auto fits = [&](const Item& first) {
                return Energy{task.need} * part.overlap({first.window.from, end}) <= first.slack ||
                       move(pruner, task, windowOf(first, last), first.slack);
            };
            if (earlier != nullptr && !fits(*earlier))
                return false;
            for (auto later = item + 1; later != items_.end() && later->window.from < part.to; ++later) {
                stopPoint();
                if (later->window.to <= end && !fits(*later))
                    return false;
            }
        }
        return true;
    }

    Period windowOf(const Item& first, const Item& last) const {
        const Period window{first.window.from, last.window.to};
        return isMirrored_ ? window.mirrored() : window;
    }

    bool move(Pruner& pruner, const Task& task, Period window, Energy slack) const {
        const Value allowed = static_cast<Value>(slack / task.need) + task.compulsoryPart().overlap(window);
        const auto why = [&] {
            Reason reason = explain(pruner.model(), window, &task);
            task.addTo(reason, isMirrored_ ? Interval{-farAway, task.lst} : Interval{task.est, farAway});
            reason.because += fmt::format("; that leaves {} at most {} there", task.name(pruner.model()),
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
            task.addTo(reason,
                       isInside ? Interval{window.from, window.to - task.length} : Interval{task.est, task.lst});
            users.push_back(&task);
            used += Energy{task.need} * time;
        }
        capacity_.addTo(reason);
        reason.because =
            fmt::format("{} must do {} of work from {} until {}, where there is room for {}", namesOf(model, users),
                        used, window.from, window.to, Energy{capacity_.most} * (window.to - window.from));
        return reason;
    }

    Profile profile_;
    TaskOrder byStart_, byEnd_;
    /// By their starts; `ends_` has their places by their ends.
    std::vector<Item> items_, spare_;
    std::vector<int> ends_, placeOf_;
    Energy mostFree_ = 0;
    bool isMirrored_ = false, hasTightWindow_ = false;
};

} // namespace

std::unique_ptr<RuleStage> makeEnergyStage(Tasks tasks, const Capacity& capacity) {
    return std::make_unique<EnergyStage>(std::move(tasks), capacity);
}

} // namespace quarbor::packing
