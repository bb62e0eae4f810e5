#include "walk/walk.h"

#include "base/stop_signal.h"

#include <algorithm>
#include <cmath>
#include <numeric>

namespace quarbor {

Walk::Walk(const WalkTree& tree, double alpha)
    : rootWeight_(std::sqrt(alpha)), isRootMarked_(tree.isMarked.front() != 0), placeOf_(tree.size()) {
    const std::vector<int> depths = tree.depths();
    std::vector<int> order(tree.size());
    std::iota(order.begin(), order.end(), 0);
    std::ranges::stable_sort(order, {}, [&](int node) { return depths[node]; });
    std::vector<int> childCount(tree.size(), 0);
    for (int place = 0; place < tree.size(); ++place)
        placeOf_[order[place]] = place;
    for (int node = 1; node < tree.size(); ++node)
        ++childCount[tree.parents[node]];
    rootChildren_ = childCount.front();
    for (int place = 1; place < tree.size(); ++place) {
        const int node = order[place];
        if (tree.isMarked[node] != 0)
            continue;
        if (childCount[node] == 0)
            leaves_[depths[node] % 2].push_back(place);
        else
            stars_[depths[node] % 2].push_back({place, placeOf_[node + 1], childCount[node]});
    }
}

Walk::State Walk::rootState() const {
    State state(placeOf_.size(), 0);
    state.front() = 1;
    return state;
}

double Walk::reflect(State& state, int parity) const {
    // With ψ uniform over n nodes, 1 − 2|ψ⟩⟨ψ| takes twice their mean from each. Binary stars are unrolled for speed.
    double* const amplitude = state.data();
    double reflected = 0;
    for (const auto& [centre, first, count] : stars_[parity]) {
        if (count == 2) {
            const double sum = amplitude[centre] + amplitude[first] + amplitude[first + 1];
            const double shift = sum * (2.0 / 3);
            amplitude[centre] -= shift;
            amplitude[first] -= shift;
            amplitude[first + 1] -= shift;
            reflected += shift * sum;
            continue;
        }
        const double sum = std::accumulate(amplitude + first, amplitude + first + count, amplitude[centre]);
        const double shift = 2 * sum / (count + 1);
        amplitude[centre] -= shift;
        for (int child = first; child < first + count; ++child)
            amplitude[child] -= shift;
        reflected += shift * sum;
    }
    double flipped = 0;
    for (const int leaf : leaves_[parity]) {
        flipped += amplitude[leaf] * amplitude[leaf];
        amplitude[leaf] = -amplitude[leaf];
    }
    return 1 - reflected - (2 * flipped);
}

double Walk::applyA(State& state) const {
    if (isRootMarked_)
        return reflect(state, 0);
    const double sum =
        state.front() + (rootWeight_ * std::accumulate(state.begin() + 1, state.begin() + 1 + rootChildren_, 0.0));
    const double shift = 2 * sum / (1 + (rootWeight_ * rootWeight_ * rootChildren_));
    state.front() -= shift;
    for (int child = 1; child <= rootChildren_; ++child)
        state[child] -= shift * rootWeight_;
    return reflect(state, 0) - (shift * sum);
}

std::vector<double> Walk::inDepthFirstOrder(const State& state) const {
    std::vector<double> amplitudes;
    amplitudes.reserve(placeOf_.size());
    for (const int place : placeOf_)
        amplitudes.push_back(state[place]);
    return amplitudes;
}

std::vector<double> Walk::afterHalfSteps(std::int64_t count) const {
    State state = rootState();
    for (std::int64_t done = 0; done < count; ++done) {
        stopPoint(countOf(state));
        done % 2 == 0 ? applyA(state) : applyB(state);
    }
    return inDepthFirstOrder(state);
}

} // namespace quarbor
