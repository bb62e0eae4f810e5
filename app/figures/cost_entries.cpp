#include "analysis/matching_bounds.h"
#include "figures/registry.h"
#include "model/wording.h"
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
    if (total.classical == 0)
        return {};
    const double ratio = static_cast<double>(total.list) / static_cast<double>(total.classical);
    return (ratio > 1 ? QObject::tr("quantum loses: %1 × the queries") : QObject::tr("quantum wins: %1 × the queries"))
        .arg(briefNumber(ratio));
}

Plot errorsOf(const Workbench& bench) {
    return errorRatePlot(measured(bench).errors, bench.costLab.settingsOf(Study::Errors).search.quantum);
}

QString errorsMode(const Workbench& bench) {
    const QuantumFilterOptions& used = bench.costLab.settingsOf(Study::Errors).search.quantum;
    return measured(bench).errors.empty()
               ? QString()
               : QObject::tr("%1, ε %2").arg(qtText(choiceOf(used.mode).word)).arg(used.error);
}

Plot scalingOf(const Workbench& bench) {
    return scalingPlot(measured(bench).scaling, bench.view().scalingAsRatio);
}

QString scalingVerdict(const Workbench& bench) {
    const std::vector<ScalingRow>& rows = measured(bench).scaling;
    if (rows.empty())
        return {};
    QStringList used;
    for (const Setting* setting : {&settingNamed("scalingRoutine"), &settingNamed("scalingDensity")})
        used << setting->display(setting->get(bench.costLab.settingsOf(Study::Scaling)));
    const bool neverWins =
        !bench.costLab.experiment(Study::Scaling).isRunning() && rows.back().quantum.mean > rows.back().classical.mean;
    return used.join(", ") + (neverWins ? QObject::tr(": quantum still loses") : QString());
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

QString searchesVerdict(const Workbench& bench) {
    const std::map<TreeAlgorithm, SearchCost>& costs = measured(bench).searches;
    const QuantumSearchOptions& used = bench.costLab.settingsOf(Study::Searches).walk.search;
    const auto losses = std::ranges::count_if(costs, [](const auto& entry) {
        return entry.second.classicalNodes &&
               entry.second.calls.mean > static_cast<double>(*entry.second.classicalNodes);
    });
    if (costs.empty())
        return {};
    return QObject::tr("%1 of %2 cost more than classical search here. χ = %3 with %4 boundaries; depth %5.")
        .arg(losses)
        .arg(costs.size())
        .arg(used.chunkSize)
        .arg(used.estimatesBoundaries ? QObject::tr("estimated") : QObject::tr("exact, free"))
        .arg(used.depthLimit);
}

Plot chunkCostsOf(const Workbench& bench) {
    return (bench.view().chunksShowPrecision ? chunkPrecisionPlot : chunkCallsPlot)(measured(bench).chunks);
}

QString chunkBoundaries(const Workbench& bench) {
    if (measured(bench).chunks.empty())
        return {};
    return bench.costLab.settingsOf(Study::Chunks).walk.search.estimatesBoundaries
               ? QObject::tr("estimated boundaries")
               : QObject::tr("exact boundaries, not charged");
}

QString growthSlope(const Workbench& bench) {
    const std::vector<DetectionCost>& costs = measured(bench).growth;
    return costs.size() < 3 ? QString() : QObject::tr("slope %1; theory 1").arg(growthAgainstTheory(costs), 0, 'f', 2);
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

QString filteringInWalkNote(const Workbench& bench) {
    const FilteringCosts& costs = measured(bench).filtering;
    const FilteringPage page = bench.view().filteringPage;
    const double error = bench.session.options().quantum.error;
    if (page == FilteringPage::WorstCase && !costs.nodes.empty() && !costs.isWholeTree)
        return QObject::tr("Only the first %1.").arg(qtText(countText(mostCostedNodes, "node")));
    if (page == FilteringPage::WorstCase && hasSearches(costs) && costs.nodes[0].queries == costs.worst().queries)
        return QObject::tr("The root is the worst node, and it is in every chunk.");
    if (page != FilteringPage::FixedPoint)
        return {};
    if (!hasSearches(costs))
        return QObject::tr("For an error of %1. With quantum filters, Run shares it among the searches.").arg(error);
    return QObject::tr("Each search may err with %1 = %2 / (%3 × 4 filterings × %4).")
        .arg(errorPerSearch(bench), 0, 'g', 2)
        .arg(error)
        .arg(qtText(countText(costs.walkCalls(error), "walk call")),
             qtText(countText(costs.worst().searches, "search", "searches")));
}

} // namespace

std::vector<FigureEntry> costEntries() {
    return {{.name = "queries",
             .parameters = {"filtering", "error", "rounds", "budget", "filterSeed"},
             .plot = queriesOf,
             .subtitle = queriesVerdict},
            {.name = "errors",
             .parameters = {"errorSeeds"},
             .plot = errorsOf,
             .subtitle = errorsMode,
             .study = Study::Errors},
            {.name = "scaling",
             .parameters = {"scalingRoutine", "scalingDensity", "scalingSize", "scalingSeeds", "scalingRatio"},
             .plot = scalingOf,
             .subtitle = scalingVerdict,
             .study = Study::Scaling},
            {.name = "theory",
             .parameters = {"theoryPage", "theoryDensity", "theoryValues", "theoryLogs"},
             .plot = theoryOf,
             .subtitle = [](const Workbench&) { return QObject::tr("bounds on matching; not measured"); },
             .note = theoryFormulas},
            {.name = "searchCosts",
             .parameters = {"walkSeeds"},
             .plot = [](const Workbench& bench) { return searchesPlot(measured(bench).searches); },
             .note = searchesVerdict,
             .study = Study::Searches},
            {.name = "chunkCosts",
             .parameters = {"chunkMeasure", "walkSeeds"},
             .plot = chunkCostsOf,
             .subtitle = chunkBoundaries,
             .study = Study::Chunks},
            {.name = "growth",
             .plot = [](const Workbench& bench) { return growthPlot(measured(bench).growth); },
             .subtitle = growthSlope,
             .study = Study::Growth},
            {.name = "walkFiltering",
             .parameters = {"walkFilteringPage", "propagationRounds", "worstCaseChunk", "listLength"},
             .plot = filteringInWalkOf,
             .note = filteringInWalkNote,
             .study = Study::FilteringInWalk}};
}

} // namespace quarbor
