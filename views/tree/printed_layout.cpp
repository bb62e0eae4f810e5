#include "tree/printed_layout.h"

#include "authored/wording.h"
#include "paint/caption.h"
#include "plots/plot.h"
#include "tree/tidy_tree.h"

namespace quarbor {
namespace {

constexpr double widestPrintedLabel = 104;
constexpr std::int64_t mostWork = 4'000'000;
constexpr int keepAllLinks = 1'000'000'000;

QString shortened(const std::string& text) {
    return elided(qtText(text), widestPrintedLabel, printedTextSize);
}

} // namespace

double PrintedLayout::Item::markWidth() const {
    if (!name.isEmpty())
        return textWidth(name, printedTextSize, QFont::Medium) + 9;
    return shape == TreeLayout::Shape::Collapsed ? 20 : 13;
}

/// Lists the items for one set of shown nodes.
class PrintedLayout::Builder {
public:
    Builder(const PrintedLayout& layout, const Shown& shown)
        : layout_(layout), index_(layout.index_), tree_(index_.tree()), shown_(shown) {}

    /// Returns nothing if the drawing would have more than `mostLevels` levels.
    std::optional<Drawing> build(int mostLevels) && {
        waiting_ = {itemForNode(shown_.front(), none)};
        while (!waiting_.empty()) {
            Item item = std::move(waiting_.back());
            waiting_.pop_back();
            item.level = item.parent == none ? 0 : drawing_.items[item.parent].level + 1;
            if (item.level >= mostLevels)
                return std::nullopt;
            drawing_.items.push_back(std::move(item));
            addChildren(countOf(drawing_.items) - 1);
        }
        place();
        return std::move(drawing_);
    }

private:
    using Shape = TreeLayout::Shape;

    /// The first shown node from `from` up to `end`, or none.
    NodeId firstShownFrom(NodeId from, NodeId end) const {
        const auto found = std::ranges::lower_bound(shown_, from);
        return found != shown_.end() && *found < end ? *found : none;
    }

    /// The variable that the node branches on, or none if the node is not to be labelled with one.
    int variableBelow(NodeId node) const {
        const bool isNamed = tree_.model() != nullptr && layout_.options_.showsLabels && index_.subtreeSize(node) > 1;
        return isNamed ? branchVariable(*tree_.model(), tree_.decision(node + 1)) : none;
    }

    QString labelOf(NodeId node) const {
        if (node == shown_.front() || !layout_.options_.showsLabels)
            return {};
        const int named = variableBelow(tree_.parent(node));
        if (named != none && named == branchVariable(*tree_.model(), tree_.decision(node)))
            return shortened(choiceText(*tree_.model(), tree_.decision(node)));
        return shortened(tree_.label(node, true));
    }

    Item itemForNode(NodeId node, int parent) {
        Item item{node, node + 1, parent, 0, TreeLayout::shapeOf(tree_, node), false, labelOf(node)};
        const auto best = std::ranges::lower_bound(layout_.improvements_, node, {}, &Improvement::node);
        if (best != layout_.improvements_.end() && best->node == node)
            item.below = qtText(groupedText(best->objective));
        if (const auto note = std::ranges::find(layout_.notes_, node, &Annotation::node); note != layout_.notes_.end())
            item.note = QString::number(note - layout_.notes_.begin() + 1);
        if (index_.subtreeSize(node) > 1 && firstShownFrom(node + 1, index_.end(node)) == none)
            fold(item, index_.end(node));
        else if (const int variable = variableBelow(node); variable != none)
            item.name = shortened(branchName(*tree_.model(), variable, true));
        return item;
    }

    /// Turns the item into a triangle for the nodes up to `end`, and counts them for the caption.
    void fold(Item& item, NodeId end) {
        item.shape = Shape::Collapsed;
        item.end = end;
        item.below = briefNumber(end - item.node);
        if (item.isRun)
            ++drawing_.folded.runs;
        else
            ++drawing_.folded.subtrees;
        drawing_.folded.inTriangles += end - item.node;
        drawing_.folded.solutions +=
            std::ranges::lower_bound(index_.solutions(), end) - std::ranges::lower_bound(index_.solutions(), item.node);
    }

    Item itemForSiblings(NodeId first, NodeId end, int parent) {
        if (index_.end(first) == end)
            return itemForNode(first, parent);
        NodeId last = end - 1;
        while (tree_.parent(last) != tree_.parent(first))
            last = tree_.parent(last);
        Item item{first, end, parent, 0, Shape::Collapsed, true};
        if (const QString from = labelOf(first), to = labelOf(last); !from.isEmpty() && !to.isEmpty())
            item.label = from + (index_.end(first) == last ? ", " : "…") + (to.startsWith(u"run ") ? to.mid(4) : to);
        fold(item, end);
        return item;
    }

    /// If the node is a link of a chain, which means that it has one shown child and no annotation, returns that child.
    NodeId nextLink(NodeId node) const {
        const NodeId child = firstShownFrom(node + 1, index_.end(node));
        const bool isMarked = node == layout_.options_.pathTo ||
                              std::ranges::count(layout_.options_.annotations, node, &Annotation::node) > 0;
        return child != none && !isMarked && firstShownFrom(index_.end(child), index_.end(node)) == none ? child : none;
    }

