#include "figures/textbook_entries.h"

#include "authored/wording.h"
#include "figures/search_figures.h"

namespace quarbor {
namespace {

std::vector<Exportable> networkOf(const Workbench& bench) {
    return {momentExportable(QObject::tr("Network"), "network", stepScene(bench),
                             [network = networkScene(bench)](const Scene& shown) {
                                 NetworkScene scene = network;
                                 scene.moment = shown.moment;
                                 scene.showsLegend = shown.showsLegend;
                                 scene.room = shown.room;
                                 return makeNetworkFigure(std::move(scene));
                             })};
}

QString goalOfInferences(const Model& model, const Settings& settings) {
    QString goal = stopsAtFirstSolution(model, settings.view) ? QObject::tr("to the first solution")
                                                              : QObject::tr("for all solutions");
    if (model.objective)
        goal = QObject::tr("for the best solution");
    const QString children =
        std::array{QObject::tr("two children at each branch"), QObject::tr("a child for each value"),
                   QObject::tr("domains split in half")}[static_cast<std::size_t>(textbookBranching(settings.search))];
    return QObject::tr(
               "Each inference searches %1, with %2. It stops after %3 or %4 seconds. Filters are the algorithms "
               "of a real solver. Filters and arc consistency do not branch on a variable that has one value left.")
        .arg(goal, children, qtText(countText(settings.view.comparedNodes, "node")))
        .arg(secondsForEachInference);
}

InferencesScene inferencesScene(const Workbench& bench) {
    const CostLab& lab = bench.costLab;
    const std::vector<InferenceRun>& runs = lab.results().inferences;
    return {.runs = runs,
            .whileMissing =
                lab.experiment(Study::Inferences).isRunning() ? QObject::tr("Searching…") : QObject::tr("Not searched"),
            .caption = goalOfInferences(bench.session.model(),
                                        runs.empty() ? bench.settings() : lab.settingsOf(Study::Inferences))};
}

std::vector<Exportable> inferencesOf(const Workbench& bench) {
    const auto make = [all = inferencesScene(bench)](const Look& look) -> std::unique_ptr<Figure> {
        if (all.runs.empty())
            return std::make_unique<NoticeFigure>(
                QStringList{QObject::tr("Press Run, or export with --measure, to compare the inferences.")});
        InferencesScene scene = all;
        scene.showsLegend = look.showsLegend;
        scene.room = look.room;
        return makeInferencesFigure(std::move(scene));
    };
    return {{QObject::tr("Inferences"), "inferences", make}};
}

std::unique_ptr<Figure> inferencesInPane(const Workbench& bench, QSizeF room) {
    InferencesScene scene = inferencesScene(bench);
    scene.chosen = bench.session.options().inference;
    scene.room = room;
    return makeInferencesFigure(std::move(scene));
}

} // namespace

NetworkScene networkScene(const Workbench& bench) {
    const Session& session = bench.session;
    NetworkScene scene{session.setup().model, session.scene().moment, session.options(), bench.view().draggedSpots};
    const NodeStory& story = session.moment().story();
    const SearchTree& tree = session.tree().tree();
    if (story.backtrack)
        for (NodeId node = story.node; node > story.backtrack->to; node = tree.parent(node))
            scene.undone.push_back(tree.decision(node).variable);
    return scene;
}

std::vector<FigureEntry> textbookEntries() {
    return {{.name = "network",
             .subject = FigureSubject::FilterRun,
             .parameters = {"networkInference"},
             .figures = networkOf},
            {.name = "inferences",
             .subject = FigureSubject::Other,
             .parameters = {"wholeTrees", "comparedNodes"},
             .figures = inferencesOf,
             .inRoom = inferencesInPane,
             .note = [](const Workbench&) { return QObject::tr("Click an inference to make it the strategy."); },
             .study = Study::Inferences}};
}

} // namespace quarbor
