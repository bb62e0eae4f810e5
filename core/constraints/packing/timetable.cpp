#include "constraints/packing/profile.h"
#include "constraints/packing/resource_stages.h"

namespace quarbor::packing {
namespace {

/// Time-tabling (Lahrichi 1982; for variable sizes, Beldiceanu and Carlsson 2002). The compulsory parts add up to a
/// profile, which the capacity must cover. No task may run at a time when the profile of the others leaves less than it
/// needs.
///
/// Every start that would do so is removed, and not only those at a bound. So a rigid task needs another look only
/// where the profile has risen, and each pass builds the profile only over the period that the changes touch.
class Timetable final : public ResourceStage {
public:
    Timetable(Tasks tasks, const Capacity& capacity) : ResourceStage(CostClass::Linear, std::move(tasks), capacity) {}

private:
    using Segment = Profile::Segment;

    bool pass(Pruner& pruner, Value since) override {
        const Domains& domains = pruner.domains();
        capacity_.read(domains);
        // With less capacity any segment may have become too high, so everything must be looked at again.
        if (capacity_.most != seenCapacity_)
            since = beforeAnyChange;
        Period touched;
        for (Task& task : tasks_) {
            task.read(domains, since);
            if (!task.isChanged)
                continue;
            if ((since == beforeAnyChange || !task.isRigid) && !fitAlone(pruner, task))
                return false;
            if (const Period part = task.isRigid ? task.compulsoryPart() : task.window(); !part.isEmpty())
                touched.cover(part);
        }
        if (!touched.isEmpty() && !fitProfile(pruner, touched))
            return false;
        if (since == beforeAnyChange)
            pruner.rawDomains().set(seenCapacity_, capacity_.most);
        return true;
    }

    /// A task that runs at all must fit the capacity by itself. So one that needs too much must have no duration.
    bool fitAlone(Pruner& pruner, const Task& task) const {
        pruner.setStage(Stage::Prepare);
        const auto why = [&] {
            Reason reason{Reason::Kind::Overload, {}};
            task.cite(reason, {-infiniteBound, infiniteBound});
            capacity_.cite(reason);
            const std::string name = subjectOf(pruner.model(), {&task});
            if (task.need > capacity_.most)
                reason.because = fmt::format("{} needs {} while it runs, and the capacity is only {}", name, task.need,
                                             capacity_.most);
            else
                reason.because = fmt::format("{} must run, and what it needs must fit within the capacity", name);
            return reason;
        };
        if (task.need > capacity_.most)
            return task.length > 0 ? pruner.fail(why) : lowerOperand(pruner, task.duration, 0, why);
        return task.length == 0 || (lowerOperand(pruner, task.demand, capacity_.most, why) &&
                                    raiseOperand(pruner, capacity_.amount, task.need, why));
    }

    bool fitProfile(Pruner& pruner, Period touched) {
        profile_.build(tasks_, touched, capacity_.most);
        if (profile_.segments().empty())
            return true;
        const Segment& peak = profile_.peak();
        pruner.setStage(Stage::Check);
        const auto why = [&] { return explain(pruner.model(), peak, nullptr, {}); };
        if (peak.height > capacity_.most)
            return pruner.fail(why);
        if (!raiseOperand(pruner, capacity_.amount, peak.height, why))
            return false;
        pruner.setStage(Stage::Timetable);
        const Value leastRoom = capacity_.most - peak.height;
        for (const Task& task : tasks_) {
            if (!task.window().meets(touched))
                continue;
            if (task.need > leastRoom && task.need <= capacity_.most &&
                (!task.isFixed() || task.length < task.longest) && !avoidFullSegments(pruner, task))
                return false;
            if (task.demand.variable != none && !limitDemand(pruner, task))
                return false;
        }
        return true;
    }

