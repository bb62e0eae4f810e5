#pragma once

#include "boards/board.h"
#include "constraints/packing/task.h"
#include "paint/legend.h"

namespace quarbor {

// These take a scene whose moment lies inside a filter's run.
std::unique_ptr<Figure> makeGanttFigure(const Scene& scene, const Rule& rule);
std::unique_ptr<Figure> makeRectanglesFigure(const Scene& scene, const Diffn& rule);
std::unique_ptr<Figure> makeBinsFigure(const Scene& scene, const BinPackingLoad& rule);

/// Maps a range of values onto a line, and clips what lies beyond it.
struct Ruler {
    Value first = 0, last = 1;
    double from = 0, to = 1;

    double at(Value value) const {
        return from + ((to - from) * static_cast<double>(std::clamp(value, first, last) - first) /
                       static_cast<double>(last - first));
    }
    /// The length on the line from one value to the next.
    double unit() const { return std::abs(to - from) / static_cast<double>(last - first); }
    /// Round values whose labels do not touch.
    std::vector<Value> ticks() const;
};

/// The base of the pictures of tasks, rectangles and bins. They all have the same width, and a legend at the bottom.
class PackingFigure : public Figure {
public:
    QSizeF size() const final;
    void paint(Surface& surface, const Highlight& highlight) const final;

    static constexpr int textSize = 13, noteSize = 12;

protected:
    explicit PackingFigure(Scene scene)
        : width(scene.room ? std::clamp(scene.room->width(), 420.0, 500.0) : 500), scene_(std::move(scene)) {}

    const double width;

    /// A task before the running filter's removals and after them.
    struct TaskChange {
        packing::Task before, now;
    };

    virtual double contentHeight() const = 0;
    virtual void paintContent(Surface& surface, const Highlight& highlight) const = 0;
    virtual Legend legend(const Theme& theme) const = 0;

    const Model& model() const { return *scene_.model; }
    const Moment& moment() const { return *scene_.moment; }
    /// The step whose reason is shown: the moment's own or, once a filter is done, its last.
    int stepOfReason() const { return moment().index() - (moment().step().type == StepType::Filtered ? 1 : 0); }
    const Reason* reason() const { return moment().story().reasonAt(stepOfReason()); }
    /// The operand's current bounds or, if it has just lost its last value, those from before the filter ran.
    Interval rangeNow(const Operand& operand) const;
    TaskChange taskChangeOf(int index, Operand start, Operand duration, Operand demand = {none, 1}) const;
    /// Whether the step's reason is about the task, rectangle or bin at this place.
    bool isInReason(int index) const;
    /// Whether the current step removed values from the operand's variable.
    bool isSubject(const Operand& operand) const;
    /// The period that the step's reason is about. It is empty if there is none.
    packing::Period reasonWindow() const;
    /// Outlines a row that is pointed at, and tints one that the reason is about.
    static void paintRowBackground(Surface& surface, const QRectF& row, bool isPointed, bool isTinted);

    /// A range that shows the tasks at a useful size, even if some could start far later or earlier.
    static Ruler rulerFor(const std::vector<TaskChange>& changes, packing::Period window);
    /// The places of at most `most` of the rows, in order, preferring those with a higher rank.
    static std::vector<int> chooseRows(int count, int most, const std::function<int(int)>& rankOf);
    /// "3", "3–5", "3–∞".
    static QString rangeText(Interval range);
    static void paintCross(Surface& surface, QPointF centre, double radius);
    static void addCross(Legend& legend, const QString& label);
    static Stroke windowStroke(const Theme& theme) { return {theme.readable(theme.orange), 1.5, Qt::DashLine}; }

private:
    Scene scene_;
};

} // namespace quarbor
