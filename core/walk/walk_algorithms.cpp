// Montanaro, "Quantum walk speedup of backtracking algorithms" (2015); Booth et al., §6.2.1.
//
// Detection repeats phase estimation and counts the outcomes 0, which tells whether a subtree holds a marked node. To
// find that node, a descent applies detection to each child in turn and enters the first that says yes. Detection needs
// a bound on the size T, which nobody knows, so the search starts with a small bound and raises it whenever a descent
// comes to a dead end.

#include "walk/walk_algorithms.h"

#include "authored/wording.h"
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

double WalkAlgorithms::depthBoundOf(const TreePart& part, NodeId top) const {
    return part.depth == none ? depthBelow(part.root)
                              : std::max(1, part.depth - (tree_.depthOf(part.root) - tree_.depthOf(top)));
}

/// The number of tests is not known in advance, so the kth gets the share 1 / (k (k + 1)) of the error. These shares
/// sum to 1. The textbook gives a share to every decisive test. The tuned version notes that a test can wrongly say no
/// only when there is something to find. So it divides the error among the calls of find() that have something to find,
/// and then among the rounds of each.
double WalkAlgorithms::nextError(int round) {
    const auto divisor = [](std::int64_t k) { return static_cast<double>(k) * static_cast<double>(k + 1); };
    if (tuning_.isTextbook())
        return context_.error / divisor(++context_.decisiveTests);
    return context_.error / divisor(round) / (context_.findsMany ? divisor(context_.finds + 1) : 1);
}

void WalkAlgorithms::checkClassically(NodeId node) {
    ++context_.ledger.leafChecks;
    simulator_.chargeFilters(tree_.worstOf({node}), 1);
}

void WalkAlgorithms::narrate(Line line, NodeId focus, const std::function<std::string()>& makeText,
                             const std::optional<ShownEstimation>& shown) {
    constexpr int mostAmplitudesShown = 2000;
    if (!context_.listener)
        return;
    QuantumStep step = nextStep;
    step.line = line;
    step.text = makeText();
    step.focus = focus;
    step.ledger = context_.ledger;
    if (shown) {
        const WalkRequest& request = shown->request;
        const auto phases = std::make_shared<PhasePicture>(
            PhasePicture::of(simulator_.distribution(request), {request.alpha, request.bits}, context_.options.noise,
                             shown->makeDetails ? shown->makeDetails() : std::string()));
        phases->threshold = shown->threshold;
        step.phases = phases;
    }
    if (shown && line == Line::Measure) {
        const std::vector<NodeId> nodes = simulator_.treeOf(shown->request).nodes;
        for (int place = 0; countOf(nodes) <= mostAmplitudesShown && place < countOf(nodes); ++place)
            step.amplitudes.emplace_back(nodes[place],
                                         static_cast<float>(simulator_.amplitudesAfterZero(shown->request)[place]));
    }
    context_.listener(std::move(step));
}

std::string WalkAlgorithms::conclusionText(const TreePart& part, bool isDescending, bool saysYes) const {
    const QuantumSearchOptions& options = context_.options;
    if (isDescending)
        return fmt::format(fmt::runtime(saysYes ? "the search goes down to node {}" : "the search skips node {}"),
                           part.root);
    std::string place = part.root == 0 ? "the tree" : fmt::format("the subtree of node {}", part.root);
    if (options.algorithm > TreeAlgorithm::JarretWan)
        place = options.algorithm == TreeAlgorithm::Chunky ? "this chunk" : "this part";
    const char* const sought = part.depth == none ? "solution" : "marked node";
    if (!saysYes)
        return fmt::format("{} very likely holds no {}{}", place, hasFoundInPart_ ? "other " : "", sought);
    // A tree that is larger than assumed also passes the test, so a yes says little while the size is a mere guess.
    const bool guessesSize = options.usesSizeBound() && !options.sizeBound;
    return fmt::format("{} {} {} {}", place, guessesSize ? "may hold" : "very likely holds",
                       hasFoundInPart_ ? "another" : "a", sought);
}

bool WalkAlgorithms::checkLeaf(const TreePart& part, NodeId top, Line line) {
    const NodeId node = part.root;
    checkClassically(node);
    const bool marked = isMarked(part, top);
    narrate(line, node, [&] {
        const bool isOpen = tree_.outcome(node) == Outcome::Open;
        if (isOpen && marked)
            return fmt::format("Node {} is at the depth limit and has not failed, so it waits to be searched later.",
                               node);
        const char* finding = isOpen ? "It is not a solution" : "It is a dead end";
        if (marked)
            finding = "It solves the problem";
        else if (simulator_.isUnmarked(node))
            finding = "It has been found already";
        return fmt::format("Node {} has no children{}, so it is checked without a walk. {}.", node,
                           isOpen ? " in this part of the tree" : "", finding);
    });
    return marked;
}

