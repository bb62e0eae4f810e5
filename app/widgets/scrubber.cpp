#include "widgets/scrubber.h"

#include "paint/painter_surface.h"

#include <QMouseEvent>
#include <QPainter>

namespace quarbor {
namespace {

constexpr double handleRadius = 7;
constexpr double inset = handleRadius + 3;

} // namespace

Scrubber::Scrubber(const Session& session, QColor Theme::*tickColour)
    : QSlider(Qt::Horizontal), session_(session), tickColour_(tickColour) {
    setFocusPolicy(Qt::TabFocus);
    setFixedHeight(20);
}

void Scrubber::setTicks(std::vector<int> ticks) {
    ticks_ = std::move(ticks);
    update();
}

void Scrubber::showPlace(int place, int last) {
    const QSignalBlocker quiet(this);
    setMaximum(std::max(last, 0));
    if (!isSliderDown())
        setValue(place);
}

double Scrubber::xOf(int place) const {
    return inset + ((width() - (2 * inset)) * place / std::max(maximum(), 1));
}

void Scrubber::paintEvent(QPaintEvent* /*event*/) {
    QPainter painter(this);
    const Theme& theme = session_.theme();
    PainterSurface surface(painter, theme, rect());
    const double y = height() / 2.0;
    surface.line({inset, y}, {width() - inset, y}, {theme.border, 4});
    surface.line({inset, y}, {xOf(value()), y}, {theme.blue, 4});
    for (auto tick = ticks_.begin(); tick != ticks_.end();) {
        const double x = xOf(*tick);
        surface.line({x, y + 5}, {x, y + 8}, {theme.*tickColour_, 1.5});
        tick = std::partition_point(tick, ticks_.end(), [&](int next) { return xOf(next) < x + 2; });
    }
    surface.circle({xOf(value()), y}, handleRadius, theme.blue, {hasFocus() ? theme.ink : theme.paper, 1.5});
}

void Scrubber::mousePressEvent(QMouseEvent* event) {
    setSliderDown(event->button() == Qt::LeftButton);
    mouseMoveEvent(event);
}

void Scrubber::mouseMoveEvent(QMouseEvent* event) {
    if (isSliderDown())
        setValue(qRound(std::clamp((event->position().x() - inset) / (width() - (2 * inset)), 0.0, 1.0) * maximum()));
}

void Scrubber::mouseReleaseEvent(QMouseEvent* /*event*/) {
    setSliderDown(false);
}

} // namespace quarbor
