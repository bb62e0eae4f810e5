#pragma once

#include "filter/pruner.h"

#include <deque>

namespace quarbor {

/// One step of the branch at which a run of the search was cut off.
struct NogoodLink {
    Decision decision;
    /// The search has tried everything with this decision, given the earlier links that are not refuted.
    bool isRefuted = false;
};

/// All that one run has proved. A nogood is a set of decisions that must not all hold. Each refuted link forms one,
/// together with the links before it that are not refuted.
using NogoodChain = std::vector<NogoodLink>;

/// Keeps a restarted search out of what its earlier runs have covered, after Lecoutre, Saïs, Tabary and Vidal, "Nogood
/// recording from restarts" (2007). The nogoods of one run share their conditions, so one cursor serves them all.
class NogoodFilter {
public:
    /// Makes the first `count` chains apply at this node and below it. They must outlive the filter.
    void activate(Domains& domains, const std::vector<NogoodChain>& chains, int count);
    bool isActive() const { return first_ != none; }
    /// Returns false if a nogood is violated. It is not idempotent, so run it until it changes nothing.
    bool run(Pruner& pruner);

private:
    /// A chain's first undecided link. The chains that can still prune form a linked list, in the order of their runs.
    struct Cursor {
        Trailed link = 0;
        Trailed nextChain = none;
    };

    bool advance(Pruner& pruner, int chain);
    Reason explain(const Pruner& pruner, int chain, int link) const;

    const std::vector<NogoodChain>* chains_ = nullptr;
    /// A deque, because a Trailed number must not move when more are added.
    std::deque<Cursor> cursors_;
    Trailed first_ = none;
};

} // namespace quarbor
