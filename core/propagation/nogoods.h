#pragma once

#include "filter/pruner.h"

#include <deque>

namespace quarbor {

/// One step of the branch at which a run of the search was cut off.
struct NogoodLink {
    Decision decision;
    /// Its subtree was searched to the end, below the links before it that are not refuted.
    bool isRefuted = false;
};

/// All that one run has proved. Each refuted link is a nogood, together with the other links before it.
using NogoodChain = std::vector<NogoodLink>;

/// Keeps a restarted search out of what its earlier runs have covered, after Lecoutre, Saïs, Tabary and Vidal, "Nogood
/// recording from restarts" (2007). The nogoods of one run share their conditions, so one cursor serves them all.
class NogoodFilter {
public:
    /// From here down the tree, the first `count` chains hold. They must outlive it.
    void activate(Domains& domains, const std::vector<NogoodChain>& chains, int count);
    bool isActive() const { return first_ != none; }
    /// Not idempotent.
    bool run(Pruner& pruner);

private:
    /// The chains that can still prune form a list, in the order of their runs.
    struct Cursor {
        Trailed link = 0;
        Trailed nextChain = none;
    };

    bool advance(Pruner& pruner, int chain);
    Reason explain(const Pruner& pruner, int chain, int link) const;

    const std::vector<NogoodChain>* chains_ = nullptr;
    std::deque<Cursor> cursors_;
    Trailed first_ = none;
};

} // namespace quarbor
