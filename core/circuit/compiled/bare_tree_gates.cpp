// One walk step on a bare tree. Such a tree has no constraints from which to compute its nodes, so the circuit has one
// bit for each node, which says that the path goes through it. As in replay.cpp, it computes those bits on the way down
// and makes W_A's reflections as it passes. On the way back up it clears them, and makes W_B's.

#include "circuit/compiled/step_writers.h"

#include <fmt/core.h>

namespace quarbor::gates {
namespace {

class BareTreeWriter final : public StepWriter {
public:
    BareTreeWriter(Builder& builder, Path& path, const TreeShape& tree) : builder_(builder), path_(path), tree_(tree) {}

    void write() override {
        const std::size_t start = builder_.mark();
        std::vector<Depth> depths(path_.depth() + 1);
        depths[0].nodes = {{0, Bit::of(true)}};
        builder_.block(
            {"down", "W_A, going down", "finds the path's nodes level by level, and reflects the stars at even depth"},
            [&] {
                for (int level = 0; level <= path_.depth(); ++level) {
                    builder_.setProgress(static_cast<double>(nodesDone_ + 1) / countOf(tree_.children));
                    depths[level].block = builder_.block({"identify", fmt::format("Node at {}", level),
                                                          "tells which node the path has at this depth, and whether it "
                                                          "branches, fails or is a solution"},
                                                         [&] { identify(level, depths); });
                    reflectIf(level % 2 == 0, level, depths[level]);
                }
            });
        builder_.block(
            {"up", "W_B, coming up", "clears those bits level by level, and reflects the stars at odd depth"}, [&] {
                for (int level = path_.depth(); level >= 0; --level) {
                    reflectIf(level % 2 == 1, level, depths[level]);
                    builder_.call(depths[level].block, true);
                }
            });
        builder_.release(start);
    }

private:
    struct Depth {
        /// Each node at this depth, with the bit that says that the path goes through it.
        std::vector<std::pair<int, Bit>> nodes;
        int block = none;
        Bit isFailed, isOpen;
        Path::Children children;
    };

    void reflectIf(bool reflects, int level, const Depth& depth) {
        if (reflects)
            path_.reflect(level, depth.isFailed, depth.isOpen, &depth.children);
    }

    void identify(int level, std::vector<Depth>& depths) {
        Depth& depth = depths[level];
        if (level > 0)
            for (const auto& [parent, isParent] : depths[level - 1].nodes)
                for (int index = 0; const int child : tree_.children[parent])
                    depth.nodes.emplace_back(child, builder_.all({isParent, path_.child(level, index++)}));
        nodesDone_ += countOf(depth.nodes);
        Bits failures;
        std::vector<Bits> havingChild;
        for (const auto& [node, isThere] : depth.nodes) {
            if (tree_.children[node].empty() && tree_.isMarked[node] == 0)
                failures.push_back(isThere);
            havingChild.resize(std::max(havingChild.size(), tree_.children[node].size()));
            for (int index = 0; index < countOf(tree_.children[node]); ++index)
                havingChild[index].push_back(isThere);
        }
        // The path goes through at most one node of this depth, so a parity does the job of a disjunction.
        Bits exists;
        for (const Bits& bits : havingChild)
            exists.push_back(builder_.parity(bits));
        depth.isFailed = builder_.parity(failures);
        depth.isOpen = exists.empty() ? Bit::of(false) : exists.front();
        depth.children = path_.countChildren(exists);
    }

    Builder& builder_;
    Path& path_;
    const TreeShape& tree_;
    int nodesDone_ = 0;
};

} // namespace

std::vector<Path::Level> levelsOf(const TreeShape& tree) {
    std::vector<Path::Level> levels;
    std::vector<int> depths(tree.children.size(), 0);
    for (int node = 0; node < countOf(depths); ++node) {
        for (int number = 0; const int child : tree.children[node]) {
            ++number;
            depths[child] = depths[node] + 1;
            if (depths[node] == countOf(levels))
                levels.push_back({fmt::format("branch {}", depths[child]), {}});
            if (Path::Level& level = levels[depths[node]]; number > countOf(level.children))
                level.children.push_back(fmt::format("{}: child {}", level.title, number));
        }
    }
    return levels;
}

std::unique_ptr<StepWriter> makeBareTreeWriter(Builder& builder, Path& path, const TreeShape& tree) {
    return std::make_unique<BareTreeWriter>(builder, path, tree);
}

} // namespace quarbor::gates
