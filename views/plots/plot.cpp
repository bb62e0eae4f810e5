#include "plots/plot.h"

#include <cmath>

namespace quarbor {
namespace {

QString csvNumber(double number) {
    return QString::number(number, 'g', 15);
}

QString kindText(PlotSeries::Kind kind) {
    if (kind == PlotSeries::Kind::Calculated)
        return QStringLiteral("calculated");
    return kind == PlotSeries::Kind::Theory ? QStringLiteral("theory") : QStringLiteral("measured");
}

} // namespace

QString csvText(QString text) {
    if (!text.isEmpty() && QStringView(u"=+-@").contains(text.front()))
        text.prepend(u'\'');
    return u'"' + text.replace(u'"', QStringLiteral("\"\"")) + u'"';
}

bool Plot::isEmpty() const {
    return regions.empty() && std::ranges::all_of(series, [](const PlotSeries& each) { return each.points.empty(); });
}

QByteArray Plot::csv() const {
    QStringList rows{QStringList{"series", "kind", csvText(x.label), csvText(y.label), "least", "most"}.join(u',')};
    for (const PlotSeries& each : series) {
        for (const PlotPoint& point : each.points) {
            const bool hasSpread = point.low != point.high;
            rows.append(QStringList{csvText(each.name), kindText(each.kind), csvNumber(point.x), csvNumber(point.y),
                                    hasSpread ? csvNumber(point.low) : "", hasSpread ? csvNumber(point.high) : ""}
                            .join(u','));
        }
    }
    for (const PlotRegion& region : regions)
        for (const QRectF& cell : region.cells)
            rows.append(QStringList{csvText(region.name), "theory", csvNumber(cell.center().x()),
                                    csvNumber(cell.center().y()), csvNumber(cell.top()), csvNumber(cell.bottom())}
                            .join(u','));
    return (rows.join(QStringLiteral("\r\n")) + QStringLiteral("\r\n")).toUtf8();
}

PlotPoint shareOf(double x, std::int64_t hits, std::int64_t trials) {
    const double share = static_cast<double>(hits) / static_cast<double>(std::max<std::int64_t>(trials, 1));
    const double error = std::sqrt(share * (1 - share) / static_cast<double>(std::max<std::int64_t>(trials, 1)));
    return {x, share, share - error, share + error};
}

QString briefNumber(double number) {
    const QStringView suffixes = u" kMGT";
    int thousands = 0;
    double scaled = number;
    for (; std::abs(scaled) >= 999.5 && thousands + 1 < suffixes.size(); ++thousands)
        scaled /= 1000;
    if (std::abs(scaled) >= 999.5)
        return QString::number(number, 'g', 2).remove(u'+');
    return QString::number(scaled, 'g', std::abs(scaled) < 99.5 && thousands > 0 ? 2 : 3) +
           suffixes.mid(thousands, 1).trimmed().toString();
}

} // namespace quarbor
