#include "constraints/packing_figure.h"
#include "paint/bound_text.h"

#include <array>

namespace quarbor {
namespace {

/// Draws each rectangle's compulsory part, and its reach, which is all the area that it might cover. Below the plane is
/// a numbered list of the rectangles' bounds.
class RectanglesFigure final : public PackingFigure {
public:
    RectanglesFigure(Scene scene, const Diffn& rule) : PackingFigure(std::move(scene)) {
        for (int index = 0; index < countOf(rule.x); ++index) {
            xs_.push_back(taskChangeOf(index, rule.x[index], rule.widths[index]));
            ys_.push_back(taskChangeOf(index, rule.y[index], rule.heights[index]));
        }
        rows_ = chooseRows(countOf(xs_), mostRows, [&](int index) {
            return (isNarrowedNow(index) ? 4 : 0) + (isInReason(index) ? 2 : 0) + (isPlaced(index) ? 0 : 1);
        });
        const bool isAlongY = reason() != nullptr && reason()->axis == 1;
        x_ = rulerFor(xs_, isAlongY ? packing::Period{} : reasonWindow());
        y_ = rulerFor(ys_, isAlongY ? reasonWindow() : packing::Period{});
        const double left = 14 + std::max(textWidth(rangeText({y_.first, y_.first}), noteSize),
                                          textWidth(rangeText({y_.last, y_.last}), noteSize));
        const double room = width - left - 8 - (textWidth(boundText(x_.last), noteSize) / 2) - 24;
        const auto across = static_cast<double>(x_.last - x_.first);
        const auto up = static_cast<double>(y_.last - y_.first);
        // Both axes have the same scale, unless that would make the plane too narrow or too flat to read.
        const double unit = std::min(room / across, tallestPlane / up);
        const double planeWidth = std::max(160.0, unit * across);
        x_.from = left + ((room - planeWidth) / 2);
        x_.to = x_.from + planeWidth;
        y_.to = 24;
        y_.from = y_.to + std::max(80.0, unit * up);
    }

    Target targetAt(QPointF point) const override {
        for (int row = 0; row < countOf(rows_); ++row)
            if (rowAt(row).contains(point))
                return {(point.x() < secondColumn_ ? xs_ : ys_)[rows_[row]].now.start.variable};
        for (int index = 0; index < countOf(xs_); ++index)
            if (compulsoryPartOf(index).contains(point))
                return {(xs_[index].now.start.variable != none ? xs_ : ys_)[index].now.start.variable};
        return {};
    }

private:
    static constexpr int mostRows = 8, mostOutlines = 4;
    static constexpr double tallestPlane = 230, rowHeight = 23, firstColumn = 112;
    const double secondColumn_ = (width + firstColumn) / 2;

    QRectF rowAt(int row) const { return {0, y_.from + 28 + (row * rowHeight), width, rowHeight}; }
    double contentHeight() const override { return rowAt(countOf(rows_) + (rows_.size() < xs_.size() ? 1 : 0)).top(); }
    std::array<Operand, 4> operandsOf(int index) const {
        return {xs_[index].now.start, ys_[index].now.start, xs_[index].now.duration, ys_[index].now.duration};
    }
    bool isPlaced(int index) const { return xs_[index].now.isFixed() && ys_[index].now.isFixed(); }
    bool isNarrowedNow(int index) const {
        return std::ranges::any_of(operandsOf(index), [&](const Operand& each) { return isSubject(each); });
    }
    bool isPointed(const Highlight& highlight, int index) const {
        return std::ranges::any_of(operandsOf(index),
                                   [&](const Operand& each) { return highlight.pointsAt(each.variable); });
    }
    QRectF rectangleOf(packing::Period across, packing::Period up) const {
        return {QPointF(x_.at(across.from), y_.at(up.to)), QPointF(x_.at(across.to), y_.at(up.from))};
    }
    /// Null if it has no compulsory part.
    QRectF compulsoryPartOf(int index) const {
        const packing::Period across = xs_[index].now.compulsoryPart();
        const packing::Period up = ys_[index].now.compulsoryPart();
        return across.isEmpty() || up.isEmpty() ? QRectF() : rectangleOf(across, up);
    }
    static packing::Period reachOf(const packing::Task& side) { return {side.est, side.lct()}; }

