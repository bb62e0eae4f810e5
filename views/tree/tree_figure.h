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
    /// As the window does, for a page that shows the search at one node.
    bool fadesLaterNodes = false;
    TreeColouring colouring = TreeColouring::Outcome;
    Annotations annotations = {};
    /// For such a page, as in TreeCursor.
    bool isDecided = true;
    NodeId returnsTo = none;
};

/// A whole tree or subtree, for export. It says so if the budget made it leave nodes out.
std::unique_ptr<Figure> makeTreeFigure(std::shared_ptr<const TreeIndex> index, std::vector<Improvement> improvements,
                                       const TreeFigureOptions& options);

/// The same, laid out afresh for a room in which all its text has the size `printedTextSize`.
std::unique_ptr<Figure> makePrintedTreeFigure(std::shared_ptr<const TreeIndex> index,
                                              std::vector<Improvement> improvements, const TreeFigureOptions& options,
                                              QSizeF room);

} // namespace quarbor
