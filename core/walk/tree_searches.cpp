#include "model/wording.h"
#include "quantum/grover.h"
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
    TreeSearch(ExploredTree& tree, WalkAlgorithms::Shared& shared, NodeId start, std::function<bool(NodeId)> take)
        : tree_(tree), shared_(shared), options_(shared.options), walks_(tree, shared), start_(start),
          take_(std::move(take)) {
        walks_.scene.part = {start};
    }

    bool run() {
        switch (options_.algorithm) {
        case TreeAlgorithm::AmbainisKokainis: return searchEverMore();
        case TreeAlgorithm::Chunky: return searchChunks();
        case TreeAlgorithm::BoundedDepth: return searchLevels();
        default: tree_.lastBelow(start_); return search({start_}, walks_.firstSizeBound(start_));
        }
    }

private:
    bool report(NodeId solution) {
        if (countOf(walks_.scene.found) < mostNodesListed)
            walks_.scene.found.push_back(solution);
        walks_.say(Line::Report, solution, [&] { return fmt::format("Node {} is a solution.", solution); });
        return take_(solution);
    }

    bool search(const TreePart& part, std::int64_t sizeBound) {
        return walks_.findEach(part, sizeBound, [&](NodeId solution) { return report(solution); });
    }

    bool searchEverMore() {
        // The nodes up to `searched` are known to hold nothing more, which matters only when all solutions are wanted.
        NodeId searched = start_ - 1;
        for (std::int64_t count = 1;; count *= 2) {
            walks_.scene.part = {start_, start_, start_};
            walks_.say(Line::Part, none, [&] {
                return fmt::format(
                    "Build the path u({0}), which ends after about {0} of the nodes that classical search would visit.",
                    count);
            });
            const NodeId last = walks_.extendPath(start_, start_, count - 1);
            walks_.scene.part = {start_, start_, last};
            walks_.say(Line::Path, none, [&] {
                return fmt::format("The path u({}) ends at node {}. Search everything up to it.", count, last);
            });
            if (!walks_.findEach(walks_.scene.part, 2 * count,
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
        walks_.scene.part = {start_, first, first};
        walks_.say(Line::Part, none, [&] {
            return fmt::format("Chunk {} starts at node {}. Find a path that ends about {} on.", number, first,
                               countText(options_.chunkSize, "node"));
        });
        return walks_.extendPath(start_, first, options_.chunkSize - 1);
    }

    bool searchChunks() {
        NodeId first = start_;
        for (int number = 1;; ++number) {
            const TreePart chunk{start_, first, endOfChunk(first, number)};
            walks_.scene.part = chunk;
            walks_.say(Line::Path, none, [&] {
                return fmt::format("Chunk {} is the nodes {} to {}, with their ancestors.", number, chunk.first,
                                   chunk.last);
            });
            const std::int64_t own = std::int64_t{options_.chunkSize} * (options_.estimatesBoundaries ? 2 : 1);
            if (!search(chunk, own + tree_.depthOf(first) - tree_.depthOf(start_)))
                return false;
            if (walks_.isLastBelow(start_, chunk.last))
                return true;
            first = chunk.last + 1;
        }
    }

    bool findChildrenByGrover(NodeId node, const std::function<bool(NodeId)>& take) {
        const std::vector<NodeId> children = tree_.childrenIn({node}, node);
        const std::int64_t before = shared_.ledger.groverQueries;
        GroverOracle oracle(shared_.random, shared_.ledger.groverQueries);
        oracle.load(countOf(children), countOf(children),
                    [&](int child) { return tree_.outcome(children[child]) != Outcome::Failed; });
        std::vector<NodeId> alive;
        groverFindAll(oracle, Patience::forError(walks_.nextError() / std::max(1, countOf(children))),
                      [&](int child) { alive.push_back(children[child]); });
        walks_.say(Line::Grover, node, [&] {
            return fmt::format("Grover search over the {} of node {} finds {} that {} not fail, in {}.",
                               countText(countOf(children), "child", "children"), node, alive.size(),
                               alive.size() == 1 ? "does" : "do",
                               countText(shared_.ledger.groverQueries - before, "query", "queries"));
        });
        return std::ranges::all_of(alive, take);
    }

    bool searchLevels() {
        tree_.lastBelow(start_);
        if (tree_.outcome(start_) != Outcome::Open)
            return search({start_}, 1);
        std::vector<NodeId> waiting{start_};
        const auto showFrontier = [&] {
            walks_.scene.frontier.assign(waiting.end() - std::min(countOf(waiting), mostNodesListed), waiting.end());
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
            waiting.pop_back();
            showFrontier();
            walks_.scene.part = part;
            walks_.say(Line::Part, part.root, [&] {
                return fmt::format("From node {}, find the solutions within {}, and the open nodes at that depth.",
                                   part.root, countText(part.depth, "level"));
            });
            if (!(part.depth == 1 ? findChildrenByGrover(part.root, take)
                                  : walks_.findEach(part, options_.sizeBound.value_or(part.depth + 1), take)))
                return false;
        }
        return true;
    }

    ExploredTree& tree_;
    WalkAlgorithms::Shared& shared_;
    const QuantumSearchOptions& options_;
    WalkAlgorithms walks_;
    NodeId start_;
    std::function<bool(NodeId)> take_;
};

} // namespace

bool searchByWalks(ExploredTree& tree, WalkAlgorithms::Shared& shared, NodeId start, std::function<bool(NodeId)> take) {
    return TreeSearch(tree, shared, start, std::move(take)).run();
}

} // namespace quarbor
