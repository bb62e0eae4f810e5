#include "grover/rotation.h"

#include <cmath>
#include <numbers>

namespace quarbor {

void paintRotation(Surface& surface, const GroverState& state, const QRectF& area, double progress) {
    constexpr double lineHeight = 18;
    constexpr double sideWidth = 50;
    constexpr int mostEarlier = 12;
    const Theme& theme = surface.theme();
    const double radius = std::min(area.width() - sideWidth - 4, area.height() - (3 * lineHeight) - 4) / 2;
    const QPointF centre = area.center() - QPointF(sideWidth / 2, lineHeight / 2);
    const auto tipAfter = [&](int halfSteps) {
        const double angle = state.afterHalfSteps(std::max(0, halfSteps)).angle();
        return centre + (radius * QPointF(std::cos(angle), -std::sin(angle)));
    };
    surface.circle(centre, radius, {}, {theme.border, 1.2});
    surface.line(centre - QPointF(radius, 0), centre + QPointF(radius, 0), {theme.faint, 1});
    surface.line(centre - QPointF(0, radius), centre + QPointF(0, radius), {theme.faint, 1});
    surface.text(centre - QPointF(0, radius + 10), QStringLiteral("marked"), {12, theme.readable(theme.green)});
    for (const auto& [word, y] : {std::pair("not", -7), {"marked", 7}})
        surface.text(centre + QPointF(radius + 5, y), word,
                     {12, theme.readable(theme.blue), QFont::Normal, Qt::AlignLeft});
    for (int earlier = 2 * std::max(0, state.iterations - mostEarlier); earlier < state.halfSteps(); earlier += 2)
        surface.line(centre, tipAfter(earlier), {theme.blue, 1.2, Qt::DotLine});
    // The label sits between the level line and the starting position, if there is room for it.
    if (const double half = state.startAngle() / 2; radius * half >= 8)
        surface.text(centre + (0.8 * radius * QPointF(std::cos(half), -std::sin(half))), QStringLiteral("θ"),
                     {12, theme.ink});
    const QPointF from = tipAfter(state.halfSteps() - 1);
    surface.arrow(centre, from + (progress * (tipAfter(state.halfSteps()) - from)), {theme.blue, 2.4});

    const auto degrees = [](double angle) {
        return QString::number(std::fmod(angle * 180 / std::numbers::pi, 360), 'f', 1).replace(u'-', u'−') + u'°';
    };
    const double captionTop = centre.y() + radius + 3;
    surface.text({area.center().x(), captionTop + (0.5 * lineHeight)},
                 QStringLiteral("start: θ = %1").arg(degrees(state.startAngle())), {12, theme.ink});
    if (state.halfSteps() > 0 && state.markedCount() > 0)
        surface.text({area.center().x(), captionTop + (1.5 * lineHeight)},
                     QStringLiteral("now: %1").arg(degrees(state.angle())), {12, theme.ink});
}

} // namespace quarbor
