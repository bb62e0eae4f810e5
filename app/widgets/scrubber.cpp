#include "widgets/scrubber.h"

#include "paint/painter_surface.h"
#include "widgets/plain_text.h"

#include <QMouseEvent>
#include <QPainter>
#include <QToolTip>

namespace quarbor {
namespace {

constexpr double handleRadius = 7;
constexpr double flagRadius = 5;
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

void Scrubber::setFlags(std::map<int, QString> flags) {
    flags_ = std::move(flags);
    update();
}

std::optional<int> Scrubber::flagNear(double x) const {
    for (const auto& [place, note] : flags_)
        if (place <= maximum() && std::abs(xOf(place) - x) <= flagRadius + 1)
            return place;
    return std::nullopt;
}

bool Scrubber::event(QEvent* event) {
    if (event->type() == QEvent::ToolTip) {
        const auto* help = static_cast<QHelpEvent*>(event);
        if (const std::optional<int> place = flagNear(help->pos().x())) {
            QToolTip::showText(help->globalPos(), tooltipText(flags_.at(*place)), this);
            return true;
        }
    }
    return QSlider::event(event);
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
    const Theme& theme = session_.appearance().theme();
    PainterSurface surface(painter, theme, rect());
    const double y = height() / 2.0;
    surface.line({inset, y}, {width() - inset, y}, {theme.border, 4});
    surface.line({inset, y}, {xOf(value()), y}, {theme.blue, 4});
    for (auto tick = ticks_.begin(); tick != ticks_.end() && !session_.appearance().staging().hidesAnswers;) {
        const double x = xOf(*tick);
        surface.line({x, y + 5}, {x, y + 8}, {theme.*tickColour_, 1.5});
        // Skips the ticks within two pixels of this one, so that the cost depends on the width and not on their number.
        tick = std::partition_point(tick, ticks_.end(), [&](int next) { return xOf(next) < x + 2; });
    }
    surface.circle({xOf(value()), y}, handleRadius, theme.blue, {hasFocus() ? theme.ink : theme.paper, 1.5});
    for (const auto& [place, note] : flags_)
        if (const double x = xOf(place); place <= maximum())
            surface.polygon({{x - flagRadius, 0.5}, {x + flagRadius, 0.5}, {x, y - 1}}, theme.orange, {theme.ink, 1});
}

void Scrubber::mousePressEvent(QMouseEvent* event) {
    setSliderDown(event->button() == Qt::LeftButton);
    if (const std::optional<int> place = flagNear(event->position().x()); place && isSliderDown())
        setValue(*place);
    else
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
