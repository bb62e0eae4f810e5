#pragma once

#include "figures/exportable.h"
#include "workbench/workbench.h"

// Every figure is made in one way. A Workbench holds the state, and the registry has an entry for each pane, with the
// functions that turn that state into the pane's figures. The pane draws them on screen, while the export dialog,
// `quarbor export` and lessons write them to files, so the figures cannot differ between these.
//
// An entry gives Exportables, which are not laid out yet. rendering.h lays one out for a size and a format.
namespace quarbor {

/// What a figure shows of the classical search. It tells `quarbor export` how far to search, and where to stand if the
/// command names no node or step.
enum class FigureSubject : std::uint8_t {
    /// A summary of the search, which goes as far as `solve` would.
    Search,
    /// The tree of that search, with the path to its solution.
    Tree,
    /// The state at one step, which is by default the solution.
    Solution,
    /// One step, which is by default the first.
    Step,
    /// One step, which is by default the end of the filter's run that has the most to show.
    FilterRun,
    /// Something that does not need the classical search, such as a quantum search or a measurement.
    Other
};

/// How one pane's figures follow from the workbench.
struct FigureEntry {
    /// The name of its pane.
    QString name;
    FigureSubject subject = FigureSubject::Search;
    /// The controls that it depends on, by their names in the schema. The pane shows them above the figure.
    QStringList parameters = {};
    /// More such controls, which the pane places by itself.
    QStringList parametersPlacedByPane = {};
    /// It has a plot, other figures, or both. The plot comes first.
    Plot (*plot)(const Workbench&) = nullptr;
    std::vector<Exportable> (*figures)(const Workbench&) = nullptr;
    /// The first figure, laid out to fill a pane, if that differs from its natural size.
    std::unique_ptr<Figure> (*inRoom)(const Workbench&, QSizeF) = nullptr;
    /// The text beside the pane's title, and the text under the figure in the pane.
    QString (*subtitle)(const Workbench&) = nullptr;
    QString (*note)(const Workbench&) = nullptr;
    /// The study that its Run button starts, if it has that button.
    std::optional<Study> study = std::nullopt;
    /// The note for its exported figures, if the search that they show is unfinished. A study that was stopped gets
    /// a note without this.
    QString (*unfinished)(const Workbench&) = nullptr;
    /// It measures the filters, so under a textbook's inference its pane says that instead.
    bool needsFilters = false;

    bool lacksFilters(const Workbench& bench) const;

    /// Its figures, each with its note and with the words that ask `quarbor export` for it. `title` is the plot's.
    std::vector<Exportable> exportables(const Workbench& bench, const QString& title) const;
    /// The first figure, as the pane draws it.
    std::unique_ptr<Figure> onScreen(const Workbench& bench, QSizeF room) const;
};

/// Null if the pane of that name has no figure.
const FigureEntry* findFigure(const QString& name);

/// A short name for one figure of a pane, which `quarbor export --view` takes.
struct NamedView {
    std::string_view name;
    QString pane;
    /// Which of the pane's figures it is, from 1.
    int figure = 1;
    /// Changes the settings so that the pane shows that figure. Null if no change is needed.
    void (*preset)(Settings&) = nullptr;
    /// The pane's Run button has to be pressed.
    bool isMeasured = false;
};

/// All the names that --view takes. The first is the default.
const std::vector<NamedView>& namedViews();

/// How much larger than in print a figure that fills its pane is drawn. It is above 1 in a presentation.
double enlargementOnScreen(const Workbench& bench);

/// The note on an unfinished search, for an entry whose figures sum up the classical search.
QString noteOfSearch(const Workbench& bench);

/// The current moment, with the board that the user chose.
Scene boardScene(const Workbench& bench);

/// The scene with the legend and the room that an export asks for.
QuantumScene sceneWith(QuantumScene scene, const Look& look);

// The parts of the registry.
std::vector<FigureEntry> searchEntries();
std::vector<FigureEntry> quantumEntries();
std::vector<FigureEntry> groverEntries();
std::vector<FigureEntry> circuitEntries();
std::vector<FigureEntry> costEntries();
std::vector<FigureEntry> tableEntries();

} // namespace quarbor