bool WalkAlgorithms::detect(const TreePart& part, NodeId top, std::int64_t sizeBound, double error, Line line) {
    const Detection test = tuning_.detection(depthBoundOf(part, top), static_cast<double>(sizeBound), error);
    const WalkRequest request = WalkRequest::of(part, top, test);
    const WalkPurpose purpose = line == Line::Detect ? WalkPurpose::Detection : WalkPurpose::Descent;
    int zeros = 0;
    int done = 0;
    for (; !test.isOver(zeros, done); ++done)
        zeros += simulator_.estimatePhase(request, purpose) == 0 ? 1 : 0;
    const bool saysYes = zeros >= test.zerosForYes;
    const double share = 1.0 * zeros / done;
    const double threshold = 1.0 * test.zerosForYes / test.runs;
    const auto makeText = [&] {
        const bool isDescending = line == Line::Descend;
        return fmt::format("{} estimation gave 0 in {} of its runs. That is {}, so {}.",
                           isDescending ? fmt::format("Below node {}, phase", part.root) : "Phase", chanceText(share),
                           thresholdText(share, threshold), conclusionText(part, isDescending, saysYes));
    };
    const auto makeDetails = [&] {
        return fmt::format("{} of {} gave 0. The test assumes at most {}.", zeros, countText(done, "run"),
                           countText(sizeBound, "node"));
    };
    narrate(line, part.root, makeText, ShownEstimation{request, threshold, makeDetails});
    return saysYes;
}

/// Montanaro's descent. Invariant: the subtree of the current node holds a marked node, as long as the bound on T is
/// true and no test errs. Too small a bound can only cause a false yes, which ends in a dead end and never in a wrong
/// answer, because the node that is returned has been checked classically.
WalkAlgorithms::Descent WalkAlgorithms::descendByDetecting(const TreePart& part, std::int64_t sizeBound, double error) {
    const NodeId top = part.root;
    if (!detect(part, top, sizeBound, error))
        return {std::nullopt, true};
    const double errorBelow = tuning_.descentError(error, depthBoundOf(part, top));
    const auto hasMarkBelow = [&](NodeId child) {
        if (!tree_.childrenIn(part.below(child), top).empty())
            return detect(part.below(child), top, sizeBound, errorBelow, Line::Descend);
        return checkLeaf(part.below(child), top, Line::Descend);
    };
    NodeId current = top;
    while (!isMarked(part.below(current), top)) {
        const std::vector<NodeId> children = tree_.childrenIn(part.below(current), top);
        const auto next = std::ranges::find_if(children, hasMarkBelow);
        if (next == children.end())
            return {};
        current = *next;
    }
    return {current};
}

bool WalkAlgorithms::raiseBound(const TreePart& part, std::int64_t& sizeBound, double error) {
    constexpr double leastCleanChance = 0.01;
    WalkRequest request;
    int nonZeroOutcomes = 0;
    // With no marks and a true bound, the outcome 0 is rare. So keep raising the bound while that outcome still shows.
    do {
        sizeBound *= tuning_.boundGrowth();
        request = WalkRequest::of(
            part, part.root, tuning_.detection(depthBoundOf(part, part.root), static_cast<double>(sizeBound), error),
            true);
        nonZeroOutcomes = 0;
        while (nonZeroOutcomes < tuning_.boundChecks() &&
               simulator_.estimatePhase(request, WalkPurpose::SizeEstimation) != 0)
            ++nonZeroOutcomes;
    } while (nonZeroOutcomes < tuning_.boundChecks());
    const bool isWorthTrying = cleanChance(context_.options.noise, request.walkCalls()) >= leastCleanChance;
    narrate(Line::Double, none, [&] {
        return "The way down led to no solution, so the tree may be larger than the test assumed. " +
               (isWorthTrying ? fmt::format("The search starts again, and allows for {}.", countText(sizeBound, "node"))
                              : "Noise would spoil nearly every longer run, so the search gives up.");
    });
    return isWorthTrying;
}

std::optional<NodeId> WalkAlgorithms::find(const TreePart& part, std::int64_t& sizeBound, bool isBoundSure) {
    const QuantumSearchOptions& options = context_.options;
    nextStep.part = part;
    if (tree_.childrenIn(part, part.root).empty())
        return checkLeaf(part, part.root, Line::Report) ? std::optional(part.root) : std::nullopt;
    for (int round = 1;; ++round) {
        const double error = nextError(round);
        const Descent descent = options.usesJarretWan() || options.usesPromise()
                                    ? descendByMeasuring(part, sizeBound, error)
                                    : descendByDetecting(part, sizeBound, error);
        if (descent.marked || descent.provesNone)
            return descent.marked;
        if (isBoundSure && !tuning_.isTextbook())
            narrate(Line::Double, none, [] {
                return "The way down led to no solution, so one of the tests was wrong. The search tries again.";
            });
        else if (!raiseBound(part, sizeBound, error))
            return std::nullopt;
    }
}

bool WalkAlgorithms::findEach(const TreePart& part, std::int64_t sizeBound, const std::function<bool(NodeId)>& onFound,
                              bool isBoundSure) {
    simulator_.clearUnmarked();
    hasFoundInPart_ = false;
    while (const std::optional<NodeId> found = find(part, sizeBound, isBoundSure)) {
        ++context_.finds;
        hasFoundInPart_ = true;
        if (!onFound(*found))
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
    // There is at most one Grover search for each child, so the error is divided by their number.
    std::vector<NodeId> alive;
    groverFindAll(oracle, StoppingRule::forError(nextError(1) / std::max(1, countOf(children))),
                  [&](int child) { alive.push_back(children[child]); });
    context_.finds += alive.empty() ? 0 : 1;
    context_.ledger.groverQueries += queries;
    // Each query filters twice: once to compute F, and once to undo it.
    simulator_.chargeFilters(tree_.worstOf(children), 2 * queries);
    narrate(Line::Grover, node, [&] {
        return fmt::format("Grover search looks among the children of node {} for those that do not fail. It finds {}.",
                           node, alive.empty() ? "none" : groupedText(countOf(alive)));
    });
    return alive;
}

} // namespace quarbor
