#include "boards/array_board.h"
#include "code/code_figure.h"
#include "figures/registry.h"
#include "figures/search_figures.h"
#include "figures/search_notes.h"
#include "grover/grover_figure.h"
#include "model/wording.h"
#include "plots/filter_plots.h"

namespace quarbor {
namespace {

/// Its words are for --view, and the entry adds its own.
std::vector<Exportable> only(Exportable figure, const QStringList& words = {}) {
    figure.words = words;
    return {figure};
}

Exportable wholeTreeOf(const Session& session, TreeColouring colouring = TreeColouring::Outcome) {
    return treeExportable(searchedTreeOf(session), {.colouring = colouring, .annotations = session.annotations()});
}

std::vector<Exportable> boardOrAnswer(const Workbench& bench) {
    Exportable board = boardOnShow(bench);
    if (bench.answerLab.isTyping()) {
        Scene scene = boardScene(bench);
        scene.moment = bench.answerLab.moment();
        board = boardExportable(scene, bench.view().boardAsGrid);
    }
    return only(board, board.words.mid(2));
}

std::vector<Exportable> pseudocodeOfSearch(const Workbench& bench) {
    return {momentExportable(QObject::tr("Pseudocode"), "pseudocode", bench.session.scene(),
                             [options = bench.session.options()](const Scene& scene) {
                                 return makeCodeFigure(
                                     pseudocodeAt(*scene.model, options, scene.moment->story(), scene.moment->index()));
                             })};
}

std::vector<Exportable> groverOf(const Workbench& bench) {
    return {momentExportable(
        QObject::tr("Grover"), "grover", bench.session.scene(),
        [mode = bench.session.options().quantum.mode](const Scene& scene) { return makeGroverFigure(scene, mode); })};
}

std::vector<Exportable> secondTreeOf(const Workbench& bench) {
    const Session& second = bench.comparison.second();
    Exportable tree = wholeTreeOf(second);
    tree.title = QObject::tr("Second tree");
    tree.fileName = QStringLiteral("second-tree");
    return only(tree, {"--second-nodes", QString::number(std::max<NodeId>(1, second.tree().size()))});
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

Scene boardScene(const Workbench& bench) {
    Scene scene = bench.session.scene();
    scene.showsHelpers = bench.view().showsHelpers;
    scene.followed = bench.session.highlight().blamed;
    // A reload may have taken the array away, or made it smaller.
    const FlatModel::Output* array = boardArray(*scene.model, bench.view().boardArray.toStdString());
    scene.array = array != nullptr && qtText(array->name) == bench.view().boardArray ? array->name : "";
    scene.slice =
        array != nullptr && bench.view().boardSlice <= sliceNames(*array).size() ? bench.view().boardSlice : 0;
    return scene;
}

Exportable boardOnShow(const Workbench& bench) {
    const Session& session = bench.session;
    Exportable board = boardExportable(boardScene(bench), bench.view().boardAsGrid);
    // Until the search has left the root, the board shows the problem and not a result.
    if (session.progress().counts.nodes > 1 || session.progress().isAtNodeLimit)
        board.note = boardNote(session.model(), session.progress(), session.moment().story().node);
    return board;
}

std::vector<FigureEntry> searchEntries() {
    return {
        {.name = "board", .parameters = {"helpers", "grid"}, .figures = boardOrAnswer},
        {.name = "graph",
         .figures = [](const Workbench& bench) { return only(graphExportable(bench.session.scene())); }},
        {.name = "tree",
         .parameters = {"treeColours"},
         .figures =
             [](const Workbench& bench) { return only(wholeTreeOf(bench.session, bench.view().treeColouring)); }},
        {.name = "algorithm", .parameters = {"algorithmPages"}, .figures = pseudocodeOfSearch},
        {.name = "objective", .plot = objectiveOf, .subtitle = bestSoFar, .unfinished = noteOfSearch},
        {.name = "grover", .parameters = {"filtering", "error", "rounds", "budget", "filterSeed"}, .figures = groverOf},
        {.name = "compare", .figures = secondTreeOf}};
}

} // namespace quarbor
