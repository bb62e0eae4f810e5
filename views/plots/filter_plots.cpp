#include "plots/filter_plots.h"

#include "analysis/matching_bounds.h"
#include "authored/wording.h"

#include <cmath>

namespace quarbor {
namespace {

using Kind = PlotSeries::Kind;

constexpr std::array boundColours{&Theme::vermilion, &Theme::purple, &Theme::orange, &Theme::green, &Theme::blue};

/// Empty series for the counts of a filter: quantum queries in the list and the matrix model, two classical routines,
/// and the entries that are loaded into the QRAM and updated there.
std::vector<PlotSeries> querySeries() {
    return {{QStringLiteral("quantum, list"), Kind::Measured, &Theme::blue},
            {QStringLiteral("quantum, matrix"), Kind::Measured, &Theme::purple},
            {QStringLiteral("classical, best"), Kind::Measured, &Theme::vermilion},
            {QStringLiteral("classical, textbook"), Kind::Measured, &Theme::orange},
            {QStringLiteral("QRAM loading"), Kind::Measured, &Theme::green},
            {QStringLiteral("QRAM updates"), Kind::Measured, &Theme::sky}};
}

} // namespace

Plot objectivePlot(const Model& model, const std::vector<Improvement>& improvements, NodeId lastNode, NodeId current) {
    Plot plot{{QStringLiteral("node")}, {}};
    plot.whenEmpty = {model.objective ? QStringLiteral("No solution yet. Press S for the first, or A for the best.")
                                      : QStringLiteral("This model has no objective. The Optimisation examples do.")};
    if (!model.objective || improvements.empty())
        return plot;
    plot.y.label = qtText(model.variables[model.objective->variable].label);
    plot.x.range = {0, std::max(5.0, 1.04 * lastNode)};
    plot.series = {{{}, Kind::Points, &Theme::green}, {{}, Kind::Steps, &Theme::blue}};
    for (const auto& [node, objective] : improvements) {
        plot.series[1].add(node, static_cast<double>(objective));
        plot.series[0].points.push_back(
            {.x = static_cast<double>(node), .y = static_cast<double>(objective), .node = node});
    }
    plot.series[1].add(lastNode, plot.series[1].points.back().y);
    plot.markers = {{Qt::Vertical, static_cast<double>(current), QStringLiteral("current node")}};
    return plot;
}

Plot queryHistoryPlot(const std::vector<QuerySample>& history, NodeId current) {
    Plot plot{{QStringLiteral("node")}, {QStringLiteral("queries or entries so far"), true}, querySeries()};
    plot.whenEmpty = {QStringLiteral("No filter has used Grover search yet."),
                      QStringLiteral("Choose Exact, Bounded or Heuristic filtering.")};
    if (history.empty() || history.back().queries.classical == 0)
        return plot;
    for (const auto& [node, queries, loads, updates] : history) {
        const std::array counts{queries.list, queries.matrix, queries.best, queries.classical, loads, updates};
        for (std::size_t i = 0; i < counts.size(); ++i)
            plot.series[i].points.push_back(
                {.x = static_cast<double>(node), .y = static_cast<double>(counts[i]), .node = node});
    }
    const double last = std::max<NodeId>(5, history.back().node);
    plot.x.range = {-0.03 * last, 1.03 * last};
    plot.markers = {{Qt::Vertical, static_cast<double>(current)}};
    return plot;
}

Plot scalingPlot(const std::vector<ScalingRow>& rows, bool asRatio) {
    // A ratio needs a best classical count above 0. That count is 0 for edge removal on a graph with one SCC.
    asRatio = asRatio && std::ranges::all_of(rows, [](const ScalingRow& row) { return row.best.mean > 0; });
    Plot plot{{QStringLiteral("n, the number of variables and of values"), true},
              {asRatio ? QStringLiteral("times the best classical count") : QStringLiteral("queries or entries"), true},
              querySeries()};
    plot.whenEmpty = {QStringLiteral("Press Run to count queries on ever larger graphs,"),
                      QStringLiteral("and see whether quantum catches up.")};
    for (const ScalingRow& row : rows) {
        const double unit = asRatio ? row.best.mean : 1;
        const std::array spreads{row.quantum, row.matrix, row.best, row.classical, row.qramLoads, row.qramUpdates};
        // A logarithmic axis has no place for 0.
        for (std::size_t i = 0; i < spreads.size(); ++i)
            if (spreads[i].mean > 0)
                plot.series[i].points.push_back({static_cast<double>(row.size), spreads[i].mean / unit,
                                                 spreads[i].least / unit, spreads[i].most / unit});
    }
    // On complete graphs the two models differ only by chance, and one curve would hide the other.
    const auto isAlike = [](const ScalingRow& row) {
        return std::abs(row.matrix.mean - row.quantum.mean) <= 0.1 * row.quantum.mean;
    };
    if (!rows.empty() && std::ranges::all_of(rows, isAlike)) {
        plot.series[0].legendName = QStringLiteral("quantum, list and matrix");
        plot.series[1].legendName = QString();
    }
    if (const std::optional<double> crossover = sizeWhereQuantumWins(rows))
        plot.markers = {
            {Qt::Vertical, *crossover,
             QStringLiteral("quantum wins from n ≈ %1").arg(qtText(groupedText(std::lround(*crossover / 10) * 10)))}};
    return plot;
}

Plot withoutQueryDetails(Plot plot) {
    plot.series = {plot.series[0], plot.series[2], plot.series[3]};
    plot.series[0].legendName = QStringLiteral("quantum");
    return plot;
}

Plot errorRatePlot(const std::vector<ErrorRates>& rates, const QuantumFilterOptions& options) {
    Plot plot{{QStringLiteral("measurements before a search gives up")},
              {QStringLiteral("how often"), false, std::pair(-0.04, 1.06)}};
    plot.whenEmpty = {QStringLiteral("Press Run to solve this model with many seeds,"),
                      QStringLiteral("and see how often Grover searches lead it wrong.")};
    plot.y.ticks = {{0, QStringLiteral("0%")}, {0.25, "25%"}, {0.5, "50%"}, {0.75, "75%"}, {1, "100%"}};
    plot.series = {{QStringLiteral("a filter is wrong"), Kind::Measured, &Theme::blue},
                   {QStringLiteral("every solution is lost"), Kind::Measured, &Theme::vermilion},
                   {QStringLiteral("a matching is redone classically"), Kind::Measured, &Theme::green}};
    for (int place = 0; place < countOf(rates); ++place) {
        const ErrorRates& each = rates[place];
        plot.x.ticks.emplace_back(place, each.rounds ? QString::number(*each.rounds) : QStringLiteral("no limit"));
        plot.series[0].points.push_back(shareOf(place, each.ledger.wrongCalls, each.ledger.calls));
        plot.series[1].points.push_back(shareOf(place, each.runsLosingEverySolution, each.runs));
        if (options.mode == FilterMode::Exact)
            plot.series[2].points.push_back(shareOf(place, each.ledger.fallbacks, each.ledger.calls));
    }
    return plot;
}

Plot matchingBoundsPlot(double exponent, bool countsLogs) {
    Plot plot{{QStringLiteral("n, the number of variables and of values"), true},
              {QStringLiteral("steps, with constants set to 1"), true}};
    for (const MatchingBound& bound : matchingBounds()) {
        PlotSeries& series =
            plot.series.emplace_back(PlotSeries{qtText(bound.name), Kind::Theory, boundColours[plot.series.size()]});
        for (int power = 3; power <= 19; ++power) {
            const double n = std::pow(2, power);
            series.add(n, bound.time({n, n, std::pow(n, exponent)}, countsLogs));
        }
    }
    return plot;
}

Plot matchingRegimePlot(double values, bool countsLogs) {
    constexpr int resolution = 90;
    Plot plot{
        {QStringLiteral("|X|, variables, for |V| = %1 values").arg(briefNumber(values)), true, std::pair(1.0, values)},
        {QStringLiteral("|E|, edges"), true, std::pair(values, values * values)}};
    for (const MatchingBound& bound : matchingBounds())
        plot.regions.push_back({qtText(bound.name), boundColours[plot.regions.size()]});
    const auto at = [&](double step) { return std::pow(values, step / resolution); };
    for (int column = 0; column < resolution; ++column) {
        // A graph has between |V| and |X||V| edges, so the map is a triangle.
        for (int row = 0, last = none; row <= column; ++row) {
            const int winner = fastestMatchingBound({at(column + 0.5), values, values * at(row + 0.5)}, countsLogs);
            std::vector<QRectF>& cells = plot.regions[winner].cells;
            if (winner != last)
                cells.emplace_back(QPointF(at(column), values * at(row)), QPointF(at(column + 1), 0));
            cells.back().setBottom(values * at(row + 1));
            last = winner;
        }
    }
    std::erase_if(plot.regions, [](const PlotRegion& region) { return region.cells.empty(); });
    return plot;
}

} // namespace quarbor
