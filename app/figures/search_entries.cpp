#include "authored/wording.h"
#include "boards/array_board.h"
#include "boards/shape_boards.h"
#include "code/code_figure.h"
#include "code/shown_code.h"
#include "constraints/constraint_figure.h"
#include "figures/registry.h"
#include "figures/search_figures.h"
#include "figures/search_notes.h"
#include "grover/grover_figure.h"
#include "options/schema.h"
#include "plots/filter_plots.h"

namespace quarbor {
namespace {

/// The flags of `quarbor export` that draw the tree with these settings, apart from its node. An icicle has no use for
/// those about labels, colours and folding.
QStringList treeWords(const Workbench& bench, bool isIcicle) {
    const TreeFigureSettings& chosen = bench.view().treeFigure;
    QStringList words;
    if (chosen.root != 0)
        words << "--subtree";
    if (chosen.pathTo == none)
        words << "--no-path";
    if (isIcicle)
        return words;
    if (!chosen.showsLabels)
        words << "--no-labels";
    if (chosen.collapsesFailed)
        words << "--collapse-failed";
    if (bench.view().treeColouring != TreeColouring::Outcome)
        words << "--colour" << settingNamed("colour").get(bench.settings());
    if (chosen.mostMarks != TreeFigureOptions::defaultBudget)
        words << "--max-nodes" << QString::number(chosen.mostMarks);
    for (const auto& [node, isCollapsed] : chosen.foldedByHand)
        words << (isCollapsed ? "--collapse" : "--expand") << QString::number(node);
    return words;
}

std::vector<Exportable> treeAndIcicleOf(const Workbench& bench) {
    const TreeFigureSettings& chosen = bench.view().treeFigure;
    const TreeFigureOptions options{
        .root = chosen.root,
        .pathTo = chosen.pathTo,
        .folding = {chosen.foldedByHand, chosen.collapsesFailed, chosen.mostMarks, chosen.pathTo},
        .showsLabels = chosen.showsLabels,
        .colouring = bench.view().treeColouring,
        .annotations = bench.session.marks().annotations()};
    Exportable tree = treeExportable(bench.session, options);
    tree.words = treeWords(bench, false);
    Exportable icicle = icicleExportable(bench.session, options);
    icicle.words = treeWords(bench, true);
    return {tree, icicle};
}

std::vector<Exportable> constraintPictureOf(const Workbench& bench) {
    const Scene scene = stepScene(bench);
    Exportable graph = momentExportable(
        QObject::tr("Constraint picture"), "graph", scene,
        [](const Scene& shown) { return makeConstraintFigure(shown); }, Depicts::Constraint);
    if (scene.showsHelpers)
        graph.words << "--helpers";
    return {graph};
}

/// While the user types an answer of their own, the board shows that in place of the search.
std::vector<Exportable> boardOrAnswerOf(const Workbench& bench) {
    const bool asGrid = bench.view().boardAsGrid;
    const bool showsAnswer = bench.answerLab.isTyping();
    Scene scene = boardScene(bench);
    if (showsAnswer)
        scene.moment = bench.answerLab.moment();
    Exportable board = momentExportable(QObject::tr("Board"), "board", scene,
                                        [asGrid](const Scene& shown) { return makeBoard(shown, asGrid); });
    if (asGrid)
        board.words << "--grid";
    if (scene.showsHelpers)
        board.words << "--helpers";
    if (!scene.array.empty() && !asGrid)
        board.words << "--array" << qtText(scene.array);
    if (scene.slice > 0 && !asGrid)
        board.words << "--slice" << QString::number(scene.slice);
    // Until the search has left the root, the board shows the problem and not a result.
    const Progress& progress = bench.session.progress();
    if (!showsAnswer && bench.view().boardHasNote.value_or(progress.counts.nodes > 1 || progress.isAtNodeLimit))
        board.note = boardNote(bench.session.model(), progress, scene.moment->story().node);
    return {board};
}

std::vector<Exportable> pseudocodeOfSearch(const Workbench& bench) {
    return {momentExportable(
        QObject::tr("Pseudocode"), "pseudocode", stepScene(bench),
        [options = bench.session.options()](const Scene& scene) { return makeCodeFigure(shownCodeOf(scene, options)); },
        Depicts::Neither)};
}

std::vector<Exportable> groverOf(const Workbench& bench) {
    return {momentExportable(
        QObject::tr("Grover"), "grover", bench.session.scene(),
        [mode = bench.session.options().quantum.mode](const Scene& scene) { return makeGroverFigure(scene, mode); },
        Depicts::Neither)};
}

std::vector<Exportable> secondTreeOf(const Workbench& bench) {
    const Session& second = bench.comparison.second();
    Exportable tree = treeExportable(second, {.annotations = second.marks().annotations()});
    tree.title = QObject::tr("Second tree");
    tree.fileName = QStringLiteral("second-tree");
    tree.words << "--second-nodes" << QString::number(std::max<NodeId>(1, second.tree().size()));
    return {tree};
}

Plot objectiveOf(const Workbench& bench) {
    const Session& session = bench.session;
    return objectivePlot(session.model(), session.progress().improvements, session.tree().size() - 1,
                         session.moment().story().node);
}

QString bestSoFar(const Workbench& bench) {
    const Progress& progress = bench.session.progress();
    if (progress.improvements.empty())
        return {};
    const bool isProved = progress.status == SearchStatus::Optimal && !bench.session.options().quantum.canErr();
    return (isProved ? QObject::tr("%1 is optimal") : QObject::tr("best so far: %1"))
        .arg(qtText(groupedText(progress.improvements.back().objective)));
}

} // namespace

Scene stepScene(const Workbench& bench) {
    Scene scene = bench.session.scene();
    scene.showsHelpers = bench.view().showsHelpers;
    return scene;
}

Scene boardScene(const Workbench& bench) {
    Scene scene = stepScene(bench);
    scene.followed = bench.session.selection().highlight().blamed;
    if (const std::optional<ShapeChoice> shape = shapeChoiceOf(scene.model);
        shape && qtText(shape->word) == bench.view().boardArray) {
        scene.array = shape->word;
        return scene;
    }
    // The chosen array and slice are checked, because a reload may have removed the array or made it smaller.
    const std::optional<CellTable> array = boardArray(*scene.model, bench.view().boardArray.toStdString());
    scene.array = array && qtText(array->name) == bench.view().boardArray ? array->name : "";
    scene.slice = array && bench.view().boardSlice <= sliceNames(*array).size() ? bench.view().boardSlice : 0;
    return scene;
}

std::vector<FigureEntry> searchEntries() {
    return {{.name = "board",
             .subject = FigureSubject::Solution,
             .parameters = {"helpers", "grid"},
             .figures = boardOrAnswerOf},
            {.name = "graph", .subject = FigureSubject::FilterRun, .figures = constraintPictureOf},
            {.name = "tree",
             .subject = FigureSubject::Tree,
             .parameters = {"treeInference", "treeColours"},
             .figures = treeAndIcicleOf},
            {.name = "algorithm",
             .subject = FigureSubject::Step,
             .parameters = {"algorithmPages"},
             .figures = pseudocodeOfSearch},
            {.name = "objective", .plot = objectiveOf, .subtitle = bestSoFar, .unfinished = noteOfSearch},
            {.name = "grover",
             .subject = FigureSubject::Step,
             .parameters = {"filtering", "error", "rounds", "budget", "filterSeed"},
             .figures = groverOf},
            {.name = "compare", .figures = secondTreeOf}};
}

} // namespace quarbor
