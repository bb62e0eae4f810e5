#pragma once

#include "base/random.h"

#include <vector>

// One run of Grover search with a chosen number of iterations, seen whole, as only a simulator can see it. The figures
// and sentences of a search inside a filter, and those of a search that stands alone, are all made from this.
namespace quarbor {

struct GroverState {
    /// An entry for each item of the list.
    std::vector<std::uint8_t> isMarked;
    int iterations = 0;
    /// The signs have been flipped for one more iteration, whose reflection is still to come.
    bool isFlipped = false;

    int size() const;
    int markedCount() const;
    /// The sign flips and the reflections so far.
    int halfSteps() const { return (2 * iterations) + (isFlipped ? 1 : 0); }
    GroverState afterHalfSteps(int count) const { return {isMarked, count / 2, count % 2 == 1}; }

    std::vector<double> amplitudes() const;
    /// All marked items have the same amplitude. It is 0 if there are none.
    double markedAmplitude() const;
    /// The chance that a measurement gives a marked item.
    double chance() const;
    /// The angle θ between the starting state and the unmarked items, in radians.
    double startAngle() const;
    /// The angle between this state and the unmarked items.
    double angle() const;
    /// The number of iterations that first brings the state nearest to the marked items.
    int bestIterations() const;

    /// One query for each sign flip, and one to check the item that is measured.
    int queriesOfRun() const { return iterations + (isFlipped ? 1 : 0) + 1; }
    /// The mean number of queries if the run is repeated until it gives a marked item. It is infinite if it never does.
    double meanQueries() const;
    /// The mean number of items that a classical search reads in a random order, up to the first marked one or the end.
    double meanClassicalQueries() const;
    /// The chance that such a search has found a marked item within that many reads.
    double classicalChance(int reads) const;

    /// Prepares the state and measures it so many times. More runs with the same seed begin with the same outcomes.
    std::vector<int> measure(int runs, std::uint64_t seed) const;

    bool operator==(const GroverState&) const = default;
};

} // namespace quarbor
