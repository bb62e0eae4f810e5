#include "quantum/grover.h"

#include <algorithm>
#include <cmath>

namespace quarbor {

double groverSuccess(int size, int marked, int iterations) {
    if (marked == 0 || marked == size)
        return marked == 0 ? 0 : 1;
    const double amplitude =
        std::sin(((2 * iterations) + 1) * std::asin(std::sqrt(static_cast<double>(marked) / size)));
    return amplitude * amplitude;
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
}

void GroverOracle::unmark(int item) {
    if (std::exchange(isMarked_[item], 0) == 0)
        return;
    const bool isLast = lastPlace_ < countOf(marked_) && marked_[lastPlace_] == item;
    *(isLast ? marked_.begin() + lastPlace_ : std::ranges::find(marked_, item)) = marked_.back();
    marked_.pop_back();
}

int GroverOracle::measureAfter(int iterations) {
    queries_ += iterations;
    int outcome = 0;
    if (random_.chance(groverSuccess(size(), countOf(marked_), iterations))) {
        lastPlace_ = random_.below(countOf(marked_));
        outcome = marked_[lastPlace_];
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

Patience Patience::forError(double error, std::optional<int> mostRounds) {
    // At the cap, a round finds a marked item with probability at least 1/4.
    return {std::max(1, static_cast<int>(std::ceil(std::log(1 / error) / std::log(4.0 / 3)))), mostRounds};
}

std::optional<int> groverSearch(GroverOracle& oracle, const Patience& patience) {
    // There is nothing to put in superposition in a list of one.
    if (oracle.size() <= 1)
        return oracle.size() == 1 && oracle.check(0) ? std::optional(0) : std::nullopt;
    constexpr double growth = 6.0 / 5;
    const double cap = std::sqrt(oracle.size());
    std::optional<int> found;
    oracle.beginSearch();
    double range = 1;
    for (int round = 0, atCap = 0; !found && atCap < patience.roundsAtCap && round != patience.mostRounds; ++round) {
        const int outcome = oracle.measureAfter(oracle.drawBelow(static_cast<int>(std::ceil(range))));
        if (oracle.check(outcome))
            found = outcome;
        atCap += range == cap ? 1 : 0;
        range = std::min(range * growth, cap);
    }
    oracle.endSearch();
    return found;
}

void groverFindAll(GroverOracle& oracle, const Patience& patience, const std::function<void(int)>& visit) {
    for (int finds = 0; finds < oracle.size(); ++finds) {
        const std::optional<int> found = groverSearch(oracle, patience);
        if (!found)
            return;
        oracle.unmark(*found);
        visit(*found);
    }
}

std::optional<int> groverMinimum(GroverOracle& oracle, const Patience& patience, const std::function<int(int)>& keyOf) {
    std::optional<int> best;
    while (const std::optional<int> better = groverSearch(oracle, patience)) {
        best = better;
        if (oracle.size() == 1)
            break;
        oracle.keepMarkedIf([&, threshold = keyOf(*better)](int item) { return keyOf(item) < threshold; });
    }
    return best;
}

} // namespace quarbor
