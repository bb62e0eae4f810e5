// The five searches (Booth et al., §6.2.1 and §6.2.2). Montanaro's and Jarret and Wan's walk on the whole tree. The
// other three cut the tree into parts, and search each part by one of those two.

#include "authored/wording.h"
#include "walk/walk_algorithms.h"

#include <fmt/core.h>

#include <algorithm>

namespace quarbor {
namespace {

using Line = QuantumStep::Line;

constexpr int mostNodesListed = 200;

/// One search of one tree. The functions that search return true if they went on until nothing was left, and false if
/// the caller wanted no more solutions.
class TreeSearch {
public:
    TreeSearch(ExploredTree& tree, WalkAlgorithms::Context& context, NodeId start, std::function<bool(NodeId)> onFound)
        : tree_(tree), options_(context.options), walks_(tree, context), start_(start),
          onSolution_(std::move(onFound)) {
        walks_.nextStep.part = {start};
    }

    bool run() {
        const bool isExhausted = runAlgorithm();
        checkDepthBound();
        return isExhausted;
    }

private:
    bool runAlgorithm() {
        switch (options_.algorithm) {
        case TreeAlgorithm::AmbainisKokainis: return searchPrefixes();
        case TreeAlgorithm::Chunky: return searchChunks();
        case TreeAlgorithm::BoundedDepth: return searchToBoundedDepth();
        default:
            // The first bound on T depends on the depth, so build the whole subtree first.
            tree_.lastBelow(start_);
            return search({start_}, walks_.firstSizeBound(start_));
        }
    }

    /// The walk finds a mark reliably only if it lies within the depth L, so a bound that the tree exceeds could give a
    /// wrong "no solution". This looks at the nodes that have been built since the last check.
    void checkDepthBound() {
        if (options_.depthBound == 0)
            return;
        for (; firstUnchecked_ < tree_.index().end(start_); ++firstUnchecked_)
            deepestChecked_ = std::max(deepestChecked_, tree_.depthOf(firstUnchecked_) - tree_.depthOf(start_));
        if (deepestChecked_ <= options_.depthBound)
            return;
        const bool isKnown = tree_.hasEnded(start_) && !tree_.hasGaps();
        throw WrongDepthBound(fmt::format("The depth bound is {}, but the {} has a depth of {}{}",
                                          groupedText(options_.depthBound),
                                          start_ == 0 ? "tree" : fmt::format("subtree of node {}", start_),
                                          isKnown ? "" : "at least ", groupedText(deepestChecked_)));
    }

    bool report(NodeId solution) {
        if (countOf(walks_.nextStep.found) < mostNodesListed)
            walks_.nextStep.found.push_back(solution);
        walks_.narrate(Line::Report, solution, [&] { return fmt::format("Node {} is a solution.", solution); });
        return onSolution_(solution);
    }

    bool search(const TreePart& part, std::int64_t sizeBound, bool isBoundSure = false) {
        checkDepthBound();
        return walks_.findEach(
            part, sizeBound, [&](NodeId solution) { return report(solution); }, isBoundSure);
    }

    /// Announces a part of about `count` nodes that starts at `first`, and finds its last node by size estimation.
    NodeId findBoundary(NodeId first, std::int64_t count, const std::function<std::string()>& makeText) {
        walks_.nextStep.part = {start_, first, first};
        walks_.nextStep.boundary = first;
        walks_.nextStep.room = count - 1;
        walks_.narrate(Line::Part, none, makeText);
        return walks_.extendPath(start_, first, count - 1);
    }

    /// Ambainis and Kokainis's search: look at the first 1, 2, 4, … nodes of the depth-first order, so that an early
    /// solution is found early. Invariant: every solution up to the node `searched` has been reported. An estimate with
    /// δ = 1/2 may be as little as half the truth, so a part of τ estimated nodes gets the size bound 2τ.
    bool searchPrefixes() {
        NodeId searched = start_ - 1;
        for (std::int64_t count = 1;; count *= 2) {
            const NodeId last = findBoundary(start_, count, [&] {
                return count == 1
                           ? std::string(
                                 "The first part is the root alone. Each later part will be about twice as large.")
                           : fmt::format("The next part is about the first {} that classical search would visit. Its "
                                         "boundary has to be found.",
                                         countText(count, "node"));
            });
            walks_.nextStep.part = {start_, start_, last};
            walks_.narrate(Line::Path, none, [&] {
                return fmt::format("The boundary ends at node {}, so this part holds every node up to that one.", last);
            });
            checkDepthBound();
            if (!walks_.findEach(walks_.nextStep.part, 2 * count,
                                 [&](NodeId solution) { return solution <= searched || report(solution); }))
                return false;
            searched = std::max(searched, last);
            if (walks_.isLastBelow(start_, last))
                return true;
        }
    }

