#include "quantum/grover.h"

#include "base/assert.h"
#include "quantum/fixed_point.h"
#include "quantum/normalisation.h"

#include <algorithm>
#include <cmath>
#include <numeric>

namespace quarbor {

double groverSuccess(int size, int marked, int iterations) {
    if (marked == 0 || marked == size)
        return marked == 0 ? 0 : 1;
    const double amplitude =
        std::sin(((2 * iterations) + 1) * std::asin(std::sqrt(static_cast<double>(marked) / size)));
    return amplitude * amplitude;
}

std::vector<double> groverAmplitudes(const std::vector<std::uint8_t>& isMarked, int iterations) {
    std::vector<double> state(isMarked.size(), 1 / std::sqrt(countOf(isMarked)));
    for (int iteration = 0; iteration < iterations; ++iteration) {
        std::ranges::transform(state, isMarked, state.begin(), [](double a, int mark) { return mark != 0 ? -a : a; });
        const double mean = std::reduce(state.begin(), state.end()) / countOf(state);
        for (double& amplitude : state)
            amplitude = (2 * mean) - amplitude;
    }
    QUARBOR_ASSERT(state.empty() || isNormalised(state));
    return state;
}

bool GroverOracle::areMarksConsistent() const {
    return std::ranges::count(isMarked_, 1) == countOf(marked_) &&
           std::ranges::all_of(marked_, [this](int item) { return isMarked_[item] != 0; });
}

void GroverOracle::loadLike(const GroverOracle& other, int size) {
    isMarked_ = other.isMarked_;
    isMarked_.resize(std::max(size, other.size()), 0);
    marked_ = other.marked_;
}

void GroverOracle::keepMarkedIf(const std::function<bool(int)>& test) {
    for (const int item : marked_)
        isMarked_[item] = test(item) ? 1 : 0;
    std::erase_if(marked_, [&](int item) { return isMarked_[item] == 0; });
    QUARBOR_ASSERT(areMarksConsistent());
}

void GroverOracle::unmark(int item) {
    if (isMarked_[item] == 0)
        return;
    isMarked_[item] = 0;
    const bool wasJustMeasured = lastOutcomeIndex_ < countOf(marked_) && marked_[lastOutcomeIndex_] == item;
    const auto entry = wasJustMeasured ? marked_.begin() + lastOutcomeIndex_ : std::ranges::find(marked_, item);
    *entry = marked_.back();
    marked_.pop_back();
}

int GroverOracle::measureAfter(int iterations) {
    queries_ += iterations;
    return measure(groverSuccess(size(), countOf(marked_), iterations), iterations);
}

int GroverOracle::measureAfterFixedPoint(int iterations, double error) {
    queries_ += 2 * std::int64_t{iterations};
    const double fraction = static_cast<double>(marked_.size()) / size();
    return measure(fraction == 0 || fraction == 1 ? fraction : fixedPointSuccess(fraction, iterations, error),
                   iterations);
}

/// First draws whether the outcome is marked, and then draws uniformly among the marked or among the unmarked items.
int GroverOracle::measure(double chanceOfMarked, int iterations) {
    int outcome = 0;
    if (random_.chance(chanceOfMarked)) {
        lastOutcomeIndex_ = random_.below(countOf(marked_));
        outcome = marked_[lastOutcomeIndex_];
    } else {
        do
            outcome = random_.below(size());
        while (isMarked_[outcome] != 0);
    }
    if (onSearch)
        record_.rounds.push_back({iterations, outcome});
    return outcome;
}

bool GroverOracle::check(int item) {
    ++queries_;
    return isMarked_[item] != 0;
}

void GroverOracle::beginSearch() {
    if (onSearch)
        record_ = {isMarked_, {}};
}

void GroverOracle::endSearch() {
    if (onSearch)
        onSearch(std::move(record_));
}

StoppingRule StoppingRule::forError(double error, std::optional<int> mostRounds) {
    // If the number of iterations is uniform below m, a round succeeds with the probability 1/2 − sin 4mθ / (4m sin
    // 2θ). Once m has reached its cap, m ≥ √N ≥ 1 / sin 2θ, so that is at least 1/4. Then k such rounds all miss with a
    // probability of at most (3/4)^k, and this is the smallest k that brings that under the error.
    return {std::max(1, static_cast<int>(std::ceil(std::log(1 / error) / std::log(4.0 / 3)))), mostRounds, error};
}

std::optional<int> groverSearch(GroverOracle& oracle, const StoppingRule& stopping) {
    // A list of one item is simply looked up.
    if (oracle.size() <= 1)
        return oracle.size() == 1 && oracle.check(0) ? std::optional(0) : std::nullopt;
    if (stopping.isFixedPoint) {
        const int iterations = fixedPointIterations(1.0 / oracle.size(), stopping.error);
        const int outcome = oracle.measureAfterFixedPoint(
            std::min(iterations, stopping.mostRounds.value_or(iterations)), stopping.error);
        return oracle.check(outcome) ? std::optional(outcome) : std::nullopt;
    }
    // The right number of iterations depends on how many items are marked. So each round draws that number at random,
    // from a range that grows up to √N. Any factor under 4/3 keeps the expected cost within a constant of the best,
    // because the probability of needing another round then falls faster than the cost of a round rises.
    constexpr double growth = 6.0 / 5;
    const double cap = std::sqrt(oracle.size());
    std::optional<int> found;
    oracle.beginSearch();
    double range = 1;
    for (int round = 0, roundsAtCap = 0; !found && roundsAtCap < stopping.roundsAtCap && round != stopping.mostRounds;
         ++round) {
        const int outcome = oracle.measureAfter(oracle.drawBelow(static_cast<int>(std::ceil(range))));
        if (oracle.check(outcome))
            found = outcome;
        roundsAtCap += range == cap ? 1 : 0;
        range = std::min(range * growth, cap);
    }
    oracle.endSearch();
    return found;
}

void groverFindAll(GroverOracle& oracle, const StoppingRule& stopping, const std::function<void(int)>& visit) {
    for (int finds = 0; finds < oracle.size(); ++finds) {
        const std::optional<int> found = groverSearch(oracle, stopping);
        if (!found)
            return;
        oracle.unmark(*found);
        visit(*found);
    }
}

std::optional<int> groverMinimum(GroverOracle& oracle, const StoppingRule& stopping,
                                 const std::function<int(int)>& keyOf) {
    std::optional<int> best;
    while (const std::optional<int> better = groverSearch(oracle, stopping)) {
        best = better;
        if (oracle.size() == 1)
            break;
        oracle.keepMarkedIf([&, threshold = keyOf(*better)](int item) { return keyOf(item) < threshold; });
    }
    return best;
}

} // namespace quarbor
