#include "walk/walk_simulator.h"

#include "base/assert.h"
#include "quantum/normalisation.h"

#include <fmt/core.h>

#include <algorithm>
#include <cmath>
#include <numbers>
#include <numeric>

namespace quarbor {
namespace {

/// The cache is emptied when it holds this many doubles, which is 160 MB.
constexpr std::size_t mostCachedNumbers = 20'000'000;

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

WalkSimulator::Simulation& WalkSimulator::simulate(const WalkRequest& request) {
    std::map<WalkRequest, Simulation>& cache = request.ignoresMarks ? withoutMarks_ : withMarks_;
    if (const auto known = cache.find(request); known != cache.end())
        return known->second;
    stop_.throwIfRaised();
    if (request.bits > mostPhaseBits)
        throw TreeTooLarge(
            fmt::format("That needs {} bits of phase, and the simulator goes up to {}", request.bits, mostPhaseBits));
    if (cachedNumbers_ > mostCachedNumbers) {
        withMarks_.clear();
        withoutMarks_.clear();
        cachedNumbers_ = 0;
    }
    const WalkTree cut = treeOf(request);
    const std::vector<double> clean = phaseDistribution(Walk(cut, request.alpha), request.bits, stop_);
    const std::vector<double> chances = withNoise(clean, cleanChance(noise_, request.walkCalls()));
    constexpr std::size_t numbersPerEntry = sizeof(decltype(withMarks_)::value_type) / sizeof(double);
    cachedNumbers_ += numbersPerEntry + (2 * chances.size());
    return cache[request] = {chances, runningSums(chances), clean.front(), tree_.worstOf(cut.nodes)};
}

/// Draws an index from a distribution that is given by its running sums.
int WalkSimulator::sample(const std::vector<double>& cumulative) {
    QUARBOR_ASSERT(isNearlyOne(cumulative.back()));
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
    ++ledger_.unsimulatedEstimates;
}

void WalkSimulator::chargeFilters(const NodeCost& worst, std::int64_t filterings) {
    ledger_.filters.add(worst, filterings);
    ledger_.worstFiltering.raiseTo(worst);
}

int WalkSimulator::estimatePhase(const WalkRequest& request, WalkPurpose purpose) {
    const Simulation& simulation = simulate(request);
    charge(request, purpose, request.walkCalls(), simulation.worst);
    return sample(simulation.cumulative);
}

const std::vector<double>& WalkSimulator::amplitudesAfterZero(const WalkRequest& request) {
    Simulation& simulation = simulate(request);
    if (simulation.afterZero.empty()) {
        WalkTree cut = treeOf(request);
        simulation.afterZero = stateAfterZero(Walk(cut, request.alpha), request.bits, stop_);
        simulation.nodes = std::move(cut.nodes);
        cachedNumbers_ += 2 * simulation.nodes.size();
    }
    return simulation.afterZero;
}

NodeId WalkSimulator::measureNode(const WalkRequest& request) {
    std::vector<double> chances = amplitudesAfterZero(request);
    const Simulation& simulation = simulate(request);
    // The 0 may have come from a corrupted run, after which every node is equally likely. By Bayes' rule, the run was
    // clean with the probability P(clean) × P(0 given clean) / P(0).
    const double clean =
        cleanChance(noise_, request.walkCalls()) * simulation.chanceOfZero / simulation.distribution.front();
    for (double& amplitude : chances)
        amplitude *= amplitude;
    return simulation.nodes[sample(runningSums(withNoise(std::move(chances), clean)))];
}

double WalkSimulator::estimateChanceOfZero(const WalkRequest& request, int amplitudeBits) {
    const int outcomes = 1 << amplitudeBits;
    const std::int64_t calls = amplitudeEstimationRuns(amplitudeBits) * request.walkCalls();
    const int outcome = sample(runningSums(withNoise(
        amplitudeEstimationDistribution(simulate(request).chanceOfZero, amplitudeBits), cleanChance(noise_, calls))));
    charge(request, WalkPurpose::Resistance, calls, simulate(request).worst);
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
