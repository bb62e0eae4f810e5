#include "constraints/packing/profile.h"
#include "constraints/packing_figure.h"
#include "paint/bound_text.h"

#include <cmath>

namespace quarbor {
namespace {

/// A row for each task, with its window, its possible starts and its compulsory part, over the profile of those parts.
class GanttFigure final : public PackingFigure {
public:
    GanttFigure(Scene scene, const Cumulative& rule, bool showsDemands)
        : PackingFigure(std::move(scene)), capacity_(rangeNow(rule.capacity)), showsDemands_(showsDemands) {
        packing::Tasks tasks;
        for (int index = 0; index < countOf(rule.starts); ++index) {
            changes_.push_back(taskChangeOf(index, rule.starts[index], rule.durations[index], rule.demands[index]));
            tasks.push_back(changes_.back().now);
        }
        rows_ = chooseRows(countOf(tasks), mostRows, [&](int index) {
            const auto& [before, now] = changes_[index];
            return (isSubject(now) ? 8 : 0) + (isInReason(index) ? 4 : 0) +
                   (before.est != now.est || before.lst != now.lst ? 2 : 0) + (now.isFixed() ? 0 : 1);
        });
        for (const int index : rows_) {
            nameWidth_ = std::max(nameWidth_, textWidth(nameOf(tasks[index]), textSize, QFont::Bold) + 22);
            sizeWidth_ = std::max(sizeWidth_, textWidth(sizeText(tasks[index]), noteSize) + 20);
        }
        timeRuler_ = rulerFor(changes_, reasonWindow());
        timeRuler_.from = nameWidth_;
        timeRuler_.to = width - sizeWidth_;
        profile_.build(tasks, {timeRuler_.first, timeRuler_.last}, maxValue);
        const Value peak = profile_.segments().empty() ? 0 : profile_.peak().height;
        useRuler_ = {0, std::max({Value{1}, peak, capacity_.max > maxValue ? capacity_.min : capacity_.max})};
        useRuler_.to = rowsBottom() + 14;
        useRuler_.from = useRuler_.to + (showsDemands ? 76 : 22);
    }

    Target targetAt(QPointF point) const override {
        for (int row = 0; row < countOf(rows_); ++row) {
            if (!rowAt(row).contains(point))
                continue;
            const packing::Task& task = changes_[rows_[row]].before;
            if (point.x() > timeRuler_.to + 8 && task.duration.variable != none)
                return {task.duration.variable};
            const Value start =
                timeRuler_.first + std::llround(std::max(-1.0, (point.x() - timeRuler_.from) / timeRuler_.unit()));
            const bool isOnStart = showsStarts(task) && moment().earlier().contains(task.start.variable, start);
            return {task.start.variable, isOnStart ? std::optional(start) : std::nullopt};
        }
        return {};
    }

private:
    static constexpr int mostRows = 16;
    static constexpr double headHeight = 26, rowHeight = 32, barHeight = 13;

    using PackingFigure::isSubject;
    bool isSubject(const packing::Task& task) const {
        return isSubject(task.start) || isSubject(task.duration) || isSubject(task.demand);
    }
    /// Whether the time steps are far enough apart to draw a dot for each possible start.
    bool showsStarts(const packing::Task& task) const { return task.start.variable != none && timeRuler_.unit() >= 7; }
    QRectF rowAt(int row) const { return {0, headHeight + (row * rowHeight), width, rowHeight}; }
    double rowsBottom() const { return rowAt(countOf(rows_)).top() + (rows_.size() < changes_.size() ? 22 : 0); }
    double contentHeight() const override { return useRuler_.from + 24; }
    QString nameOf(const packing::Task& task) const {
        return elided(qtText(task.name(model())), 160, textSize, QFont::Bold);
    }
    QString sizeText(const packing::Task& task) const {
        const QString demand = showsDemands_ ? QStringLiteral(" × ") + rangeText(rangeNow(task.demand)) : QString();
        return elided(rangeText(rangeNow(task.duration)) + demand, 90, noteSize);
    }
    QRectF barOver(packing::Period period, double top, double height) const {
        return {timeRuler_.at(period.from), top, std::max(1.5, timeRuler_.at(period.to) - timeRuler_.at(period.from)),
                height};
    }

