#include "walk/walk.h"

#include "base/assert.h"
#include "base/stop_signal.h"
#include "quantum/normalisation.h"

#include <algorithm>
#include <cmath>
#include <numeric>

namespace quarbor {

Walk::Walk(const WalkTree& tree, double alpha)
    : rootWeight_(std::sqrt(alpha)), isRootMarked_(tree.isMarked.front() != 0), indexInState_(tree.size()) {
    QUARBOR_ASSERT(tree.isInDepthFirstOrder());
    // A stable sort by depth turns depth-first order into level order, and keeps siblings together.
    const std::vector<int> depths = tree.depths();
    std::vector<int> order(tree.size());
    std::iota(order.begin(), order.end(), 0);
    std::ranges::stable_sort(order, {}, [&](int node) { return depths[node]; });
    std::vector<int> childCount(tree.size(), 0);
    for (int index = 0; index < tree.size(); ++index)
        indexInState_[order[index]] = index;
    for (int node = 1; node < tree.size(); ++node)
        ++childCount[tree.parents[node]];
    rootChildCount_ = childCount.front();
    for (int index = 1; index < tree.size(); ++index) {
        const int node = order[index];
        if (tree.isMarked[node] != 0)
            continue;
        if (childCount[node] == 0)
            leaves_[depths[node] % 2].push_back(index);
        else // In depth-first order, a node's first child comes straight after it.
            stars_[depths[node] % 2].push_back({index, indexInState_[node + 1], childCount[node]});
    }
    QUARBOR_ASSERT(areReflectionsOwnInverses());
}

bool Walk::areReflectionsOwnInverses() const {
    State original(indexInState_.size());
    for (int index = 0; index < countOf(original); ++index)
        original[index] = std::cos(index);
    State afterA = original;
    applyA(afterA);
    applyA(afterA);
    State afterB = original;
    applyB(afterB);
    applyB(afterB);
    const auto isClose = [](double a, double b) { return std::abs(a - b) < 1e-9; };
    return std::ranges::equal(afterA, original, isClose) && std::ranges::equal(afterB, original, isClose);
}

Walk::State Walk::rootState() const {
    State state(indexInState_.size(), 0);
    state.front() = 1;
    return state;
}

double Walk::reflect(State& state, int parity) const {
    // When ψ is uniform over n nodes, 1 − 2|ψ⟩⟨ψ| subtracts twice their mean amplitude from each of them. That lowers
    // the overlap with the old state by 2⟨ψ|state⟩² = shift × sum. Stars with two children are the most common, so
    // their loop is unrolled for speed.
    double* const amplitude = state.data();
    double lostInStars = 0;
    for (const auto& [centre, first, count] : stars_[parity]) {
        if (count == 2) {
            const double sum = amplitude[centre] + amplitude[first] + amplitude[first + 1];
            const double shift = sum * (2.0 / 3);
            amplitude[centre] -= shift;
            amplitude[first] -= shift;
            amplitude[first + 1] -= shift;
            lostInStars += shift * sum;
            continue;
        }
        const double sum = std::accumulate(amplitude + first, amplitude + first + count, amplitude[centre]);
        const double shift = 2 * sum / (count + 1);
        amplitude[centre] -= shift;
        for (int child = first; child < first + count; ++child)
            amplitude[child] -= shift;
        lostInStars += shift * sum;
    }
    double weightOnLeaves = 0;
    for (const int leaf : leaves_[parity]) {
        weightOnLeaves += amplitude[leaf] * amplitude[leaf];
        amplitude[leaf] = -amplitude[leaf];
    }
    return 1 - lostInStars - (2 * weightOnLeaves);
}

double Walk::applyA(State& state) const {
    if (isRootMarked_)
        return reflect(state, 0);
    // The root's star is ψ ∝ |r⟩ + √α Σ|child⟩, and that vector has the squared length 1 + α × (number of children).
    const double sum =
        state.front() + (rootWeight_ * std::accumulate(state.begin() + 1, state.begin() + 1 + rootChildCount_, 0.0));
    const double shift = 2 * sum / (1 + (rootWeight_ * rootWeight_ * rootChildCount_));
    state.front() -= shift;
    for (int child = 1; child <= rootChildCount_; ++child)
        state[child] -= shift * rootWeight_;
    return reflect(state, 0) - (shift * sum);
}

std::vector<double> Walk::inDepthFirstOrder(const State& state) const {
    std::vector<double> amplitudes;
    amplitudes.reserve(indexInState_.size());
    for (const int index : indexInState_)
        amplitudes.push_back(state[index]);
    return amplitudes;
}

std::vector<double> Walk::afterHalfSteps(std::int64_t count) const {
    State state = rootState();
    for (std::int64_t done = 0; done < count; ++done) {
        stopPoint(countOf(state));
        if (done % 2 == 0)
            applyA(state);
        else
            applyB(state);
    }
    QUARBOR_ASSERT(isNormalised(state));
    return inDepthFirstOrder(state);
}

} // namespace quarbor
