// A bare tree has no rule but its list of nodes, so its circuit has a bit for each. As in replay.cpp, W_A goes down and
// W_B comes back up.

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
        builder_.block({"down", "W_A, going down",
                        "finds the path's nodes level by level, and reflects about the stars at even depth"},
                       [&] {
                           for (int level = 0; level <= path_.depth(); ++level) {
                               builder_.setProgress(static_cast<double>(nodesDone_ + 1) / countOf(tree_.children));
                               depths[level].block =
                                   builder_.block({"identify", fmt::format("Node at {}", level),
                                                   "tells which node the path has at this depth, and what it is like"},
                                                  [&] { identify(level, depths); });
                               reflectIf(level % 2 == 0, level, depths[level]);
                           }
                       });
        builder_.block(
            {"up", "W_B, coming up", "clears those bits level by level, and reflects about the stars at odd depth"},
            [&] {
                for (int level = path_.depth(); level >= 0; --level) {
                    reflectIf(level % 2 == 1, level, depths[level]);
                    builder_.call(depths[level].block, true);
                }
            });
        builder_.release(start);
    }

private:
    struct Depth {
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
        for (const auto& [parent, isParent] : level == 0 ? Depth().nodes : depths[level - 1].nodes)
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
        for (int index = 0; const int child : tree.children[node]) {
            depths[child] = depths[node] + 1;
            if (depths[node] == countOf(levels))
                levels.push_back({fmt::format("branch {}", depths[child]), {}});
            if (Path::Level& level = levels[depths[node]]; index++ == countOf(level.children))
                level.children.push_back(fmt::format("{}: child {}", level.title, index));
        }
    }
    return levels;
}

std::unique_ptr<StepWriter> makeBareTreeWriter(Builder& builder, Path& path, const TreeShape& tree) {
    return std::make_unique<BareTreeWriter>(builder, path, tree);
}

} // namespace quarbor::gates
