#include "walk/tuning.h"

#include "walk/phase_estimation.h"

#include <algorithm>
#include <cmath>
#include <map>
#include <numbers>

namespace quarbor {
namespace {

/// That an estimation lands on one of the two outcomes beside its phase.
constexpr double chanceOfGoodRun = 8 / (std::numbers::pi * std::numbers::pi);

/// A number of runs and a threshold, with the chances of 0 for which both binomial tails are small enough.
struct Vote {
    int runs = 1;
    int zerosForYes = 1;
    double mostUnmarked = 0, leastMarked = 1;
};

/// The largest chance of success with which at least `least` successes have at most `error`.
double largestChance(int runs, int least, double error) {
    constexpr int halvings = 44;
    double chance = 0;
    for (int bit = 1; bit <= halvings; ++bit)
        if (const double more = chance + std::ldexp(1, -bit); binomialRange(runs, more, least, runs) <= error)
            chance = more;
    return chance;
}

/// The error is rounded down to a quarter of a power of two, so that few tables are made. The best vote is near a
/// majority of about 1.2 ln(1/ε) runs; others come close enough to win when M is rounded up to a power of two.
const std::vector<Vote>& votesFor(double error) {
    thread_local std::map<int, std::vector<Vote>> known;
    const auto quarters = static_cast<int>(std::ceil(-4 * std::log2(error)));
    const auto [entry, isNew] = known.try_emplace(quarters);
    const double rounded = std::exp2(-quarters / 4.0);
    for (int runs = 1; isNew && runs <= 4 + (quarters / 2); ++runs)
        for (int zeros = std::max(1, (runs / 2) - 1); zeros <= std::min(runs, (runs / 2) + 2); ++zeros)
            if (const Vote vote{runs, zeros, largestChance(runs, zeros, rounded),
                                1 - largestChance(runs, runs - zeros + 1, rounded)};
                vote.mostUnmarked > 0 && vote.leastMarked < 1)
                entry->second.push_back(vote);
    return entry->second;
}

/// With α = cL a mark gives P(0) ≥ c / (c + 1), and none gives P(0) ≤ (1 + α (T − 1)) / M². So each vote fixes the
/// least c and then the least M, and the cheapest wins.
Detection tunedDetection(double depth, double sizeBound, double error) {
    constexpr double mostBits = 56;
    Detection best;
    double fewestCalls = std::numeric_limits<double>::infinity();
    for (const Vote& vote : votesFor(std::min(error, 0.5))) {
        const double alpha = depth * vote.leastMarked / (1 - vote.leastMarked);
        const double norm = 1 + (alpha * (sizeBound - 1));
        const double bits = std::max(1.0, std::ceil(std::log2(norm / vote.mostUnmarked) / 2));
        if (const double calls = vote.runs * (std::exp2(bits) - 1); calls < fewestCalls) {
            fewestCalls = calls;
            best = {{alpha, static_cast<int>(std::min(bits, mostBits))},
                    vote.runs,
                    vote.zerosForYes,
                    true,
                    norm / std::exp2(2 * bits)};
        }
    }
    return best;
}

/// Multiples of 8 put the threshold on a whole number, and make the tails fall steadily.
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
    // A descent makes about 2L tests, so at least half of them go right throughout.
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

/// With nothing marked, the smallest phase θ of U has 1 / (α sin²(θ/2)) between 1 and 1 + L/α times the number of
/// edges, so α = 2L/δ leaves a spread of δ/2. Outcomes 2π/M = δθ/2 apart resolve T ∝ 1/θ² to δ, to first order.
Estimation Tuning::sizeEstimation(double depth, double cap, double delta) {
    // A subtree of one node has depth 0, but the walk needs α > 0.
    const double alpha = 2 * std::max(depth, 1.0) / delta;
    return {alpha, static_cast<int>(std::ceil(std::log2(2 * std::numbers::pi * std::sqrt(alpha * cap) / delta)))};
}

int Tuning::sizeRuns(double delta, double error) const {
    // The root's weight on ±θ is usually 0.9, and as low as 1 / (1 + δ/2) when most nodes hang from one long path.
    constexpr double usualChance = 0.72;
    return medianRepetitions(isTextbook_ ? usualChance : chanceOfGoodRun / (1 + (delta / 2)), error);
}

Estimation Tuning::boundaryEstimation(double depth, double count, double left) const {
    // A subtree that fits is no deeper than it has nodes.
    const double cap = isTextbook_ ? count : std::ceil(left);
    return sizeEstimation(isTextbook_ ? depth : std::min(depth, cap), cap, boundaryDelta);
}

} // namespace quarbor
