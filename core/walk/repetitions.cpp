#include "walk/repetitions.h"

#include <cmath>

namespace quarbor {
namespace {

/// The chance of `least` to `most` successes.
double binomialRange(int trials, double chance, int least, int most) {
    double logTerm = trials * std::log(1 - chance);
    double sum = 0;
    for (int successes = 0; successes <= most; ++successes) {
        sum += successes >= least ? std::exp(logTerm) : 0;
        logTerm += std::log(chance / (1 - chance) * (trials - successes) / (successes + 1));
    }
    return sum;
}

} // namespace

int detectionRepetitions(double error) {
    const auto suffices = [&](int eighths) {
        return binomialRange(8 * eighths, 0.25, 3 * eighths, 8 * eighths) <= error &&
               binomialRange(8 * eighths, 0.5, 0, (3 * eighths) - 1) <= error;
    };
    // Multiples of 8 put the threshold on a whole number, and make the tails fall steadily.
    int enough = 1;
    while (!suffices(enough))
        enough *= 2;
    for (int stride = enough / 4; stride > 0; stride /= 2)
        enough -= suffices(enough - stride) ? stride : 0;
    return 8 * enough;
}

int medianRepetitions(double chance, double error) {
    int runs = 1;
    while (binomialRange(runs, chance, 0, runs / 2) > error)
        runs += 2;
    return runs;
}

} // namespace quarbor
