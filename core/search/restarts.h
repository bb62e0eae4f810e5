#pragma once

#include "propagation/nogoods.h"

namespace quarbor {

/// How many failures a run may have, counting the runs from 0.
std::int64_t cutoffOf(const Restarts& restarts, int run);

/// Records the decisions on the current branch, and their siblings that are already refuted. At a restart, these become
/// the nogoods of the run.
class BranchLog {
public:
    /// The place in the log that the first child of the newest node will get.
    int size() const { return countOf(entries_); }
    /// Records that the search has entered a node. Siblings have consecutive places, so entering a later child drops
    /// the entries below the one before it and marks that one as refuted.
    void enter(int place, bool isFirstChild, bool isLastChild, const Decision& decision);
    /// The nogoods for all that was searched before the waiting branch with this place, which must not be a first
    /// child.
    NogoodChain provedBefore(int place) const;

private:
    struct Entry {
        NogoodLink link;
        bool isLastChild = false;
    };

    std::vector<Entry> entries_;
};

} // namespace quarbor
