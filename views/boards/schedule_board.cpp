// A Gantt chart of a whole schedule.
//
// Each resource has a band, in which the tasks whose starts are fixed lie as bars, stacked by their demands. While any
// task is open, each task also has a lane under the band. The lane shows its window, from its earliest start to its
// latest end.

#include "authored/wording.h"
#include "boards/abbreviations.h"
#include "boards/shape_boards.h"
#include "boards/value_colours.h"

#include <cmath>
#include <set>

namespace quarbor {
namespace {

class ScheduleBoard final : public ShapeBoard {
public:
    ScheduleBoard(const Scene& scene, const ScheduleShape& shape) : ShapeBoard(scene), shape_(shape) {
        for (const std::string& job : shape.jobs)
            jobNames_ << qtText(job);
        jobLabels_ = abbreviationsOf(jobNames_);
        findTimes();
        caption_ = captionText();
        double widest = 0;
        int useCount = 0;
        for (const ScheduleShape::Resource& resource : shape.resources) {
            widest = std::max(widest, textWidth(qtText(resource.name), textSize, QFont::Bold));
            useCount += countOf(resource.uses);
        }
        drawing_.setWidth(std::min(useCount > 40 ? 640.0 : 420.0, scene.room ? scene.room->width() : 640));
        left_ = std::min(widest, drawing_.width() / 4) + 8;
        for (const double height : {labelledLane, 6.0, 3.0, 0.0}) {
            layOutRows(height);
            if (scene.room ? size().height() <= scene.room->height() - (2 * labelledLane)
                           : height < labelledLane || useCount <= 24)
                break;
        }
    }

    Target targetAt(QPointF point) const override {
        for (const Piece& piece : pieces_) {
            const ScheduleShape::Task& task = shape_.tasks[piece.task];
            if (piece.bar.containsPoint(point, Qt::OddEvenFill))
                return {task.start.variable};
            if (!piece.lane.contains(point) || task.start.variable == none)
                continue;
            const Value start = times_.min + static_cast<Value>((point.x() - left_) / unitWidth()) - task.delay;
            return {task.start.variable, model().variables[task.start.variable].domain.contains(start)
                                             ? std::optional(start)
                                             : std::nullopt};
        }
        for (int row = 0; row < countOf(bands_); ++row)
            if (point.x() < left_ && point.y() >= bands_[row].top() && point.y() <= bands_[row].bottom())
                return {.constraint = shape_.resources[row].constraint};
        return {};
    }

    QRectF areaOf(VarId variable) const override {
        for (const Piece& piece : pieces_)
            if (variable != none && shape_.tasks[piece.task].start.variable == variable)
                return areaOf(piece);
        return {};
    }

    double leastScale() const override { return 0.6; }

    QString hint() const override {
        return hasOpenTasks_
                   ? QStringLiteral(
                         "Click beside a task's window to ask why it cannot start then. A right click offers more.")
                   : QStringLiteral("Right-click a task to ask why it starts when it does.");
    }

    QStringList omissions() const override {
        return hasOpenTasks_ && laneHeight_ == 0
                   ? QStringList{QStringLiteral("The tasks that are still open are left out.")}
                   : QStringList();
    }

private:
    /// One task on one resource.
    struct Piece {
        int task = 0;
        /// Either may be empty.
        QPolygonF bar = {};
        QRectF lane = {};
        /// The widest rectangle in the bar.
        QRectF labelRoom = {};
    };

    static constexpr double labelledLane = 14, axisHeight = 20;

    static Interval boundsIn(const Domains& state, const Operand& operand) {
        return operand.variable == none ? Interval{operand.constant, operand.constant} : state.bounds(operand.variable);
    }
    bool isEmpty(const Operand& operand) const {
        return operand.variable != none && domains().isEmpty(operand.variable);
    }
    Value least(const Operand& operand) const {
        return boundsIn(isEmpty(operand) ? moment().earlier() : domains(), operand).min;
    }

    /// From the earliest start to the latest end.
    static Interval windowIn(const Domains& state, const ScheduleShape::Task& task) {
        const Interval start = boundsIn(state, task.start);
        return {start.min + task.delay, start.max + task.delay + boundsIn(state, task.duration).max};
    }
    /// Where the task runs if it starts as early as it can, and is as short as it can be.
    Interval earliestRun(const ScheduleShape::Task& task) const {
        const Value start = least(task.start) + task.delay;
        return {start, start + least(task.duration)};
    }
    bool isPlaced(const ScheduleShape::Task& task) const {
        const VarId x = task.start.variable;
        return x == none || moment().story().isAssigned(x, domains());
    }

