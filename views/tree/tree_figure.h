#pragma once

#include "tree/tree_painter.h"

namespace quarbor {

struct TreeFigureOptions {
    static constexpr int defaultBudget = 400;

    NodeId root = 0;
    /// The path to this node is drawn in bold.
    NodeId pathTo = none;
    TreeFolding folding = {.chosen = {}, .budget = defaultBudget};
    bool showsLabels = true;
    bool showsLegend = true;
    /// Draws the nodes after `pathTo` paler, as the window does. It is for a page that shows the search at one node.
    bool fadesLaterNodes = false;
    TreeColouring colouring = TreeColouring::Outcome;
    Annotations annotations = {};
    /// These two are passed on to the TreeCursor of such a page.
    bool isDecided = true;
    NodeId returnsTo = none;
};

/// A whole tree or subtree, for export. It says so if the budget made it leave nodes out.
std::unique_ptr<Figure> makeTreeFigure(std::shared_ptr<const TreeIndex> index, std::vector<Improvement> improvements,
                                       const TreeFigureOptions& options);

/// The same tree for print. It is laid out to fit `room` with all its text at `printedTextSize`.
std::unique_ptr<Figure> makePrintedTreeFigure(std::shared_ptr<const TreeIndex> index,
                                              std::vector<Improvement> improvements, const TreeFigureOptions& options,
                                              QSizeF room);

} // namespace quarbor
