#pragma once

#include "paint/figure.h"
#include "walk/quantum_run.h"

namespace quarbor {

/// One step of a quantum search, on its tree.
struct QuantumScene {
    std::shared_ptr<const TreeIndex> tree;
    NodeId root = 0;
    QuantumStep step = {};
    /// The legend's name for the part of the tree that is being searched, such as "this chunk". It is empty if the
    /// search does not work in parts.
    QString partName = {};
    bool showsLegend = true;
    /// The available size, if the figure is for print. It may then be smaller than this.
    std::optional<QSizeF> printRoom = std::nullopt;
    /// The nodes whose number is written beside their mark, if the mark is too small to hold it at a readable size.
    std::vector<NodeId> calledOut = {};
};

/// The figure fills `room`, and shrinks its marks if it must. With no room given, it takes the size that full-size
/// marks need.
std::unique_ptr<Figure> makeQuantumTreeFigure(QuantumScene scene, std::optional<QSizeF> room = std::nullopt);

inline constexpr int mostChunkPanels = 40;

/// Draws the tree once for each chunk, as the paper does, up to `mostChunkPanels` of them.
std::unique_ptr<Figure> makeChunkStackFigure(const QuantumScene& scene, const std::vector<TreePart>& chunks);

} // namespace quarbor