    void paintContent(Surface& surface, const Highlight& highlight) const override {
        const Theme& theme = surface.theme();
        for (int row = 0; row < countOf(rows_); ++row) {
            const packing::Task& task = changes_[rows_[row]].now;
            paintRowBackground(surface, rowAt(row),
                               highlight.pointsAt(task.start.variable) || highlight.pointsAt(task.duration.variable) ||
                                   highlight.pointsAt(task.demand.variable),
                               isInReason(task.index));
        }
        for (const Value tick : timeRuler_.ticks()) {
            surface.line({timeRuler_.at(tick), headHeight}, {timeRuler_.at(tick), rowAt(countOf(rows_)).top()},
                         {theme.border, 0.7});
            surface.line({timeRuler_.at(tick), useRuler_.from}, {timeRuler_.at(tick), useRuler_.from + 4},
                         {theme.muted, 1});
            surface.text({timeRuler_.at(tick), useRuler_.from + 14}, rangeText({tick, tick}), {noteSize, theme.muted});
        }
        surface.text({width - 6, 13}, showsDemands_ ? QStringLiteral("lasts × needs") : QStringLiteral("lasts"),
                     {noteSize, theme.muted, QFont::Normal, Qt::AlignRight});
        paintProfile(surface);
        paintWindow(surface);
        for (int row = 0; row < countOf(rows_); ++row)
            paintTask(surface, highlight, changes_[rows_[row]], rowAt(row));
        if (rows_.size() < changes_.size()) {
            const QString note = qtText(fmt::format("and {}, which the profile includes",
                                                    countText(countOf(changes_) - countOf(rows_), "more task")));
            const QPointF centre(width / 2, rowsBottom() - 9);
            surface.box(rectAround(centre, textWidth(note, noteSize) + 8, 18), theme.paper);
            surface.text(centre, note, {noteSize, theme.muted});
        }
    }

    void paintTask(Surface& surface, const Highlight& highlight, const TaskChange& change, const QRectF& row) const {
        const Theme& theme = surface.theme();
        const auto& [before, now] = change;
        const InPart part(surface, {"task"});
        const QFont::Weight weight = isInReason(now.index) ? QFont::Bold : QFont::Normal;
        surface.text({nameWidth_ - 14, row.center().y()}, nameOf(now), {textSize, {}, weight, Qt::AlignRight});
        const bool isResized = before.longest != now.longest || isSubject(now.demand);
        surface.text({width - 6, row.center().y()}, sizeText(now),
                     {noteSize, isResized ? theme.readable(theme.vermilion) : theme.muted,
                      isResized ? QFont::Bold : QFont::Normal, Qt::AlignRight});
        const double top = row.top() + 5;
        const double middle = top + (barHeight / 2);
        surface.line({timeRuler_.at(now.est), middle}, {timeRuler_.at(now.lct()), middle}, {theme.muted, 1.2});
        if (now.lct() <= timeRuler_.last)
            surface.line({timeRuler_.at(now.lct()), top + 2}, {timeRuler_.at(now.lct()), top + barHeight - 2},
                         {theme.muted, 1.2});
        else
            surface.arrow({timeRuler_.to - 12, middle}, {timeRuler_.to + 6, middle}, {theme.muted, 1.2});
        if (now.est >= timeRuler_.first)
            surface.box(barOver({now.est, now.ect()}, top, barHeight), theme.tint(theme.sky, 0.3), {theme.blue, 1});
        if (!now.compulsoryPart().isEmpty())
            surface.box(barOver(now.compulsoryPart(), top, barHeight), theme.blue);
        paintStarts(surface, highlight, change, top + barHeight + 7);
        if (isSubject(now))
            surface.polygon(
                {{QPointF(nameWidth_ - 11, middle - 5), {nameWidth_ - 3, middle}, {nameWidth_ - 11, middle + 5}}},
                theme.vermilion);
    }

    void paintStarts(Surface& surface, const Highlight& highlight, const TaskChange& change, double y) const {
        const Theme& theme = surface.theme();
        const auto& [before, now] = change;
        const VarId x = now.start.variable;
        if (showsStarts(now)) {
            for (Value start = timeRuler_.first; start <= timeRuler_.last; ++start) {
                if (moment().isFreshlyRemoved(x, start))
                    paintCross(surface, {timeRuler_.at(start), y}, std::min(3.5, timeRuler_.unit() / 3));
                else if (moment().domains().contains(x, start))
                    surface.circle({timeRuler_.at(start), y}, 2, theme.ink);
                if (highlight.pointsAt(Literal{x, start}))
                    surface.circle({timeRuler_.at(start), y}, 5.5, {}, {theme.purple, 2});
            }
            return;
        }
        const auto markRemoved = [&](Interval gone) {
            surface.line({timeRuler_.at(gone.min), y}, {timeRuler_.at(gone.max), y},
                         {theme.vermilion, 2, Qt::DashLine});
            paintCross(surface, {(timeRuler_.at(gone.min) + timeRuler_.at(gone.max)) / 2, y}, 3.5);
        };
        if (before.est < now.est)
            markRemoved({before.est, now.est - 1});
        if (now.lst < before.lst)
            markRemoved({now.lst + 1, before.lst});
        if (const Removal* removal = moment().removal();
            isSubject(now.start) && removal->gone.meets({now.est, now.lst}))
            markRemoved(removal->gone);
    }

