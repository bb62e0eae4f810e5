#include "constraints/packing/profile.h"
#include "constraints/packing_figure.h"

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
            extents_.push_back(extentOf(index, rule.starts[index], rule.durations[index], rule.demands[index]));
            tasks.push_back(extents_.back().now);
        }
        rows_ = chooseRows(countOf(tasks), mostRows, [&](int index) {
            const auto& [before, now] = extents_[index];
            return (isSubject(now) ? 8 : 0) + (isInReason(index) ? 4 : 0) +
                   (before.est != now.est || before.lst != now.lst ? 2 : 0) + (now.isFixed() ? 0 : 1);
        });
        for (const int index : rows_) {
            nameWidth_ = std::max(nameWidth_, textWidth(nameOf(tasks[index]), textSize, QFont::Bold) + 22);
            sizeWidth_ = std::max(sizeWidth_, textWidth(sizeText(tasks[index]), noteSize) + 20);
        }
        time_ = rulerFor(extents_, reasonWindow());
        time_.from = nameWidth_;
        time_.to = width - sizeWidth_;
        profile_.build(tasks, {time_.first, time_.last}, maxValue);
        const Value peak = profile_.segments().empty() ? 0 : profile_.peak().height;
        use_ = {0, std::max({Value{1}, peak, capacity_.max > maxValue ? capacity_.min : capacity_.max})};
        use_.to = rowsBottom() + 14;
        use_.from = use_.to + (showsDemands ? 76 : 22);
    }

    Target targetAt(QPointF point) const override {
        for (int row = 0; row < countOf(rows_); ++row) {
            if (!rowAt(row).contains(point))
                continue;
            const packing::Task& task = extents_[rows_[row]].before;
            if (point.x() > time_.to + 8 && task.duration.variable != none)
                return {task.duration.variable};
            const Value start = time_.first + std::llround(std::max(-1.0, (point.x() - time_.from) / time_.unit()));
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
    bool showsStarts(const packing::Task& task) const { return task.start.variable != none && time_.unit() >= 7; }
    QRectF rowAt(int row) const { return {0, headHeight + (row * rowHeight), width, rowHeight}; }
    double rowsBottom() const { return rowAt(countOf(rows_)).top() + (rows_.size() < extents_.size() ? 22 : 0); }
    double contentHeight() const override { return use_.from + 24; }
    QString nameOf(const packing::Task& task) const {
        return elided(qtText(task.name(model())), 160, textSize, QFont::Bold);
    }
    QString sizeText(const packing::Task& task) const {
        const QString demand = showsDemands_ ? QStringLiteral(" × ") + rangeText(rangeNow(task.demand)) : QString();
        return elided(rangeText(rangeNow(task.duration)) + demand, 90, noteSize);
    }
    QRectF barOver(packing::Period period, double top, double height) const {
        return {time_.at(period.from), top, std::max(1.5, time_.at(period.to) - time_.at(period.from)), height};
    }

    void paintContent(Surface& surface, const Highlight& highlight) const override {
        const Theme& theme = surface.theme();
        for (int row = 0; row < countOf(rows_); ++row) {
            const packing::Task& task = extents_[rows_[row]].now;
            paintRowBackground(surface, rowAt(row),
                               highlight.pointsAt(task.start.variable) || highlight.pointsAt(task.duration.variable) ||
                                   highlight.pointsAt(task.demand.variable),
                               isInReason(task.index));
        }
        for (const Value tick : time_.ticks()) {
            surface.line({time_.at(tick), headHeight}, {time_.at(tick), rowAt(countOf(rows_)).top()},
                         {theme.border, 0.7});
            surface.line({time_.at(tick), use_.from}, {time_.at(tick), use_.from + 4}, {theme.muted, 1});
            surface.text({time_.at(tick), use_.from + 14}, rangeText({tick, tick}), {noteSize, theme.muted});
        }
        surface.text({width - 6, 13}, showsDemands_ ? QStringLiteral("lasts × needs") : QStringLiteral("lasts"),
                     {noteSize, theme.muted, QFont::Normal, Qt::AlignRight});
        paintProfile(surface);
        paintWindow(surface);
        for (int row = 0; row < countOf(rows_); ++row)
            paintTask(surface, highlight, extents_[rows_[row]], rowAt(row));
        if (rows_.size() < extents_.size()) {
            const QString note = qtText(fmt::format("and {}, which the profile includes",
                                                    countText(countOf(extents_) - countOf(rows_), "more task")));
            const QPointF centre(width / 2, rowsBottom() - 9);
            surface.box(rectAround(centre, textWidth(note, noteSize) + 8, 18), theme.paper);
            surface.text(centre, note, {noteSize, theme.muted});
        }
    }

    void paintTask(Surface& surface, const Highlight& highlight, const Extent& extent, const QRectF& row) const {
        const Theme& theme = surface.theme();
        const auto& [before, now] = extent;
        const InPart part(surface, {"task"});
        const QFont::Weight weight = isInReason(now.index) ? QFont::Bold : QFont::Normal;
        surface.text({nameWidth_ - 14, row.center().y()}, nameOf(now), {textSize, {}, weight, Qt::AlignRight});
        const bool isResized = before.longest != now.longest || isSubject(now.demand);
        surface.text({width - 6, row.center().y()}, sizeText(now),
                     {noteSize, isResized ? theme.readable(theme.vermilion) : theme.muted,
                      isResized ? QFont::Bold : QFont::Normal, Qt::AlignRight});
        const double top = row.top() + 5;
        const double middle = top + (barHeight / 2);
        surface.line({time_.at(now.est), middle}, {time_.at(now.lct()), middle}, {theme.muted, 1.2});
        if (now.lct() <= time_.last)
            surface.line({time_.at(now.lct()), top + 2}, {time_.at(now.lct()), top + barHeight - 2},
                         {theme.muted, 1.2});
        else
            surface.arrow({time_.to - 12, middle}, {time_.to + 6, middle}, {theme.muted, 1.2});
        if (now.est >= time_.first)
            surface.box(barOver({now.est, now.ect()}, top, barHeight), theme.tint(theme.sky, 0.3), {theme.blue, 1});
        if (!now.compulsoryPart().isEmpty())
            surface.box(barOver(now.compulsoryPart(), top, barHeight), theme.blue);
        paintStarts(surface, highlight, extent, top + barHeight + 7);
        if (isSubject(now))
            surface.polygon(
                {{QPointF(nameWidth_ - 11, middle - 5), {nameWidth_ - 3, middle}, {nameWidth_ - 11, middle + 5}}},
                theme.vermilion);
    }

    void paintStarts(Surface& surface, const Highlight& highlight, const Extent& extent, double y) const {
        const Theme& theme = surface.theme();
        const auto& [before, now] = extent;
        const VarId x = now.start.variable;
        if (showsStarts(now)) {
            for (Value start = time_.first; start <= time_.last; ++start) {
                if (moment().isFreshlyRemoved(x, start))
                    paintCross(surface, {time_.at(start), y}, std::min(3.5, time_.unit() / 3));
                else if (moment().domains().contains(x, start))
                    surface.circle({time_.at(start), y}, 2, theme.ink);
                if (highlight.pointsAt(Literal{x, start}))
                    surface.circle({time_.at(start), y}, 5.5, {}, {theme.purple, 2});
            }
            return;
        }
        const auto strike = [&](Interval gone) {
            surface.line({time_.at(gone.min), y}, {time_.at(gone.max), y}, {theme.vermilion, 2, Qt::DashLine});
            paintCross(surface, {(time_.at(gone.min) + time_.at(gone.max)) / 2, y}, 3.5);
        };
        if (before.est < now.est)
            strike({before.est, now.est - 1});
        if (now.lst < before.lst)
            strike({now.lst + 1, before.lst});
        if (const Removal* removal = moment().removal();
            isSubject(now.start) && removal->gone.meets({now.est, now.lst}))
            strike(removal->gone);
    }

    void paintProfile(Surface& surface) const {
        const Theme& theme = surface.theme();
        const InPart part(surface, {"profile"});
        for (const packing::Profile::Segment& segment : profile_.segments()) {
            const QRectF bar = barOver(segment, use_.at(segment.height), use_.from - use_.at(segment.height));
            const bool isOver = segment.height > capacity_.max;
            surface.box(bar, theme.tint(isOver ? theme.vermilion : theme.blue, 0.35));
            surface.line(bar.topLeft(), bar.topRight(), {isOver ? theme.vermilion : theme.blue, 2});
            const QString height = QString::number(segment.height);
            if ((showsDemands_ || isOver) && bar.height() >= 15 && bar.width() >= textWidth(height, noteSize) + 4)
                surface.text({bar.center().x(), bar.bottom() - 8}, height, {noteSize});
        }
        surface.line({time_.from, use_.from}, {time_.to, use_.from}, {theme.muted, 1});
        surface.text({nameWidth_ - 14, (use_.from + use_.to) / 2}, QStringLiteral("in use"),
                     {noteSize, theme.muted, QFont::Normal, Qt::AlignRight});
        if (capacity_.max > use_.last)
            return;
        surface.line({time_.from, use_.at(capacity_.max)}, {time_.to, use_.at(capacity_.max)}, {theme.ink, 1.5});
        surface.text(
            {time_.to + 6, use_.at(capacity_.max)},
            elided(QStringLiteral("≤ ") + QString::number(capacity_.max), sizeWidth_ - 8, noteSize, QFont::Bold),
            {noteSize, {}, QFont::Bold, Qt::AlignLeft});
    }

    void paintWindow(Surface& surface) const {
        const packing::Period window = reasonWindow();
        if (window.isEmpty())
            return;
        const Theme& theme = surface.theme();
        const InPart part(surface, {"window"});
        const QRectF band = barOver(window, headHeight - 2, use_.from - headHeight + 2);
        surface.box(band, {}, windowStroke(theme));
        const Stage stage = moment().story().steps[stepOfReason()].stage;
        const char* finding = stage == Stage::Edges || stage == Stage::Energy ? "edge found: " : "";
        if (moment().step().type != StepType::Filtered && moment().removal() == nullptr &&
            reason()->kind == Reason::Kind::Overload)
            finding = "overloaded: ";
        const double room = width - 100;
        const QString caption =
            elided(qtText(fmt::format("{}{} until {}", finding, window.from, window.to)), room, noteSize, QFont::Bold);
        const double half = textWidth(caption, noteSize, QFont::Bold) / 2;
        surface.text({std::max(half, std::min(band.center().x(), room - half)), 13}, caption,
                     {noteSize, theme.readable(theme.orange), QFont::Bold});
    }

    Legend legend(const Theme& theme) const override {
        Legend keys;
        keys.addSwatch(QStringLiteral("compulsory part"), theme.blue);
        keys.addSwatch(QStringLiteral("earliest run"), theme.tint(theme.sky, 0.3), {theme.blue, 1});
        keys.add(
            QStringLiteral("possible start"),
            [](Surface& surface, QPointF at) { surface.circle(at, 2, surface.theme().ink); }, 8);
        addCross(keys, QStringLiteral("removed now"));
        keys.addSwatch(QStringLiteral("the reason's tasks and window"), theme.tint(theme.orange, 0.22),
                       windowStroke(theme));
        return keys;
    }

    Interval capacity_;
    bool showsDemands_;
    std::vector<Extent> extents_;
    std::vector<int> rows_;
    packing::Profile profile_;
    Ruler time_, use_;
    double nameWidth_ = 62, sizeWidth_ = 44;
};

} // namespace

std::unique_ptr<Figure> makeGanttFigure(const Scene& scene, const Rule& rule) {
    const auto* unary = std::get_if<Disjunctive>(&rule);
    if (unary == nullptr)
        return std::make_unique<GanttFigure>(scene, std::get<Cumulative>(rule), true);
    const Operand one{none, 1};
    return std::make_unique<GanttFigure>(
        scene, Cumulative{unary->starts, unary->durations, std::vector(unary->starts.size(), one), one}, false);
}

} // namespace quarbor
