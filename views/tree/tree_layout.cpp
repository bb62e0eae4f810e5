#include "tree/tree_layout.h"

#include "paint/surface.h"
#include "tree/tidy_tree.h"

#include <algorithm>
#include <queue>
#include <unordered_set>

namespace quarbor {
namespace {

constexpr double gapBetweenMarks = 10;
constexpr double widestLabel = 160;
/// A larger tree would be a thin strip if every label had room. Its labels appear as one zooms in.
constexpr int mostItemsWithRoomyLabels = 400;

struct OpenNodes {
    std::unordered_set<NodeId> nodes;
    bool ranOutOfBudget = false;
};

/// Opens the largest subtrees first, and those with a solution before those without.
OpenNodes chooseOpenNodes(const TreeIndex& index, const TreeFolding& folding, NodeId root) {
    // A node must be open if the user opened it, or if it lies above the revealed node. So must one above a marked
    // node, unless the user collapsed it.
    const auto isForced = [&](NodeId node) {
        const auto choice = folding.chosen.find(node);
        const auto isBelow = [&](NodeId other) { return other != node && index.isInSubtree(node, other); };
        return isBelow(folding.revealed) ||
               (choice == folding.chosen.end() && std::ranges::any_of(folding.marked, isBelow)) ||
               (choice != folding.chosen.end() && !choice->second);
    };
    const auto isWanted = [&](NodeId node) {
        const bool isDeadEnd =
            folding.collapsesFailed && index.solutionsIn(node) == 0 && !index.hasUnexploredDescendant(node);
        return !folding.chosen.contains(node) && (!isDeadEnd || node == root);
    };
    // Subtrees with a solution are preferred only while solutions are rare. Otherwise their paths would use up the
    // budget.
    const bool solutionsAreFew = index.solutionsIn(root) <= folding.budget / 20;
    OpenNodes open;
    // The nodes that could be opened, ordered by: must be open, has a solution, size of the subtree, and earliest node.
    // The node is negated because the queue yields its greatest entry first.
    std::priority_queue<std::tuple<bool, bool, NodeId, NodeId>> waiting;
    const auto consider = [&](NodeId node) {
        if (index.tree().outcome(node) == Outcome::Open && (isForced(node) || isWanted(node)))
            waiting.emplace(isForced(node), solutionsAreFew && index.solutionsIn(node) > 0, index.subtreeSize(node),
                            -node);
    };
    consider(root);
    for (int marks = 1; !waiting.empty();) {
        const auto [forced, hasSolution, size, negated] = waiting.top();
        waiting.pop();
        const std::vector<NodeId> children = index.children(-negated);
        if (!forced && marks > 1 && marks + countOf(children) > folding.budget) {
            open.ranOutOfBudget = true;
            break;
        }
        marks += countOf(children);
        open.nodes.insert(-negated);
        std::ranges::for_each(children, consider);
    }
    return open;
}

} // namespace

TreeLayout::Shape TreeLayout::shapeOf(const TreeSource& tree, NodeId node) {
    if (tree.outcome(node) == Outcome::Failed)
        return tree.isSkipped(node) ? Shape::Skipped : Shape::Failure;
    return tree.outcome(node) == Outcome::Open ? Shape::Branch : Shape::Solution;
}

TreeLayout::TreeLayout(const TreeIndex& index, const TreeFolding& folding, bool withLabels, NodeId root)
    : hasLabels_(withLabels) {
    if (root >= index.size())
        return;
    listItems(index, folding, root);
    if (withLabels)
        addLabels(index.tree());
    isRoomy_ = withLabels && countOf(items_) <= mostItemsWithRoomyLabels;
    place();
}

void TreeLayout::listItems(const TreeIndex& index, const TreeFolding& folding, NodeId root) {
    const OpenNodes open = chooseOpenNodes(index, folding, root);
    isSummarised_ = open.ranOutOfBudget;
    std::vector<Item> waiting{{root}};
    while (!waiting.empty()) {
        const int self = countOf(items_);
        Item& item = items_.emplace_back(std::move(waiting.back()));
        waiting.pop_back();
        levels_.resize(std::max(countOf(levels_), item.level + 1));
        levels_[item.level].push_back(self);
        if (item.node == none)
            continue;
        nodeItems_.push_back(self);
        if (index.tree().outcome(item.node) != Outcome::Open) {
            item.shape = shapeOf(index.tree(), item.node);
        } else if (!open.nodes.contains(item.node) && index.subtreeSize(item.node) > 1) {
            item.shape = Shape::Collapsed;
        } else {
            if (index.hasUnexploredChild(item.node))
                waiting.push_back({none, self, item.level + 1, Shape::Unexplored});
            const std::vector<NodeId> children = index.children(item.node);
            for (int child = countOf(children) - 1; child >= 0; --child)
                waiting.push_back({children[child], self, item.level + 1});
        }
    }
}

void TreeLayout::addLabels(const TreeSource& tree) {
    std::map<std::tuple<VarId, Relation, Value>, std::pair<QString, double>> known;
    for (Item& item : items_) {
        if (item.node == none || item.parent == none)
            continue;
        const Decision decision = tree.decision(item.node);
        auto& [text, width] = known[{decision.variable, decision.relation, decision.value}];
        if (text.isEmpty()) {
            text = qtText(tree.label(item.node, true));
            width = textWidth(text, labelSize);
        }
        if (width > widestLabel) {
            text = elided(text, widestLabel, labelSize);
            width = widestLabel;
        }
        item.label = text;
        item.labelWidth = width;
    }
}

void TreeLayout::place() {
    std::vector<TidyNode> nodes;
    nodes.reserve(items_.size());
    for (const Item& item : items_) {
        const double mark = item.shape == Shape::Collapsed ? triangleWidth / 2 : markRadius + 1;
        nodes.push_back({item.parent, std::max(mark, isRoomy_ ? std::max(item.labelWidth, triangleWidth) / 2 : 0),
                         item.shape == Shape::Collapsed ? mark / 2 : 0});
    }
    const TidyPlaces places = tidyPlaces(nodes, gapBetweenMarks);
    width_ = places.width;
    for (int i = 0; i < countOf(items_); ++i)
        items_[i].x = places.x[i];
}

int TreeLayout::itemOf(const TreeIndex& index, NodeId node) const {
    const auto after = std::ranges::upper_bound(nodeItems_, node, {}, [&](int item) { return items_[item].node; });
    if (after == nodeItems_.begin() || !index.isInSubtree(items_[*(after - 1)].node, node))
        return none;
    return *(after - 1);
}

} // namespace quarbor
