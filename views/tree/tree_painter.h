#pragma once

#include "paint/figure.h"
#include "paint/legend.h"
#include "tree/annotations.h"
#include "tree/tree_colours.h"

#include <set>
#include <span>

namespace quarbor {

/// Maps a layout onto a surface. The two axes scale apart, because search trees are far wider than they are deep,
/// and marks and labels keep a size that can be read.
struct TreeProjection {
    /// Levels that are fewer pixels apart than this have no labels between them.
    static constexpr double leastLabelledLevel = 34;

    QPointF origin;
    double scaleX = 1;
    double scaleY = 1;
    /// The least size of the labels that the current step's sentence mentions.
    int leastMentionedLabelSize = 0;
    /// The least size of the other labels. Those that then have no room are left out.
    int leastLabelSize = 10;

    /// Whether it is for a lesson or a presentation.
    bool isProjected() const { return leastMentionedLabelSize > 0; }

    QPointF at(const TreeLayout::Item& item) const {
        return origin + QPointF(item.x * scaleX, item.level * TreeLayout::levelHeight * scaleY);
    }
    Anchor anchorOf(const TreeLayout::Item& item) const {
        return item.node == none ? Anchor{'u', item.parent, at(item)} : Anchor{'n', item.node, at(item)};
    }
    /// The node whose mark is nearest to the point, or none if no mark is closer than `least`. The middle of a triangle
    /// counts as lying `drop` below its place.
    NodeId nearestNode(const TreeLayout& layout, QPointF point, double least, double drop = 0) const;
};

/// Where the timeline stands in the tree.
struct TreeCursor {
    NodeId node = none;
    /// Whether the timeline has reached the node's outcome. Until then the node is drawn hollow.
    bool isDecided = true;
    /// Whether to draw as the window does: the nodes that the timeline has not reached are paler, the current one has a
    /// ring, and marks that are too small to see are simplified.
    bool isLive = false;
    /// At a backtrack, the ancestor that the search returns to.
    NodeId returnsTo = none;
};

class TreePainter {
public:
    /// All the arguments must outlive it.
    TreePainter(const TreeIndex& index, const TreeLayout& layout, const TreeProjection& projection,
                const TreeCursor& cursor, const TreeColours& colours);

    void paint(Surface& surface, const Highlight& highlight) const;
    /// Writes each improving solution's objective below its mark.
    void paintObjectives(Surface& surface, std::span<const Improvement> improvements) const;
    /// The highlights go under the tree, and the notes' numbers over it.
    void paintHighlights(Surface& surface, const Annotations& annotations) const;
    void paintNoteNumbers(Surface& surface, const Annotations& annotations) const;
    /// The node whose mark is at the point, or none.
    NodeId nodeAt(QPointF point) const;
    /// A legend with keys for only the shapes that the layout uses.
    Legend legend() const;

private:
    using Item = TreeLayout::Item;

    QColor fillOf(const Theme& theme, const Item& item) const;
    bool isOnPath(const Item& item) const;
    bool isInCurrentSentence(const Item& item) const;
    bool isAfterCursor(const Item& item) const;
    bool isKeptLarge(const Item& item) const;
    bool hasRoomForLabels() const;
    std::span<const int> inView(const std::vector<int>& level, const QRectF& visible) const;
    std::vector<const Item*> itemsToPaint(const QRectF& visible) const;
    int labelSize() const;
    int labelSize(const Item& item) const;
    void paintBacktrack(Surface& surface, double progress) const;
    QRectF labelBox(const Item& item) const;
    QPolygonF edgeOf(const Item& item) const;
    void paintEdge(Surface& surface, const Item& item) const;
    void paintLabel(Surface& surface, const Item& item) const;
    void paintLabels(Surface& surface, std::span<const int> level) const;
    void paintMark(Surface& surface, const Highlight& highlight, const Item& item) const;
    void paintTriangle(Surface& surface, const Item& item, QPointF apex) const;

    const TreeIndex& index_;
    const TreeLayout& layout_;
    const TreeProjection& projection_;
    const TreeCursor& cursor_;
    const TreeColours& colours_;
    double markScale_;
};

/// A legend with a key for each of these shapes.
Legend treeLegend(const std::set<TreeLayout::Shape>& shapes, bool isOptimising);

QColor colourOf(const Theme& theme, TreeLayout::Shape shape);
QPolygonF triangleBelow(QPointF apex, double width, double height);

/// The name of the mark's style in a TikZ file. See Part.
const char* roleOf(TreeLayout::Shape shape);

/// Draws a circle for a branch, a square for a failure and a diamond for a solution, as Gecode's Gist does.
void paintNodeMark(Surface& surface, TreeLayout::Shape shape, QPointF centre, double radius, const QColor& fill,
                   const Stroke& stroke = {});

} // namespace quarbor
