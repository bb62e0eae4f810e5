#include "plots/walk_plots.h"

#include <cmath>
#include <numbers>

namespace quarbor {
namespace {

using Kind = PlotSeries::Kind;

PlotPoint pointOf(double x, const Spread& spread) {
    return {x, spread.mean, spread.least, spread.most};
}

/// Adds to a series' name what the search was told in advance. It goes into the legend, so that an exported figure
/// keeps it.
template <class Key>
QString nameWithAssumptions(const QString& name, const std::map<Key, SearchCost>& costs) {
    const auto any = [&](bool SearchCost::*flag) {
        return std::ranges::any_of(costs, [&](const auto& entry) { return entry.second.*flag; });
    };
    const std::string given = givenText(any(&SearchCost::wasGivenDepth), any(&SearchCost::wasGivenBoundaries));
    return given.empty() ? name : name + ", " + qtText(given);
}

/// An axis for chances, whose ticks are percentages.
PlotAxis percentageAxis(const QString& label, std::pair<double, double> range) {
    PlotAxis axis{label, false, range};
    for (const double tick : {0.0, 0.25, 0.5, 0.75, 1.0})
        axis.ticks.emplace_back(tick, qtText(chanceText(tick)));
    return axis;
}

Plot chunkPlot(const PlotAxis& y, const std::map<int, SearchCost>& costs) {
    PlotAxis x{QStringLiteral("chunk size χ"), true};
    for (const auto& [size, cost] : costs)
        x.ticks.emplace_back(size, QString::number(size));
    return {.x = x,
            .y = y,
            .whenEmpty = {QStringLiteral("Press Run to search this model in chunks"),
                          QStringLiteral("of 2, 4, 8, … nodes.")}};
}

} // namespace

Plot phasePlot(const PhasePicture& phases) {
    const bool isCut = countOf(phases.outcomes) < (1 << phases.bits);
    PlotSeries zero{QStringLiteral("outcome 0"), Kind::Bars, &Theme::green};
    PlotSeries others{QStringLiteral("others"), Kind::Bars, &Theme::sky};
    for (const auto& [outcome, probability] : phases.outcomes)
        (outcome == 0 ? zero : others).add(outcome, probability);
    Plot plot{{isCut ? QStringLiteral("outcome (only those near 0)") : QStringLiteral("outcome")},
              percentageAxis(QStringLiteral("chance"), {0, 1}),
              {zero, others}};
    // An axis this short would otherwise get ticks between the outcomes.
    if (phases.bits <= 2)
        for (const auto& [outcome, probability] : phases.outcomes)
            plot.x.ticks.emplace_back(outcome, QString::number(outcome));
    if (phases.threshold)
        plot.markers.push_back(
            {Qt::Horizontal, *phases.threshold, qtText("threshold " + chanceText(*phases.threshold))});
    return plot;
}

Plot spectrumPlot(const std::vector<SpectralLine>& spectrum) {
    constexpr double pi = std::numbers::pi;
    PlotSeries zero{QStringLiteral("phase 0"), Kind::Points, &Theme::green};
    PlotSeries others{QStringLiteral("other phases"), Kind::Points, &Theme::blue};
    for (const SpectralLine& line : spectrum)
        (std::abs(line.phase) < 1e-6 ? zero : others).add(line.phase, line.weight);
    return {.x = {QStringLiteral("phase"),
                  false,
                  std::pair(-1.1 * pi, 1.1 * pi),
                  {{-pi, QStringLiteral("−180°")},
                   {-pi / 2, QStringLiteral("−90°")},
                   {0, QStringLiteral("0°")},
                   {pi / 2, QStringLiteral("90°")},
                   {pi, QStringLiteral("180°")}}},
            .y = {QStringLiteral("share of the state")},
            .series = {zero, others},
            .whenEmpty = {QStringLiteral("Choose Walk to see its phases,"),
                          QStringLiteral("on a tree of up to %1 nodes.").arg(mostDenseNodes)}};
}

Plot searchesPlot(const std::map<TreeAlgorithm, SearchCost>& costs, bool showsQueries) {
    // Short enough to stand under a bar.
    const QStringList names{QStringLiteral("Mont."), QStringLiteral("J–W"), QStringLiteral("A–K"),
                            QStringLiteral("Chunky"), QStringLiteral("Depth")};
    PlotSeries classical{showsQueries ? QStringLiteral("classical queries") : QStringLiteral("classical nodes"),
                         Kind::Bars, &Theme::orange};
    PlotSeries quantum{
        nameWithAssumptions(showsQueries ? QStringLiteral("quantum queries") : QStringLiteral("walk calls"), costs),
        Kind::Bars, &Theme::blue};
    PlotAxis x{{}, false, std::pair(-0.6, 5.6), {{0, QStringLiteral("Classic")}}};
    for (int place = 0; place < names.size(); ++place)
        x.ticks.emplace_back(place + 1, names[place]);
    for (const auto& [algorithm, cost] : costs) {
        quantum.points.push_back(pointOf(static_cast<int>(algorithm) + 1, showsQueries ? cost.queries : cost.work));
        if (cost.classicalNodes && classical.points.empty())
            classical.add(0, static_cast<double>(showsQueries ? cost.classicalQueries : *cost.classicalNodes));
    }
    return {.x = x,
            .y = {QStringLiteral("cost"), true},
            .series = {classical, quantum},
            .whenEmpty = {QStringLiteral("Press Run to put this model through"),
                          QStringLiteral("all five quantum searches.")}};
}

Plot chunkCallsPlot(const std::map<int, SearchCost>& costs) {
    PlotSeries calls{nameWithAssumptions(QStringLiteral("walk calls"), costs)};
    PlotSeries classical{QStringLiteral("classical nodes"), Kind::Steps, &Theme::orange};
    PlotSeries perAnswer{QStringLiteral("walk calls for one right answer"), Kind::Measured, &Theme::vermilion};
    const bool hasWrongRuns =
        std::ranges::any_of(costs, [](const auto& each) { return each.second.rightRuns < each.second.runs; });
    for (const auto& [size, cost] : costs) {
        calls.points.push_back(pointOf(size, cost.work));
        if (hasWrongRuns && cost.rightRuns > 0)
            perAnswer.add(size, cost.workPerRightAnswer());
        if (cost.classicalNodes)
            classical.add(size, static_cast<double>(*cost.classicalNodes));
    }
    Plot plot = chunkPlot({QStringLiteral("cost"), true}, costs);
    plot.series = {calls, classical, perAnswer};
    if (const std::optional<int> best = bestChunkSize(costs); best && hasWrongRuns)
        plot.markers = {{Qt::Vertical, static_cast<double>(*best)}};
    return plot;
}

Plot chunkPrecisionPlot(const std::map<int, SearchCost>& costs) {
    Plot plot = chunkPlot({QStringLiteral("bits of the longest run")}, costs);
    plot.series = {{nameWithAssumptions(QStringLiteral("chunky search"), costs)}};
    for (const auto& [size, cost] : costs)
        plot.series[0].add(size, cost.maxPhaseBits);
    return plot;
}

Plot chunkSuccessPlot(const std::map<int, SearchCost>& costs) {
    Plot plot = chunkPlot(percentageAxis(QStringLiteral("chance of the right answer"), {-0.04, 1.06}), costs);
    plot.series = {{nameWithAssumptions(QStringLiteral("chunky search"), costs), Kind::Measured, &Theme::green}};
    for (const auto& [size, cost] : costs)
        plot.series[0].points.push_back(shareOf(size, cost.rightRuns, cost.runs));
    return plot;
}

Plot growthPlot(const std::map<TreeAlgorithm, Growth>& growths) {
    constexpr std::array colours{&Theme::blue, &Theme::vermilion, &Theme::green, &Theme::purple, &Theme::orange};
    Plot plot{.x = {QStringLiteral("nodes in the tree"), true},
              .y = {QStringLiteral("walk calls per classical node"), true},
              .markers = {{Qt::Horizontal, 1, QStringLiteral("classical search")}},
              .whenEmpty = {QStringLiteral("Press Run to find the tree size at which"),
                            QStringLiteral("each search overtakes classical search.")}};
    std::vector<PlotSeries> extensions;
    for (const auto& [algorithm, growth] : growths) {
        PlotSeries measured{qtText(choiceOf(algorithm).title), Kind::Measured, colours[static_cast<int>(algorithm)]};
        PlotSeries& calculated = extensions.emplace_back(PlotSeries{measured.name, Kind::Calculated, measured.colour});
        for (const auto& [depth, work] : growth.measured) {
            const double nodes = nodesOfFullBinaryTree(depth);
            measured.points.push_back({nodes, work.mean / nodes, work.least / nodes, work.most / nodes});
        }
        for (const auto& [depth, work] : growth.calculated)
            calculated.add(nodesOfFullBinaryTree(depth), work / nodesOfFullBinaryTree(depth));
        plot.series.push_back(measured);
    }
    plot.series.insert(plot.series.end(), extensions.begin(), extensions.end());
    return plot;
}

} // namespace quarbor
