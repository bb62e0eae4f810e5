#pragma once

#include "paint/figure.h"
#include "walk/quantum_run.h"

namespace quarbor {

/// One step of a quantum search, on its tree.
struct QuantumScene {
    std::shared_ptr<const TreeIndex> tree;
    NodeId root = 0;
    QuantumStep step = {};
    /// What the legend calls the part between the two paths. Empty if the search has no such part.
    QString partName = {};
    bool showsLegend = true;
    /// Its parts all start at the root, so none has a path before it.
    bool startsAtRoot = false;
    /// The available size, if the figure is for print. It may then be smaller than this.
    std::optional<QSizeF> printRoom = std::nullopt;
    /// The nodes whose number is written beside their mark, if the mark is too small to hold it in print.
    std::vector<NodeId> calledOut = {};
};

/// It fills `room`, shrinking its marks if it must. Without one, it takes the room that full-size marks need.
std::unique_ptr<Figure> makeQuantumTreeFigure(QuantumScene scene, std::optional<QSizeF> room = std::nullopt);

inline constexpr int mostChunkPanels = 40;

/// One panel for each chunk, as in the paper; or for the first mostChunkPanels.
std::unique_ptr<Figure> makeChunkStackFigure(const QuantumScene& scene, const std::vector<TreePart>& chunks);

} // namespace quarbor
