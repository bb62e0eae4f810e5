#pragma once

#include "propagation/nogoods.h"

namespace quarbor {

/// How many failures a run may have, counting the runs from 0.
std::int64_t cutoffOf(const Restarts& restarts, int run);

/// Follows the search down its branch, so that a run can be cut off with all that it has proved.
class BranchLog {
public:
    /// Where the next node's first child goes.
    int size() const { return countOf(entries_); }
    /// A node's children have consecutive places, so entering a later one says that the one before is done.
    void enter(int place, bool isFirstChild, bool isLastChild, const Decision& decision);
    /// What has been searched before the later child that would have this place.
    NogoodChain provedBefore(int place) const;

private:
    struct Entry {
        NogoodLink link;
        bool isLastChild = false;
    };

    std::vector<Entry> entries_;
};

} // namespace quarbor