    /// The most time that the tasks of one resource take, if they run one after another.
    Value longestQueue() const {
        Value longest = 0;
        for (const ScheduleShape::Resource& resource : shape_.resources) {
            Value total = 0;
            for (const ScheduleShape::Use& use : resource.uses)
                total = std::min(maxValue, total + least(shape_.tasks[use.task].duration));
            longest = std::max(longest, total);
        }
        return longest;
    }

    /// The axis reaches as far as the windows do, unless they are so loose that the bars would be too small to see.
    void findTimes() {
        Value latestEnd = -maxValue;

        times_.min = maxValue;
        for (const ScheduleShape::Task& task : shape_.tasks) {
            hasOpenTasks_ = hasOpenTasks_ || !isPlaced(task);
            finish_ = std::max(finish_, earliestRun(task).max);
            latestEnd = std::max(latestEnd, windowIn(moment().earlier(), task).max);

            times_.min = std::min(times_.min, earliestRun(task).min);
        }
        if (times_.min > 0 && times_.min <= finish_ / 2)
            times_.min = 0;
        if (shape_.makespan != none && !domains().isEmpty(shape_.makespan))
            finish_ = std::max(finish_, domains().min(shape_.makespan));
        if (shape_.makespan != none && moment().story().incumbent)
            latestEnd = std::min(latestEnd, *moment().story().incumbent);
        times_.max = std::max(
            {hasOpenTasks_ ? std::min(latestEnd, finish_ + longestQueue()) : finish_, finish_, times_.min + 1});
    }

    /// Without propagation, the makespan's own bound may lag behind the tasks that are placed.
    QString captionText() const {
        const VarId makespan = shape_.makespan;
        if (makespan != none && (domains().isEmpty(makespan) || domains().min(makespan) == finish_))
            return costCaption(makespan, QStringLiteral("Makespan"));
        const QString text = QStringLiteral("The last task ends at ") + qtText(groupedText(finish_));
        return hasOpenTasks_ ? text + QStringLiteral(" or later") : text;
    }

    double unitWidth() const { return (drawing_.width() - left_ - 14) / static_cast<double>(times_.max - times_.min); }
    double xOf(Value time) const {
        return left_ + (static_cast<double>(std::clamp(time, times_.min, times_.max) - times_.min) * unitWidth());
    }
    QRectF spanIn(const QRectF& strip, Interval times) const {
        return {QPointF(xOf(times.min), strip.top()), QPointF(xOf(times.max), strip.bottom())};
    }

    QRectF areaOf(const Piece& piece) const {
        if (!piece.bar.isEmpty())
            return piece.bar.boundingRect();
        const ScheduleShape::Task& task = shape_.tasks[piece.task];
        return spanIn(piece.lane, windowIn(isEmpty(task.start) ? moment().earlier() : domains(), task));
    }

    /// A stretch of time in which a task lies at one level of its band.
    struct Slice {
        Interval times;
        Value level = 0;
    };

    /// The slices of each use of the resource. At any time, the tasks that began earlier lie lower.
    std::vector<std::vector<Slice>> stacked(const ScheduleShape::Resource& resource) const {
        std::vector<std::pair<Interval, int>> runs;
        std::set<Value> changes;
        for (int use = 0; use < countOf(resource.uses); ++use) {
            if (const ScheduleShape::Task& task = shape_.tasks[resource.uses[use].task]; isPlaced(task)) {
                runs.emplace_back(earliestRun(task), use);
                changes.insert({runs.back().first.min, runs.back().first.max});
            }
        }
        std::ranges::stable_sort(runs, {}, [](const auto& run) { return std::pair(run.first.min, -run.first.max); });
        std::vector<std::vector<Slice>> slices(resource.uses.size());
        for (const Value time : changes) {
            Value level = 0;
            for (const auto& [run, use] : runs) {
                if (time < run.min || time >= run.max)
                    continue;
                if (slices[use].empty() || slices[use].back().level != level)
                    slices[use].push_back({{time, time}, level});
                slices[use].back().times.max = *changes.upper_bound(time);
                level = std::min(maxValue, level + least(resource.uses[use].demand));
            }
        }
        return slices;
    }

