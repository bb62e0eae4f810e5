#include "network/arc_marks.h"

#include <ranges>

namespace quarbor {
namespace {

QString keyOf(ArcMark mark, Inference inference) {
    switch (mark) {
    case ArcMark::Plain: break;
    case ArcMark::Consistent: return QStringLiteral("consistent");
    case ArcMark::Waiting: return QStringLiteral("waiting");
    case ArcMark::Failed: return QStringLiteral("fails");
    case ArcMark::Active:
        if (revisesArcs(inference))
            return QStringLiteral("being revised");
        return inference == Inference::None ? QStringLiteral("being checked") : QStringLiteral("running");
    }
    return QStringLiteral("constraint");
}

} // namespace

Stroke strokeOf(ArcMark mark, const Theme& theme) {
    return std::array<Stroke, 5>{{{theme.faint, 1.2},
                                  {theme.green, 1.4},
                                  {theme.blue, 1.6, Qt::DashLine},
                                  {theme.orange, 4},
                                  {theme.vermilion, 4}}}[static_cast<std::size_t>(mark)];
}

const char* roleOf(ArcMark mark) {
    return std::array{"constraint edge", "consistent arc", "waiting arc", "current arc",
                      "failed arc"}[static_cast<std::size_t>(mark)];
}

void paintMarkedLine(Surface& surface, const QLineF& line, ArcMark mark, bool isArc) {
    const Stroke stroke = strokeOf(mark, surface.theme());
    const double length = line.length();
    if (length < 1)
        return;
    surface.line(line.p1(), line.p2(), stroke);
    const double size = mark >= ArcMark::Active ? 7 : 4;
    const QPointF unit = (line.p2() - line.p1()) / length;
    const QPointF along = unit * size;
    const QPointF side(-along.y(), along.x());
    // The sign stays near the line's start, where few other lines cross.
    const QPointF centre = line.p1() + (unit * std::min(0.6 * length, 30.0));
    if (mark == ArcMark::Failed) {
        for (const QPointF arm : {along + side, along - side})
            surface.line(centre - (0.85 * arm), centre + (0.85 * arm), {stroke.colour, 2.5});
    } else if (isArc && mark != ArcMark::Plain) {
        surface.polygon({centre + along, centre - along + side, centre - along - side},
                        mark == ArcMark::Waiting ? surface.theme().paper : stroke.colour, {stroke.colour, 1.2});
    }
}

void addMarkKeys(Legend& legend, const std::set<ArcMark>& marks, Inference inference) {
    for (const ArcMark mark : std::views::reverse(marks)) {
        const auto sample = [mark, inference](Surface& surface, QPointF centre) {
            paintMarkedLine(surface, {centre - QPointF(13, 0), centre + QPointF(13, 0)}, mark, revisesArcs(inference));
        };
        legend.add(keyOf(mark, inference), sample, 26);
    }
}

} // namespace quarbor
