#include "paint/legend.h"
#include "plots/plot.h"

#include <QPicture>
#include <qcustomplot.h>

namespace quarbor {
namespace {

using Kind = PlotSeries::Kind;

constexpr int textSize = 12;
constexpr double barWidth = 0.7;
constexpr std::array markerShapes{
    QCPScatterStyle::ssDisc,     QCPScatterStyle::ssSquare,           QCPScatterStyle::ssDiamond,
    QCPScatterStyle::ssTriangle, QCPScatterStyle::ssTriangleInverted, QCPScatterStyle::ssCross};
constexpr std::array dashes{Qt::DashLine, Qt::DotLine, Qt::DashDotLine, Qt::DashDotDotLine};

/// Ticks at 1, 2 and 5 times a power of ten, no closer than `gap` pixels.
QCPAxisTickerText* tickerFor(const PlotAxis& axis, QCPRange range, double pixels, double gap) {
    auto* ticker = new QCPAxisTickerText;
    for (const auto& [at, label] : axis.ticks)
        ticker->addTick(at, label);
    if (!axis.ticks.empty())
        return ticker;
    if (axis.isLogarithmic) {
        const double perDecade = pixels / std::log10(range.upper / range.lower);
        const int stride = static_cast<int>(std::ceil(gap / perDecade));
        for (int power = static_cast<int>(std::floor(std::log10(range.lower) / stride)) * stride;
             power <= std::log10(range.upper); power += stride)
            for (const double leadingDigit : {1, 2, 5})
                if (leadingDigit == 1 || perDecade > 3.3 * gap)
                    ticker->addTick(leadingDigit * std::pow(10, power),
                                    briefNumber(leadingDigit * std::pow(10, power)));
        return ticker;
    }
    const double least = range.size() * gap / std::max(pixels, gap);
    const double power = std::pow(10, std::floor(std::log10(least)));
    double step = 10 * power;
    for (const double leadingDigit : {5, 2, 1})
        step = leadingDigit * power >= least ? leadingDigit * power : step;
    // Far from 0, briefNumber() would round neighbouring ticks to the same text.
    const bool needsAllDigits = std::max(std::abs(range.lower), std::abs(range.upper)) > 20 * step;
    for (auto multiple = static_cast<std::int64_t>(std::ceil(range.lower / step));
         static_cast<double>(multiple) * step <= range.upper; ++multiple) {
        const double at = static_cast<double>(multiple) * step;
        ticker->addTick(at, needsAllDigits ? QString::number(at, 'g', 15) : briefNumber(at));
    }
    return ticker;
}

class PlotFigure final : public Figure {
public:
    PlotFigure(Plot plot, QSizeF size, bool showsLegend)
        : plot_(std::move(plot)), size_(size.expandedTo({200, 120})), showsLegend_(showsLegend) {}

    QSizeF size() const override { return size_; }

    void paint(Surface& surface, const Highlight& /*highlight*/) const override {
        const Legend keys = legend(surface.theme());
        const QSize area(qRound(size_.width()), std::max(80, qRound(size_.height() - keys.height(size_.width()))));
        if (pictureTheme_ != surface.theme()) {
            pictureTheme_ = surface.theme();
            draw(surface.theme(), area);
        }
        surface.picture(picture_);
        if (plot_.hasLabelAbove)
            surface.text({0, 8}, elided(plot_.y.label, size_.width(), textSize),
                         {textSize, surface.theme().muted, QFont::Normal, Qt::AlignLeft});
        keys.paint(surface, {0, static_cast<double>(area.height()), size_.width(), 0});
    }