    /// Lays out the band of a resource from this height down, and adds a piece for each of its tasks.
    void addBand(const ScheduleShape::Resource& resource, double top) {
        const std::vector<std::vector<Slice>> slices = stacked(resource);
        const Value capacity = resource.capacity ? std::max<Value>(1, least(*resource.capacity)) : 1;
        Value highest = capacity;
        for (int use = 0; use < countOf(slices); ++use)
            for (const Slice& slice : slices[use])
                highest = std::max(highest, slice.level + least(resource.uses[use].demand));
        const double unit = std::min(highest == 1 ? 22.0 : 16.0, 96 / static_cast<double>(highest));
        const QRectF band(left_, top, xOf(times_.max) - left_, unit * static_cast<double>(highest));
        const auto yOf = [&](Value level) { return band.bottom() - (unit * static_cast<double>(level)); };
        bands_.push_back(band);
        if (resource.capacity && resource.capacity->variable == none && highest > capacity)
            exceededCapacities_.push_back(yOf(capacity));
        for (int use = 0; use < countOf(slices); ++use) {
            Piece& piece = pieces_.emplace_back(Piece{resource.uses[use].task});
            for (const Slice& slice : slices[use]) {
                const QRectF part(QPointF(xOf(slice.times.min), yOf(slice.level + least(resource.uses[use].demand))),
                                  QPointF(xOf(slice.times.max), yOf(slice.level)));
                piece.bar << part.topLeft() << part.topRight();
                piece.bar.prepend(part.bottomLeft());
                piece.bar.prepend(part.bottomRight());
                if (part.width() > piece.labelRoom.width())
                    piece.labelRoom = part;
            }
        }
    }

    void layOutRows(double laneHeight) {
        laneHeight_ = laneHeight;
        pieces_.clear();
        bands_.clear();
        exceededCapacities_.clear();
        double y = axisHeight;
        for (const ScheduleShape::Resource& resource : shape_.resources) {
            const std::size_t first = pieces_.size();
            addBand(resource, y);
            y = bands_.back().bottom() + 2;
            // On the screen a placed task keeps its lane, so that the other lanes stay where they are.
            for (Piece& piece : std::span(pieces_).subspan(first)) {
                if (hasOpenTasks_ && (!scene_.room || !isPlaced(shape_.tasks[piece.task]))) {
                    piece.lane = {left_, y, bands_.back().width(), laneHeight};
                    y += laneHeight;
                }
            }
            y += 6;
        }
        drawing_.setHeight(y - 4);
    }

    void paintAxis(Surface& surface) const {
        const Theme& theme = surface.theme();
        const double widest = std::max(textWidth(QString::number(times_.min), textSize),
                                       textWidth(QString::number(times_.max), textSize));
        Value step = 1;
        for (int turn = 0; static_cast<double>(step) * unitWidth() < widest + 16 && step < maxValue; ++turn)
            step = turn % 3 == 1 ? step / 2 * 5 : step * 2;
        for (Value time = times_.min + ((step - (times_.min % step)) % step); time <= times_.max; time += step) {
            surface.line({xOf(time), axisHeight - 3}, {xOf(time), drawing_.height()}, {theme.border, 1});
            if (const QString label = QString::number(time);
                xOf(time) + (textWidth(label, textSize) / 2) <= drawing_.width())
                surface.text({xOf(time), 8}, label, {textSize, theme.muted});
        }
    }

    QColor fillOf(const Theme& theme, const ScheduleShape::Task& task) const {
        return task.job == none ? theme.faint : fillFor(theme, jobNames_[task.job], task.job);
    }

    /// Writes the name of the task's job or else its short form, if either fits.
    void paintJobName(Surface& surface, const QRectF& room, const ScheduleShape::Task& task, const QColor& ink) const {
        if (task.job == none || room.height() < textSize)
            return;
        for (const QString& text : {jobNames_[task.job], jobLabels_[task.job]}) {
            if (textWidth(text, textSize) + 2 <= room.width()) {
                surface.text(room.center(), text, {textSize, ink});
                return;
            }
        }
    }

    static Stroke lostStroke(const Theme& theme) { return {theme.vermilion, 2, Qt::DotLine}; }

    /// The parts of the task's window that have just been removed.
    std::vector<Interval> lostParts(const ScheduleShape::Task& task) const {
        const Interval before = windowIn(moment().earlier(), task);
        if (isEmpty(task.start) || isEmpty(task.duration))
            return {before};
        const Interval now = windowIn(domains(), task);
        std::vector<Interval> parts{{before.min, now.min}, {now.max, before.max}};
        std::erase_if(parts, [this](Interval part) { return xOf(part.min) >= xOf(part.max); });
        return parts;
    }

    void paintLane(Surface& surface, const Highlight& highlight, const Piece& piece) const {
        const Theme& theme = surface.theme();
        const ScheduleShape::Task& task = shape_.tasks[piece.task];
        if (task.start.variable == none)
            return;
        paintBackground(surface, highlight, piece.lane, task.start.variable);
        const QRectF strip = piece.lane.adjusted(0, 0.7, 0, -0.7);
        const double middle = strip.center().y();
        for (const Interval part : lostParts(task))
            surface.line({xOf(part.min), middle}, {xOf(part.max), middle}, lostStroke(theme));
        if (!isEmpty(task.start) && !isEmpty(task.duration)) {
            const QColor fill = fillOf(theme, task);
            const QRectF window = spanIn(strip, windowIn(domains(), task));
            if (isPlaced(task)) {
                surface.line({window.left(), middle}, {window.right(), middle}, {fill, 2});
                return;
            }
            surface.box(window, theme.tint(fill, 0.16), {fill, 1}, 2);
            surface.box(spanIn(strip, earliestRun(task)), theme.tint(fill, 0.55), {}, 2);
            paintJobName(surface, window, task, theme.ink);
            // An arrowhead says that the window goes on past the end of the axis.
            if (windowIn(domains(), task).max > times_.max)
                surface.polygon({window.topRight(), {window.right() + 6, middle}, window.bottomRight()}, fill);
        }
        paintOutline(surface, highlight, areaOf(piece).adjusted(-2.5, -1.5, 2.5, 1.5), task.start.variable);
    }