    /// The item for a shown node, which is a gap if the node is the first that a long chain leaves out. A chain keeps
    /// its two ends, and its gap is planned when its first link comes by here.
    Item linkOrGap(NodeId node, int parent) {
        const int kept = layout_.linksKeptPerChain_;
        if (const NodeId above = tree_.parent(node); above == shown_.front() || nextLink(above) == none) {
            std::vector<NodeId> chain{node};
            while (kept != keepAllLinks && nextLink(chain.back()) != none)
                chain.push_back(nextLink(chain.back()));
            if (const int links = countOf(chain) - 1; links >= kept + 2)
                gaps_[chain[(kept + 1) / 2]] = {chain[links - (kept / 2)], links - kept};
        }
        const auto gap = gaps_.find(node);
        if (gap == gaps_.end())
            return itemForNode(node, parent);
        const auto [after, levels] = gap->second;
        ++drawing_.folded.gaps;
        drawing_.folded.levels += levels;
        drawing_.folded.inGaps += index_.subtreeSize(node) - index_.subtreeSize(after);
        drawing_.folded.solutions += index_.solutionsIn(node) - index_.solutionsIn(after);
        return {.node = after,
                .end = after,
                .parent = parent,
                .label = labelOf(node),
                .name = qtText(countText(levels, "level")),
                .gap = levels};
    }

    void addChildren(int place) {
        const Item item = drawing_.items[place];
        if (item.gap > 0) {
            waiting_.push_back(itemForNode(item.node, place));
            // The node after a gap gets its whole decision as a label, because its parent, which would name the
            // variable, is hidden.
            waiting_.back().label = layout_.options_.showsLabels ? shortened(tree_.label(item.node, true)) : QString();
            return;
        }
        if (item.shape != Shape::Branch)
            return;
        std::vector<Item> children;
        const NodeId end = index_.end(item.node);
        for (NodeId from = item.node + 1; from < end;) {
            const NodeId child = firstShownFrom(from, end);
            if (child != from)
                children.push_back(itemForSiblings(from, child == none ? end : child, place));
            if (child != none)
                children.push_back(linkOrGap(child, place));
            from = child == none ? end : index_.end(child);
        }
        if (index_.hasUnexploredChild(item.node))
            children.push_back({.parent = place, .shape = Shape::Unexplored});
        waiting_.insert(waiting_.end(), children.rbegin(), children.rend());
    }

    void place() {
        constexpr double gap = 5;
        std::vector<TidyNode> nodes;
        int deepest = 0;
        for (const Item& item : drawing_.items) {
            const double mark = (item.markWidth() / 2) + (item.note.isEmpty() ? 0 : noteNumberWidth(item.note) + 2);
            const double below =
                item.below.isEmpty() ? 0 : (textWidth(item.below, printedTextSize, QFont::Bold) / 2) + 1;
            nodes.push_back(
                {item.parent,
                 std::max(
                     {mark, below, (textWidth(item.label, printedTextSize) / 2) + (item.label.contains(u' ') ? 4 : 1)}),
                 below});
            deepest = std::max(deepest, item.level);
        }
        const TidyPlaces places = tidyPlaces(nodes, gap);
        for (int i = 0; i < countOf(nodes); ++i)
            drawing_.items[i].x = places.x[i];
        drawing_.size = {places.width, heightAbove + (deepest * levelHeight) + heightBelow};
    }

