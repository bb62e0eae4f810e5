#include "walk/tuning.h"

#include "base/assert.h"
#include "walk/phase_estimation.h"

#include <algorithm>
#include <cmath>
#include <map>
#include <numbers>

namespace quarbor {
namespace {

/// Phase estimation gives one of the two outcomes nearest to the true phase with at least this probability.
constexpr double chanceOfGoodRun = 8 / (std::numbers::pi * std::numbers::pi);

/// A way to decide from repeated runs: say yes if at least `zerosForYes` of `runs` estimations give 0.
struct Vote {
    int runs = 1;
    int zerosForYes = 1;
    /// The vote keeps to its error if P(0) is at most `mostUnmarked` with no mark, and at least `leastMarked` with one.
    double mostUnmarked = 0, leastMarked = 1;
};

/// The largest chance of success for which `least` or more successes have a probability of at most `error`. It is found
/// by bisection, one binary digit at a time.
double largestChance(int runs, int least, double error) {
    constexpr int halvings = 44;
    double chance = 0;
    for (int bit = 1; bit <= halvings; ++bit)
        if (const double more = chance + std::ldexp(1, -bit); binomialRange(runs, more, least, runs) <= error)
            chance = more;
    return chance;
}

/// The votes that are worth considering for this error. They are cached, and the error is rounded down to a power of
/// 2^(1/4) so that the cache stays small. The best vote is close to a majority of about 1.2 ln(1/ε) runs, but its
/// neighbours can win once M is rounded up to a power of two.
const std::vector<Vote>& votesFor(double error) {
    thread_local std::map<int, std::vector<Vote>> known;
    const auto quarters = static_cast<int>(std::ceil(-4 * std::log2(error)));
    const auto [entry, isNew] = known.try_emplace(quarters);
    if (!isNew)
        return entry->second;
    const double rounded = std::exp2(-quarters / 4.0);
    for (int runs = 1; runs <= 4 + (quarters / 2); ++runs)
        for (int zeros = std::max(1, (runs / 2) - 1); zeros <= std::min(runs, (runs / 2) + 2); ++zeros)
            if (const Vote vote{runs, zeros, largestChance(runs, zeros, rounded),
                                1 - largestChance(runs, runs - zeros + 1, rounded)};
                vote.mostUnmarked > 0 && vote.leastMarked < 1)
                entry->second.push_back(vote);
    return entry->second;
}

/// The test with the fewest walk calls. With α = cL, a marked tree has P(0) ≥ c / (c + 1), so a vote's `leastMarked`
/// fixes the smallest c. An unmarked tree has P(0) ≤ (1 + α (T − 1)) / M², so its `mostUnmarked` then fixes the
/// smallest M.
Detection tunedDetection(double depth, double sizeBound, double error) {
    constexpr double mostBits = 56;
    Detection best;
    double fewestCalls = std::numeric_limits<double>::infinity();
    for (const Vote& vote : votesFor(std::min(error, 0.5))) {
        const double alpha = depth * vote.leastMarked / (1 - vote.leastMarked);
        const double squaredNorm = 1 + (alpha * (sizeBound - 1));
        const double bits = std::max(1.0, std::ceil(std::log2(squaredNorm / vote.mostUnmarked) / 2));
        if (const double calls = vote.runs * (std::exp2(bits) - 1); calls < fewestCalls) {
            fewestCalls = calls;
            best = {{alpha, static_cast<int>(std::min(bits, mostBits))},
                    vote.runs,
                    vote.zerosForYes,
                    true,
                    squaredNorm / std::exp2(2 * bits)};
        }
    }
    return best;
}

/// One eighth of the number of runs that Montanaro's test needs, when P(0) is 1/4 with no mark and 1/2 with one. With a
/// multiple of 8 runs, the threshold of 3/8 is a whole number and the error falls steadily as the runs grow, so the
/// smallest sufficient number can be found by doubling and then bisection.
int eighthsOfTextbookRuns(double error) {
    const auto suffices = [&](int eighths) {
        return binomialRange(8 * eighths, 0.25, 3 * eighths, 8 * eighths) <= error &&
               binomialRange(8 * eighths, 0.5, 0, (3 * eighths) - 1) <= error;
    };
    int enough = 1;
    while (!suffices(enough))
        enough *= 2;
    for (int stride = enough / 4; stride > 0; stride /= 2)
        enough -= suffices(enough - stride) ? stride : 0;
    return enough;
}

} // namespace

double binomialRange(int trials, double chance, int least, int most) {
    // Each term follows from the one before. They are kept as logarithms, since (1 − chance)^trials may underflow.
    double logTerm = trials * std::log1p(-chance);
    double sum = 0;
    for (int successes = 0; successes <= most; ++successes) {
        sum += successes >= least ? std::exp(logTerm) : 0;
        logTerm += std::log(chance / (1 - chance) * (trials - successes) / (successes + 1));
    }
    return sum;
}

int medianRepetitions(double chance, double error) {
    int runs = 1;
    while (binomialRange(runs, chance, 0, runs / 2) > error)
        runs += 2;
    return runs;
}

Detection Tuning::detection(double depth, double sizeBound, double error) const {
    if (!isTextbook_)
        return tunedDetection(depth, sizeBound, error);
    const int eighths = eighthsOfTextbookRuns(error);
    return {{depth, detectionBits(depth, sizeBound)}, 8 * eighths, 3 * eighths, false, 0.25};
}

double Tuning::descentError(double decisiveError, double depth) const {
    // A descent makes about 2L tests. If each errs with 1 / (4L), at least half of the descents have no error at all.
    return isTextbook_ ? decisiveError : std::min(0.05, 0.25 / depth);
}

Estimation Tuning::measurement(double alpha, double sizeBound) const {
    return {alpha, detectionBits(alpha, sizeBound) + (isTextbook_ ? 2 : 1)};
}

int Tuning::resistanceRuns(bool isLast, double error) const {
    if (!isTextbook_)
        return 1;
    return isLast ? medianRepetitions(chanceOfGoodRun, error) : 3;
}

double Tuning::resistanceFrom(double chanceOfZero, double alpha, double depth) {
    return std::clamp(alpha * (1 - chanceOfZero) / std::max(chanceOfZero, detectionThreshold), alpha / 8, depth);
}

/// With nothing marked, let θ be the smallest phase of U. Then 1 / (α sin²(θ/2)) lies between 1 and 1 + L/α times the
/// number of edges. So α = 2L/δ makes it at most δ/2 too large. (Booth et al. take α = L, which can double the
/// estimate.) The size is proportional to 1/θ², so to first order a relative error of δ needs θ to within δθ/2.
/// Outcomes lie 2π/M apart and θ is about 2 / √(αT), which gives M = 2π √(αT) / δ.
Estimation Tuning::sizeEstimation(double depth, double cap, double delta) {
    QUARBOR_ASSERT(depth >= 1 && cap >= 1);
    const double alpha = 2 * depth / delta;
    return {alpha, static_cast<int>(std::ceil(std::log2(2 * std::numbers::pi * std::sqrt(alpha * cap) / delta)))};
}

int Tuning::sizeRuns(double delta, double error) const {
    // A run is good if it picks one of the phases ±θ and then lands next to it. The root's weight on ±θ is usually 0.9,
    // which the textbook assumes. It falls to 1 / (1 + δ/2) when most nodes hang from the end of one long path.
    constexpr double usualChance = 0.72;
    return medianRepetitions(isTextbook_ ? usualChance : chanceOfGoodRun / (1 + (delta / 2)), error);
}

Estimation Tuning::boundaryEstimation(double depth, double count, double left) const {
    // The tuned estimate need only be right for a subtree that fits, and such a subtree's depth is below its size.
    const double cap = isTextbook_ ? count : std::ceil(left);
    return sizeEstimation(isTextbook_ ? depth : std::min(depth, cap), cap, boundaryDelta);
}

} // namespace quarbor
