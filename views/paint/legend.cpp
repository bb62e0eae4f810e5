#include "paint/legend.h"

#include "paint/counting_surface.h"

#include <set>

namespace quarbor {
namespace {

constexpr int labelSize = 12;
constexpr double labelGap = 6;
constexpr double keyGap = 16;

/// Notes the colours that a drawing uses, and whether each is that of an area, of an outline or of a line.
class InkCollector final : public CountingSurface {
public:
    enum class Use : std::uint8_t { Area, Outline, Line };
    using Ink = std::tuple<Use, QRgb, Qt::PenStyle>;

    using CountingSurface::CountingSurface;

    const std::set<Ink>& inks() const { return inks_; }
    void polyline(const QPolygonF& /*points*/, const Stroke& stroke) override { addStroke(Use::Line, stroke); }

private:
    void addStroke(Use use, const Stroke& stroke) {
        if (stroke.colour.isValid())
            inks_.emplace(use, stroke.colour.rgb(), stroke.style);
    }
    /// A shape is known by its fill, and a blank one by its outline.
    void addShape(const QColor& fill, const Stroke& stroke) {
        if (fill.isValid() && fill != theme().paper)
            inks_.emplace(Use::Area, fill.rgb(), Qt::SolidLine);
        else
            addStroke(Use::Outline, stroke);
    }
    void drawBox(const QRectF& /*rect*/, const QColor& fill, const Stroke& stroke, double /*radius*/) override {
        addShape(fill, stroke);
    }
    void drawCircle(QPointF /*centre*/, double /*radius*/, const QColor& fill, const Stroke& stroke) override {
        addShape(fill, stroke);
    }
    void drawPolygon(const QPolygonF& /*points*/, const QColor& fill, const Stroke& stroke) override {
        addShape(fill, stroke);
    }

    std::set<Ink> inks_;
};

} // namespace

void Legend::add(QString label, Sample sample, double sampleWidth) {
    const double keyWidth = sampleWidth + labelGap + textWidth(label, labelSize);
    keys_.push_back({std::move(label), std::move(sample), sampleWidth, keyWidth});
}

void Legend::addLine(QString label, const Stroke& stroke) {
    add(
        std::move(label),
        [stroke](Surface& surface, QPointF centre) {
            surface.line(centre - QPointF(12, 0), centre + QPointF(12, 0), stroke);
        },
        24);
}

void Legend::addSwatch(QString label, const QColor& fill, const Stroke& stroke) {
    add(std::move(label),
        [fill, stroke](Surface& surface, QPointF centre) { surface.box(rectAround(centre, 14, 14), fill, stroke, 3); });
}

Legend Legend::keysUsedBy(const Theme& theme, QSizeF size, const std::function<void(Surface&)>& paintDrawing) const {
    InkCollector drawing(theme, {{}, size});
    paintDrawing(drawing);
    Legend used = *this;
    std::erase_if(used.keys_, [&](const Key& key) {
        InkCollector sample(theme, {});
        key.sample(sample, {});
        return !std::ranges::includes(drawing.inks(), sample.inks());
    });
    return used;
}

double Legend::widthOf(std::span<const Key> row) {
    double total = -keyGap;
    for (const Key& key : row)
        total += key.width + keyGap;
    return total;
}

double Legend::width() const {
    return widthOf(keys_);
}

std::vector<std::span<const Legend::Key>> Legend::rowsWithin(double room) const {
    std::vector<std::span<const Key>> rows;
    for (std::span rest(keys_); !rest.empty(); rest = rest.subspan(rows.back().size())) {
        std::size_t count = 1;
        while (count < rest.size() && widthOf(rest.first(count + 1)) <= room + 1)
            ++count;
        rows.push_back(rest.first(count));
    }
    return rows;
}

void Legend::paint(Surface& surface, const QRectF& area) const {
    const InPart part(surface, {"legend"});
    double y = area.top() + (rowHeight / 2);
    for (const std::span<const Key> row : rowsWithin(area.width())) {
        double x = area.center().x() - (widthOf(row) / 2);
        for (const Key& key : row) {
            key.sample(surface, {x + (key.sampleWidth / 2), y});
            surface.text({x + key.sampleWidth + labelGap, y}, key.label,
                         {labelSize, surface.theme().muted, QFont::Normal, Qt::AlignLeft, hasNotation_});
            x += key.width + keyGap;
        }
        y += rowHeight;
    }
}

} // namespace quarbor