    void paintContent(Surface& surface, const Highlight& highlight) const override {
        const Theme& theme = surface.theme();
        paintAxes(surface);
        for (int index = 0; index < countOf(xs_); ++index)
            paintCompulsoryPart(surface, highlight, index);
        int outlines = 0;
        for (int row = 0; row < countOf(rows_); ++row) {
            // Only a few reaches are outlined, because many outlines would hide each other.
            const int index = rows_[row];
            const bool isWanted = outlines < mostOutlines && (reason() == nullptr || isInReason(index));
            if (!isPlaced(index) && (isWanted || isNarrowedNow(index) || isPointed(highlight, index)))
                paintReach(surface, index, outlines++);
            paintRow(surface, highlight, row);
        }
        for (const int index : rows_)
            if (isSubject(xs_[index].now.start) || isSubject(ys_[index].now.start))
                paintRemoved(surface, index);
        if (rows_.size() < xs_.size())
            surface.text(rowAt(countOf(rows_)).center(),
                         qtText(fmt::format("and {}", countText(countOf(xs_) - countOf(rows_), "more rectangle"))),
                         {noteSize, theme.muted});
    }

    void paintAxes(Surface& surface) const {
        const Theme& theme = surface.theme();
        if (const packing::Period strip = reasonWindow(); !strip.isEmpty())
            surface.box(reason()->axis == 0 ? rectangleOf(strip, {y_.first, y_.last})
                                            : rectangleOf({x_.first, x_.last}, strip),
                        theme.tint(theme.orange, 0.22), windowStroke(theme));
        for (const Value tick : x_.ticks()) {
            surface.line({x_.at(tick), y_.to}, {x_.at(tick), y_.from}, {theme.border, 0.7});
            surface.text({x_.at(tick), y_.from + 13}, rangeText({tick, tick}), {noteSize, theme.muted});
        }
        for (const Value tick : y_.ticks()) {
            surface.line({x_.from, y_.at(tick)}, {x_.to, y_.at(tick)}, {theme.border, 0.7});
            surface.text({x_.from - 8, y_.at(tick)}, rangeText({tick, tick}),
                         {noteSize, theme.muted, QFont::Normal, Qt::AlignRight});
        }
        surface.box(rectangleOf({x_.first, x_.last}, {y_.first, y_.last}), {}, {theme.muted, 1});
        surface.text({x_.to + 16, y_.from - 4}, QStringLiteral("x"), {textSize, theme.muted});
        surface.text({x_.from, 10}, QStringLiteral("y"), {textSize, theme.muted});
    }

    void paintCompulsoryPart(Surface& surface, const Highlight& highlight, int index) const {
        const Theme& theme = surface.theme();
        const QRectF compulsory = compulsoryPartOf(index);
        if (compulsory.isNull())
            return;
        const InPart part(surface, {"compulsory"});
        const Stroke edge =
            isPointed(highlight, index) ? Stroke{theme.purple, 3} : Stroke{theme.ink, isInReason(index) ? 2.4 : 1};
        surface.box(compulsory, theme.tint(theme.blue, 0.35), edge);
        const QString number = QString::number(index + 1);
        if (compulsory.height() >= 15 && compulsory.width() >= textWidth(number, textSize, QFont::Bold) + 4)
            surface.text({std::min(compulsory.center().x(), compulsory.left() + 16),
                          std::min(compulsory.center().y(), compulsory.top() + 16)},
                         number, {textSize, {}, QFont::Bold});
    }

    /// Outlines the area that the rectangle might cover. Each layer has its own inset, so that equal outlines stay
    /// apart.
    void paintReach(Surface& surface, int index, int layer) const {
        const Theme& theme = surface.theme();
        const InPart part(surface, {"where it can still lie"});
        const QRectF reach = rectangleOf(reachOf(xs_[index].now), reachOf(ys_[index].now));
        const double inset = std::min({2.0 + (3 * layer), reach.width() / 4, reach.height() / 4});
        surface.box(reach.adjusted(inset, inset, -inset, -inset), {}, reachStroke(theme, index));
    }

