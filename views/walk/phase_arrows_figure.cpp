#include "walk/phase_arrows_figure.h"

#include "authored/wording.h"
#include "paint/caption.h"
#include "paint/legend.h"

#include <QtMath>

#include <cmath>
#include <complex>
#include <map>

namespace quarbor {
namespace {

class PhaseArrowsFigure final : public Figure {
public:
    PhaseArrowsFigure(std::vector<PhaseArrow> arrows, const QuantumStep& step, bool showsLegend,
                      std::optional<QSizeF> room)
        : arrows_(std::move(arrows)), walkSteps_(step.ledger.walkCalls()),
          showsAverages_(step.line == QuantumStep::Line::Measure), showsLegend_(showsLegend) {
        for (; countOf(arrows_) > mostArrows; arrows_.pop_back())
            shareLeftOut_ += arrows_.back().share;
        columns_ = countOf(arrows_);
        const auto scaleWith = [&](int columns) {
            return std::min(room->width() / sizeWith(columns).width(), room->height() / sizeWith(columns).height());
        };
        for (int columns = columns_ - 1; room && columns >= 1; --columns)
            if (scaleWith(columns) > scaleWith(columns_))
                columns_ = columns;
    }

    QSizeF size() const override { return sizeWith(columns_); }

    void paint(Surface& surface, const Highlight& /*highlight*/) const override {
        const Theme& theme = surface.theme();
        const double width = size().width();
        surface.text({width / 2, lineHeight / 2}, qtText("After " + countText(walkSteps_, "walk step")),
                     {textSize + 1, theme.ink, QFont::DemiBold});
        for (int place = 0; place < countOf(arrows_); ++place) {
            const int row = place / columns_;
            const int inRow = std::min(columns_, countOf(arrows_) - (row * columns_));
            paintDial(surface, arrows_[place],
                      {(width / 2) + (((place % columns_) - ((inRow - 1) / 2.0)) * cellWidth),
                       lineHeight + (row * cellHeight) + radius + 8});
        }
        double y = lineHeight + (rowsWith(columns_) * cellHeight);
        if (hasOthers()) {
            surface.text({width / 2, y + (lineHeight / 2)}, qtText("Other arrows: share " + chanceText(shareLeftOut_)),
                         {textSize, theme.muted});
            y += lineHeight;
        }
        legend(theme).paint(surface, {0, y, width, 0});
    }

private:
    static constexpr int mostArrows = 3;
    static constexpr int mostEarlierPositions = 64;
    static constexpr int textSize = 13;
    static constexpr double radius = 40;
    static constexpr double lineHeight = 18;
    static constexpr double cellWidth = 100;
    static constexpr double cellHeight = (2 * radius) + (2 * lineHeight) + 16;
    static constexpr double leastFigureWidth = 190;

    bool hasOthers() const { return shareLeftOut_ >= 0.005; }
    int rowsWith(int columns) const { return (countOf(arrows_) + columns - 1) / columns; }

    QSizeF sizeWith(int columns) const {
        const double width = std::max(leastFigureWidth, columns * cellWidth);
        return {width, (lineHeight * (hasOthers() ? 2 : 1)) + (rowsWith(columns) * cellHeight) +
                           (showsLegend_ ? Legend::rowHeight : 0)};
    }

    static void paintPosition(Surface& surface, QPointF at) { surface.circle(at, 2.2, surface.theme().muted); }
    static void paintAverage(Surface& surface, QPointF at) {
        surface.diamond(at, 6, surface.theme().orange, {surface.theme().ink});
    }

    Legend legend(const Theme& theme) const {
        Legend keys;
        if (!showsLegend_ || walkSteps_ == 0)
            return keys;
        keys.add(showsAverages_ ? QStringLiteral("positions") : QStringLiteral("earlier"), paintPosition, 8);
        if (showsAverages_)
            keys.add(QStringLiteral("average"), paintAverage, 12);
        else
            keys.addLine(QStringLiteral("now"), {theme.blue, 2.5});
        return keys;
    }

    void paintDial(Surface& surface, const PhaseArrow& arrow, QPointF centre) const {
        const Theme& theme = surface.theme();
        // An arrow starts upright and turns clockwise, like the hand of a clock.
        const auto onDial = [&](QPointF unit) { return centre + (radius * QPointF(unit.y(), -unit.x())); };
        const auto positionAfter = [&](std::int64_t steps) {
            const double angle = arrow.phase * static_cast<double>(steps);
            return onDial({std::cos(angle), std::sin(angle)});
        };
        surface.circle(centre, radius, theme.paper, {theme.tint(theme.muted, 0.6)});
        surface.line(centre, positionAfter(0), {theme.muted, 1, Qt::DotLine});
        for (std::int64_t steps = std::max<std::int64_t>(0, walkSteps_ - mostEarlierPositions); steps < walkSteps_;
             ++steps)
            paintPosition(surface, positionAfter(steps));
        if (showsAverages_) {
            paintPosition(surface, positionAfter(walkSteps_));
            surface.line(centre, onDial(arrow.averageAfter(walkSteps_)), {theme.orange, 2.5});
            paintAverage(surface, onDial(arrow.averageAfter(walkSteps_)));
        } else {
            surface.arrow(centre, positionAfter(walkSteps_), {theme.blue, 2.5});
        }
        const double degrees = qRadiansToDegrees(arrow.phase);
        surface.text(centre + QPointF(0, radius + 14),
                     QStringLiteral("phase %1°").arg(degrees, 0, 'f', degrees > 0 && degrees < 1 ? 2 : 0),
                     {textSize, theme.ink, QFont::DemiBold});
        surface.text(centre + QPointF(0, radius + 13 + lineHeight), qtText("share " + chanceText(arrow.share)),
                     {textSize, theme.ink});
    }

    std::vector<PhaseArrow> arrows_;
    std::int64_t walkSteps_;
    bool showsAverages_, showsLegend_;
    double shareLeftOut_ = 0;
    int columns_ = 1;
};

} // namespace

QPointF PhaseArrow::averageAfter(std::int64_t walkSteps) const {
    std::complex<double> sum;
    for (std::int64_t steps = 0; steps <= walkSteps; ++steps)
        sum += std::polar(1.0, phase * static_cast<double>(steps));
    return QPointF(sum.real(), sum.imag()) / static_cast<double>(walkSteps + 1);
}

std::vector<PhaseArrow> phaseArrows(const std::vector<SpectralLine>& spectrum) {
    constexpr double leastShare = 1e-9;
    // The spectrum lists θ and −θ apart, and together they make one arrow.
    std::map<double, double> shares;
    for (const auto& [phase, weight] : spectrum)
        shares[std::abs(phase)] += weight;
    std::vector<PhaseArrow> arrows;
    for (const auto& [phase, share] : shares)
        if (share >= leastShare)
            arrows.push_back({phase, share});
    std::ranges::sort(arrows, std::greater(),
                      [](const PhaseArrow& arrow) { return std::pair(arrow.phase == 0, arrow.share); });
    return arrows;
}

std::unique_ptr<Figure> makePhaseArrowsFigure(const std::vector<SpectralLine>& spectrum, const QuantumStep& step,
                                              bool showsLegend, std::optional<QSizeF> room) {
    if (spectrum.empty())
        return std::make_unique<NoticeFigure>(wrappedLines(
            QStringLiteral("Choose Walk to see its phases, on a tree of up to %1 nodes.").arg(mostDenseNodes), 180,
            printedTextSize));
    return std::make_unique<PhaseArrowsFigure>(phaseArrows(spectrum), step, showsLegend, room);
}

} // namespace quarbor
