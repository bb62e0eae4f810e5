#include "walk/walk_simulator.h"

#include <fmt/core.h>

#include <algorithm>
#include <cmath>
#include <numbers>
#include <numeric>

namespace quarbor {
namespace {

/// 160 MB of cached distributions.
constexpr std::size_t mostNumbersKept = 20'000'000;

std::vector<double> runningSums(std::vector<double> chances) {
    std::partial_sum(chances.begin(), chances.end(), chances.begin());
    return chances;
}

} // namespace

WalkTree WalkSimulator::treeOf(const WalkRequest& request) {
    WalkTree cut = tree_.cut(request.part, request.top);
    for (int node = 0; node < cut.size(); ++node)
        if (request.ignoresMarks || (cut.isMarked[node] != 0 && isUnmarked(cut.nodes[node])))
            cut.isMarked[node] = 0;
    return cut;
}

WalkSimulator::Result& WalkSimulator::resultOf(const WalkRequest& request) {
    if (const auto known = results_.find(request); known != results_.end())
        return known->second;
    stop_.throwIfRaised();
    if (request.bits > mostPhaseBits)
        throw TreeTooLarge(
            fmt::format("That needs {} bits of phase, and the simulator goes up to {}", request.bits, mostPhaseBits));
    if (numbersKept_ > mostNumbersKept) {
        results_.clear();
        numbersKept_ = 0;
    }
    std::vector<double> chances = phaseDistribution(Walk(treeOf(request), request.alpha), request.bits, stop_);
    constexpr std::size_t numbersPerEntry = sizeof(decltype(results_)::value_type) / sizeof(double);
    numbersKept_ += numbersPerEntry + (2 * chances.size());
    return results_[request] = {chances, runningSums(chances), {}, {}};
}

int WalkSimulator::sample(const std::vector<double>& cumulative) {
    const auto drawn = std::ranges::upper_bound(cumulative, random_.fraction() * cumulative.back());
    return std::min(static_cast<int>(drawn - cumulative.begin()), countOf(cumulative) - 1);
}

void WalkSimulator::charge(const WalkRequest& request, WalkPurpose purpose, std::int64_t estimations) {
    ledger_.calls[static_cast<std::size_t>(purpose)] += estimations * ((std::int64_t{1} << request.bits) - 1);
    ledger_.maxPhaseBits = std::max(ledger_.maxPhaseBits, request.bits);
}

int WalkSimulator::estimatePhase(const WalkRequest& request, WalkPurpose purpose) {
    const int outcome = sample(resultOf(request).cumulative);
    charge(request, purpose, 1);
    return outcome;
}

const std::vector<double>& WalkSimulator::amplitudesAfterZero(const WalkRequest& request) {
    Result& result = resultOf(request);
    if (result.afterZero.empty()) {
        WalkTree cut = treeOf(request);
        result.afterZero = stateAfterZero(Walk(cut, request.alpha), request.bits, stop_);
        result.nodes = std::move(cut.nodes);
        numbersKept_ += 2 * result.nodes.size();
    }
    return result.afterZero;
}

NodeId WalkSimulator::measureNode(const WalkRequest& request) {
    std::vector<double> chances = amplitudesAfterZero(request);
    for (double& amplitude : chances)
        amplitude *= amplitude;
    return resultOf(request).nodes[sample(runningSums(std::move(chances)))];
}

double WalkSimulator::estimateChanceOfZero(const WalkRequest& request, int amplitudeBits) {
    const int outcomes = 1 << amplitudeBits;
    const int outcome =
        sample(runningSums(amplitudeEstimationDistribution(distribution(request).front(), amplitudeBits)));
    // One estimation prepares the state, and each further iteration runs one forwards and one backwards.
    charge(request, WalkPurpose::Resistance, (2 * outcomes) - 1);
    return std::pow(std::sin(std::numbers::pi * outcome / outcomes), 2);
}

void WalkSimulator::unmark(NodeId node) {
    unmarked_.insert(node);
    std::erase_if(results_, [&](const auto& entry) {
        return !entry.first.ignoresMarks && tree_.index().isInSubtree(entry.first.part.root, node);
    });
}

void WalkSimulator::clearUnmarked() {
    unmarked_.clear();
    std::erase_if(results_, [](const auto& entry) { return !entry.first.ignoresMarks; });
}

} // namespace quarbor
