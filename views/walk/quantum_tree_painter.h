#pragma once

#include "tree/tree_painter.h"
#include "walk/quantum_tree_figure.h"

namespace quarbor {

/// Draws a scene's tree into a rectangle: chunk colours and paths, or amplitudes and stars.
class QuantumTreePainter {
public:
    /// The layout must be of the scene's tree.
    QuantumTreePainter(QuantumScene scene, std::shared_ptr<const TreeLayout> layout, const QRectF& area);

    static std::shared_ptr<const TreeLayout> layOut(const QuantumScene& scene);
    /// What full-size marks need.
    static QSizeF naturalSize(const QuantumScene& scene, const TreeLayout& layout);
    static Legend legend(const QuantumScene& scene, const TreeLayout& layout, const Theme& theme);

    /// `zoom` is the scale on the screen, by which small labels appear.
    void paint(Surface& surface, const Highlight& highlight, double zoom) const;
    NodeId nodeAt(QPointF point) const { return projection_.nearestNode(*layout_, point, radius_ + 4); }

private:
    using Item = TreeLayout::Item;
    enum class Role : std::uint8_t { Plain, Searched, Shared, Current, Waiting, Outside };

    Role roleOf(const Item& item) const;
    bool leadsTo(const Item& item, NodeId node) const;
    Stroke edgeStroke(const Item& item, const Theme& theme) const;
    void paintStars(Surface& surface) const;
    double discRadius(double amplitude) const;
    void paintAmplitude(Surface& surface, int item, double zoom) const;
    void paintMark(Surface& surface, const Item& item, double amplitude, double zoom) const;

    QuantumScene scene_;
    std::shared_ptr<const TreeLayout> layout_;
    TreeProjection projection_;
    double radius_;
    double largestDisc_ = 0;
    /// The least distance between two marks of a level.
    double pitch_;
    /// By item. A triangle has the norm of its subtree.
    std::vector<double> amplitudes_;
};

} // namespace quarbor
