#pragma once

#include "boards/board.h"
#include "figures/exportable.h"
#include "session/session.h"
#include "tree/tree_figure.h"

// The kinds of figure that show a classical search, for the entries of the registry.
namespace quarbor {

class Workbench;

/// The step on show, with helpers shown or hidden as the user chose.
Scene stepScene(const Workbench& bench);

/// These two show the tree as far as the session has searched it.
Exportable treeExportable(const Session& session, const TreeFigureOptions& options);
Exportable icicleExportable(const Session& session, const TreeFigureOptions& options);

/// What a figure of one step shows, of the things that the step's sentence may speak of.
enum class Depicts : std::uint8_t { Domains, Constraint, Neither };

/// A figure of one step of a node, which `make` draws. A range of pages runs over that node's steps. A page whose
/// sentence speaks of something that the figure lacks also gets the board or the constraint's picture.
Exportable momentExportable(const QString& title, const QString& name, const Scene& scene,
                            const std::function<std::unique_ptr<Figure>(const Scene&)>& make,
                            Depicts depicts = Depicts::Domains);

} // namespace quarbor
