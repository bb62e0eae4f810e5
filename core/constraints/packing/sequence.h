#pragma once

#include "constraints/packing/task.h"

namespace quarbor::packing {

/// The rules of Vilím's "Global constraints in scheduling" (2007) for tasks that run one at a time. Each task counts
/// with its least duration. The rules are written for one direction of time, and are run again on mirrored tasks for
/// the other.
///
/// Every rule grows a set Θ of tasks and asks for its earliest completion time: when Θ would be done if its tasks ran
/// in the order of their earliest starts, each as soon as it can. Vilím keeps that time in a balanced tree. This class
/// keeps only an upper bound on it, which takes constant time for each task that joins Θ, and computes the exact time
/// only when the bound says that a rule might apply. Each rule is applied in full, which makes it monotone.
class Sequence {
public:
    /// A task as it looks in this direction.
    struct Job {
        Value est, lct, length;
        const Task* task;

        Value ect() const { return est + length; }
        Value lst() const { return lct - length; }
    };

    bool isMirrored = false;
    /// The jobs in order of their earliest starts. The other three lists hold places in this one, in order of lct, lst
    /// and ect.
    std::vector<Job> jobs;
    std::vector<int> byLct, byLst, byEct;

    /// Each rule returns false on a failure. This one must come first: it checks for overloads, and once there is none,
    /// no sum of lengths can overflow.
    bool findEdges(Pruner& pruner);
    bool detectPrecedences(Pruner& pruner);
    bool findNotLast(Pruner& pruner);

    /// Whether the four lists are in the orders that the rules rely on. The tests assert it.
    bool isSorted() const;

private:
    /// The jobs that decide the earliest completion of Θ: they start at `from` or later, and run for `work` without a
    /// gap. A reason need only cite these.
    struct CriticalSet {
        std::vector<const Job*> jobs;
        Value from = 0, work = 0;
    };

    void clearTheta();
    void addToTheta(int place);
    Value earliestCompletion() const;
    Value completion(int without);
    /// The invariant of Θ, which the tests assert: no job from `thetaEnd_` on is in it, and the bound is a true one.
    bool isThetaConsistent() const;
    bool pushAfterTheta(Pruner& pruner, Value end);
    /// The critical set of Θ, without the job at one place and with the job at another. Either may be none.
    CriticalSet criticalSet(int without, int with = none) const;
    Reason reasonAbout(Reason::Kind kind, Period period, const std::vector<const Job*>& members) const;
    static std::string workText(const Model& model, const CriticalSet& set);
    Value timeAt(Value time) const { return isMirrored ? -time : time; }
    template <class Why>
    bool startFrom(Pruner& pruner, const Job& job, Value time, const Why& why) const;

    /// For each place, the job's length if it is in Θ, and otherwise 0. No job from `thetaEnd_` on is in Θ.
    std::vector<Value> thetaLengths_;
    int thetaEnd_ = 0;
    /// An upper bound on the earliest completion time of Θ.
    Value completionBound_ = 0;
};

} // namespace quarbor::packing
