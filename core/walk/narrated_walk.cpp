#include "walk/narrated_walk.h"

#include "authored/wording.h"
#include "walk/tuning.h"

#include <fmt/core.h>

#include <algorithm>
#include <cmath>
#include <utility>

namespace quarbor {
namespace {

using Line = QuantumStep::Line;

constexpr int mostWalkSteps = 63;
constexpr int mostAmplitudesKept = 4'000'000;

std::vector<std::pair<NodeId, float>> amplitudesByNode(const WalkTree& tree, const std::vector<double>& amplitudes) {
    std::vector<std::pair<NodeId, float>> result;
    result.reserve(amplitudes.size());
    for (int place = 0; place < tree.size(); ++place)
        result.emplace_back(tree.nodes[place], static_cast<float>(amplitudes[place]));
    return result;
}

/// The star that W_A (parity 0) or W_B (parity 1) changed most. A star with children is a better example than a leaf,
/// so a leaf is taken only if no other star has changed. There is none if the reflection changed nothing.
std::optional<StarReflection> mostChangedStar(const WalkTree& tree, double alpha, int parity,
                                              const std::vector<double>& before, const std::vector<double>& after) {
    constexpr double rounding = 1e-12;
    const std::vector<int> depths = tree.depths();
    std::vector<double> change(tree.size());
    for (int place = 0; place < tree.size(); ++place)
        if (const int centre = depths[place] % 2 == parity ? place : tree.parents[place]; centre != none)
            change[centre] += std::pow(after[place] - before[place], 2);
    int centre = none;
    std::pair<bool, double> best{false, 0};
    for (int place = 0; place < tree.size(); ++place) {
        const bool hasChildren = place + 1 < tree.size() && tree.parents[place + 1] == place;
        if (change[place] > rounding && std::pair(hasChildren, change[place] - rounding) > best) {
            best = {hasChildren, change[place]};
            centre = place;
        }
    }
    if (centre == none)
        return std::nullopt;
    StarReflection star{{}, centre == 0 ? alpha : 1, (before[centre] - after[centre]) / 2};
    for (int place = centre; place < tree.size(); ++place)
        if (place == centre || tree.parents[place] == centre)
            star.members.push_back({tree.nodes[place], before[place], after[place]});
    return star;
}

std::string reflectionText(bool isA, const std::optional<StarReflection>& star) {
    const std::string opening =
        isA ? "W_A reflects the stars at even depth. " : "W_B reflects the stars at odd depth. ";
    if (!star)
        return opening + "This time no amplitude changes.";
    const NodeId centre = star->members.front().node;
    if (star->members.size() == 1)
        return opening + fmt::format("Node {} is a star by itself, so its amplitude changes sign.", centre);
    if (star->alpha != 1)
        return opening +
               fmt::format("In the star of node {}, α sets how much moves between the root and its children.", centre);
    return opening + fmt::format("In the star of node {}, twice the mean is subtracted from each amplitude.", centre);
}

std::string verdictText(const WalkTree& tree, const Estimation& estimation, double chanceOfZero, bool isNoisy) {
    const bool saysYes = chanceOfZero >= detectionThreshold;
    std::string text =
        fmt::format("Phase estimation gives 0 with a chance of {}. That is {}, so the tree seems to hold {} solution.",
                    chanceText(chanceOfZero), thresholdText(chanceOfZero, detectionThreshold), saysYes ? "a" : "no");
    const std::optional<double> resistance = tree.resistance();
    if (const int needed = detectionBits(estimation.alpha, tree.size()); saysYes && estimation.bits < needed)
        text += fmt::format(" To trust that takes {}.", countText(needed, "bit"));
    else if (!saysYes && resistance && estimation.alpha < *resistance)
        text += " It does hold one, but α is too small to show it.";
    else if (!saysYes && resistance && isNoisy)
        text += " It does hold one, but noise hides it.";
    return text;
}

} // namespace

double rootWeightOf(const WalkOptions& options, const WalkTree& tree) {
    return options.alpha.value_or(std::max(1, std::ranges::max(tree.depths())));
}

QuantumRun narrateWalk(const QuantumJob& job, const WalkOptions& options, const StopSignal& stop) {
    const NodeId start = job.options.start;
    ExploredTree explored = exploreJob(job, stop);
    if (!explored.reach(start))
        throw NoSuchNode(start);
    const WalkTree tree = explored.subtree(start);
    const double alpha = rootWeightOf(options, tree);
    const Walk walk(tree, alpha);
    const int calls = (1 << options.bits) - 1;
    const double clean = cleanChance(job.options.noise, calls);
    const std::vector<double> distribution = withNoise(phaseDistribution(walk, options.bits, stop), clean);

    QuantumRun run;
    run.trees = {std::make_shared<TreeIndex>(explored.index())};
    run.built = explored.counts();
    if (tree.size() <= mostDenseNodes)
        run.spectrum = walkSpectrum(tree, alpha);
    QuantumStep step;
    step.part = {start};
    const Estimation estimation{alpha, options.bits};
    const auto phases = std::make_shared<PhasePicture>(PhasePicture::of(
        distribution, estimation, job.options.noise, fmt::format("One run takes {}.", countText(calls, "walk step"))));
    phases->threshold = detectionThreshold;
    step.phases = phases;
    const auto add = [&](Line line, const std::vector<double>& amplitudes, std::string text) {
        step.line = line;
        step.amplitudes = amplitudesByNode(tree, amplitudes);
        step.text = std::move(text);
        run.steps.push_back(step);
    };

    Walk::State state = walk.rootState();
    std::vector<double> amplitudes = walk.inDepthFirstOrder(state);
    add(Line::Walk, amplitudes,
        fmt::format("The walk starts with amplitude 1 on node {}, and 0 on every other node.", start));
    const int shown = std::min({calls, mostWalkSteps, mostAmplitudesKept / 2 / tree.size()});
    for (int half = 0; half < 2 * shown; ++half) {
        const bool isA = half % 2 == 0;
        if (isA) {
            walk.applyA(state);
        } else {
            walk.applyB(state);
            ++step.ledger.calls[0];
        }
        const std::vector<double> before = std::exchange(amplitudes, walk.inDepthFirstOrder(state));
        step.star = mostChangedStar(tree, alpha, half % 2, before, amplitudes);
        add(isA ? Line::WalkA : Line::WalkB, amplitudes, reflectionText(isA, step.star));
    }
    step.star.reset();
    step.ledger.calls[0] = calls;
    step.ledger.maxPhaseBits = options.bits;
    add(Line::Measure, stateAfterZero(walk, options.bits, stop),
        verdictText(tree, estimation, distribution[0], clean < 1));
    run.ledger = step.ledger;
    return run;
}

} // namespace quarbor