    Target targetAt(QPointF point) const override {
        // The horizontal distance counts ten times as much, so that a click anywhere above or below a point finds it.
        const auto distance = [&](const auto& clickable) {
            return std::abs(clickable.first.x() - point.x()) + (std::abs(clickable.first.y() - point.y()) / 10);
        };
        return {.node = clickablePoints_.empty() ? none : std::ranges::min(clickablePoints_, {}, distance).second};
    }

private:
    /// The places along the axis that must be in view, as logarithms if the axis is logarithmic.
    std::vector<double> placesOn(const PlotAxis& axis, bool isX) const {
        const auto place = [&](double value) { return axis.isLogarithmic ? std::log10(value) : value; };
        std::vector<double> places;
        for (const PlotSeries& series : plot_.series)
            for (const PlotPoint& point : series.points)
                for (const double value : {isX ? point.x : point.y, isX || point.low == point.high ? NAN : point.high})
                    if (std::isfinite(place(value)))
                        places.push_back(place(value));
        for (const PlotSeries& series : plot_.series)
            if (isX && series.kind == Kind::Bars && !series.points.empty())
                places.insert(places.end(), {series.points.front().x - barWidth, series.points.back().x + barWidth});
        // A bar's length means nothing unless it starts at 0.
        if (!isX && !axis.isLogarithmic && std::ranges::count(plot_.series, Kind::Bars, &PlotSeries::kind) > 0)
            places.push_back(0);
        return places.empty() ? std::vector<double>{0, 1} : places;
    }

    QCPRange rangeOf(const PlotAxis& axis, bool isX) const {
        if (axis.range)
            return {axis.range->first, axis.range->second};
        const auto [low, high] = std::ranges::minmax(placesOn(axis, isX));
        const double margin = high > low ? (isX ? 0.04 : 0.08) * (high - low) : 1;
        return axis.isLogarithmic ? QCPRange(std::pow(10, low - margin), std::pow(10, high + margin))
                                  : QCPRange(low - margin, high + margin);
    }

    void setUpAxis(QCPAxis& drawn, const PlotAxis& axis, const Theme& theme, double pixels) const {
        const bool isX = drawn.orientation() == Qt::Horizontal;
        drawn.setScaleType(axis.isLogarithmic ? QCPAxis::stLogarithmic : QCPAxis::stLinear);
        drawn.setRange(rangeOf(axis, isX));
        drawn.setTicker(QSharedPointer<QCPAxisTicker>(tickerFor(axis, drawn.range(), pixels, isX ? 48 : 28)));
        drawn.setSubTicks(false);
        drawn.setTickLength(0, 3);
        drawn.setLabel(isX || !plot_.hasLabelAbove ? axis.label : QString());
        drawn.setLabelPadding(isX ? 0 : 6);
        drawn.setLabelFont(figureFont(textSize));
        drawn.setTickLabelFont(figureFont(textSize - 1));
        drawn.setLabelColor(theme.muted);
        drawn.setTickLabelColor(theme.muted);
        drawn.setBasePen(QPen(theme.faint));
        drawn.setTickPen(QPen(theme.faint));
        drawn.grid()->setPen(QPen(theme.border));
        drawn.grid()->setZeroLinePen(QPen(theme.border));
        drawn.grid()->setVisible(!isX && plot_.regions.empty());
    }

    QCPScatterStyle markerOf(int index, const Theme& theme) const {
        const PlotSeries& series = plot_.series[index];
        const QColor colour = theme.*series.colour;
        const auto shape = series.colour == &Theme::green && series.kind == Kind::Points
                               ? QCPScatterStyle::ssDiamond
                               : markerShapes[index % markerShapes.size()];
        return {shape, QPen(colour, 1.3), colour,
                countOf(series.points) > 40 && series.kind == Kind::Measured ? 0 : 7.0};
    }

    Stroke strokeOf(int index, const Theme& theme) const {
        const PlotSeries& series = plot_.series[index];
        if (series.kind == Kind::Calculated)
            return {theme.*series.colour, 2, Qt::DotLine};
        return {theme.*series.colour, series.kind == Kind::Theory ? 1.7 : 2,
                series.kind == Kind::Theory ? dashes[index % dashes.size()] : Qt::SolidLine};
    }

