#pragma once

#include <cstdint>

// The constants of the quantum searches: the weight α, the bits of each phase estimation, and how often it is repeated.
//
// There are two sets. The textbook constants are those of the papers' proofs. The tuned ones need fewer walk calls, and
// are proved to keep the error just as small.
namespace quarbor {

/// Montanaro's detection says "marked" when at least this share of its runs give 0. The value lies midway between two
/// bounds. With no mark, P(0) ≤ 1/4. With a mark, P(0) ≥ α / (α + R) ≥ 1/2, because α = L is at least R.
inline constexpr double detectionThreshold = 3.0 / 8;

/// The parameters of one phase estimation of the walk.
struct Estimation {
    double alpha = 1;
    int bits = 1;

    /// Bit i controls 2^i applications of U, so all the bits together take M − 1.
    std::int64_t walkCalls() const { return (std::int64_t{1} << bits) - 1; }
};

/// A test for a marked node: it says yes if `zerosForYes` of `runs` estimations give 0.
struct Detection : Estimation {
    int runs = 1;
    int zerosForYes = 1;
    /// Whether the test stops as soon as the remaining runs cannot change its answer.
    bool endsEarly = false;
    /// An upper bound on P(0) when no node is marked, provided that the bound on the tree's size is true.
    double mostChanceOfZero = 1;

    /// Whether the test is finished after `done` runs, of which `zeros` gave 0.
    bool isOver(int zeros, int done) const {
        return done == runs || (endsEarly && (zeros == zerosForYes || done - zeros > runs - zerosForYes));
    }
};

/// How many runs are needed for their median to be wrong with a probability of at most `error`, when each run is right
/// with the probability `chance`. The result is odd.
int medianRepetitions(double chance, double error);

/// The probability of between `least` and `most` successes in independent trials that each succeed with `chance`.
double binomialRange(int trials, double chance, int least, int most);

class Tuning {
public:
    explicit Tuning(bool isTextbook) : isTextbook_(isTextbook) {}

    bool isTextbook() const { return isTextbook_; }

    /// A test for a marked node. Its probabilities of a false yes and of a false no are each at most `error`.
    Detection detection(double depth, double sizeBound, double error) const;
    /// The error allowed to a test during a descent. It can be large, since a wrong answer only costs another descent.
    double descentError(double decisiveError, double depth) const;
    /// The factor by which a bound on T is raised. M grows as √T, so a factor of 4 costs exactly one more bit.
    int boundGrowth() const { return isTextbook_ ? 2 : 4; }
    /// A raised bound on T is checked by walks that ignore the marks, which seldom give 0 if the bound is large enough.
    /// It is accepted after this many outcomes in a row other than 0. Accepting too small a bound only costs a descent.
    /// The papers make no such check.
    int boundChecks() const { return isTextbook_ ? 0 : 2; }

    /// The estimation after which a descent measures the node. It has more bits than detection, because each further
    /// bit quarters the probability that the outcome 0 comes from an eigenvector whose phase is not 0.
    Estimation measurement(double alpha, double sizeBound) const;
    /// How often a descent tries to measure a node below the root before it gives up. With p = P(0), one try gives 0
    /// and then a node other than the root with the probability p (1 − p), which is 1/4 at α = R.
    int mostTries() const { return isTextbook_ ? 48 : 16; }
    /// The bits of an amplitude estimation of P(0). With the probability 8/π², it is off by at most π/M + π²/M². M = 32
    /// brings that under 1/8, the gap between 1/2 and the threshold. With tuned constants a separate detection decides
    /// whether there is a mark, so a rough estimate is enough.
    int amplitudeBits() const { return isTextbook_ ? 5 : 3; }
    /// How many amplitude estimations to take the median of. In the papers, only the last estimate, at α = L, can
    /// wrongly conclude that nothing is marked, so only that one must keep to `error`.
    int resistanceRuns(bool isLast, double error) const;
    /// Solves P(0) = α / (α + R) for R. The result is kept above α/8, a heuristic, since P(0) = 1 would give R = 0.
    static double resistanceFrom(double chanceOfZero, double alpha, double depth);

    /// The estimation that measures a subtree of up to `cap` nodes with the relative error δ. The depth must be at
    /// least 1: a leaf is checked classically, and has no walk.
    static Estimation sizeEstimation(double depth, double cap, double delta);
    /// How many such estimations to take the median of.
    int sizeRuns(double delta, double error) const;
    /// The δ and the number of runs for finding where a chunk ends. Both are heuristics. A misplaced boundary loses no
    /// solution, because the next chunk begins at the same boundary.
    static constexpr double boundaryDelta = 0.5;
    int boundaryRuns(double error) const { return isTextbook_ ? sizeRuns(boundaryDelta, error) : 3; }
    /// The estimation that tells whether a subtree fits into a chunk of `count` nodes that has room for `left` more.
    Estimation boundaryEstimation(double depth, double count, double left) const;

private:
    bool isTextbook_;
};

} // namespace quarbor
