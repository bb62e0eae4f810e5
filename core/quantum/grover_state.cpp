#include "quantum/grover_state.h"

#include "quantum/grover.h"

#include <algorithm>
#include <cmath>
#include <limits>
#include <numbers>

namespace quarbor {

int GroverState::size() const {
    return countOf(isMarked);
}

int GroverState::markedCount() const {
    return static_cast<int>(std::ranges::count(isMarked, 1));
}

std::vector<double> GroverState::amplitudes() const {
    std::vector<double> all = groverAmplitudes(isMarked, iterations);
    for (int item = 0; isFlipped && item < size(); ++item)
        all[item] *= isMarked[item] != 0 ? -1 : 1;
    return all;
}

double GroverState::markedAmplitude() const {
    return markedCount() == 0 ? 0 : std::sin(angle()) / std::sqrt(markedCount());
}

double GroverState::chance() const {
    return groverSuccess(size(), markedCount(), iterations);
}

double GroverState::startAngle() const {
    return std::asin(std::sqrt(static_cast<double>(markedCount()) / size()));
}

double GroverState::angle() const {
    return (isFlipped ? -1 : 1) * ((2 * iterations) + 1) * startAngle();
}

int GroverState::bestIterations() const {
    // With half of the items marked, an iteration gains nothing. The margin keeps rounding from counting it.
    constexpr double margin = 1e-9;
    return markedCount() == 0 ? 0 : static_cast<int>((std::numbers::pi / 4 / startAngle()) - margin);
}

double GroverState::meanQueries() const {
    // A chance that is exactly 0 in theory comes out of the sine as a tiny number.
    constexpr double leastChance = 1e-20;
    return chance() < leastChance ? std::numeric_limits<double>::infinity() : queriesOfRun() / chance();
}

double GroverState::meanClassicalQueries() const {
    return markedCount() == 0 ? size() : (size() + 1.0) / (markedCount() + 1);
}

double GroverState::classicalChance(int reads) const {
    const int unmarked = size() - markedCount();
    double allMiss = 1;
    for (int read = 0; read < std::min(reads, size()); ++read)
        allMiss *= static_cast<double>(std::max(0, unmarked - read)) / (size() - read);
    return 1 - allMiss;
}

std::vector<int> GroverState::measure(int runs, std::uint64_t seed) const {
    Random random(Random::derive(seed, halfSteps()));
    std::int64_t queries = 0;
    GroverOracle oracle(random, queries);
    oracle.load(size(), size(), [this](int item) { return isMarked[item] != 0; });
    std::vector<int> outcomes(runs);
    // A sign flip changes no chance, so the whole iterations alone decide the distribution.
    std::ranges::generate(outcomes, [&] { return oracle.measureAfter(iterations); });
    return outcomes;
}

} // namespace quarbor