    void addSeries(QCustomPlot& drawn, int index, const Theme& theme) const {
        const PlotSeries& series = plot_.series[index];
        QVector<double> xs, ys, below, above;
        for (const PlotPoint& point : series.points) {
            xs.append(point.x);
            ys.append(plot_.y.isLogarithmic && point.y <= 0 ? NAN : point.y);
            below.append(point.low == point.high ? 0 : point.y - point.low);
            above.append(point.low == point.high ? 0 : point.high - point.y);
        }
        const Stroke stroke = strokeOf(index, theme);
        if (series.kind == Kind::Bars) {
            auto* bars = new QCPBars(drawn.xAxis, drawn.yAxis);
            bars->setData(xs, ys);
            bars->setWidth(barWidth);
            bars->setPen(QPen(stroke.colour, 1));
            bars->setBrush(stroke.colour);
            return;
        }
        QCPGraph* graph = drawn.addGraph();
        graph->setData(xs, ys, true);
        graph->setPen(QPen(stroke.colour, stroke.width, stroke.style));
        if (series.kind == Kind::Steps || series.kind == Kind::Points)
            graph->setLineStyle(series.kind == Kind::Steps ? QCPGraph::lsStepLeft : QCPGraph::lsNone);
        if (series.kind == Kind::Measured || series.kind == Kind::Points)
            graph->setScatterStyle(markerOf(index, theme));
        if (std::ranges::any_of(above, [](double spread) { return spread > 0; })) {
            auto* bars = new QCPErrorBars(drawn.xAxis, drawn.yAxis);
            bars->setDataPlottable(graph);
            bars->setData(below, above);
            bars->setSymbolGap(0);
            bars->setWhiskerWidth(12);
            bars->setPen(QPen(stroke.colour, 1));
        }
    }

    static QCPItemText* addText(QCustomPlot& drawn, QPointF at, const QString& text, const Theme& theme) {
        auto* item = new QCPItemText(&drawn);
        item->position->setCoords(at);
        item->setText(text);
        item->setFont(figureFont(textSize, QFont::Medium));
        item->setColor(theme.ink);
        item->setPadding({4, 1, 4, 1});
        return item;
    }

    /// A label on a line across bars would lie over them, so the legend names such a line.
    bool isNamedInLegend(const PlotMarker& marker) const {
        return showsLegend_ && marker.orientation == Qt::Horizontal && !marker.label.isEmpty() &&
               std::ranges::count(plot_.series, Kind::Bars, &PlotSeries::kind) > 0;
    }

    /// Among bars, a level is one that the first bar has to reach. So its line is short, and leaves the others alone.
    QCPRange spanOf(const PlotMarker& marker, QCPRange axis) const {
        if (marker.orientation == Qt::Vertical || plot_.series.empty())
            return axis;
        const PlotSeries& first = plot_.series.front();
        if (first.kind != Kind::Bars || first.points.size() != 1)
            return axis;
        const double reach = std::max(0.55, 0.08 * axis.size());
        return {first.points.front().x - reach, first.points.front().x + reach};
    }

    void addMarker(QCustomPlot& drawn, const PlotMarker& marker, const Theme& theme) const {
        const QCPRange across = spanOf(marker, drawn.xAxis->range());
        const QCPRange up = drawn.yAxis->range();
        const bool isVertical = marker.orientation == Qt::Vertical;
        auto* line = new QCPItemLine(&drawn);
        line->start->setCoords(isVertical ? QPointF(marker.at, up.lower) : QPointF(across.lower, marker.at));
        line->end->setCoords(isVertical ? QPointF(marker.at, up.upper) : QPointF(across.upper, marker.at));
        line->setPen(marker.label.isEmpty() ? QPen(theme.orange, 2, Qt::DashLine) : QPen(theme.ink, 1.2, Qt::DashLine));
        if (!marker.label.isEmpty() && !isNamedInLegend(marker))
            addText(drawn, (isVertical ? line->start : line->end)->coords(), marker.label, theme)
                ->setPositionAlignment(Qt::AlignBottom | Qt::AlignRight);
    }

    static void addRegion(QCustomPlot& drawn, const PlotRegion& region, const Theme& theme) {
        for (const QRectF& cell : region.cells) {
            auto* item = new QCPItemRect(&drawn);
            item->topLeft->setCoords(cell.topLeft());
            item->bottomRight->setCoords(cell.bottomRight());
            item->setPen(QPen(theme.tint(theme.*region.colour, 0.35)));
            item->setBrush(theme.tint(theme.*region.colour, 0.35));
            item->setLayer(QStringLiteral("grid"));
        }
        const QRectF& middle = region.cells[region.cells.size() * 3 / 5];
        const bool hasRoomForName = region.cells.size() > 12 && middle.bottom() > 2 * middle.top();
        if (hasRoomForName)
            addText(drawn, {std::sqrt(middle.left() * middle.right()), std::sqrt(middle.top() * middle.bottom())},
                    region.name, theme);
    }