    void paintDrawing(Surface& surface, const Highlight& highlight) const override {
        const Theme& theme = surface.theme();
        for (int row = 0; row < countOf(bands_); ++row) {
            const ScheduleShape::Resource& resource = shape_.resources[row];
            TextStyle style = headerStyle(theme, highlight, resource.constraint, textSize);
            style.align = Qt::AlignRight;
            surface.box(bands_[row], theme.tint(theme.faint, 0.16));
            surface.text({left_ - 6, bands_[row].center().y()},
                         elided(qtText(resource.name), left_ - 8, textSize, style.weight), style);
        }
        paintAxis(surface);
        surface.line({xOf(finish_), axisHeight - 3}, {xOf(finish_), drawing_.height()}, {theme.ink, 1.5, Qt::DashLine});
        for (const Piece& piece : pieces_) {
            const ScheduleShape::Task& task = shape_.tasks[piece.task];
            if (!piece.lane.isEmpty())
                paintLane(surface, highlight, piece);
            if (piece.bar.isEmpty())
                continue;
            surface.polygon(piece.bar, fillOf(theme, task), {theme.paper, 1});
            paintJobName(surface, piece.labelRoom, task, inkOn(fillOf(theme, task)));
        }
        for (const Piece& piece : pieces_)
            if (const VarId x = shape_.tasks[piece.task].start.variable; x != none && !piece.bar.isEmpty())
                paintOutline(surface, highlight, areaOf(piece).adjusted(-3, -3, 3, 3), x);
        for (const double y : exceededCapacities_)
            surface.line({left_, y}, {xOf(times_.max), y}, {theme.vermilion, 2});
    }

    Legend legend(const Theme& theme, bool hasAllKeys) const override {
        constexpr int mostJobsListed = 12;
        Legend keys;
        for (int job = 0; countOf(jobNames_) <= mostJobsListed && job < countOf(jobNames_); ++job)
            keys.addSwatch(elided(jobNames_[job], 150, textSize), fillFor(theme, jobNames_[job], job));
        const auto paintWindow = [](Surface& surface, QPointF centre) {
            const Theme& colours = surface.theme();
            surface.box(rectAround(centre, 28, 10), colours.tint(colours.muted, 0.16), {colours.muted, 1}, 2);
            surface.box(rectAround(centre - QPointF(8, 0), 12, 10), colours.tint(colours.muted, 0.55), {}, 2);
        };
        if (hasOpenTasks_ && laneHeight_ > 0)
            keys.add(QStringLiteral("task that can still move"), paintWindow, 28);
        const auto hasLost = [this](const Piece& piece) {
            return !piece.lane.isEmpty() && !lostParts(shape_.tasks[piece.task]).empty();
        };
        if (hasAllKeys ? hasOpenTasks_ : std::ranges::any_of(pieces_, hasLost))
            keys.addLine(QStringLiteral("just removed"), lostStroke(theme));
        if (!exceededCapacities_.empty())
            keys.addLine(QStringLiteral("capacity, which is exceeded"), {theme.vermilion, 2});
        keys.addLine(hasOpenTasks_ ? QStringLiteral("earliest end") : QStringLiteral("end"),
                     {theme.ink, 1.5, Qt::DashLine});
        return keys;
    }

    const ScheduleShape& shape_;
    QStringList jobNames_, jobLabels_;
    bool hasOpenTasks_ = false;
    /// The times that the axis covers, and the earliest time at which the whole schedule can end.
    Interval times_;
    Value finish_ = -maxValue;
    /// Where the axis begins, to the right of the resources' names.
    double left_ = 0;
    double laneHeight_ = 0;
    std::vector<Piece> pieces_;
    /// One for each resource.
    std::vector<QRectF> bands_;
    /// The heights of the capacities that the placed tasks exceed.
    std::vector<double> exceededCapacities_;
};

} // namespace

std::unique_ptr<Figure> makeScheduleBoard(const Scene& scene, const ScheduleShape& shape) {
    return std::make_unique<ScheduleBoard>(scene, shape);
}

} // namespace quarbor
