#pragma once

#include "constraints/operands.h"

namespace quarbor {

/// The rules of `subcircuit` other than alldifferent, from Francis and Stuckey, "Explaining circuit propagation"
/// (2014). A stop that is its own successor is off the tour, and a stop that cannot be so is required. A chain of fixed
/// successors may not close while a required stop lies outside it. A stop that is not strongly connected to the
/// required ones must be off the tour.
class SubtourFilter final : public Filter {
public:
    explicit SubtourFilter(const Subcircuit& rule);

    bool isIdempotent() const override { return false; }
    bool run(Pruner& pruner) override { return restrictToStops(pruner) && filterTour(pruner); }

    /// Removes the values that are not stops, and those that a constant in the list has already taken.
    bool restrictToStops(Pruner& pruner) const;
    /// Applies the rules on chains and on connection. The successors must have been restricted to the stops.
    bool filterTour(Pruner& pruner);

private:
    struct Stop {
        /// Its successor if that is fixed and is another stop, and otherwise none.
        int fixedNext = none;
        bool isRequired = false, isOffTour = false, hasPredecessor = false;
    };

    int size() const { return countOf(next_); }
    Value numberOf(int stop) const { return first_ + stop; }
    std::string nameOf(const Pruner& pruner, int stop) const;
    /// Fills `stops_` from the domains, and returns the first required stop, or none.
    int classifyStops(const OperandView& view);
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
    /// The successors that are constants, in rising order.
    std::vector<Value> constants_;
    std::vector<Stop> stops_;
    int requiredCount_ = 0;
    BitRows reached_;
    std::vector<int> queue_;
};

} // namespace quarbor
