#include "plots/walk_plots.h"

#include "walk/repetitions.h"

#include <cmath>
#include <numbers>

namespace quarbor {
namespace {

using Kind = PlotSeries::Kind;

PlotPoint pointOf(double x, const Spread& spread) {
    return {x, spread.mean, spread.least, spread.most};
}

Plot chunkPlot(const PlotAxis& y) {
    return {.x = {QStringLiteral("chunk size χ"), true},
            .y = y,
            .whenEmpty = {QStringLiteral("Run searches this model in chunks"), QStringLiteral("of 2, 4, 8, … nodes.")}};
}

} // namespace

Plot phasePlot(const PhasePicture& phases) {
    const bool isCut = countOf(phases.outcomes) < (1 << phases.bits);
    PlotSeries zero{QStringLiteral("outcome 0"), Kind::Bars, &Theme::green};
    PlotSeries others{QStringLiteral("others"), Kind::Bars, &Theme::sky};
    for (const auto& [outcome, probability] : phases.outcomes)
        (outcome == 0 ? zero : others).add(outcome, probability);
    Plot plot{{isCut ? QStringLiteral("outcome, near 0 of %1").arg(1 << phases.bits) : QStringLiteral("outcome")},
              {QStringLiteral("probability"), false, std::pair(0.0, 1.0)},
              {zero, others}};
    if (phases.hasThreshold)
        plot.markers.push_back({Qt::Horizontal, detectionThreshold, QStringLiteral("threshold 3/8")});
    return plot;
}

Plot spectrumPlot(const std::vector<SpectralLine>& spectrum) {
    constexpr double pi = std::numbers::pi;
    PlotSeries zero{QStringLiteral("phase 0"), Kind::Points, &Theme::green};
    PlotSeries others{QStringLiteral("other eigenphases"), Kind::Points, &Theme::blue};
    for (const SpectralLine& line : spectrum)
        (std::abs(line.phase) < 1e-6 ? zero : others).add(line.phase, line.weight);
    return {.x = {QStringLiteral("phase"),
                  false,
                  std::pair(-1.1 * pi, 1.1 * pi),
                  {{-pi, QStringLiteral("−π")},
                   {-pi / 2, QStringLiteral("−π/2")},
                   {0, QStringLiteral("0")},
                   {pi / 2, QStringLiteral("π/2")},
                   {pi, QStringLiteral("π")}}},
            .y = {QStringLiteral("root's weight")},
            .series = {zero, others},
            .whenEmpty = {QStringLiteral("The spectrum goes with Walk,"),
                          QStringLiteral("on a tree of up to %1 nodes.").arg(mostDenseNodes)}};
}

Plot searchesPlot(const std::map<TreeAlgorithm, SearchCost>& costs) {
    // Short enough to stand under a bar.
    const QStringList names{QStringLiteral("Mont."), QStringLiteral("J–W"), QStringLiteral("A–K"),
                            QStringLiteral("Chunky"), QStringLiteral("Depth")};
    PlotSeries classical{QStringLiteral("classical nodes"), Kind::Bars, &Theme::orange};
    PlotSeries quantum{QStringLiteral("walk calls"), Kind::Bars, &Theme::blue};
    PlotAxis x{{}, false, std::pair(-0.6, 5.6), {{0, QStringLiteral("DFS")}}};
    for (int place = 0; place < names.size(); ++place)
        x.ticks.emplace_back(place + 1, names[place]);
    for (const auto& [algorithm, cost] : costs) {
        quantum.points.push_back(pointOf(static_cast<int>(algorithm) + 1, cost.calls));
        if (cost.classicalNodes && classical.points.empty())
            classical.add(0, static_cast<double>(*cost.classicalNodes));
    }
    return {.x = x,
            .y = {QStringLiteral("cost of the same answer"), true},
            .series = {classical, quantum},
            .whenEmpty = {QStringLiteral("Run puts this model through"), QStringLiteral("all five quantum searches.")}};
}

Plot chunkCallsPlot(const std::map<int, SearchCost>& costs) {
    PlotSeries calls{QStringLiteral("walk calls")};
    PlotSeries classical{QStringLiteral("classical nodes"), Kind::Steps, &Theme::orange};
    for (const auto& [size, cost] : costs) {
        calls.points.push_back(pointOf(size, cost.calls));
        if (cost.classicalNodes)
            classical.add(size, static_cast<double>(*cost.classicalNodes));
    }
    Plot plot = chunkPlot({QStringLiteral("cost"), true});
    plot.series = {calls, classical};
    return plot;
}

Plot chunkPrecisionPlot(const std::map<int, SearchCost>& costs) {
    PlotSeries bits{QStringLiteral("most bits used")};
    PlotSeries bound{QStringLiteral("to detect in χ + L nodes"), Kind::Theory, &Theme::vermilion};
    for (const auto& [size, cost] : costs) {
        bits.add(size, cost.maxPhaseBits);
        bound.add(size, detectionBits(std::max(1, cost.depth), size + cost.depth));
    }
    Plot plot = chunkPlot({QStringLiteral("bits of phase")});
    plot.series = {bits, bound};
    return plot;
}

Plot growthPlot(const std::vector<DetectionCost>& costs) {
    PlotSeries calls{QStringLiteral("walk calls")};
    PlotSeries classical{QStringLiteral("classical nodes"), Kind::Measured, &Theme::orange};
    PlotSeries theory{QStringLiteral("√(TL), scaled"), Kind::Theory, &Theme::vermilion};
    const auto rootOf = [](const DetectionCost& cost) { return std::sqrt(1.0 * cost.size * cost.depth); };
    double logScale = 0;
    for (const DetectionCost& cost : costs)
        logScale += std::log(cost.calls.mean / rootOf(cost)) / countOf(costs);
    for (const DetectionCost& cost : costs) {
        calls.points.push_back(pointOf(cost.size, cost.calls));
        classical.add(cost.size, cost.size);
        theory.add(cost.size, std::exp(logScale) * rootOf(cost));
    }
    return {.x = {QStringLiteral("tree size T"), true},
            .y = {QStringLiteral("cost"), true},
            .series = {calls, classical, theory},
            .whenEmpty = {QStringLiteral("Run proves that full binary trees"),
                          QStringLiteral("hold no solution, by detection.")}};
}

} // namespace quarbor
