#include "plots/circuit_plots.h"

#include "quantum/fixed_point.h"
#include "walk/explored_tree.h"

#include <cmath>
#include <numbers>

namespace quarbor {

using Kind = PlotSeries::Kind;

Plot roundsPlot(const std::map<int, TreeSize>& sizes) {
    constexpr double fixpoint = mostRoundsPlotted + 1.5;
    PlotSeries whole{QStringLiteral("whole tree"), Kind::Bars};
    PlotSeries incomplete{QStringLiteral("at least this many"), Kind::Bars, &Theme::orange};
    PlotAxis x{QStringLiteral("rounds of propagation"), false, std::pair(0.3, fixpoint + 0.8)};
    for (const auto& [rounds, size] : sizes) {
        const double place = rounds == 0 ? fixpoint : rounds;
        PlotSeries& series = size.isComplete ? whole : incomplete;
        series.add(place, static_cast<double>(size.nodes));
        x.ticks.emplace_back(place, rounds == 0 ? QStringLiteral("no limit") : QString::number(rounds));
    }
    return {.x = x,
            .y = {QStringLiteral("nodes")},
            .series = {whole, incomplete},
            .whenEmpty = {QStringLiteral("Press Run to count the nodes with 1, 2, … rounds.")}};
}

Plot worstCasePlot(const FilteringCosts& costs, int chunkSize) {
    Plot plot{.x = {QStringLiteral("node")},
              .y = {},
              .whenEmpty = {QStringLiteral("Press Run to count the work at each node.")}};
    if (costs.nodes.empty())
        return plot;
    const bool isQuantum = costs.worst().queries > 0;
    const auto measure = [&](const NodeCost& cost) {
        return static_cast<double>(isQuantum ? cost.queries : cost.filterCalls);
    };
    PlotSeries own{QStringLiteral("the node itself"), Kind::Points};
    PlotSeries ofChunk{QStringLiteral("worst in its chunk"), Kind::Steps, &Theme::green};
    PlotSeries ofTree{QStringLiteral("worst in the tree"), Kind::Steps, &Theme::vermilion};
    for (const TreePart& chunk : exactChunks(0, countOf(costs.nodes) - 1, chunkSize)) {
        for (const double x : {chunk.first - 0.5, chunk.last + 0.499})
            ofChunk.add(x, measure(costs.worst(chunk.first, chunk.last)));
        for (NodeId node = chunk.first; node <= chunk.last; ++node)
            own.add(node, measure(costs.nodes[node]));
    }
    for (const double x : {-0.5, countOf(costs.nodes) - 0.5})
        ofTree.add(x, measure(costs.worst()));
    plot.y.label = isQuantum ? QStringLiteral("queries") : QStringLiteral("filter calls");
    plot.series = {own, ofChunk, ofTree};
    return plot;
}

Plot amplificationPlot(int listLength, double error) {
    const double least = 1.0 / listLength;
    const int fixed = fixedPointIterations(least, error);
    const auto plain = static_cast<int>(std::numbers::pi / 4 / std::asin(std::sqrt(least)));
    PlotSeries fixedPoint{QStringLiteral("fixed point, %1 iterations").arg(fixed), Kind::Measured, &Theme::green};
    PlotSeries grover{QStringLiteral("plain Grover, %1 iterations").arg(plain), Kind::Measured, &Theme::vermilion};
    for (int marked = 1; marked <= listLength; ++marked) {
        fixedPoint.add(marked, fixedPointSuccess(1.0 * marked / listLength, fixed, error));
        grover.add(marked, plainGroverSuccess(1.0 * marked / listLength, plain));
    }
    return {{QStringLiteral("marked items of %1").arg(listLength)},
            {QStringLiteral("chance of a marked item"), false, std::pair(-0.05, 1.08)},
            {fixedPoint, grover}};
}

} // namespace quarbor