    const PrintedLayout& layout_;
    const TreeIndex& index_;
    const TreeSource& tree_;
    const Shown& shown_;
    Drawing drawing_;
    std::vector<Item> waiting_;
    /// For the first node that each gap hides: the node after the gap, and the number of levels that it stands for.
    std::map<NodeId, std::pair<NodeId, int>> gaps_;
};

PrintedLayout::PrintedLayout(const TreeIndex& index, const std::vector<Improvement>& improvements,
                             const TreeFigureOptions& options, QSizeF room)
    : index_(index), improvements_(improvements), options_(options),
      notes_(notesWithin(options.annotations, index, options.root)), linksKeptPerChain_(keepAllLinks) {
    // First try a moderate height. The whole height of the page is used only if the nodes to keep need it.
    const QSizeF preferred(room.width(), std::min(room.height(), std::max(620.0, 0.7 * room.width())));
    constexpr double unbounded = 1e9;
    tryShowing({options.root}, {unbounded, unbounded});
    const std::vector<NodeId> kept = nodesToKeep();
    const Shown wanted = withPathsTo(shown_, kept);
    for (const QSizeF tried : {preferred, room}) {
        for (const int chain : {keepAllLinks, 10, 6, 4, 2, 0}) {
            linksKeptPerChain_ = chain;
            if (tryShowing(wanted, tried)) {
                openWhileItFits({room.width(), std::max(preferred.height(), size().height())});
                return;
            }
        }
    }
    // Even with the shortest chains they do not all fit. So add the nodes one by one, the most important first.
    for (const NodeId node : kept)
        if (work_ < mostWork)
            tryShowing(withPathsTo(shown_, std::array{node}), room);
    openWhileItFits({room.width(), std::max(preferred.height(), size().height())});
}

/// Whether the node is hidden because the user has collapsed one of its ancestors.
bool PrintedLayout::isCollapsedByUser(NodeId node) const {
    return std::ranges::any_of(options_.folding.chosen, [&](const auto& choice) {
        return choice.second && choice.first != node && choice.first < index_.size() &&
               index_.isInSubtree(choice.first, node);
    });
}

/// The nodes that should be shown if at all possible, the most important first.
std::vector<NodeId> PrintedLayout::nodesToKeep() const {
    constexpr std::ptrdiff_t mostSolutions = 24;
    std::vector<NodeId> nodes;
    for (const Annotation& each : options_.annotations)
        nodes.push_back(each.node);
    nodes.push_back(options_.pathTo);
    std::vector<NodeId> others;
    for (const auto& [node, isCollapsed] : options_.folding.chosen)
        others.push_back(node < index_.size() && !isCollapsed && index_.subtreeSize(node) > 1 ? node + 1 : none);
    const auto first = std::ranges::lower_bound(index_.solutions(), options_.root);
    const auto end = std::ranges::lower_bound(index_.solutions(), index_.end(options_.root));
    if (first != end)
        others.push_back(*(end - 1));
    others.insert(others.end(), first, end - first <= mostSolutions ? end : first + 1);
    std::ranges::copy_if(others, std::back_inserter(nodes), [&](NodeId node) { return !isCollapsedByUser(node); });
    std::erase_if(nodes, [&](NodeId node) { return !index_.isInSubtree(options_.root, node); });
    return nodes;
}

PrintedLayout::Shown PrintedLayout::withPathsTo(Shown shown, std::span<const NodeId> nodes) const {
    for (NodeId node : nodes) {
        const auto known = std::ssize(shown);
        for (; !std::binary_search(shown.begin(), shown.begin() + known, node); node = index_.tree().parent(node))
            shown.push_back(node);
        std::reverse(shown.begin() + known, shown.end());
        std::inplace_merge(shown.begin(), shown.begin() + known, shown.end());
    }
    return shown;
}

/// Lays out these nodes. If the drawing fits, it becomes the current one and the result is true.
bool PrintedLayout::tryShowing(Shown shown, QSizeF room) {
    work_ += std::ssize(shown);
    const int levels = 1 + static_cast<int>((room.height() - heightAbove - heightBelow) / levelHeight);
    std::optional<Drawing> drawing = Builder(*this, shown).build(levels);
    if (!drawing || drawing->size.width() > room.width())
        return false;
    drawing_ = std::move(*drawing);
    shown_ = std::move(shown);
    return true;
}

/// Large subtrees open first, and those with solutions before those without.
double PrintedLayout::priorityToOpen(const Item& item) const {
    const double size = item.isRun ? index_.subtreeSize(item.node) / 4.0 : item.end - item.node;
    return size * (index_.solutionsIn(item.node) > 0 ? 16 : 1);
}

/// Opens the collapsed item with the highest priority, again and again, and undoes each opening that does not fit. From
/// a run of siblings, one sibling is taken at a time.
void PrintedLayout::openWhileItFits(QSizeF room) {
    constexpr int mostFailedTries = 150;
    const NodeId root = options_.root;
    const auto isWanted = [&](NodeId node) {
        if (node == root)
            return true;
        const NodeId parent = index_.tree().parent(node);
        const bool isInFailedSubtree =
            options_.folding.collapsesFailed && parent != root && index_.solutionsIn(parent) == 0;
        return !isInFailedSubtree && !isCollapsedByUser(node);
    };
    if (index_.subtreeSize(root) <= options_.folding.budget) {
        std::vector<NodeId> all;
        for (NodeId node = root; node < index_.end(root); ++node)
            if (isWanted(node))
                all.push_back(node);
        if (tryShowing(withPathsTo(shown_, all), room))
            return;
    }
    std::set<NodeId> tried;
    for (int failedTries = 0;
         failedTries < mostFailedTries && work_ < mostWork && countOf(items()) < options_.folding.budget;) {
        std::pair<double, NodeId> best(0, none);
        for (const Item& item : items()) {
            const NodeId next = item.isRun ? item.node : NodeId(item.node + 1);
            const bool isTooSmallToOpen = item.end - item.node < index_.subtreeSize(root) / 150 && item.node != none &&
                                          index_.solutionsIn(item.node) == 0;
            if (item.shape != TreeLayout::Shape::Collapsed || isTooSmallToOpen || tried.contains(next) ||
                !isWanted(next))
                continue;
            best = std::max(best, {priorityToOpen(item), next});
        }
        if (best.second == none)
            return;
        tried.insert(best.second);
        if (!tryShowing(withPathsTo(shown_, std::array{best.second}), room))
            ++failedTries;
    }
}

} // namespace quarbor
