#include "model/wording.h"
#include "walk/walk_algorithms.h"

#include <fmt/core.h>

#include <algorithm>

namespace quarbor {
namespace {

using Line = QuantumStep::Line;

constexpr int mostNodesListed = 200;

/// One search of one tree. Each returns whether it went on until nothing was left.
class TreeSearch {
public:
    TreeSearch(ExploredTree& tree, WalkAlgorithms::Context& context, NodeId start, std::function<bool(NodeId)> take)
        : tree_(tree), options_(context.options), walks_(tree, context), start_(start), take_(std::move(take)) {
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
        default: tree_.lastBelow(start_); return search({start_}, walks_.firstSizeBound(start_));
        }
    }

    /// The walk finds a mark reliably only if it lies within the depth L, so a bound that the tree exceeds could give a
    /// wrong "no solution". This looks at the nodes that have been built since the last check.
    void checkDepthBound() {
        if (options_.depthBound == 0)
            return;
        for (; checked_ < tree_.index().end(start_); ++checked_)
            depth_ = std::max(depth_, tree_.depthOf(checked_) - tree_.depthOf(start_));
        if (depth_ <= options_.depthBound)
            return;
        const bool isKnown = tree_.hasEnded(start_) && !tree_.hasGaps();
        throw WrongDepthBound(fmt::format("The depth bound is {}, but the {} has a depth of {}{}",
                                          groupedText(options_.depthBound),
                                          start_ == 0 ? "tree" : fmt::format("subtree of node {}", start_),
                                          isKnown ? "" : "at least ", groupedText(depth_)));
    }

    bool report(NodeId solution) {
        if (countOf(walks_.nextStep.found) < mostNodesListed)
            walks_.nextStep.found.push_back(solution);
        walks_.narrate(Line::Report, solution, [&] { return fmt::format("Node {} is a solution.", solution); });
        return take_(solution);
    }

    bool search(const TreePart& part, std::int64_t sizeBound, bool isBoundSure = false) {
        checkDepthBound();
        return walks_.findEach(
            part, sizeBound, [&](NodeId solution) { return report(solution); }, isBoundSure);
    }

    /// Ambainis and Kokainis (Booth et al., §6.2.1). Every solution up to `searched` has been reported.
    /// Estimates with δ = 1/2 may be half the truth, so τ estimated nodes get the bound 2τ, and a chunk likewise 2χ.
    bool searchPrefixes() {
        NodeId searched = start_ - 1;
        for (std::int64_t count = 1;; count *= 2) {
            walks_.nextStep.part = {start_, start_, start_};
            walks_.narrate(Line::Part, none, [&] {
                return fmt::format(
                    "Build the path u({0}), which ends after about {0} of the nodes that classical search would visit.",
                    count);
            });
            const NodeId last = walks_.extendPath(start_, start_, count - 1);
            walks_.nextStep.part = {start_, start_, last};
            walks_.narrate(Line::Path, none, [&] {
                return fmt::format("The path u({}) ends at node {}. Search everything up to it.", count, last);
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
        walks_.nextStep.part = {start_, first, first};
        walks_.narrate(Line::Part, none, [&] {
            return fmt::format("Chunk {} starts at node {}. Find a path that ends about {} on.", number, first,
                               countText(options_.chunkSize, "node"));
        });
        return walks_.extendPath(start_, first, options_.chunkSize - 1);
    }

    /// Chunky search (§6.2.2). Each chunk starts where the last one ended, so they cover the tree whatever their sizes.
    bool searchChunks() {
        NodeId first = start_;
        for (int number = 1;; ++number) {
            const TreePart chunk{start_, first, endOfChunk(first, number)};
            walks_.nextStep.part = chunk;
            walks_.narrate(Line::Path, none, [&] {
                return fmt::format("Chunk {} is the nodes {} to {}, with their ancestors.", number, chunk.first,
                                   chunk.last);
            });
            const std::int64_t own = std::int64_t{options_.chunkSize} * (options_.estimatesBoundaries ? 2 : 1);
            if (!search(chunk, own + tree_.depthOf(first) - tree_.depthOf(start_), !options_.estimatesBoundaries))
                return false;
            if (walks_.isLastBelow(start_, chunk.last))
                return true;
            first = chunk.last + 1;
        }
    }

    /// Bounded-depth search (§6.2.2). Each solution not yet reported lies below a waiting node; the earliest goes
    /// first.
    bool searchToBoundedDepth() {
        tree_.buildInLevels(start_, options_.depthLimit);
        checkDepthBound();
        if (tree_.outcome(start_) != Outcome::Open)
            return search({start_}, 1);
        std::vector<NodeId> waiting{start_};
        const auto showFrontier = [&] {
            walks_.nextStep.frontier.assign(waiting.end() - std::min(countOf(waiting), mostNodesListed), waiting.end());
        };
        const auto take = [&](NodeId found) {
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
                return fmt::format("From node {}, find the solutions within {}, and the open nodes at that depth.",
                                   part.root, countText(part.depth, "level"));
            });
            if (!(part.depth == 1 ? std::ranges::all_of(walks_.findLiveChildren(part.root), take)
                                  : walks_.findEach(part, options_.sizeBound.value_or(part.depth + 1), take)))
                return false;
        }
        return true;
    }

    ExploredTree& tree_;
    const QuantumSearchOptions& options_;
    WalkAlgorithms walks_;
    NodeId start_;
    std::function<bool(NodeId)> take_;
    /// The nodes before this one go down to `depth_` below the start.
    NodeId checked_ = start_;
    int depth_ = 0;
};

} // namespace

bool searchByWalks(ExploredTree& tree, WalkAlgorithms::Context& context, NodeId start,
                   std::function<bool(NodeId)> take) {
    return TreeSearch(tree, context, start, std::move(take)).run();
}

} // namespace quarbor