    NodeId endOfChunk(NodeId first, int number) {
        if (!options_.estimatesBoundaries)
            return tree_.lastBelow(start_, first + std::min(options_.chunkSize - 1, SearchTree::capacity - first));
        return findBoundary(first, options_.chunkSize, [&] {
            return fmt::format("Chunk {} starts with node {}. To find its boundary, the search adds the next subtrees "
                               "for as long as they fit.",
                               number, first);
        });
    }

    /// Chunky search: look at about χ nodes at a time, which keeps each phase estimation short. Invariant: every node
    /// before `first` has been searched. So the chunks cover the tree even if their estimated sizes are wrong.
    bool searchChunks() {
        NodeId first = start_;
        for (int number = 1;; ++number) {
            const TreePart chunk{start_, first, endOfChunk(first, number)};
            walks_.nextStep.part = chunk;
            walks_.narrate(Line::Path, none, [&] {
                const std::string nodes = chunk.first == chunk.last
                                              ? fmt::format("node {}", chunk.first)
                                              : fmt::format("the nodes {} to {}", chunk.first, chunk.last);
                return fmt::format(
                    "Chunk {} is {}.{}", number, nodes,
                    first == start_ ? "" : " The walk also needs the shared nodes, which join it to the root.");
            });
            // An estimated chunk may have twice as many nodes as intended. The ancestors of its first node come on top.
            const std::int64_t chunkBound = std::int64_t{options_.chunkSize} * (options_.estimatesBoundaries ? 2 : 1);
            if (!search(chunk, chunkBound + tree_.depthOf(first) - tree_.depthOf(start_),
                        !options_.estimatesBoundaries))
                return false;
            if (walks_.isLastBelow(start_, chunk.last))
                return true;
            first = chunk.last + 1;
        }
    }

    /// Bounded-depth search: from an open node, find all the solutions and open nodes a few levels down, and go on from
    /// each of those open nodes. Invariant: every solution that has not been reported lies below a waiting node.
    bool searchToBoundedDepth() {
        tree_.buildInLevels(start_, options_.depthLimit);
        checkDepthBound();
        if (tree_.outcome(start_) != Outcome::Open)
            return search({start_}, 1);
        // In falling order, so that the earliest node is at the back and is searched first.
        std::vector<NodeId> waiting{start_};
        const auto showFrontier = [&] {
            walks_.nextStep.frontier.assign(waiting.end() - std::min(countOf(waiting), mostNodesListed), waiting.end());
        };
        const auto onFound = [&](NodeId found) {
            if (tree_.outcome(found) == Outcome::Solved)
                return report(found);
            waiting.insert(std::ranges::lower_bound(waiting, found, std::greater()), found);
            showFrontier();
            return true;
        };
        while (!waiting.empty()) {
            const TreePart part{waiting.back(), 0, TreePart::toTheEnd, options_.depthLimit};
            tree_.requireBuiltBelow(part.root);
            waiting.pop_back();
            showFrontier();
            walks_.nextStep.part = part;
            walks_.narrate(Line::Part, part.root, [&] {
                return fmt::format("The search looks {1} below node {0}. It marks the solutions, and the nodes at that "
                                   "depth that have not failed.",
                                   part.root, countText(part.depth, "level"));
            });
            const bool goesOn = part.depth == 1
                                    ? std::ranges::all_of(walks_.findLiveChildren(part.root), onFound)
                                    : walks_.findEach(part, options_.sizeBound.value_or(part.depth + 1), onFound);
            if (!goesOn)
                return false;
        }
        return true;
    }

    ExploredTree& tree_;
    const QuantumSearchOptions& options_;
    WalkAlgorithms walks_;
    NodeId start_;
    std::function<bool(NodeId)> onSolution_;
    /// How far checkDepthBound() has come, and the greatest depth below the start that it has seen.
    NodeId firstUnchecked_ = start_;
    int deepestChecked_ = 0;
};

} // namespace

bool searchByWalks(ExploredTree& tree, WalkAlgorithms::Context& context, NodeId start,
                   std::function<bool(NodeId)> onFound) {
    return TreeSearch(tree, context, start, std::move(onFound)).run();
}

} // namespace quarbor
