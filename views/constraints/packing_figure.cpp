#include "constraints/packing_figure.h"
#include "paint/bound_text.h"

#include <numeric>

namespace quarbor {

std::vector<Value> Ruler::ticks() const {
    const double room = 14 + std::max(textWidth(boundText(first), PackingFigure::noteSize),
                                      textWidth(boundText(last), PackingFigure::noteSize));
    // The step grows through 1, 2, 5, 10, 20, 50 and so on, until the labels have room.
    Value step = 1;
    for (int round = 0; static_cast<double>(step) * unit() < room && step < last - first; ++round)
        step = round % 3 == 1 ? step / 2 * 5 : step * 2;
    std::vector<Value> values;
    for (Value value = first / step * step; value <= last; value += step)
        if (value >= first)
            values.push_back(value);
    return values;
}

QSizeF PackingFigure::size() const {
    return {width, contentHeight() + (scene_.showsLegend ? 4 + legend(Theme::light()).height(width) : 0)};
}

void PackingFigure::paint(Surface& surface, const Highlight& highlight) const {
    paintContent(surface, highlight);
    if (scene_.showsLegend)
        legend(surface.theme())
            .keysUsedBy(surface.theme(), size(), [&](Surface& on) { paintContent(on, {}); })
            .paint(surface, {0, contentHeight() + 4, width, 0});
}

Interval PackingFigure::rangeNow(const Operand& operand) const {
    const bool isEmpty = operand.variable != none && moment().domains().isEmpty(operand.variable);
    return rangeOf(isEmpty ? moment().earlier() : moment().domains(), operand);
}

PackingFigure::TaskChange PackingFigure::taskChangeOf(int index, Operand start, Operand duration,
                                                      Operand demand) const {
    const auto taskIn = [&](const auto& rangeOf) {
        packing::Task task(model(), index, start, duration, demand);
        task.est = rangeOf(start).min;
        task.lst = rangeOf(start).max;
        task.length = std::max<Value>(0, rangeOf(duration).min);
        task.longest = std::max<Value>(0, rangeOf(duration).max);
        task.need = std::max<Value>(0, rangeOf(demand).min);
        return task;
    };
    return {taskIn([&](const Operand& each) { return rangeOf(moment().earlier(), each); }),
            taskIn([&](const Operand& each) { return rangeNow(each); })};
}

bool PackingFigure::isInReason(int index) const {
    return reason() != nullptr && std::ranges::count(reason()->vertices, index) > 0;
}

bool PackingFigure::isSubject(const Operand& operand) const {
    return moment().removal() != nullptr && moment().removal()->variable == operand.variable;
}

packing::Period PackingFigure::reasonWindow() const {
    const std::optional<Interval> window = reason() != nullptr ? reason()->window : std::nullopt;
    return window ? packing::Period{window->min, window->max + 1} : packing::Period{};
}

void PackingFigure::paintRowBackground(Surface& surface, const QRectF& row, bool isPointed, bool isTinted) {
    const Theme& theme = surface.theme();
    if (isPointed || isTinted)
        surface.box(row.adjusted(1, 1, -1, -1), isTinted ? theme.tint(theme.orange, 0.22) : QColor(),
                    isPointed ? Stroke{theme.purple, 2.5} : Stroke{}, 6);
}

Ruler PackingFigure::rulerFor(const std::vector<TaskChange>& changes, packing::Period window) {
    if (changes.empty())
        return {};
    // `all` covers every time at which a task could run. `needed` covers only the reason's window and each task's
    // earliest run, or up to its latest run if that has just moved. An end of `all` that lies far beyond is cut off.
    packing::Period all = window;
    packing::Period needed = window;
    for (const auto& [before, now] : changes) {
        const Value anchor = now.est > -infiniteBound ? now.est : std::min<Value>(now.lst, 0);
        all.cover({before.est, before.lst + now.length});
        needed.cover({anchor, (now.lst < before.lst ? now.lst : anchor) + now.length});
    }
    const Value margin = 8 + needed.to - needed.from;
    const Value first = needed.from - all.from > 3 * margin ? needed.from - (margin / 2) : all.from;
    const Value last = all.to - needed.to > 3 * margin ? needed.to + (margin / 2) : all.to;
    return {first, std::max(last, first + 1)};
}

std::vector<int> PackingFigure::chooseRows(int count, int most, const std::function<int(int)>& rankOf) {
    std::vector<int> rows(count);
    std::iota(rows.begin(), rows.end(), 0);
    if (count <= most)
        return rows;
    std::vector<int> ranks(count);
    std::ranges::transform(rows, ranks.begin(), rankOf);
    std::ranges::stable_sort(rows, std::greater(), [&](int row) { return ranks[row]; });
    rows.resize(most);
    std::ranges::sort(rows);
    return rows;
}

QString PackingFigure::rangeText(Interval range) {
    return boundsText(range, QStringLiteral("–"));
}

void PackingFigure::paintCross(Surface& surface, QPointF centre, double radius) {
    const Stroke stroke{surface.theme().vermilion, 2};
    surface.line(centre - QPointF(radius, radius), centre + QPointF(radius, radius), stroke);
    surface.line(centre - QPointF(radius, -radius), centre + QPointF(radius, -radius), stroke);
}

void PackingFigure::addCross(Legend& legend, const QString& label) {
    legend.add(label, [](Surface& surface, QPointF centre) { paintCross(surface, centre, 4); });
}

} // namespace quarbor