    void draw(const Theme& theme, QSize area) const {
        QCustomPlot drawn;
        drawn.setBackground(Qt::NoBrush);
        drawn.axisRect()->setMinimumMargins({0, plot_.hasLabelAbove ? 26 : 8, 14, 0});
        setUpAxis(*drawn.xAxis, plot_.x, theme, area.width() - 70);
        setUpAxis(*drawn.yAxis, plot_.y, theme, area.height() - 45);
        for (const PlotRegion& region : plot_.regions)
            addRegion(drawn, region, theme);
        // The first series matters most, so it goes on top.
        for (int index = countOf(plot_.series) - 1; index >= 0; --index)
            addSeries(drawn, index, theme);
        for (const PlotMarker& marker : plot_.markers)
            addMarker(drawn, marker, theme);
        picture_ = QPicture();
        QCPPainter painter(&picture_);
        painter.setModes(QCPPainter::pmVectorized | QCPPainter::pmNoCaching | QCPPainter::pmNonCosmetic);
        // toPainter() puts the viewport back afterwards, and the clickable points below need the same one.
        drawn.setViewport({{}, area});
        drawn.toPainter(&painter, area.width(), area.height());
        clickablePoints_.clear();
        for (const PlotSeries& series : plot_.series)
            for (const PlotPoint& point : series.points)
                if (point.node != none)
                    clickablePoints_.emplace_back(
                        QPointF(drawn.xAxis->coordToPixel(point.x), drawn.yAxis->coordToPixel(point.y)), point.node);
    }

    Legend legend(const Theme& theme) const {
        Legend keys;
        if (!showsLegend_)
            return keys;
        for (const PlotRegion& region : plot_.regions)
            keys.addSwatch(region.name, theme.tint(theme.*region.colour, 0.35));
        bool hasCalculated = false;
        for (int index = 0; index < countOf(plot_.series); ++index) {
            const PlotSeries& series = plot_.series[index];
            const QString name = series.legendName.value_or(series.name);
            if (name.isEmpty() || series.points.empty())
                continue;
            if (series.kind == Kind::Calculated)
                hasCalculated = true;
            else if (series.kind == Kind::Bars)
                keys.addSwatch(name, theme.*series.colour);
            else if (series.kind == Kind::Theory || series.kind == Kind::Steps)
                keys.addLine(series.kind == Kind::Theory ? QStringLiteral("%1 (theory)").arg(name) : name,
                             strokeOf(index, theme));
            else
                keys.add(
                    name,
                    [marker = markerOf(index, theme),
                     line = series.kind == Kind::Points ? Stroke{} : strokeOf(index, theme)](Surface& on, QPointF at) {
                        on.line(at - QPointF(11, 0), at + QPointF(11, 0), line);
                        QPicture sample;
                        QCPPainter painter(&sample);
                        painter.setModes(QCPPainter::pmVectorized);
                        painter.setAntialiasing(true);
                        marker.applyTo(&painter, {});
                        marker.drawShape(&painter, at);
                        painter.end();
                        on.picture(sample);
                    },
                    22);
        }
        for (const PlotMarker& marker : plot_.markers)
            if (isNamedInLegend(marker))
                keys.addLine(marker.label, {theme.ink, 1.2, Qt::DashLine});
        if (hasCalculated)
            keys.addLine(QStringLiteral("calculated"), {theme.muted, 2, Qt::DotLine});
        return keys;
    }

    Plot plot_;
    QSizeF size_;
    bool showsLegend_;
    /// QCustomPlot draws once for each theme, into a picture that can be played onto any surface.
    mutable QPicture picture_;
    mutable Theme pictureTheme_;
    mutable std::vector<std::pair<QPointF, NodeId>> clickablePoints_;
};

} // namespace

std::unique_ptr<Figure> makePlotFigure(Plot plot, QSizeF size, bool showsLegend) {
    if (plot.isEmpty())
        return std::make_unique<NoticeFigure>(plot.whenEmpty);
    return std::make_unique<PlotFigure>(std::move(plot), size, showsLegend);
}

} // namespace quarbor
