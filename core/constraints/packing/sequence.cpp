#include "constraints/packing/sequence.h"

namespace quarbor::packing {

inline void Sequence::clear() {
    lengths_.assign(jobs.size(), 0);
    end_ = 0;
    bound_ = -farAway;
}

inline void Sequence::insert(int place) {
    lengths_[place] = jobs[place].length;
    end_ = std::max(end_, place + 1);
    bound_ = std::max(bound_, jobs[place].est) + jobs[place].length;
}

/// The earliest completion of Θ without one job. It tightens the bound on the way.
inline Value Sequence::completion(int without) {
    stopPoint(end_);
    const Value own = without == none ? 0 : std::exchange(lengths_[without], 0);
    Value time = -farAway;
    for (int place = 0; place < end_; ++place)
        time = std::max(time, lengths_[place] > 0 ? jobs[place].est : -farAway) + lengths_[place];
    if (own > 0)
        lengths_[without] = own;
    bound_ = own > 0 ? std::min(bound_, std::max(time, jobs[without].est) + own) : time;
    return time;
}

template <class Why>
bool Sequence::startFrom(Pruner& pruner, const Job& job, Value time, const Why& why) const {
    return isMirrored ? lowerOperand(pruner, job.task->start, -time - job.length, why)
                      : raiseOperand(pruner, job.task->start, time, why);
}

/// Θ is the jobs that must end by some time. If they cannot, that is an overload.
bool Sequence::findEdges(Pruner& pruner) {
    Value longest = 0;
    for (const Job& job : jobs)
        longest = std::max(longest, job.task->isFixed() ? 0 : job.length);
    clear();
    for (int next = 0; next < countOf(jobs); ++next) {
        insert(byLct[next]);
        const Value end = jobs[byLct[next]].lct;
        const bool isLast = next + 1 == countOf(jobs);
        const bool mayPush = !isLast && jobs[byLct[next + 1]].lct > end;
        if (bound_ + (mayPush ? longest : 0) <= end)
            continue;
        if (completion(none) > end) {
            pruner.setStage(Stage::Overload);
            return pruner.fail([&] {
                const Critical set = critical(none);
                Reason reason = reasonAbout(Reason::Kind::Overload, {set.from, end}, set.jobs);
                reason.because = fmt::format("{} but must all run between {} and {}", workText(pruner.model(), set),
                                             reason.window->min, reason.window->max + 1);
                return reason;
            });
        }
        if (mayPush && bound_ + longest > end && !pushBehind(pruner, end))
            return false;
    }
    return true;
}

/// A job that cannot be complete by `end` together with Θ comes after all of Θ.
bool Sequence::pushBehind(Pruner& pruner, Value end) {
    pruner.setStage(Stage::Edges);
    Value workLeft = 0;
    for (int place = 0; place < end_; ++place)
        workLeft += lengths_[place];
    Value time = -farAway;
    for (int place = 0; place < countOf(jobs) && jobs[place].est < bound_; ++place) {
        const Job& job = jobs[place];
        const Value finish = std::max(time, job.est) + job.length;
        if (lengths_[place] > 0) {
            time = finish;
            workLeft -= job.length;
            continue;
        }
        const auto why = [&] {
            Critical set = critical(none, place);
            std::erase(set.jobs, &job);
            set.work -= job.length;
            Reason reason = reasonAbout(Reason::Kind::Precedence, {set.from, end}, set.jobs);
            job.task->addTo(reason, isMirrored ? Interval{-farAway, job.task->lst} : Interval{job.est, farAway});
            reason.because = fmt::format("{} between {} and {}, which leaves too little for the {} of {}: it comes {}",
                                         workText(pruner.model(), set), reason.window->min, reason.window->max + 1,
                                         job.length, job.task->name(pruner.model()), isMirrored ? "first" : "last");
            return reason;
        };
        if (finish + workLeft > end && !startFrom(pruner, job, bound_, why))
            return false;
    }
    return true;
}

/// Θ is the jobs that must start before a job can end, and so come before it.
bool Sequence::detectPrecedences(Pruner& pruner) {
    pruner.setStage(Stage::Precedences);
    clear();
    auto next = byLst.begin();
    for (const int place : byEct) {
        const Job& job = jobs[place];
        if (job.task->isFixed())
            continue;
        for (; next != byLst.end() && jobs[*next].lst() < job.ect(); ++next)
            insert(*next);
        const auto why = [&] {
            const Critical set = critical(place);
            Reason reason = reasonAbout(Reason::Kind::Precedence, {set.from, set.from + set.work}, set.jobs);
            job.task->addTo(reason, isMirrored ? Interval{-farAway, job.task->lst} : Interval{job.est, farAway});
            reason.because = fmt::format("{} {} {} and must come {} {}, which cannot {} enough to go {}",
                                         workText(pruner.model(), set), isMirrored ? "up to" : "from", timeAt(set.from),
                                         isMirrored ? "after" : "before", job.task->name(pruner.model()),
                                         isMirrored ? "start late" : "end early", isMirrored ? "later" : "earlier");
            return reason;
        };
        if (bound_ > job.est && !startFrom(pruner, job, std::max(job.est, completion(place)), why))
            return false;
    }
    return true;
}

/// Θ is the jobs that must start before a job must end. If it cannot follow them all, it ends before the last starts.
bool Sequence::findNotLast(Pruner& pruner) {
    pruner.setStage(Stage::NotLast);
    clear();
    auto next = byLst.begin();
    for (const int place : byLct) {
        const Job& job = jobs[place];
        if (job.task->isFixed())
            continue;
        for (; next != byLst.end() && jobs[*next].lst() < job.lct; ++next)
            insert(*next);
        if (bound_ <= job.lst() || completion(place) <= job.lst())
            continue;
        const Value end = jobs[next[-1] == place ? next[-2] : next[-1]].lst();
        const auto why = [&] {
            const Critical set = critical(place);
            Reason reason = reasonAbout(Reason::Kind::Precedence, {set.from, set.from + set.work}, set.jobs);
            job.task->addTo(reason, isMirrored ? Interval{job.task->est, farAway} : Interval{-farAway, job.lst()});
            reason.because =
                fmt::format("{} {} {}, too long for {} to come {}: it must {} {}", workText(pruner.model(), set),
                            isMirrored ? "up to" : "from", timeAt(set.from), job.task->name(pruner.model()),
                            isMirrored ? "first" : "last", isMirrored ? "wait until at least" : "end by", timeAt(end));
            return reason;
        };
        if (!(isMirrored ? raiseOperand(pruner, job.task->start, -end, why)
                         : lowerOperand(pruner, job.task->start, end - job.length, why)))
            return false;
    }
    return true;
}

Sequence::Critical Sequence::critical(int without, int with) const {
    const auto isMember = [&](int place) { return place == with || (lengths_[place] > 0 && place != without); };
    Critical set{.jobs = {}, .from = -farAway};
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
        job->task->addTo(reason);
    return reason;
}

/// "a and b need 7 time steps".
std::string Sequence::workText(const Model& model, const Critical& set) {
    std::vector<const Task*> tasks;
    tasks.reserve(set.jobs.size());
    for (const Job* job : set.jobs)
        tasks.push_back(job->task);
    std::ranges::sort(tasks, {}, &Task::index);
    return fmt::format("{} {} {}", namesOf(model, tasks), tasks.size() == 1 ? "needs" : "need",
                       countText(set.work, "time step"));
}

} // namespace quarbor::packing
