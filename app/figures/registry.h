#pragma once

#include "figures/exportable.h"
#include "workbench/workbench.h"

namespace quarbor {

/// How one pane's figures follow from the workbench. The pane, the export dialog and `export --pane` all ask here.
struct FigureEntry {
    /// That of its pane.
    QString name;
    /// The controls that it depends on, which the schema gives their types.
    QStringList parameters = {};
    /// More of them, which the pane places itself.
    QStringList unplaced = {};
    /// A plot, other figures, or both.
    Plot (*plot)(const Workbench&) = nullptr;
    std::vector<Exportable> (*figures)(const Workbench&) = nullptr;
    /// The first figure, laid out to fill a pane, if that differs from its natural size.
    std::unique_ptr<Figure> (*inRoom)(const Workbench&, QSizeF) = nullptr;
    /// Beside the pane's title, and under the figure.
    QString (*subtitle)(const Workbench&) = nullptr;
    QString (*note)(const Workbench&) = nullptr;
    /// What its Run button measures.
    std::optional<Study> study = std::nullopt;
    /// The note for its exported figures, if the search that they show is unfinished. A study that was stopped gets
    /// a note without this.
    QString (*unfinished)(const Workbench&) = nullptr;

    /// With the words that ask `quarbor export` for each. A plot takes the title.
    std::vector<Exportable> exportables(const Workbench& bench, const QString& title) const;
    std::unique_ptr<Figure> onScreen(const Workbench& bench, QSizeF room) const;
};

/// Null if the pane of that name has no figure.
const FigureEntry* findFigure(const QString& name);

/// For an entry whose figures sum up the classical search.
QString noteOfSearch(const Workbench& bench);

/// The current moment, with the board that the user chose.
Scene boardScene(const Workbench& bench);
/// With the words for `export --view`.
Exportable boardOnShow(const Workbench& bench);

QuantumScene sceneWith(QuantumScene scene, const Look& look);

// The parts of the registry.
std::vector<FigureEntry> searchEntries();
std::vector<FigureEntry> quantumEntries();
std::vector<FigureEntry> circuitEntries();
std::vector<FigureEntry> costEntries();
std::vector<FigureEntry> tableEntries();

} // namespace quarbor
