#pragma once

#include "base/random.h"
#include "base/types.h"

#include <functional>
#include <optional>
#include <vector>

// Grover search, and quantum filtering, which is built on it (Booth et al., "Quantum-accelerated constraint
// programming", §5 and §6.1).
//
// A classical search of a list of N items may have to read them all. Grover search finds a marked item with about √N
// queries. It starts from the uniform superposition of the items, and each iteration turns the state a little further
// towards the marked ones. A measurement then gives a marked item with high probability.
//
// The filter of alldifferent spends most of its time looking through a vertex's neighbours for one with some property.
// Quantum filtering is the same filter with a Grover search in place of each such scan. GroverFinder does that for the
// graph algorithms, QuantumFiltering decides what to do about the searches that miss, and FilterLedger counts the
// queries.
//
// The simulator is kept apart from the algorithms. GroverOracle is the simulator: it knows which items are marked, and
// answers each request with one sample from the exact distribution. The algorithms at the end of this file see only
// those samples, as they would on a real machine. So they can miss an item, and their cost is counted and not taken
// from a formula.
namespace quarbor {

/// One round of a search: some iterations, and then a measurement, whose outcome is an item.
struct GroverRound {
    int iterations = 0;
    int outcome = 0;
};

/// One search as the simulator saw it, so that it can be shown to the user.
struct GroverRecord {
    std::vector<std::uint8_t> isMarked;
    std::vector<GroverRound> rounds;
};

/// The probability of measuring a marked item after j iterations. The state starts at the angle θ from the unmarked
/// items, where sin²θ = marked / size, and each iteration turns it by 2θ. So the probability is sin²((2j + 1)θ).
double groverSuccess(int size, int marked, int iterations);

/// The amplitude of each item after that many iterations. Each iteration changes the sign of the marked items, and then
/// reflects every amplitude about the mean.
std::vector<double> groverAmplitudes(const std::vector<std::uint8_t>& isMarked, int iterations);

/// The simulator of Grover search over one list. All the marked items have the same amplitude, and so do all the
/// others, so it can draw an outcome without keeping a state vector.
class GroverOracle {
public:
    /// Both arguments must outlive the oracle. Each iteration and each check adds one to `queries`.
    GroverOracle(Random& random, std::int64_t& queries) : random_(random), queries_(queries) {}

    /// Sets up a list of `size` items. The first `tested` of them are marked if they pass the test, and the rest are
    /// not.
    template <class Test>
    void load(int size, int tested, Test test) {
        isMarked_.assign(size, 0);
        marked_.clear();
        for (int item = 0; item < tested; ++item) {
            if (test(item)) {
                isMarked_[item] = 1;
                marked_.push_back(item);
            }
        }
    }
    /// Sets up a list with the same marked items as the other oracle's, padded with unmarked ones up to `size`.
    void loadLike(const GroverOracle& other, int size);
    /// Unmarks the items that fail the test.
    void keepMarkedIf(const std::function<bool(int)>& test);
    void unmark(int item);

    int size() const { return countOf(isMarked_); }
    /// Runs the iterations on the uniform superposition, and returns the item that is then measured.
    int measureAfter(int iterations);
    /// The same by fixed-point amplitude amplification, tuned for that error. Each of its iterations takes two queries:
    /// one to compute whether an item is marked, and one to undo that.
    int measureAfterFixedPoint(int iterations, double error);
    /// A classical random number, for the algorithm's own choices.
    int drawBelow(int count) { return random_.below(count); }
    /// Looks up classically whether the item is marked.
    bool check(int item);

    /// An algorithm calls these before and after each search. If `onSearch` is set, it then receives the search's
    /// record.
    void beginSearch();
    void endSearch();
    std::function<void(GroverRecord)> onSearch;

private:
    int measure(double chanceOfMarked, int iterations);
    bool areMarksConsistent() const;

    Random& random_;
    std::int64_t& queries_;
    std::vector<std::uint8_t> isMarked_;
    /// Invariant: this lists exactly the items for which isMarked_ is set, in any order.
    std::vector<int> marked_;
    /// The index in marked_ of the last marked item that was measured. That is usually the next one to be unmarked.
    int lastOutcomeIndex_ = 0;
    GroverRecord record_;
};

/// How long a search goes on before it answers "none".
struct StoppingRule {
    /// The search gives up after this many rounds in which the number of iterations was drawn from its full range, √N.
    int roundsAtCap = 1;
    /// Cuts the search short after this many measurements, whatever that does to its error.
    std::optional<int> mostRounds = std::nullopt;
    double error = 0;
    /// A search inside a larger circuit cannot measure to learn when to stop. So it makes one run of fixed-point
    /// amplitude amplification, long enough for a single marked item. `mostRounds` then limits its iterations.
    bool isFixedPoint = false;

    /// The rule with which a search misses a marked item with a probability of at most `error`.
    static StoppingRule forError(double error, std::optional<int> mostRounds = std::nullopt);
};

/// Finds a marked item when the number of marked items is unknown (Boyer, Brassard, Høyer and Tapp, "Tight bounds on
/// quantum searching", 1998). Every outcome is checked, so an item that it returns is certainly marked. But it may
/// return nothing although there is one.
std::optional<int> groverSearch(GroverOracle& oracle, const StoppingRule& stopping);

/// Finds all the marked items, by searching again and again and unmarking each item that is found.
void groverFindAll(GroverOracle& oracle, const StoppingRule& stopping, const std::function<void(int)>& visit);

/// Finds the marked item with the smallest key (Dürr and Høyer, "A quantum algorithm for finding the minimum", 1996).
/// After each find, it unmarks every item whose key is not smaller, and searches again.
std::optional<int> groverMinimum(GroverOracle& oracle, const StoppingRule& stopping,
                                 const std::function<int(int)>& keyOf);

} // namespace quarbor
