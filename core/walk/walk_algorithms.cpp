#include "walk/walk_algorithms.h"

#include "model/wording.h"
#include "quantum/grover.h"

#include <fmt/core.h>

#include <algorithm>

namespace quarbor {
namespace {

using Line = QuantumStep::Line;

} // namespace

int WalkAlgorithms::depthBelow(NodeId node) const {
    const int depth = std::max(tree_.counts().depth, tree_.depthOf(nextStep.part.root) + context_.depthBound());
    return std::max(1, depth - tree_.depthOf(node));
}

double WalkAlgorithms::depthOf(const TreePart& part, NodeId top) const {
    return part.depth == none ? depthBelow(part.root)
                              : std::max(1, part.depth - (tree_.depthOf(part.root) - tree_.depthOf(top)));
}

/// The shares 1 / (k (k + 1)) sum to 1. The textbook gives one to every test. But until the first error, a test can say
/// a wrong no only in a find() that is going to succeed, so it is enough to share among those, and among their rounds.
double WalkAlgorithms::nextError(int round) {
    const auto share = [](std::int64_t k) { return static_cast<double>(k) * static_cast<double>(k + 1); };
    if (tuning_.isTextbook())
        return context_.error / share(++context_.decisiveTests);
    return context_.error / share(round) / (context_.findsMany ? share(context_.finds + 1) : 1);
}

void WalkAlgorithms::checkClassically(NodeId node) {
    ++context_.ledger.leafChecks;
    simulator_.chargeFilters(tree_.worstOf({node}), 1);
}

void WalkAlgorithms::narrate(Line line, NodeId focus, const std::function<std::string()>& make,
                             const WalkRequest* shown, const Detection* test) {
    constexpr int mostAmplitudesShown = 2000;
    if (!context_.listener)
        return;
    QuantumStep step = nextStep;
    step.line = line;
    step.text = make();
    step.focus = focus;
    step.ledger = context_.ledger;
    if (const std::int64_t queries =
            step.ledger.filters.queries - std::exchange(queriesTold_, step.ledger.filters.queries);
        queries > 0)
        step.text += fmt::format(" Its filters took {}.", countText(queries, "query", "queries"));
    if (shown != nullptr) {
        const auto phases = std::make_shared<PhasePicture>(
            PhasePicture::of(simulator_.distribution(*shown), shown->bits, shown->alpha));
        phases->zerosForYes = test != nullptr ? test->zerosForYes : 0;
        phases->runs = test != nullptr ? test->runs : 0;
        step.phases = phases;
        if (context_.options.noise > 0)
            step.text += fmt::format(" Noise spares {:.0f}% of such runs.",
                                     100 * cleanChance(context_.options.noise, shown->walkCalls()));
    }
    if (shown != nullptr && line == Line::Measure) {
        const std::vector<NodeId> nodes = simulator_.treeOf(*shown).nodes;
        for (int place = 0; countOf(nodes) <= mostAmplitudesShown && place < countOf(nodes); ++place)
            step.amplitudes.emplace_back(nodes[place],
                                         static_cast<float>(simulator_.amplitudesAfterZero(*shown)[place]));
    }
    context_.listener(std::move(step));
}

bool WalkAlgorithms::detect(const TreePart& part, NodeId top, std::int64_t sizeBound, double error, Line line) {
    const Detection test = tuning_.detection(depthOf(part, top), static_cast<double>(sizeBound), error);
    const WalkRequest request = WalkRequest::of(part, top, test);
    const WalkPurpose purpose = line == Line::Detect ? WalkPurpose::Detection : WalkPurpose::Descent;
    int zeros = 0;
    int done = 0;
    for (; !test.isOver(zeros, done); ++done)
        zeros += simulator_.estimatePhase(request, purpose) == 0 ? 1 : 0;
    const bool saysYes = zeros >= test.zerosForYes;
    narrate(
        line, part.root,
        [&] {
            return fmt::format(
                "Below node {}, {} of {} with {} give 0, and a yes takes {} of {}: {}.", part.root, zeros,
                countText(done, "estimation"), countText(request.bits, "bit"), test.zerosForYes, test.runs,
                saysYes ? "a marked node is there, or more than the " + countText(sizeBound, "node") + " assumed"
                        : "no marked node is there");
        },
        &request, &test);
    return saysYes;
}

/// Montanaro's descent. While the bound on T holds and no detection errs, the node in hand has a mark in its subtree.
/// Too small a bound gives only a false yes, which shows as a descent that ends on nothing.
WalkAlgorithms::Descent WalkAlgorithms::descendByDetecting(const TreePart& part, std::int64_t sizeBound, double error) {
    const NodeId top = part.root;
    if (!detect(part, top, sizeBound, error))
        return {std::nullopt, true};
    const double errorBelow = tuning_.descentError(error, depthOf(part, top));
    const auto hasMarkBelow = [&](NodeId child) {
        if (!tree_.childrenIn(part.below(child), top).empty())
            return detect(part.below(child), top, sizeBound, errorBelow, Line::Descend);
        checkClassically(child);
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

bool WalkAlgorithms::raiseBound(const TreePart& part, std::int64_t& sizeBound, double error) {
    constexpr double hopeless = 0.01;
    WalkRequest request;
    for (int misses = -1; misses < tuning_.boundChecks();) {
        sizeBound *= tuning_.boundGrowth();
        request = WalkRequest::of(
            part, part.root, tuning_.detection(depthOf(part, part.root), static_cast<double>(sizeBound), error), true);
        misses = 0;
        while (misses < tuning_.boundChecks() && simulator_.estimatePhase(request, WalkPurpose::SizeEstimation) != 0)
            ++misses;
    }
    const bool hasHope = cleanChance(context_.options.noise, request.walkCalls()) >= hopeless;
    narrate(Line::Double, none, [&] {
        return fmt::format("The descent ended on nothing, so the tree may be larger than assumed. {} T ≤ {}{}.",
                           tuning_.isTextbook() ? "Try" : "Walks that ignore the marks suggest", groupedText(sizeBound),
                           hasHope ? "" : ", but noise spoils nearly every run that long, so give up");
    });
    return hasHope;
}

std::optional<NodeId> WalkAlgorithms::find(const TreePart& part, std::int64_t& sizeBound, bool isBoundSure) {
    const QuantumSearchOptions& options = context_.options;
    nextStep.part = part;
    if (tree_.childrenIn(part, part.root).empty()) {
        checkClassically(part.root);
        const bool marked = isMarked(part, part.root);
        narrate(Line::Report, part.root, [&] {
            return fmt::format("Node {} stands alone, so check it classically: it is {}marked.", part.root,
                               marked ? "" : "not ");
        });
        return marked ? std::optional(part.root) : std::nullopt;
    }
    for (int round = 1;; ++round) {
        const double error = nextError(round);
        const Descent descent = options.usesJarretWan() || options.usesPromise()
                                    ? descendByMeasuring(part, sizeBound, error)
                                    : descendByDetecting(part, sizeBound, error);
        if (descent.marked || descent.provesNone)
            return descent.marked;
        if (isBoundSure && !tuning_.isTextbook())
            narrate(Line::Double, none, [] { return "The descent ended on nothing, so a test erred. Try again."; });
        else if (!raiseBound(part, sizeBound, error))
            return std::nullopt;
    }
}

bool WalkAlgorithms::findEach(const TreePart& part, std::int64_t sizeBound, const std::function<bool(NodeId)>& take,
                              bool isBoundSure) {
    simulator_.clearUnmarked();
    while (const std::optional<NodeId> found = find(part, sizeBound, isBoundSure)) {
        ++context_.finds;
        if (!take(*found))
            return false;
        simulator_.unmark(*found);
    }
    return true;
}

std::vector<NodeId> WalkAlgorithms::findLiveChildren(NodeId node) {
    const std::vector<NodeId> children = tree_.childrenIn({node}, node);
    std::int64_t queries = 0;
    GroverOracle oracle(context_.random, queries);
    oracle.load(countOf(children), countOf(children),
                [&](int child) { return tree_.outcome(children[child]) != Outcome::Failed; });
    // It makes at most one search for each child, and they share the error.
    std::vector<NodeId> alive;
    groverFindAll(oracle, StoppingRule::forError(nextError(1) / std::max(1, countOf(children))),
                  [&](int child) { alive.push_back(children[child]); });
    context_.finds += alive.empty() ? 0 : 1;
    context_.ledger.groverQueries += queries;
    // A query computes F, and uncomputes it.
    simulator_.chargeFilters(tree_.worstOf(children), 2 * queries);
    narrate(Line::Grover, node, [&] {
        return fmt::format("Grover search over the {} of node {} finds {} that {} not fail, in {}.",
                           countText(countOf(children), "child", "children"), node, alive.size(),
                           alive.size() == 1 ? "does" : "do", countText(queries, "query", "queries"));
    });
    return alive;
}

} // namespace quarbor
