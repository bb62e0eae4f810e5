#include "paint/legend.h"

namespace quarbor {
namespace {

constexpr int labelSize = 12;
constexpr double labelGap = 6;
constexpr double keyGap = 16;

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

double Legend::width() const {
    double total = -keyGap;
    for (const Key& key : keys_)
        total += key.width + keyGap;
    return total;
}

void Legend::paint(Surface& surface, const QRectF& area) const {
    double y = area.top() + (rowHeight / 2);
    for (std::size_t first = 0; first < keys_.size(); y += rowHeight) {
        std::size_t end = first + 1;
        double rowWidth = keys_[first].width;
        for (; end < keys_.size() && rowWidth + keyGap + keys_[end].width <= area.width() + 1; ++end)
            rowWidth += keyGap + keys_[end].width;
        for (double x = area.center().x() - (rowWidth / 2); first < end; ++first) {
            const Key& key = keys_[first];
            key.sample(surface, {x + (key.sampleWidth / 2), y});
            surface.text({x + key.sampleWidth + labelGap, y}, key.label,
                         {labelSize, surface.theme().muted, QFont::Normal, Qt::AlignLeft});
            x += key.width + keyGap;
        }
    }
}

} // namespace quarbor
