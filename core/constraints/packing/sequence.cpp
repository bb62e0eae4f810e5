#include "constraints/packing/sequence.h"

#include "base/assert.h"

namespace quarbor::packing {

inline void Sequence::clearTheta() {
    thetaLengths_.assign(jobs.size(), 0);
    thetaEnd_ = 0;
    completionBound_ = -infiniteBound;
}

/// Running the new job after all the others is one way to complete Θ, so the time that this takes is an upper bound.
inline void Sequence::addToTheta(int place) {
    thetaLengths_[place] = jobs[place].length;
    thetaEnd_ = std::max(thetaEnd_, place + 1);
    completionBound_ = std::max(completionBound_, jobs[place].est) + jobs[place].length;
}

inline Value Sequence::earliestCompletion() const {
    Value time = -infiniteBound;
    for (int place = 0; place < thetaEnd_; ++place)
        time = std::max(time, thetaLengths_[place] > 0 ? jobs[place].est : -infiniteBound) + thetaLengths_[place];
    return time;
}

/// The earliest completion time of Θ without the job at one place, which may be none. It also uses the result to
/// tighten the bound, and if no job of Θ was left out, the bound becomes exact.
inline Value Sequence::completion(int without) {
    stopPoint(thetaEnd_);
    const Value own = without == none ? 0 : thetaLengths_[without];
    if (own > 0)
        thetaLengths_[without] = 0;
    const Value time = earliestCompletion();
    if (own > 0)
        thetaLengths_[without] = own;
    completionBound_ = own > 0 ? std::min(completionBound_, std::max(time, jobs[without].est) + own) : time;
    return time;
}

/// Makes the job start at `time` or later. When time is mirrored, that makes the real task end by −time.
template <class Why>
bool Sequence::startFrom(Pruner& pruner, const Job& job, Value time, const Why& why) const {
    return isMirrored ? lowerOperand(pruner, job.task->start, -time - job.length, why)
                      : raiseOperand(pruner, job.task->start, time, why);
}

/// Overload checking and edge finding. Θ is the jobs that must end by some time, and it grows as that time rises. If Θ
/// cannot be complete by then, the constraint fails. If it is so nearly full that another job might not fit as well,
/// pushAfterTheta() looks for such jobs.
bool Sequence::findEdges(Pruner& pruner) {
    Value longest = 0;
    for (const Job& job : jobs)
        longest = std::max(longest, job.task->isFixed() ? 0 : job.length);
    clearTheta();
    for (int next = 0; next < countOf(jobs); ++next) {
        addToTheta(byLct[next]);
        const Value end = jobs[byLct[next]].lct;
        const bool isLast = next + 1 == countOf(jobs);
        // Edge finding waits until all the jobs with this deadline have joined Θ, and needs a job outside Θ to push.
        const bool mayPush = !isLast && jobs[byLct[next + 1]].lct > end;
        if (completionBound_ + (mayPush ? longest : 0) <= end)
            continue;
        if (completion(none) > end) {
            pruner.setStage(Stage::Overload);
            return pruner.fail([&] {
                const CriticalSet set = criticalSet(none);
                Reason reason = reasonAbout(Reason::Kind::Overload, {set.from, end}, set.jobs);
                reason.because = fmt::format("{} but must all run between {} and {}", workText(pruner.model(), set),
                                             reason.window->min, reason.window->max + 1);
                return reason;
            });
        }
        if (mayPush && completionBound_ + longest > end && !pushAfterTheta(pruner, end))
            return false;
    }
    QUARBOR_ASSERT(isThetaConsistent());
    return true;
}

/// If Θ and one more job cannot all be complete by `end`, that job must be the last of them, since the others have to
/// end by then. So it starts no earlier than the completion of Θ. The bound on that must be exact when this is called.
///
/// The scan runs Θ in order of earliest starts. At each other job, `time` is when the part of Θ before it is done, and
/// `workLeft` is the length of the part after it.
bool Sequence::pushAfterTheta(Pruner& pruner, Value end) {
    pruner.setStage(Stage::Edges);
    Value workLeft = 0;
    for (int place = 0; place < thetaEnd_; ++place)
        workLeft += thetaLengths_[place];
    Value time = -infiniteBound;
    for (int place = 0; place < countOf(jobs) && jobs[place].est < completionBound_; ++place) {
        const Job& job = jobs[place];
        const Value finish = std::max(time, job.est) + job.length;
        if (thetaLengths_[place] > 0) {
            time = finish;
            workLeft -= job.length;
            continue;
        }
        const auto why = [&] {
            CriticalSet set = criticalSet(none, place);
            std::erase(set.jobs, &job);
            set.work -= job.length;
            Reason reason = reasonAbout(Reason::Kind::Precedence, {set.from, end}, set.jobs);
            job.task->cite(reason,
                           isMirrored ? Interval{-infiniteBound, job.task->lst} : Interval{job.est, infiniteBound});
            reason.because = fmt::format(
                "{0} between {1} and {2}. That leaves too little time for {4}, which lasts {3}. It must run {5}",
                workText(pruner.model(), set), reason.window->min, reason.window->max + 1, job.length,
                job.task->name(pruner.model()), isMirrored ? "first" : "last");
            return reason;
        };
        if (finish + workLeft > end && !startFrom(pruner, job, completionBound_, why))
            return false;
    }
    return true;
}

/// Detectable precedences. If a job cannot end by the latest start of another, it cannot come first, and so must follow
/// it. Θ is all the jobs that a job must follow in this way, and it starts no earlier than their completion. Taking the
/// jobs in order of their earliest ends means that Θ only grows.
bool Sequence::detectPrecedences(Pruner& pruner) {
    pruner.setStage(Stage::Precedences);
    clearTheta();
    auto next = byLst.begin();
    for (const int place : byEct) {
        const Job& job = jobs[place];
        if (job.task->isFixed())
            continue;
        for (; next != byLst.end() && jobs[*next].lst() < job.ect(); ++next)
            addToTheta(*next);
        const auto why = [&] {
            const CriticalSet set = criticalSet(place);
            Reason reason = reasonAbout(Reason::Kind::Precedence, {set.from, set.from + set.work}, set.jobs);
            job.task->cite(reason,
                           isMirrored ? Interval{-infiniteBound, job.task->lst} : Interval{job.est, infiniteBound});
            reason.because =
                fmt::format("{}, {} {}. {} cannot {} enough to go {}, and must run {}", workText(pruner.model(), set),
                            isMirrored ? "ending no later than" : "starting no earlier than", timeAt(set.from),
                            subjectOf(pruner.model(), {job.task}), isMirrored ? "start late" : "end early",
                            isMirrored ? "afterwards" : "beforehand", isMirrored ? "first" : "last");
            return reason;
        };
        if (completionBound_ > job.est && !startFrom(pruner, job, std::max(job.est, completion(place)), why))
            return false;
    }
    QUARBOR_ASSERT(isThetaConsistent());
    return true;
}

/// The not-last rule, which is the not-first rule when time is mirrored. Θ is the jobs that must start before a job's
/// latest end. If they cannot be complete by its latest start, it is not the last of them. So it must end before one of
/// them starts, which is at the latest the greatest of their latest starts.
bool Sequence::findNotLast(Pruner& pruner) {
    pruner.setStage(Stage::NotLast);
    clearTheta();
    auto next = byLst.begin();
    for (const int place : byLct) {
        const Job& job = jobs[place];
        if (job.task->isFixed())
            continue;
        for (; next != byLst.end() && jobs[*next].lst() < job.lct; ++next)
            addToTheta(*next);
        if (completionBound_ <= job.lst() || completion(place) <= job.lst())
            continue;
        // The greatest latest start is that of the last job to join Θ, or of the one before if that is this job itself.
        const Value end = jobs[next[-1] == place ? next[-2] : next[-1]].lst();
        const auto why = [&] {
            const CriticalSet set = criticalSet(place);
            Reason reason = reasonAbout(Reason::Kind::Precedence, {set.from, set.from + set.work}, set.jobs);
            job.task->cite(reason,
                           isMirrored ? Interval{job.task->est, infiniteBound} : Interval{-infiniteBound, job.lst()});
            reason.because = fmt::format(
                "{}, {} {}. That is too long for {} to run {}. It must {} {}", workText(pruner.model(), set),
                isMirrored ? "ending no later than" : "starting no earlier than", timeAt(set.from),
                job.task->name(pruner.model()), isMirrored ? "first" : "last",
                isMirrored ? "wait until at least" : "end by", timeAt(end));
            return reason;
        };
        if (!(isMirrored ? raiseOperand(pruner, job.task->start, -end, why)
                         : lowerOperand(pruner, job.task->start, end - job.length, why)))
            return false;
    }
    QUARBOR_ASSERT(isThetaConsistent());
    return true;
}

bool Sequence::isSorted() const {
    const auto isSortedBy = [&](const std::vector<int>& places, auto key) {
        return places.size() == jobs.size() &&
               std::ranges::all_of(places, [&](int place) { return place >= 0 && place < countOf(jobs); }) &&
               std::ranges::is_sorted(places, {}, [&](int place) { return std::invoke(key, jobs[place]); });
    };
    return std::ranges::is_sorted(jobs, {}, &Job::est) && isSortedBy(byLct, &Job::lct) &&
           isSortedBy(byLst, &Job::lst) && isSortedBy(byEct, &Job::ect);
}

bool Sequence::isThetaConsistent() const {
    return std::ranges::all_of(std::span(thetaLengths_).subspan(thetaEnd_), [](Value length) { return length == 0; }) &&
           earliestCompletion() <= completionBound_;
}

Sequence::CriticalSet Sequence::criticalSet(int without, int with) const {
    const auto isMember = [&](int place) { return place == with || (thetaLengths_[place] > 0 && place != without); };
    CriticalSet set{.jobs = {}, .from = -infiniteBound};
    int first = 0;
    Value work = 0;
    for (int place = countOf(jobs); place-- > 0;) {
        if (!isMember(place))
            continue;
        work += jobs[place].length;
        if (jobs[place].est + work >= set.from + set.work) {
            first = place;
            set.from = jobs[place].est;
            set.work = work;
        }
    }
    for (int place = first; place < countOf(jobs); ++place)
        if (isMember(place))
            set.jobs.push_back(&jobs[place]);
    return set;
}

Reason Sequence::reasonAbout(Reason::Kind kind, Period period, const std::vector<const Job*>& members) const {
    Reason reason = packing::reasonAbout(kind, isMirrored ? period.mirrored() : period);
    for (const Job* job : members)
        job->task->cite(reason);
    return reason;
}

/// "a and b need 7 time steps".
std::string Sequence::workText(const Model& model, const CriticalSet& set) {
    std::vector<const Task*> tasks;
    tasks.reserve(set.jobs.size());
    for (const Job* job : set.jobs)
        tasks.push_back(job->task);
    std::ranges::sort(tasks, {}, &Task::index);
    return fmt::format("{} {} {}", subjectOf(model, tasks), tasks.size() == 1 ? "needs" : "need",
                       countText(set.work, "time step"));
}

} // namespace quarbor::packing
