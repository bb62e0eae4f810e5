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
    std::map<WalkRequest, Result>& results = request.ignoresMarks ? withoutMarks_ : withMarks_;
    if (const auto known = results.find(request); known != results.end())
        return known->second;
    stop_.throwIfRaised();
    if (request.bits > mostPhaseBits)
        throw TreeTooLarge(
            fmt::format("That needs {} bits of phase, and the simulator goes up to {}", request.bits, mostPhaseBits));
    if (numbersKept_ > mostNumbersKept) {
        withMarks_.clear();
        withoutMarks_.clear();
        numbersKept_ = 0;
    }
    const WalkTree cut = treeOf(request);
    const std::vector<double> clean = phaseDistribution(Walk(cut, request.alpha), request.bits, stop_);
    const std::vector<double> chances = withNoise(clean, cleanChance(noise_, request.walkCalls()));
    constexpr std::size_t numbersPerEntry = sizeof(decltype(withMarks_)::value_type) / sizeof(double);
    numbersKept_ += numbersPerEntry + (2 * chances.size());
    return results[request] = {chances, runningSums(chances), clean.front(), tree_.worstOf(cut.nodes)};
}

int WalkSimulator::sample(const std::vector<double>& cumulative) {
    const auto drawn = std::ranges::upper_bound(cumulative, random_.fraction() * cumulative.back());
    return std::min(static_cast<int>(drawn - cumulative.begin()), countOf(cumulative) - 1);
}

void WalkSimulator::charge(const WalkRequest& request, WalkPurpose purpose, std::int64_t walkCalls,
                           const NodeCost& worst) {
    ledger_.calls[static_cast<std::size_t>(purpose)] += walkCalls;
    ledger_.maxPhaseBits = std::max(ledger_.maxPhaseBits, request.bits);
    ++ledger_.estimations;
    ledger_.corruptedEstimations += 1 - cleanChance(noise_, walkCalls);
    chargeFilters(worst, filteringsPerWalkCall * walkCalls);
}

void WalkSimulator::chargeWithoutSimulating(const WalkRequest& request, int estimations) {
    const NodeCost worst = tree_.worstOf(tree_.cut(request.part, request.top).nodes);
    for (int done = 0; done < estimations; ++done)
        charge(request, WalkPurpose::SizeEstimation, request.walkCalls(), worst);
    ++ledger_.cutEstimates;
}

void WalkSimulator::chargeFilters(const NodeCost& worst, std::int64_t filterings) {
    ledger_.filters.add(worst, filterings);
    ledger_.worstFiltering.raiseTo(worst);
}

int WalkSimulator::estimatePhase(const WalkRequest& request, WalkPurpose purpose) {
    const Result& result = resultOf(request);
    charge(request, purpose, request.walkCalls(), result.worst);
    return sample(result.cumulative);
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
    const Result& result = resultOf(request);
    // The 0 may have come from a corrupted run, which leaves any node alike.
    const double clean = cleanChance(noise_, request.walkCalls()) * result.chanceOfZero / result.distribution.front();
    for (double& amplitude : chances)
        amplitude *= amplitude;
    return result.nodes[sample(runningSums(withNoise(std::move(chances), clean)))];
}

double WalkSimulator::estimateChanceOfZero(const WalkRequest& request, int amplitudeBits) {
    const int outcomes = 1 << amplitudeBits;
    const std::int64_t calls = amplitudeEstimationRuns(amplitudeBits) * request.walkCalls();
    const int outcome = sample(runningSums(withNoise(
        amplitudeEstimationDistribution(resultOf(request).chanceOfZero, amplitudeBits), cleanChance(noise_, calls))));
    charge(request, WalkPurpose::Resistance, calls, resultOf(request).worst);
    return std::pow(std::sin(std::numbers::pi * outcome / outcomes), 2);
}

void WalkSimulator::unmark(NodeId node) {
    unmarked_.insert(node);
    std::erase_if(withMarks_,
                  [&](const auto& entry) { return tree_.index().isInSubtree(entry.first.part.root, node); });
}

void WalkSimulator::clearUnmarked() {
    unmarked_.clear();
    withMarks_.clear();
}

} // namespace quarbor