    /// Keeps the task out of each segment that has too little room for it. A segment within its own compulsory part
    /// already includes its demand, and is skipped.
    bool avoidFullSegments(Pruner& pruner, const Task& task) const {
        const auto avoid = [&](const Segment& segment) {
            const bool isOwn = task.lst <= segment.from && segment.to <= task.ect();
            return segment.height + task.need <= capacity_.most || isOwn || avoidSegment(pruner, task, segment);
        };
        stopPoint(countOf(profile_.segments()));
        for (const Segment& segment : profile_.segments())
            if (!avoid(segment))
                return false;
        // A wide start loses values only at its bounds. The loop above has pushed its lower bound past one segment
        // after another, and the upper bound needs them in the opposite order.
        if (task.isRigid || task.start.variable == none || !pruner.domains().isWide(task.start.variable))
            return true;
        for (int place = countOf(profile_.segments()); place-- > 0;)
            if (!avoid(profile_.segments()[place]))
                return false;
        return true;
    }

    /// The task would overlap the segment if it started after segment.from − length and before segment.to. If it cannot
    /// start after the segment, it must also end before it, or else have no duration, which limits how long it lasts.
    bool avoidSegment(Pruner& pruner, const Task& task, const Segment& segment) const {
        const auto why = [&] {
            return explain(
                pruner.model(), segment, &task,
                fmt::format("needs {} for {} and cannot run then too", task.need, countText(task.length, "time step")));
        };
        if (task.length > 0 &&
            !removeWithinBounds(pruner, task.start, {segment.from - task.length + 1, segment.to - 1}, why))
            return false;
        if (task.length == task.longest || segment.to <= task.lst)
            return true;
        const Value end = std::max(segment.from, task.lst);
        return lowerOperand(pruner, task.duration, end - task.est, [&] {
            Reason reason =
                explain(pruner.model(), segment, &task,
                        fmt::format("needs {0} and cannot run then too. It starts at {2} or later and must end by {1}",
                                    task.need, end, task.est));
            needsWithin(reason, task.start, {task.est, end});
            return reason;
        });
    }

    /// Throughout its compulsory part, a task can use at most what the others leave. The height of a segment there
    /// includes the task's own least demand, which is therefore added back.
    bool limitDemand(Pruner& pruner, const Task& task) const {
        const Period part = task.compulsoryPart();
        if (part.isEmpty() || pruner.domains().isFixed(task.demand.variable))
            return true;
        stopPoint(countOf(profile_.segments()));
        return std::ranges::all_of(profile_.segments(), [&](const Segment& segment) {
            return !segment.meets(part) ||
                   lowerOperand(pruner, task.demand, capacity_.most - segment.height + task.need, [&] {
                       const Segment shared{{std::max(segment.from, part.from), std::min(segment.to, part.to)},
                                            segment.height};
                       Reason reason = explain(pruner.model(), shared, &task, "runs then too");
                       needsWithin(reason, task.start, {shared.to - task.length, shared.from});
                       return reason;
                   });
        });
    }

    /// Names the tasks that fill the segment. If there is a `subject`, the sentence ends with its name and
    /// `subjectClause`.
    Reason explain(const Model& model, const Segment& segment, const Task* subject,
                   const std::string& subjectClause) const {
        Reason reason = reasonAbout(subject != nullptr ? Reason::Kind::Overlap : Reason::Kind::Overload, segment);
        std::vector<const Task*> running;
        WideValue used = 0;
        for (const Task& task : tasks_) {
            if (&task == subject || task.need == 0 || task.lst > segment.from || task.ect() < segment.to)
                continue;
            task.cite(reason, {segment.to - task.length, segment.from});
            running.push_back(&task);
            used += task.need;
        }
        reason.because = fmt::format("{} must run from {} until {}, using {}", subjectOf(model, running), segment.from,
                                     segment.to, used);
        if (subject != nullptr || used > capacity_.most) {
            capacity_.cite(reason);
            reason.because +=
                fmt::format(fmt::runtime(used > capacity_.most ? ". The capacity is only {}" : " of the {} available"),
                            capacity_.most);
        }
        if (subject != nullptr) {
            subject->cite(reason, {-infiniteBound, infiniteBound});
            reason.because += fmt::format(". {} {}", subjectOf(model, {subject}), subjectClause);
        }
        return reason;
    }

    Profile profile_;
    Trailed seenCapacity_ = -1;
};

} // namespace

std::unique_ptr<RuleStage> makeTimetable(Tasks tasks, const Capacity& capacity) {
    return std::make_unique<Timetable>(std::move(tasks), capacity);
}

} // namespace quarbor::packing
