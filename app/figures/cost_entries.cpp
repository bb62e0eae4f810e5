#include "analysis/matching_bounds.h"
#include "authored/wording.h"
#include "figures/estimate_table.h"
#include "figures/registry.h"
#include "figures/table_entries.h"
#include "options/schema.h"
#include "plots/circuit_plots.h"
#include "plots/filter_plots.h"
#include "plots/walk_plots.h"

#include <cmath>

namespace quarbor {
namespace {

using FilteringPage = ViewOptions::FilteringPage;

const CostLab::Results& measured(const Workbench& bench) {
    return bench.costLab.results();
}

Plot queriesOf(const Workbench& bench) {
    return queryHistoryPlot(bench.session.progress().queryHistory, bench.session.moment().story().node);
}

QString queriesVerdict(const Workbench& bench) {
    const QueryCounts total = bench.session.progress().ledger.total();
    if (total.best == 0)
        return {};
    const double ratio = static_cast<double>(total.list) / static_cast<double>(total.best);
    return (ratio > 1 ? QObject::tr("Quantum loses: it takes %1 times as many queries")
                      : QObject::tr("Quantum wins, apart from loading: %1 times the queries"))
        .arg(briefNumber(ratio));
}

Plot errorsOf(const Workbench& bench) {
    return errorRatePlot(measured(bench).errors, bench.costLab.settingsOf(Study::Errors).search.quantum);
}

QString errorsMode(const Workbench& bench) {
    const QuantumFilterOptions& used = bench.costLab.settingsOf(Study::Errors).search.quantum;
    return measured(bench).errors.empty()
               ? QString()
               : QObject::tr("%1 mode, allowed error %2").arg(qtText(choiceOf(used.mode).word)).arg(used.error);
}

Plot scalingOf(const Workbench& bench) {
    const Plot plot = scalingPlot(measured(bench).scaling, bench.view().scalingAsRatio);
    return bench.view().scalingHasDetails ? plot : withoutQueryDetails(plot);
}

QString scalingSettings(const Workbench& bench) {
    const std::vector<ScalingRow>& rows = measured(bench).scaling;
    if (rows.empty())
        return {};
    QStringList used;
    for (const char* name : {"scalingRoutine", "scalingFamily", "scalingDensity"})
        used << settingNamed(name).display(settingNamed(name).get(bench.costLab.settingsOf(Study::Scaling)));
    return used.join(", ");
}

QString scalingNote(const Workbench& bench) {
    return measured(bench).scaling.empty() ? QString() : qtText(scalingText(measured(bench).scaling));
}

Plot theoryOf(const Workbench& bench) {
    const ViewOptions& view = bench.view();
    return view.theoryShowsWinner ? matchingRegimePlot(std::pow(10, view.theoryValues), view.theoryHasLogs)
                                  : matchingBoundsPlot(view.theoryDensity, view.theoryHasLogs);
}

QString theoryFormulas(const Workbench& /*bench*/) {
    QStringList formulas;
    for (const MatchingBound& bound : matchingBounds())
        formulas << qtText(bound.name) + ": " + qtText(bound.formula);
    return formulas.join(QStringLiteral("  ·  "));
}

/// The conditions under which a study's searches were measured, such as their constants and the noise, as a sentence.
/// The hints that the simulator gave them are in the plot's legend instead.
template <class Key>
QString conditionsOf(const Workbench& bench, Study study, const std::map<Key, SearchCost>& costs) {
    const QuantumSearchOptions used = bench.costLab.settingsOf(study).comparedSearch();
    QStringList parts{used.usesTextbookConstants ? QObject::tr("With textbook constants")
                                                 : QObject::tr("With tuned constants")};
    if (std::ranges::none_of(costs, [](const auto& entry) { return entry.second.wasGivenDepth; }))
        parts << (used.depthBound > 0 ? QObject::tr("a given depth of at most %1").arg(used.depthBound)
                                      : QObject::tr("the depth worked out from the model"));
    if (used.estimatesBoundaries)
        parts << QObject::tr("the cost of finding boundaries counted");
    if (used.sizeBound)
        parts << QObject::tr("a given size of at most %1 nodes").arg(qtText(groupedText(*used.sizeBound)));
    if (used.noise > 0)
        parts << QObject::tr("noise %1").arg(used.noise);
    return parts.join(", ") + u'.';
}

Plot searchesOf(const Workbench& bench) {
    return searchesPlot(measured(bench).searches,
                        bench.view().searchesShowQueries && usesQuantumFilters(bench.session.options()));
}

QString searchesVerdict(const Workbench& bench) {
    const std::map<TreeAlgorithm, SearchCost>& costs = measured(bench).searches;
    if (costs.empty())
        return {};
    const QuantumSearchOptions& used = bench.costLab.settingsOf(Study::Searches).walk.search;
    int losses = 0;
    std::vector<std::string> wrong;
    for (const auto& [algorithm, cost] : costs) {
        losses += cost.classicalNodes && cost.work.mean > static_cast<double>(*cost.classicalNodes) ? 1 : 0;
        if (cost.rightRuns < cost.runs)
            wrong.emplace_back(choiceOf(algorithm).title);
    }
    return QObject::tr("%1 of %2 searches cost more than classical search here. Chunks have %3 nodes, and bounded "
                       "depth goes down %4. ")
               .arg(losses)
               .arg(costs.size())
               .arg(used.chunkSize)
               .arg(used.depthLimit) +
           (wrong.empty() ? QString() : QObject::tr("%1 gave wrong answers. ").arg(qtText(listText(wrong)))) +
           conditionsOf(bench, Study::Searches, costs);
}

QString leftOutSearchesNote(const Workbench& bench) {
    QStringList sentences = measured(bench).refusedSearches;
    std::vector<std::string> stopped;
    for (const TreeAlgorithm algorithm : measured(bench).stoppedSearches)
        stopped.emplace_back(choiceOf(algorithm).title);
    if (!stopped.empty())
        sentences << QObject::tr("Left out, because the search was stopped before it had finished: %1.")
                         .arg(qtText(listText(stopped)));
    return sentences.join(u' ');
}

Plot chunkCostsOf(const Workbench& bench) {
    constexpr std::array pages{chunkCallsPlot, chunkPrecisionPlot, chunkSuccessPlot};
    return pages[static_cast<std::size_t>(bench.view().chunkPage)](measured(bench).chunks);
}

QString chunksVerdict(const Workbench& bench) {
    const std::map<int, SearchCost>& costs = measured(bench).chunks;
    // The best size is not known until all have been measured.
    if (costs.empty() || bench.costLab.experiment(Study::Chunks).isRunning())
        return {};
    QString verdict = QObject::tr("No run gave the right answer. ");
    if (const std::optional<int> best = bestChunkSize(costs))
        verdict = QObject::tr("A right answer costs least with chunks of χ = %1 nodes. ").arg(*best);
    if (bench.costLab.settingsOf(Study::Chunks).walk.search.noise > 0 && !costs.begin()->second.hasSolution)
        verdict += QObject::tr("Noise hides solutions, and this tree has none. ");
    return verdict + conditionsOf(bench, Study::Chunks, costs);
}

QString growthVerdict(const Workbench& bench) {
    QStringList passing;
    QStringList losing;
    for (const auto& [algorithm, growth] : measured(bench).growth) {
        const QString name = qtText(choiceOf(algorithm).title);
        if (const std::optional<Growth::Crossing> crossing = growth.crossing())
            passing << QObject::tr("%1 from %2 nodes (%3)")
                           .arg(name, briefNumber(crossing->nodes),
                                crossing->isMeasured ? QObject::tr("measured") : QObject::tr("calculated"));
        else
            losing << name;
    }
    if (measured(bench).growth.empty())
        return {};
    const GrowthExperiment used = bench.costLab.settingsOf(Study::Growth).growthExperiment();
    return (passing.isEmpty() ? QString() : QObject::tr("These beat classical search: %1. ").arg(passing.join(", "))) +
           (losing.isEmpty() ? QString() : QObject::tr("These never do: %1. ").arg(losing.join(", "))) +
           QObject::tr("The trees are full binary trees with no solution. Chunks have %1 nodes%2, and bounded depth "
                       "goes down %3.")
               .arg(used.options.chunkSize)
               .arg(used.options.estimatesBoundaries ? QString() : QObject::tr(" and free boundaries"))
               .arg(used.options.depthLimit);
}

std::vector<Exportable> estimateTablesOf(const Workbench& bench) {
    const std::optional<Estimate>& estimate = measured(bench).estimate;
    if (!estimate)
        return {};
    return {tableExportable(QObject::tr("Estimate"), "estimate", estimateTable(*estimate, bench.view().machines()))};
}

QString estimateNote(const Workbench& bench) {
    const std::optional<Estimate>& estimate = measured(bench).estimate;
    return estimate ? estimateVerdict(*estimate, bench.view().machines()) : bench.costLab.estimateRefusal();
}

bool hasSearches(const FilteringCosts& costs) {
    return !costs.nodes.empty() && costs.worst().searches > 0;
}

double errorPerSearch(const Workbench& bench) {
    const double error = bench.session.options().quantum.error;
    return hasSearches(measured(bench).filtering) ? measured(bench).filtering.errorPerSearch(error) : error;
}

Plot filteringInWalkOf(const Workbench& bench) {
    const ViewOptions& view = bench.view();
    if (view.filteringPage == FilteringPage::TreeSize)
        return roundsPlot(measured(bench).sizeByRounds);
    return view.filteringPage == FilteringPage::WorstCase
               ? worstCasePlot(measured(bench).filtering, view.worstCaseChunk)
               : amplificationPlot(view.listLength, errorPerSearch(bench));
}

QString uncountedNodesNote(const Workbench& bench) {
    const FilteringCosts& costs = measured(bench).filtering;
    if (bench.view().filteringPage != FilteringPage::WorstCase || costs.nodes.empty() || costs.isWholeTree)
        return {};
    return QObject::tr("The search was stopped after the first %1.").arg(qtText(countText(mostCostedNodes, "node")));
}

QString filteringInWalkNote(const Workbench& bench) {
    const FilteringCosts& costs = measured(bench).filtering;
    const FilteringPage page = bench.view().filteringPage;
    const double error = bench.session.options().quantum.error;
    if (QString note = uncountedNodesNote(bench); !note.isEmpty())
        return note;
    if (page == FilteringPage::WorstCase && hasSearches(costs) && costs.nodes[0].queries == costs.worst().queries)
        return QObject::tr("The root is the worst node, and it is in every chunk.");
    if (page != FilteringPage::FixedPoint)
        return {};
    if (!hasSearches(costs))
        return QObject::tr("The search may miss with a chance of %1. With quantum filters, Run divides that among all "
                           "the searches of a walk.")
            .arg(error);
    return QObject::tr("Each search may miss with a chance of %1 = %2 / (%3 × 4 filterings × %4).")
        .arg(errorPerSearch(bench), 0, 'g', 2)
        .arg(error)
        .arg(qtText(countText(costs.walkCalls(error), "walk call")),
             qtText(countText(costs.worst().searches, "search", "searches")));
}

} // namespace

std::vector<FigureEntry> costEntries() {
    return {
        {.name = "queries",
         .parameters = {"filtering", "error", "rounds", "budget", "filterSeed"},
         .parametersPlacedByPane = {"ledgerSpan"},
         .plot = queriesOf,
         .figures =
             [](const Workbench& bench) {
                 return std::vector{tableExportable(QObject::tr("Ledger"), "ledger", filterLedgerTable(bench))};
             },
         .subtitle = queriesVerdict,
         .unfinished = noteOfSearch,
         .needsFilters = true},
        {.name = "errors",
         .subject = FigureSubject::Other,
         .parameters = {"errorSeeds"},
         .plot = errorsOf,
         .subtitle = errorsMode,
         .study = Study::Errors,
         .needsFilters = true},
        {.name = "scaling",
         .subject = FigureSubject::Other,
         .parameters = {"scalingRoutine", "scalingFamily", "scalingDensity", "scalingSize", "scalingSeeds",
                        "scalingRatio", "scalingDetails"},
         .plot = scalingOf,
         .subtitle = scalingSettings,
         .note = scalingNote,
         .study = Study::Scaling},
        {.name = "theory",
         .subject = FigureSubject::Other,
         .parameters = {"theoryPage", "theoryDensity", "theoryValues", "theoryLogs"},
         .plot = theoryOf,
         .subtitle = [](const Workbench&) { return QObject::tr("Theory: the time to find a matching"); },
         .note = theoryFormulas},
        {.name = "searchCosts",
         .subject = FigureSubject::Other,
         .parameters = {"walkSeeds", "hints", "constants", "searchQueries"},
         .plot = searchesOf,
         .note = searchesVerdict,
         .study = Study::Searches,
         .unfinished = leftOutSearchesNote},
        {.name = "chunkCosts",
         .subject = FigureSubject::Other,
         .parameters = {"chunkMeasure", "noise", "hints", "walkSeeds", "noisySeeds"},
         .plot = chunkCostsOf,
         .note = chunksVerdict,
         .study = Study::Chunks},
        {.name = "growth",
         .subject = FigureSubject::Other,
         .parameters = {"growthDepth", "sizeKnown", "constants", "hints", "walkSeeds"},
         .plot = [](const Workbench& bench) { return growthPlot(measured(bench).growth); },
         .note = growthVerdict,
         .study = Study::Growth},
        {.name = "estimate",
         .subject = FigureSubject::Other,
         .parameters = {"estimatePage", "cycleTime", "errorRate"},
         .plot = [](const Workbench& bench) { return estimatePlot(measured(bench).estimate, bench.view().machines()); },
         .figures = estimateTablesOf,
         .note = estimateNote,
         .study = Study::Estimate},
        {.name = "walkFiltering",
         .subject = FigureSubject::Other,
         .parameters = {"walkFilteringPage", "propagationRounds", "worstCaseChunk", "listLength"},
         .plot = filteringInWalkOf,
         .note = filteringInWalkNote,
         .study = Study::FilteringInWalk,
         .unfinished = uncountedNodesNote,
         .needsFilters = true}};
}

} // namespace quarbor