    /// The stroke of a rectangle's reach and of the key in its row. The dashes differ as well as the colours, so that
    /// they can be told apart in grey.
    static Stroke reachStroke(const Theme& theme, int index) {
        static constexpr std::array styles{Qt::DashLine, Qt::DotLine, Qt::DashDotLine, Qt::SolidLine};
        const std::array colours{theme.blue, theme.green, theme.purple, theme.muted};
        return {theme.readable(colours[index % colours.size()]), 1.6, styles[index % styles.size()]};
    }

    /// Draws the rectangle, crossed out, at the place that this step has ruled out.
    void paintRemoved(Surface& surface, int index) const {
        const auto placeOf = [&](const packing::Task& side) {
            const Interval starts = isSubject(side.start) ? moment().removal()->gone : Interval{side.est, side.est};
            return packing::Period{starts.min, starts.max + side.length};
        };
        const InPart part(surface, {"removed"});
        const QRectF place = rectangleOf(placeOf(xs_[index].now), placeOf(ys_[index].now));
        const Stroke stroke{surface.theme().vermilion, 2};
        surface.box(place, {}, stroke);
        surface.line(place.topLeft(), place.bottomRight(), {stroke.colour, 1.2});
        surface.line(place.bottomLeft(), place.topRight(), {stroke.colour, 1.2});
    }

    void paintRow(Surface& surface, const Highlight& highlight, int row) const {
        const Theme& theme = surface.theme();
        const int index = rows_[row];
        const double y = rowAt(row).center().y();
        paintRowBackground(surface, rowAt(row), isPointed(highlight, index), isInReason(index));
        const QFont::Weight weight = isInReason(index) ? QFont::Bold : QFont::Normal;
        const QRectF key = rectAround({23, y}, 34, 17);
        surface.box(key, theme.paper, reachStroke(theme, index));
        surface.text(key.center(), elided(QString::number(index + 1), 32, noteSize, QFont::Bold),
                     {noteSize, {}, QFont::Bold});
        const QString sizes = rangeText(rangeNow(xs_[index].now.duration)) + QStringLiteral(" × ") +
                              rangeText(rangeNow(ys_[index].now.duration));
        surface.text({46, y}, elided(sizes, firstColumn - 50, noteSize),
                     {noteSize, theme.muted, QFont::Normal, Qt::AlignLeft});
        for (const auto& [left, side] : {std::pair(firstColumn, &xs_[index].now), {secondColumn_, &ys_[index].now}}) {
            const VarId x = side->start.variable;
            const Value lost = x == none ? 0 : moment().earlier().size(x) - moment().domains().size(x);
            const QString axis = left == firstColumn ? QStringLiteral("x") : QStringLiteral("y");
            const QString name =
                x == none || model().variables[x].isIntroduced ? axis : qtText(model().variables[x].shortLabel);
            const QString text =
                elided(name + QStringLiteral(": ") + rangeText({side->est, side->lst}), 150, textSize, weight);
            surface.text({left, y}, text, {textSize, {}, weight, Qt::AlignLeft});
            if (lost == 0)
                continue;
            const double end = left + textWidth(text, textSize, weight);
            paintCross(surface, {end + 10, y}, 3.5);
            if (lost < 1000)
                surface.text({end + 17, y}, QString::number(lost),
                             {noteSize, theme.readable(theme.vermilion), QFont::Normal, Qt::AlignLeft});
        }
    }

    Legend legend(const Theme& theme) const override {
        Legend keys;
        keys.addSwatch(QStringLiteral("compulsory part"), theme.tint(theme.blue, 0.35), {theme.ink, 1});
        keys.addSwatch(QStringLiteral("reach"), {}, reachStroke(theme, 0));
        addCross(keys, QStringLiteral("just removed"));
        keys.addSwatch(QStringLiteral("the reason"), theme.tint(theme.orange, 0.22), windowStroke(theme));
        return keys;
    }

    std::vector<TaskChange> xs_, ys_;
    std::vector<int> rows_;
    Ruler x_, y_;
};

} // namespace

std::unique_ptr<Figure> makeRectanglesFigure(const Scene& scene, const Diffn& rule) {
    return std::make_unique<RectanglesFigure>(scene, rule);
}

} // namespace quarbor
