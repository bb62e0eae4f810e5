#pragma once

#include "constraints/packing/task.h"

namespace quarbor::packing {

/// Tasks that run one at a time, each for no longer than it must, seen forwards or backwards in time.
///
/// It has the rules of Vilím's "Global constraints in scheduling" (2007), which all ask how early a set Θ can be
/// complete. In place of his tree it keeps an upper bound on that, in constant time for each task that joins Θ, and
/// scans Θ only when the bound allows a rule to fire. Each rule is applied in full, which makes it monotone.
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
    /// By their earliest starts. The other lists hold places in this one.
    std::vector<Job> jobs;
    std::vector<int> byLct, byLst, byEct;

    /// The rules return false on a failure. This one must come first: once no set is overloaded, no sum overflows.
    bool findEdges(Pruner& pruner);
    bool detectPrecedences(Pruner& pruner);
    bool findNotLast(Pruner& pruner);

private:
    /// The jobs of Θ that start late enough to decide when it can be complete.
    struct Critical {
        std::vector<const Job*> jobs;
        Value from = 0, work = 0;
    };

    void clear();
    void insert(int place);
    Value completion(int without);
    bool pushBehind(Pruner& pruner, Value end);
    Critical critical(int without, int with = none) const;
    Reason reasonAbout(Reason::Kind kind, Period period, const std::vector<const Job*>& members) const;
    static std::string workText(const Model& model, const Critical& set);
    Value timeAt(Value time) const { return isMirrored ? -time : time; }
    template <class Why>
    bool startFrom(Pruner& pruner, const Job& job, Value time, const Why& why) const;

    /// The length of each job of Θ, and 0 for the others. None from `end_` on is in it.
    std::vector<Value> lengths_;
    int end_ = 0;
    /// Θ can be complete by this time, if only earliest starts count.
    Value bound_ = 0;
};

} // namespace quarbor::packing
