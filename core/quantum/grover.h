#pragma once

#include "base/random.h"
#include "base/types.h"

#include <functional>
#include <optional>
#include <vector>

// Grover search in two layers. GroverOracle is the simulator: it knows which items are marked, and turns a request
// into one sample from the exact distribution. The algorithms below it see only those samples.
namespace quarbor {

struct GroverRound {
    int iterations = 0;
    int outcome = 0;
};

/// One search as the simulator saw it, for showing.
struct GroverRecord {
    std::vector<std::uint8_t> isMarked;
    std::vector<GroverRound> rounds;
};

/// The chance of measuring a marked item after so many iterations: sin²((2j + 1)θ), with sin²θ = marked / size.
double groverSuccess(int size, int marked, int iterations);

/// The amplitudes after so many iterations, by applying the two reflections to a state vector.
std::vector<double> groverAmplitudes(const std::vector<std::uint8_t>& isMarked, int iterations);

class GroverOracle {
public:
    /// Both must outlive it. Each iteration and each check adds one to `queries`.
    GroverOracle(Random& random, std::int64_t& queries) : random_(random), queries_(queries) {}

    /// Sets up a list of `size` items, of which those below `tested` are marked if they pass the test.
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
    /// The same marked items as another oracle's, in a list that may be longer.
    void loadLike(const GroverOracle& other, int size);
    /// Tightens the predicate.
    void keepMarkedIf(const std::function<bool(int)>& test);
    void unmark(int item);

    int size() const { return countOf(isMarked_); }
    /// Runs the iterations on the uniform superposition, and measures.
    int measureAfter(int iterations);
    /// The same by fixed-point amplitude amplification, whose phases are set for that error. An iteration is two
    /// queries.
    int measureAfterFixedPoint(int iterations, double error);
    /// A classical coin, for the algorithm's own choices.
    int drawBelow(int count) { return random_.below(count); }
    /// Looks one item up classically.
    bool check(int item);

    /// The algorithms call these round each search, so that it can be shown.
    void beginSearch();
    void endSearch();
    std::function<void(GroverRecord)> onSearch;

private:
    int measure(double chanceOfMarked, int iterations);

    Random& random_;
    std::int64_t& queries_;
    std::vector<std::uint8_t> isMarked_;
    std::vector<int> marked_;
    /// Where in marked_ the last marked outcome is, which makes unmarking it cheap.
    int lastPlace_ = 0;
    GroverRecord record_;
};

/// How long a search goes on before it answers "none".
struct StoppingRule {
    int roundsAtCap = 1;
    /// Cuts the search short after this many measurements, whatever that does to its error.
    std::optional<int> mostRounds = std::nullopt;
    double error = 0;
    /// A unitary cannot measure to know when to stop, so it makes one fixed-point run, as long as its hardest case
    /// needs. `mostRounds` then limits its iterations.
    bool isFixedPoint = false;

    /// Enough to miss a marked item with at most this probability.
    static StoppingRule forError(double error, std::optional<int> mostRounds = std::nullopt);
};

/// Boyer, Brassard, Høyer and Tapp, "Tight bounds on quantum searching" (1998): for an unknown number of marked items.
std::optional<int> groverSearch(GroverOracle& oracle, const StoppingRule& stopping);

/// Searches again and again, unmarking each find.
void groverFindAll(GroverOracle& oracle, const StoppingRule& stopping, const std::function<void(int)>& visit);

/// Dürr and Høyer, "A quantum algorithm for finding the minimum" (1996): the marked item with the smallest key.
std::optional<int> groverMinimum(GroverOracle& oracle, const StoppingRule& stopping,
                                 const std::function<int(int)>& keyOf);

} // namespace quarbor