    void paintProfile(Surface& surface) const {
        const Theme& theme = surface.theme();
        const InPart part(surface, {"profile"});
        for (const packing::Profile::Segment& segment : profile_.segments()) {
            const QRectF bar =
                barOver(segment, useRuler_.at(segment.height), useRuler_.from - useRuler_.at(segment.height));
            const bool isOver = segment.height > capacity_.max;
            surface.box(bar, theme.tint(isOver ? theme.vermilion : theme.blue, 0.35));
            surface.line(bar.topLeft(), bar.topRight(), {isOver ? theme.vermilion : theme.blue, 2});
            const QString height = QString::number(segment.height);
            if ((showsDemands_ || isOver) && bar.height() >= 15 && bar.width() >= textWidth(height, noteSize) + 4)
                surface.text({bar.center().x(), bar.bottom() - 8}, height, {noteSize});
        }
        surface.line({timeRuler_.from, useRuler_.from}, {timeRuler_.to, useRuler_.from}, {theme.muted, 1});
        surface.text({nameWidth_ - 14, (useRuler_.from + useRuler_.to) / 2}, QStringLiteral("in use"),
                     {noteSize, theme.muted, QFont::Normal, Qt::AlignRight});
        if (capacity_.max > useRuler_.last)
            return;
        surface.line({timeRuler_.from, useRuler_.at(capacity_.max)}, {timeRuler_.to, useRuler_.at(capacity_.max)},
                     {theme.ink, 1.5});
        surface.text({timeRuler_.to + 6, useRuler_.at(capacity_.max)},
                     elided(QStringLiteral("≤ ") + boundText(capacity_.max), sizeWidth_ - 8, noteSize, QFont::Bold),
                     {noteSize, {}, QFont::Bold, Qt::AlignLeft});
    }

    void paintWindow(Surface& surface) const {
        const packing::Period window = reasonWindow();
        if (window.isEmpty())
            return;
        const Theme& theme = surface.theme();
        const InPart part(surface, {"window"});
        const QRectF band = barOver(window, headHeight - 2, useRuler_.from - headHeight + 2);
        surface.box(band, {}, windowStroke(theme));
        const Stage stage = moment().story().steps[stepOfReason()].stage;
        const char* prefix = stage == Stage::Edges || stage == Stage::Energy ? "edge finding: " : "";
        if (moment().step().type != StepType::Filtered && moment().removal() == nullptr &&
            reason()->kind == Reason::Kind::Overload)
            prefix = "overloaded: ";
        const double room = width - 100;
        const QString caption =
            elided(qtText(fmt::format("{}{} until {}", prefix, window.from, window.to)), room, noteSize, QFont::Bold);
        const double half = textWidth(caption, noteSize, QFont::Bold) / 2;
        surface.text({std::max(half, std::min(band.center().x(), room - half)), 13}, caption,
                     {noteSize, theme.readable(theme.orange), QFont::Bold});
    }

    Legend legend(const Theme& theme) const override {
        Legend keys;
        keys.addSwatch(QStringLiteral("compulsory part"), theme.blue);
        keys.addSwatch(QStringLiteral("the task at its earliest"), theme.tint(theme.sky, 0.3), {theme.blue, 1});
        keys.add(QStringLiteral("latest end"), [](Surface& surface, QPointF at) {
            const Stroke whisker{surface.theme().muted, 1.2};
            surface.line(at - QPointF(8, 0), at + QPointF(6, 0), whisker);
            surface.line(at + QPointF(6, -4), at + QPointF(6, 4), whisker);
        });
        keys.add(
            QStringLiteral("possible start"),
            [](Surface& surface, QPointF at) { surface.circle(at, 2, surface.theme().ink); }, 8);
        addCross(keys, QStringLiteral("just removed"));
        keys.addSwatch(QStringLiteral("part of the reason"), theme.tint(theme.orange, 0.22), windowStroke(theme));
        return keys;
    }

    Interval capacity_;
    bool showsDemands_;
    std::vector<TaskChange> changes_;
    std::vector<int> rows_;
    packing::Profile profile_;
    /// The horizontal scale of time, and the vertical scale of the profile.
    Ruler timeRuler_, useRuler_;
    double nameWidth_ = 62, sizeWidth_ = 44;
};

} // namespace

std::unique_ptr<Figure> makeGanttFigure(const Scene& scene, const Rule& rule) {
    const auto* unary = std::get_if<Disjunctive>(&rule);
    if (unary == nullptr)
        return std::make_unique<GanttFigure>(scene, std::get<Cumulative>(rule), true);
    // Tasks that run one at a time are drawn as a cumulative in which every demand and the capacity are 1.
    const Operand one{none, 1};
    return std::make_unique<GanttFigure>(
        scene, Cumulative{unary->starts, unary->durations, std::vector(unary->starts.size(), one), one}, false);
}

} // namespace quarbor
