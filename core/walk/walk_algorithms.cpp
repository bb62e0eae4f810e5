#include "walk/walk_algorithms.h"

#include "model/wording.h"
#include "walk/repetitions.h"

#include <fmt/core.h>

#include <algorithm>

namespace quarbor {
namespace {

using Line = QuantumStep::Line;

} // namespace

int WalkAlgorithms::depthBelow(NodeId node) const {
    const int depth = std::max(tree_.counts().depth, tree_.depthOf(nextStep.part.root) + context_.options.depthBound);
    return std::max(1, depth - tree_.depthOf(node));
}

double WalkAlgorithms::alphaFor(const TreePart& part, NodeId top) const {
    return part.depth == none ? depthBelow(part.root)
                              : std::max(1, part.depth - (tree_.depthOf(part.root) - tree_.depthOf(top)));
}

double WalkAlgorithms::nextError() {
    const auto test = static_cast<double>(++context_.decisiveTests);
    return context_.error / (test * (test + 1));
}

void WalkAlgorithms::narrate(Line line, NodeId focus, const std::function<std::string()>& make,
                             const WalkRequest* shown) {
    constexpr int mostAmplitudesShown = 2000;
    if (!context_.listener)
        return;
    QuantumStep step = nextStep;
    step.line = line;
    step.text = make();
    step.focus = focus;
    step.ledger = context_.ledger;
    if (shown != nullptr)
        step.phases = std::make_shared<PhasePicture>(PhasePicture::of(
            simulator_.distribution(*shown), shown->bits, shown->alpha, line == Line::Detect || line == Line::Descend));
    if (shown != nullptr && line == Line::Measure) {
        const std::vector<NodeId> nodes = simulator_.treeOf(*shown).nodes;
        for (int place = 0; countOf(nodes) <= mostAmplitudesShown && place < countOf(nodes); ++place)
            step.amplitudes.emplace_back(nodes[place],
                                         static_cast<float>(simulator_.amplitudesAfterZero(*shown)[place]));
    }
    context_.listener(std::move(step));
}

bool WalkAlgorithms::detect(const TreePart& part, NodeId top, std::int64_t sizeBound, double error, Line line) {
    const double alpha = alphaFor(part, top);
    const WalkRequest request{part, top, alpha, detectionBits(alpha, sizeBound)};
    const int estimations = detectionRepetitions(error);
    const WalkPurpose purpose = line == Line::Detect ? WalkPurpose::Detection : WalkPurpose::Descent;
    int zeros = 0;
    for (int run = 0; run < estimations; ++run)
        zeros += simulator_.estimatePhase(request, purpose) == 0 ? 1 : 0;
    const bool saysYes = zeros >= detectionThreshold * estimations;
    narrate(
        line, part.root,
        [&] {
            return fmt::format(
                "Below node {}, {} of {} estimations with {} give 0: {}.", part.root, zeros, estimations,
                countText(request.bits, "bit"),
                saysYes ? fmt::format("at least 3/8, so a marked node is there if T ≤ {}", groupedText(sizeBound))
                        : "under 3/8, so no marked node is there");
        },
        &request);
    return saysYes;
}

/// Montanaro's descent. While the bound on T holds and no detection errs, the node in hand has a mark in its subtree.
/// Too small a bound gives only a false yes, which shows as a descent that ends on nothing.
WalkAlgorithms::Descent WalkAlgorithms::descendByDetecting(const TreePart& part, std::int64_t sizeBound) {
    const NodeId top = part.root;
    const double error = nextError();
    if (!detect(part, top, sizeBound, error))
        return {std::nullopt, true};
    // A wrong answer further down only costs another descent, so it does not draw on the allowed error.
    const auto hasMarkBelow = [&](NodeId child) {
        if (!tree_.childrenIn(part.below(child), top).empty())
            return detect(part.below(child), top, sizeBound, error, Line::Descend);
        const bool marked = isMarked(part.below(child), top);
        narrate(Line::Descend, child, [&] {
            if (marked && tree_.outcome(child) == Outcome::Open)
                return fmt::format(
                    "Node {} is still open at the depth limit, so it counts as marked and joins the frontier.", child);
            return fmt::format("Node {} is a leaf here, so check it classically: it is {}marked.", child,
                               marked ? "" : "not ");
        });
        return marked;
    };
    NodeId at = top;
    while (!isMarked(part.below(at), top)) {
        const std::vector<NodeId> children = tree_.childrenIn(part.below(at), top);
        const auto next = std::ranges::find_if(children, hasMarkBelow);
        if (next == children.end())
            return {};
        at = *next;
    }
    return {at};
}

std::optional<NodeId> WalkAlgorithms::find(const TreePart& part, std::int64_t& sizeBound) {
    const QuantumSearchOptions& options = context_.options;
    nextStep.part = part;
    if (tree_.childrenIn(part, part.root).empty()) {
        const bool marked = isMarked(part, part.root);
        narrate(Line::Report, part.root, [&] {
            return fmt::format("Node {} stands alone, so check it classically: it is {}marked.", part.root,
                               marked ? "" : "not ");
        });
        return marked ? std::optional(part.root) : std::nullopt;
    }
    while (true) {
        const Descent descent = options.usesJarretWan() || options.usesPromise()
                                    ? descendByMeasuring(part, sizeBound, options.usesJarretWan())
                                    : descendByDetecting(part, sizeBound);
        if (descent.marked || descent.provesNone)
            return descent.marked;
        sizeBound *= 2;
        narrate(Line::Double, none, [&] {
            return fmt::format("The descent ended on nothing, so the tree may be larger than assumed. Try T ≤ {}.",
                               groupedText(sizeBound));
        });
    }
}

bool WalkAlgorithms::findEach(const TreePart& part, std::int64_t sizeBound, const std::function<bool(NodeId)>& take) {
    simulator_.clearUnmarked();
    while (const std::optional<NodeId> found = find(part, sizeBound)) {
        if (!take(*found))
            return false;
        simulator_.unmark(*found);
    }
    return true;
}

} // namespace quarbor
