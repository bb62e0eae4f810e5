#pragma once

#include "model/domains.h"

namespace quarbor {

/// First-fail for a model too large to scan at every node: a knock-out tournament among the variables.
/// The winners are notes of the domains, so they are undone with them, and only the changed groups play again.
class SmallestDomain {
public:
    /// Below this many variables a scan is faster.
    static constexpr int worthwhileFrom = 2000;

    /// Both must outlive it.
    SmallestDomain(const Model& model, Domains& domains);

    /// The open variable with the fewest values, the earliest on a tie; a derived one only if no other is open.
    VarId find();

private:
    static constexpr int groupSize = 32;

    struct Round {
        std::size_t firstNote = 0;
        int groups = 0;
    };

    void play(std::size_t round, int group);

    const Model& model_;
    Domains& domains_;
    /// One more than the length that the trail had when the winners were last right. 0 before the first time.
    std::size_t trailNote_;
    std::vector<Round> rounds_;
    std::vector<int> stale_;
};

} // namespace quarbor
