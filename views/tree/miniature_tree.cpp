#include "tree/miniature_tree.h"

#include "paint/caption.h"
#include "tree/tree_painter.h"

namespace quarbor {

MiniatureTree::MiniatureTree(std::shared_ptr<const TreeIndex> index)
    : index_(std::move(index)), leaves_(index_->size()), heights_(index_->size()) {
    for (NodeId node = index_->size() - 1; node >= 0; --node) {
        leaves_[node] = std::max(leaves_[node], 1);
        if (node > 0) {
            const NodeId parent = index_->tree().parent(node);
            leaves_[parent] += leaves_[node];
            heights_[parent] = std::max(heights_[parent], heights_[node] + 1);
        }
    }
}

void MiniatureTree::paint(Surface& surface, const QRectF& area, double levelHeight) const {
    constexpr double widestLeaf = 90;
    constexpr double narrowestSubtree = 4;
    const double pitch = std::min(widestLeaf, area.width() / leaves_.front());
    const auto isFolded = [&](const Placed& placed) {
        return placed.width < narrowestSubtree && leaves_[placed.node] > 1;
    };
    std::vector<Placed> shown{{0, {area.center().x(), area.top()}, pitch * leaves_.front()}};
    for (std::size_t next = 0; next < shown.size(); ++next) {
        const Placed parent = shown[next];
        if (isFolded(parent))
            continue;
        double left = parent.at.x() - (parent.width / 2);
        for (const NodeId child : index_->children(parent.node)) {
            const double width = pitch * leaves_[child];
            shown.push_back({child, {left + (width / 2), parent.at.y() + levelHeight}, width});
            left += width;
            const InPart part(surface, {"tree edge"});
            surface.line(parent.at, shown.back().at, {surface.theme().faint, std::clamp(width / 4, 0.4, 1.1)});
        }
    }
    // The solutions come last, so that nothing covers them.
    std::ranges::stable_partition(shown, [&](const Placed& placed) {
        return index_->tree().outcome(placed.node) != Outcome::Solved &&
               (!isFolded(placed) || index_->solutionsIn(placed.node) == 0);
    });
    for (const Placed& placed : shown)
        paintNode(surface, placed, levelHeight, isFolded(placed));
}

void MiniatureTree::paintNode(Surface& surface, const Placed& placed, double levelHeight, bool isFolded) const {
    using Shape = TreeLayout::Shape;
    const Theme& theme = surface.theme();
    const Shape shape = isFolded ? Shape::Collapsed : TreeLayout::shapeOf(index_->tree(), placed.node);
    const InPart part(surface, {roleOf(shape)});
    if (isFolded) {
        const double height = levelHeight * heights_[placed.node];
        surface.polygon(triangleBelow(placed.at, std::max(placed.width, 0.8), height),
                        theme.tint(theme.vermilion, 0.6));
        if (index_->solutionsIn(placed.node) > 0)
            surface.diamond(placed.at + QPointF(0, height), 3, theme.green, {});
        return;
    }
    const double radius =
        std::clamp(0.36 * std::min(placed.width, levelHeight), shape == Shape::Solution ? 2.6 : 0.7, 4.5);
    paintNodeMark(surface, shape, placed.at, radius, colourOf(theme, shape));
    // Only a single path has room for its decisions.
    if (placed.node > 0 && levelHeight >= 13 && leaves_.front() == 1)
        surface.text(placed.at + QPointF(radius + 4, 0),
                     elided(qtText(index_->tree().label(placed.node, true)), 88, printedTextSize),
                     {printedTextSize, theme.muted, QFont::Normal, Qt::AlignLeft});
}

} // namespace quarbor
