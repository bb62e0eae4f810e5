#include "walk/narrated_walk.h"

#include "authored/wording.h"
#include "walk/tuning.h"

#include <fmt/core.h>

#include <algorithm>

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

std::string reflectionText(int walkStep, bool isA, const WalkTree& tree, const std::vector<double>& amplitudes) {
    double marked = 0;
    for (int place = 0; place < tree.size(); ++place)
        marked += tree.isMarked[place] * amplitudes[place] * amplitudes[place];
    return fmt::format("Walk step {}: {} reflects about each unmarked star at {} depth. The root has {:+.2f}{}.",
                       walkStep, isA ? "W_A" : "W_B", isA ? "even" : "odd", amplitudes[0],
                       marked > 0 ? fmt::format("; a solution has probability {:.3f}", marked) : "");
}

std::string verdictText(const WalkTree& tree, double alpha, int bits, double chanceOfZero) {
    const int needed = detectionBits(alpha, tree.size());
    const char* const meaning = chanceOfZero >= detectionThreshold ? "at least 3/8, which says that a node is marked"
                                                                   : "under 3/8, which says that no node is marked";
    std::string caveat;
    if (const std::optional<double> resistance = tree.resistance(); resistance && alpha < *resistance)
        caveat = fmt::format(" To trust that takes α ≥ R = {:.2f}.", *resistance);
    else if (bits < needed)
        caveat = fmt::format(" To trust that takes {} bits.", needed);
    return fmt::format("With {}, phase estimation gives 0 with probability {:.2f}: {}.{}", countText(bits, "bit"),
                       chanceOfZero, meaning, caveat);
}

} // namespace

QuantumRun narrateWalk(const QuantumJob& job, const WalkOptions& options, const StopSignal& stop) {
    const NodeId start = job.options.start;
    ExploredTree explored = exploreJob(job, stop);
    if (!explored.reach(start))
        throw NoSuchNode(start);
    const WalkTree tree = explored.subtree(start);
    const double alpha = options.alpha.value_or(std::max(1, std::ranges::max(tree.depths())));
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
    const auto phases = std::make_shared<PhasePicture>(PhasePicture::of(distribution, options.bits, alpha));
    // The picture shows Montanaro's threshold, 3/8.
    phases->zerosForYes = 3;
    phases->runs = 8;
    step.phases = phases;
    const auto add = [&](Line line, const std::vector<double>& amplitudes, std::string text) {
        step.line = line;
        step.amplitudes = amplitudesByNode(tree, amplitudes);
        step.text = std::move(text);
        run.steps.push_back(step);
    };

    Walk::State state = walk.rootState();
    add(Line::Walk, walk.inDepthFirstOrder(state),
        fmt::format("The walk starts with all its amplitude on node {}. Press → to reflect, or choose a search above.",
                    start));
    const int shown = std::min({calls, mostWalkSteps, mostAmplitudesKept / 2 / tree.size()});
    for (int half = 0; half < 2 * shown; ++half) {
        const bool isA = half % 2 == 0;
        if (isA) {
            walk.applyA(state);
        } else {
            walk.applyB(state);
            ++step.ledger.calls[0];
        }
        const std::vector<double> amplitudes = walk.inDepthFirstOrder(state);
        add(isA ? Line::WalkA : Line::WalkB, amplitudes, reflectionText((half / 2) + 1, isA, tree, amplitudes));
    }
    step.ledger.calls[0] = calls;
    step.ledger.maxPhaseBits = options.bits;
    add(Line::Measure, stateAfterZero(walk, options.bits, stop),
        verdictText(tree, alpha, options.bits, distribution[0]) +
            (clean < 1 ? fmt::format(" Noise spares {:.0f}% of the runs.", 100 * clean) : ""));
    run.ledger = step.ledger;
    return run;
}

} // namespace quarbor
