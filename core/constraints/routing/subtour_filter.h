#pragma once

#include "constraints/operands.h"

namespace quarbor::counting {

/// All of `subcircuit` but that the variables differ. The rules are those of Francis and Stuckey, "Explaining circuit
/// propagation" (2014). A stop that cannot be its own successor is required. A chain of fixed successors may not close
/// while a required stop lies outside it, and a stop that is not strongly connected to the required ones stays out.
class SubtourFilter final : public Filter {
public:
    explicit SubtourFilter(const Subcircuit& rule);

    bool isIdempotent() const override { return false; }
    bool run(Pruner& pruner) override { return confine(pruner) && filterTour(pruner); }

    /// Keeps the successors among the stops, and away from those that a constant takes.
    bool confine(Pruner& pruner) const;
    bool filterTour(Pruner& pruner);

private:
    struct Stop {
        /// Its one successor, unless that is itself.
        int fixedNext = none;
        bool isRequired = false, isOut = false, hasPredecessor = false;
    };

    int size() const { return countOf(next_); }
    Value numberOf(int stop) const { return first_ + stop; }
    std::string nameOf(const Pruner& pruner, int stop) const;
    /// Returns the first required stop, or none.
    int survey(const OperandView& view);
    bool keepChainsOpen(Pruner& pruner);
    bool leadsInto(const OperandView& view, int stop, std::span<const Word> set) const;
    void reachForwards(const OperandView& view, int root);
    void reachBackwards(const OperandView& view, int root);
    bool leaveOutUnreached(Pruner& pruner, int root, bool isForwards) const;

    Reason explainChain(const Pruner& pruner, int start) const;
    Reason explainCut(const Pruner& pruner, int root, bool isForwards) const;
    GraphStory describe(const Pruner& pruner) const;

    const Operands& next_;
    Value first_;
    /// The successors that are constants, rising.
    std::vector<Value> constants_;
    std::vector<Stop> stops_;
    int requiredCount_ = 0;
    BitRows reached_;
    std::vector<int> queue_;
};

} // namespace quarbor::counting
