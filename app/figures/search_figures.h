#pragma once

#include "boards/board.h"
#include "figures/exportable.h"
#include "session/session.h"
#include "tree/tree_figure.h"

// The figures of a classical search. The dialog and the command line both make them here, so they cannot differ.
namespace quarbor {

struct SearchedTree {
    std::shared_ptr<const TreeIndex> index;
    std::vector<Improvement> improvements;
    /// As in Exportable.
    QString note = {};
};

/// As far as the session has searched it.
SearchedTree searchedTreeOf(const Session& session);

Exportable treeExportable(const SearchedTree& tree, const TreeFigureOptions& options);
Exportable icicleExportable(const SearchedTree& tree, const TreeFigureOptions& options);
Exportable graphExportable(const Scene& scene);
Exportable boardExportable(const Scene& scene, bool asGrid);

/// Any view of one step of a node. Its range is that node's steps.
Exportable momentExportable(const QString& title, const QString& name, const Scene& scene,
                            const std::function<std::unique_ptr<Figure>(const Scene&)>& make);

} // namespace quarbor
