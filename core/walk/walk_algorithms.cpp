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
                             const WalkRequest* shown, const Detection* test) {
    constexpr int mostAmplitudesShown = 2000;
    if (!context_.listener)
        return;
    QuantumStep step = nextStep;
    step.line = line;
    step.text = makeText();
    step.focus = focus;
    step.ledger = context_.ledger;
    const std::int64_t queries = step.ledger.filters.queries - queriesNarrated_;
    queriesNarrated_ = step.ledger.filters.queries;
    if (queries > 0)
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
    const Detection test = tuning_.detection(depthBoundOf(part, top), static_cast<double>(sizeBound), error);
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
        return fmt::format("The descent ended on nothing, so the tree may be larger than assumed. {} T ≤ {}{}.",
                           tuning_.isTextbook() ? "Try" : "Walks that ignore the marks suggest", groupedText(sizeBound),
                           isWorthTrying ? "" : ", but noise spoils nearly every run that long, so give up");
    });
    return isWorthTrying;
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

bool WalkAlgorithms::findEach(const TreePart& part, std::int64_t sizeBound, const std::function<bool(NodeId)>& onFound,
                              bool isBoundSure) {
    simulator_.clearUnmarked();
    while (const std::optional<NodeId> found = find(part, sizeBound, isBoundSure)) {
        ++context_.finds;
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
        return fmt::format("Grover search over the {} of node {} finds {} that {} not fail, in {}.",
                           countText(countOf(children), "child", "children"), node, alive.size(),
                           alive.size() == 1 ? "does" : "do", countText(queries, "query", "queries"));
    });
    return alive;
}

} // namespace quarbor
