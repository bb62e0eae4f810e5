#pragma once

#include <cstdint>

// Every constant of the quantum searches, as the papers give it and as tuned. Both have the same proved error.
namespace quarbor {

/// Montanaro's threshold lies midway between P(0) ≤ 1/4 with no mark, and P(0) ≥ α / (α + R) ≥ 1/2 with one, since
/// α = L is at least the effective resistance R.
inline constexpr double detectionThreshold = 3.0 / 8;

/// One phase estimation of the walk.
struct Estimation {
    double alpha = 1;
    int bits = 1;

    /// Bit i controls U^(2^i).
    std::int64_t walkCalls() const { return (std::int64_t{1} << bits) - 1; }
};

/// A test for a marked node: it says yes if `zerosForYes` of `runs` estimations give 0.
struct Detection : Estimation {
    int runs = 1;
    int zerosForYes = 1;
    /// It stops once the runs that are left cannot change the answer.
    bool endsEarly = false;
    /// Of one run, with no mark and a true bound on the size.
    double mostChanceOfZero = 1;

    bool isOver(int zeros, int done) const {
        return done == runs || (endsEarly && (zeros == zerosForYes || done - zeros > runs - zerosForYes));
    }
};

/// How many runs, an odd number, make their median wrong with at most `error`, if each is right with `chance`.
int medianRepetitions(double chance, double error);

/// The chance of `least` to `most` successes.
double binomialRange(int trials, double chance, int least, int most);

class Tuning {
public:
    explicit Tuning(bool isTextbook) : isTextbook_(isTextbook) {}

    bool isTextbook() const { return isTextbook_; }

    /// Both of its errors are at most `error`, by the exact binomial tails.
    Detection detection(double depth, double sizeBound, double error) const;
    /// For a test below the root. A wrong answer there only costs another descent.
    double descentError(double decisiveError, double depth) const;
    /// Four times the bound is one more bit.
    int boundGrowth() const { return isTextbook_ ? 2 : 4; }
    /// With marks ignored, so many outcomes in a row other than 0 show that a bound on T is about large enough. A wrong
    /// guess only costs a descent. The papers make no such check.
    int boundChecks() const { return isTextbook_ ? 0 : 2; }

    /// For descending by measuring. More bits than detection's cut the other phases' share of P(0), each by four.
    Estimation measurement(double alpha, double sizeBound) const;
    /// A try gives 0 and then leaves the root with chance p (1 − p), which is 1/4 at α = R.
    int mostTries() const { return isTextbook_ ? 48 : 16; }
    /// With chance 8/π², amplitude estimation is off by at most π/M + π²/M². M = 32 brings that under the 1/8 between
    /// 1/2 and the threshold. Tuned, detection answers for the error, and R need only be rough.
    int amplitudeBits() const { return isTextbook_ ? 5 : 3; }
    /// In the papers only the last estimate, at α = L, can wrongly say that nothing is marked.
    int resistanceRuns(bool isLast, double error) const;
    /// From P(0) = α / (α + R). The floor α/8 is a heuristic, against an estimate of 1 giving R = 0.
    static double resistanceFrom(double chanceOfZero, double alpha, double depth);

    /// Resolves sizes up to `cap` to within δ.
    static Estimation sizeEstimation(double depth, double cap, double delta);
    int sizeRuns(double delta, double error) const;
    /// Neighbouring parts share their boundary, so a wrong one loses no solution. The values are heuristics.
    static constexpr double boundaryDelta = 0.5;
    int boundaryRuns(double error) const { return isTextbook_ ? sizeRuns(boundaryDelta, error) : 3; }
    /// To tell whether a subtree fits in the `left` nodes of `count` that a path still has to pass.
    Estimation boundaryEstimation(double depth, double count, double left) const;

private:
    bool isTextbook_;
};

} // namespace quarbor
