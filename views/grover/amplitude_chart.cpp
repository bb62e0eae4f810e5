#include "grover/amplitude_chart.h"

#include "base/types.h"
#include "trace/grover_sentences.h"

#include <cmath>
#include <numeric>

namespace quarbor {
namespace {

constexpr double labelGap = 6;

Stroke meanStroke(const Theme& theme) {
    return {theme.vermilion, 1.8, Qt::DashLine};
}

Stroke beforeStroke(const Theme& theme) {
    return {theme.ink, 1, Qt::DotLine};
}

/// The least of 1, 2, 5, 10, 20, 50 and so on that is not below the number.
int roundStrideFrom(double least) {
    for (int power = 1;; power *= 10)
        for (const int digit : {1, 2, 5})
            if (digit * power >= least)
                return digit * power;
}

} // namespace

AmplitudeChart::AmplitudeChart(const GroverState& state, QStringList names, int measured)
    : state_(state), names_(std::move(names)), measured_(measured), amplitudes_(state.amplitudes()) {
    if (state.halfSteps() > 0 && measured == none)
        before_ = state.afterHalfSteps(state.halfSteps() - 1).amplitudes();
}

double AmplitudeChart::mean() const {
    return std::reduce(amplitudes_.begin(), amplitudes_.end()) / state_.size();
}

Legend AmplitudeChart::legend(const Theme& theme) const {
    Legend keys;
    if (state_.markedCount() > 0)
        keys.addSwatch(QStringLiteral("marked"), theme.green);
    if (state_.markedCount() > 0 && state_.markedCount() < state_.size())
        keys.addSwatch(QStringLiteral("not marked"), theme.tint(theme.sky, 0.3), {theme.blue, 1});
    if (showsChange() && state_.markedCount() > 0)
        keys.addSwatch(QStringLiteral("before"), {}, beforeStroke(theme));
    if (showsChange())
        keys.addLine(QStringLiteral("mean = %1").arg(qtText(amplitudeText(mean()))), meanStroke(theme));
    if (measured_ != none)
        keys.addSwatch(QStringLiteral("last measured"), theme.tint(theme.orange, 0.22), {theme.orange, 1.6});
    return keys;
}

double AmplitudeChart::yOf(double amplitude) const {
    constexpr double margin = 7;
    return area_.top() + margin + ((area_.height() - (2 * rowHeight) - (2 * margin)) * (1 - amplitude) / 2);
}

QRectF AmplitudeChart::columnOf(int item) const {
    const double width = (area_.width() - axisWidth) / state_.size();
    return {area_.left() + axisWidth + (width * item), area_.top(), width, area_.height()};
}

int AmplitudeChart::itemAt(QPointF point) const {
    for (int item = 0; item < state_.size(); ++item)
        if (columnOf(item).contains(point))
            return item;
    return none;
}

QRectF AmplitudeChart::barOf(int item, double fromY, double toY) const {
    const QRectF column = columnOf(item);
    const double half = std::min(0.32 * column.width(), 22.0);
    return QRectF(QPointF(column.center().x() - half, fromY), QPointF(column.center().x() + half, toY)).normalized();
}

void AmplitudeChart::paintBar(Surface& surface, int item, double fromY, double toY) const {
    const Theme& theme = surface.theme();
    if (state_.isMarked[item] != 0)
        surface.box(barOf(item, fromY, toY), theme.green, {theme.green, 1.5});
    else
        surface.box(barOf(item, fromY, toY), theme.tint(theme.sky, 0.3), {theme.blue, 1});
}

void AmplitudeChart::paint(Surface& surface, double progress, int pointed) const {
    const Theme& theme = surface.theme();
    if (pointed != none && pointed < state_.size())
        surface.box(columnOf(pointed), theme.tint(theme.purple, 0.3), {}, 5);
    if (measured_ != none)
        surface.box(columnOf(measured_).adjusted(0, 0, 0, -2 * rowHeight), theme.tint(theme.orange, 0.22),
                    {theme.orange, 1.6}, 5);
    const double left = area_.left() + axisWidth;
    for (const int level : {-1, 0, 1}) {
        surface.line({left, yOf(level)}, {area_.right(), yOf(level)}, {level == 0 ? theme.faint : theme.border, 1});
        surface.text({left - 6, yOf(level)}, level < 0 ? QStringLiteral("−1") : QString::number(level),
                     {12, theme.muted, QFont::Normal, Qt::AlignRight});
    }
    for (int item = 0; item < state_.size(); ++item) {
        const double was = showsChange() ? before_[item] : amplitudes_[item];
        paintBar(surface, item, yOf(0), yOf(std::lerp(was, amplitudes_[item], progress)));
        if (std::abs(was - amplitudes_[item]) > 1e-9)
            surface.box(barOf(item, yOf(0), yOf(was)), {}, beforeStroke(theme));
    }
    // The reflection keeps the mean, so both halves of an iteration show the same line.
    if (showsChange())
        surface.line({left, yOf(mean())}, {area_.right(), yOf(mean())}, meanStroke(theme));
    const double widestName = std::max(columnOf(0).width() - 3, 44.0);
    paintRow(surface, area_.bottom() - (1.5 * rowHeight), QStringLiteral("item"),
             [&](int item) { return elided(names_[item], widestName, 12); });
    const double y = area_.bottom() - (0.5 * rowHeight);
    const auto textOf = [&](int item) { return qtText(amplitudeText(amplitudes_[item])); };
    if (textWidth(QStringLiteral("−0.00"), 12, QFont::Bold) + labelGap <= columnOf(0).width()) {
        paintRow(surface, y, QStringLiteral("amplitude"), textOf);
        return;
    }
    // There is no room for a number under each bar. All marked items have one amplitude, and all others another.
    QStringList kinds;
    for (const auto& [mark, pattern] : {std::pair(1, "marked %1"), {0, "others %1"}})
        if (const auto item = std::ranges::find(state_.isMarked, mark); item != state_.isMarked.end())
            kinds << QString::fromUtf8(state_.markedCount() == 0 ? "all %1" : pattern)
                         .arg(textOf(static_cast<int>(item - state_.isMarked.begin())));
    surface.text({left - 6, y}, QStringLiteral("amplitude"), {12, theme.muted, QFont::Normal, Qt::AlignRight});
    surface.text({(left + area_.right()) / 2, y}, kinds.join(QStringLiteral(",  ")), {12, theme.ink, QFont::Medium});
}

void AmplitudeChart::paintRow(Surface& surface, double y, const QString& title,
                              const std::function<QString(int)>& textOf) const {
    const Theme& theme = surface.theme();
    std::vector<int> order;
    for (int item = 0; item < state_.size(); ++item)
        if (state_.isMarked[item] != 0 || item == measured_)
            order.insert(item == measured_ ? order.begin() : order.end(), item);
    const int stride = roundStrideFrom((textWidth(textOf(state_.size() - 1), 12) + labelGap) / columnOf(0).width());
    for (int item = stride - 1; item < state_.size(); item += stride)
        order.push_back(item);

    const TextStyle titleStyle{12, theme.muted, QFont::Normal, Qt::AlignRight};
    const QPointF titleEnd(area_.left() + axisWidth - 6, y);
    surface.text(titleEnd, title, titleStyle);
    std::vector<QRectF> taken{textBox(titleEnd, title, titleStyle)};
    for (const int item : order) {
        const QString text = textOf(item);
        const QFont::Weight weight = state_.isMarked[item] != 0 ? QFont::Bold : QFont::Normal;
        const double width = textWidth(text, 12, weight) + labelGap;
        // A text at either end moves inwards, so that it stays in the chart.
        const double x = std::max(titleEnd.x() + 1 + (width / 2),
                                  std::min(columnOf(item).center().x(), area_.right() - (width / 2)));
        const QRectF box = rectAround({x, y}, width, 12);
        if (std::ranges::any_of(taken, [&](const QRectF& other) { return other.intersects(box); }))
            continue;
        taken.push_back(box);
        surface.text(box.center(), text, {12, theme.ink, weight});
    }
}

} // namespace quarbor
