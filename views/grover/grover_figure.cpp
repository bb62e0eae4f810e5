#include "grover/grover_figure.h"

#include "paint/legend.h"
#include "trace/search_frames.h"

#include <cmath>
#include <numbers>
#include <numeric>

namespace quarbor {
namespace {

constexpr double headHeight = 24;
constexpr double chartHeight = 150;
constexpr double labelHeight = 20;
constexpr double circleRadius = 62;
constexpr double circleWidth = (2 * circleRadius) + 26;
constexpr double axisWidth = 20;

/// One Grover search over the neighbours of a vertex. Bars show the amplitude of each item, and a circle shows the same
/// state as a rotation. An iteration has two halves: the marked amplitudes flip their sign, and then all are reflected
/// about their mean.
class GroverFigure final : public Figure {
public:
    GroverFigure(Scene scene, const GraphStory& graph, const GraphEvent& event, int frame)
        : scene_(std::move(scene)), graph_(graph), event_(event), search_(*event.search),
          frame_(frameOf(search_, frame)), amplitudes_(amplitudesAfter(frame_.iterationsDone, frame_.isFlipped)),
          count_(countOf(amplitudes_)), marked_(static_cast<int>(std::ranges::count(search_.isMarked, 1))),
          barsWidth_(std::clamp(count_ * 30.0, 210.0, 520.0)) {
        if (scene_.room) {
            isStacked_ = scene_.room->width() < axisWidth + 180 + circleWidth;
            showsCircle_ = !isStacked_ || scene_.room->height() >= (2 * chartHeight) + 120;
            barsWidth_ = std::clamp(scene_.room->width() - axisWidth - (isStacked_ ? 0 : circleWidth), 150.0,
                                    std::max(barsWidth_, count_ * 44.0));
        }
        if (frame_.isFlipped)
            amplitudesBefore_ = amplitudesAfter(frame_.iterationsDone, false);
        else if (frame_.iterationsDone > 0 && !frame_.isMeasured)
            amplitudesBefore_ = amplitudesAfter(frame_.iterationsDone - 1, true);
    }

    bool isAnimated() const override { return !amplitudesBefore_.empty(); }

    QSizeF size() const override {
        const double width = axisWidth + barsWidth_ + (isStacked_ ? 0 : circleWidth);
        return {width, legendTop() + (scene_.showsLegend ? legend(Theme::light(), true).height(width) : 0)};
    }

    void paint(Surface& surface, const Highlight& highlight) const override {
        const Theme& theme = surface.theme();
        surface.text({size().width() / 2, 9}, heading(), {12, {}, QFont::Medium});
        for (const int level : {-1, 0, 1}) {
            surface.line({axisWidth, yOf(level)}, {axisWidth + barsWidth_, yOf(level)},
                         {level == 0 ? theme.faint : theme.border, 1});
            surface.text({axisWidth - 5, yOf(level)}, level < 0 ? QStringLiteral("−1") : QString::number(level),
                         {12, theme.muted, QFont::Normal, Qt::AlignRight});
        }
        for (int item = 0; item < count_; ++item)
            paintBar(surface, highlight, item);
        paintMean(surface);
        paintLabels(surface);
        if (showsCircle_)
            paintRotation(surface);
        if (scene_.showsLegend)
            legend(theme, !amplitudesBefore_.empty()).paint(surface, {0, legendTop(), size().width(), 0});
    }

    Target targetAt(QPointF point) const override {
        for (int item = 0; item < count_; ++item)
            if (const Literal literal = literalOf(item); literal.variable != none && columnOf(item).contains(point))
                return {literal.variable, literal.value};
        return {};
    }

private:
    std::vector<double> amplitudesAfter(int iterations, bool flips) const {
        std::vector<double> amplitudes = groverAmplitudes(search_.isMarked, iterations);
        for (int item = 0; flips && item < countOf(amplitudes); ++item)
            amplitudes[item] *= search_.isMarked[item] != 0 ? -1 : 1;
        return amplitudes;
    }

    double legendTop() const {
        return headHeight + chartHeight + labelHeight + (isStacked_ && showsCircle_ ? chartHeight + 24 : 0);
    }

    static Legend legend(const Theme& theme, bool showsChange) {
        Legend keys;
        keys.addSwatch(QStringLiteral("marked"), theme.green);
        keys.addSwatch(QStringLiteral("others"), theme.tint(theme.sky, 0.3), {theme.blue, 1});
        if (showsChange) {
            keys.addSwatch(QStringLiteral("before"), {}, {theme.ink, 1, Qt::DotLine});
            keys.addLine(QStringLiteral("mean"), {theme.vermilion, 1.8, Qt::DashLine});
        }
        return keys;
    }

    /// The reflection keeps the mean, so both halves of an iteration show the same line.
    void paintMean(Surface& surface) const {
        const double y = yOf(std::reduce(amplitudes_.begin(), amplitudes_.end()) / count_);
        if (!amplitudesBefore_.empty())
            surface.line({axisWidth, y}, {axisWidth + barsWidth_, y}, {surface.theme().vermilion, 1.8, Qt::DashLine});
    }

    static double yOf(double amplitude) { return headHeight + (chartHeight * (1 - amplitude) / 2); }
    QRectF columnOf(int item) const {
        return {axisWidth + (barsWidth_ * item / count_), headHeight, barsWidth_ / count_, chartHeight + labelHeight};
    }
    Literal literalOf(int item) const { return graph_.edges[event_.edges[item]].literals[0]; }
    int outcome() const { return frame_.isMeasured ? search_.rounds[frame_.round].outcome : none; }

    QString heading() const {
        const QString text =
            (isStacked_ ? QStringLiteral("Iteration") : QStringLiteral("Round %1, iteration").arg(frame_.round + 1)) +
            QStringLiteral(" %1 of %2")
                .arg(frame_.iterationsDone + (frame_.isFlipped ? 1 : 0))
                .arg(search_.rounds[frame_.round].iterations);
        if (frame_.isFlipped)
            return text + QStringLiteral(": the flip");
        if (outcome() != none)
            return text + QStringLiteral(": measured ") +
                   elided(qtText(graph_.vertices[event_.vertices[outcome()]].label), 120, 13);
        return text +
               QStringLiteral(": %1% marked").arg(qRound(100 * groverSuccess(count_, marked_, frame_.iterationsDone)));
    }

    void paintBar(Surface& surface, const Highlight& highlight, int item) const {
        const Theme& theme = surface.theme();
        const QRectF column = columnOf(item);
        if (item == outcome())
            surface.box(column, theme.tint(theme.orange, 0.22), {theme.orange, 1.6}, 5);
        else if (literalOf(item).variable != none && highlight.pointsAt(literalOf(item)))
            surface.box(column, theme.tint(theme.purple, 0.3), {}, 5);
        const double half = std::min(0.32 * column.width(), 13.0);
        const auto barOf = [&](double amplitude) {
            return QRectF(QPointF(column.center().x() - half, yOf(0)),
                          QPointF(column.center().x() + half, yOf(amplitude)))
                .normalized();
        };
        const QRectF bar = barOf(amplitudesBefore_.empty()
                                     ? amplitudes_[item]
                                     : std::lerp(amplitudesBefore_[item], amplitudes_[item], highlight.progress));
        if (search_.isMarked[item] != 0)
            surface.box(bar, theme.green, {theme.green, 1});
        else
            surface.box(bar, theme.tint(theme.sky, 0.3), {theme.blue, 1});
        if (!amplitudesBefore_.empty() && amplitudesBefore_[item] != amplitudes_[item])
            surface.box(barOf(amplitudesBefore_[item]), {}, {theme.ink, 1, Qt::DotLine});
    }

    /// Names the items under their bars. The measured item is named first, and a name that would cover an earlier one
    /// is left out.
    void paintLabels(Surface& surface) const {
        std::vector<int> order(count_);
        std::iota(order.begin(), order.end(), 0);
        std::swap(order.front(), order[std::max(outcome(), 0)]);
        std::vector<QRectF> taken;
        for (const int item : order) {
            const QString label = elided(qtText(graph_.vertices[event_.vertices[item]].label),
                                         std::max(barsWidth_ / count_ - 3, 44.0), 12);
            const QRectF box =
                rectAround({columnOf(item).center().x(), headHeight + chartHeight + 10}, textWidth(label, 12) + 2, 12);
            if (std::ranges::any_of(taken, [&](const QRectF& other) { return other.intersects(box); }))
                continue;
            taken.push_back(box);
            surface.text(box.center(), label, {12, item == outcome() ? surface.theme().ink : surface.theme().muted});
        }
    }

    /// The state in the plane of the unmarked and the marked superposition. Each iteration turns it by 2θ.
    void paintRotation(Surface& surface) const {
        const Theme& theme = surface.theme();
        const QPointF centre = isStacked_ ? QPointF(size().width() / 2, yOf(0) + chartHeight + 24)
                                          : QPointF(size().width() - circleRadius - 4, yOf(0));
        const double theta = std::asin(std::sqrt(static_cast<double>(marked_) / count_));
        const auto tip = [&](int iterations) {
            const double angle = ((2 * iterations) + 1) * theta;
            return centre + (circleRadius * QPointF(std::cos(angle), -std::sin(angle)));
        };
        surface.circle(centre, circleRadius, {}, {theme.border, 1.2});
        surface.line(centre - QPointF(circleRadius, 0), centre + QPointF(circleRadius, 0), {theme.faint, 1});
        surface.line(centre - QPointF(0, circleRadius), centre + QPointF(0, circleRadius), {theme.faint, 1});
        surface.text(centre - QPointF(0, circleRadius + 8), QStringLiteral("marked"),
                     {12, theme.readable(theme.green)});
        surface.text(centre + QPointF(4 - circleRadius, 10), QStringLiteral("others"),
                     {12, theme.muted, QFont::Normal, Qt::AlignLeft});
        for (int earlier = 0; earlier < frame_.iterationsDone; ++earlier)
            surface.line(centre, tip(earlier), {theme.blue, 1.2, Qt::DotLine});
        const QPointF state = tip(frame_.iterationsDone);
        if (frame_.isFlipped)
            surface.line(centre, state, {theme.blue, 1.2, Qt::DotLine});
        // Flipping the marked amplitudes reflects the state in the horizontal axis, which stands for the unmarked
        // items.
        surface.arrow(centre, frame_.isFlipped ? QPointF(state.x(), (2 * centre.y()) - state.y()) : state,
                      {theme.blue, 2.4});
        surface.text(
            centre + QPointF(0, (chartHeight / 2) + 6),
            QStringLiteral("θ = %1°, %2 of %3").arg(qRound(theta * 180 / std::numbers::pi)).arg(marked_).arg(count_),
            {12, theme.muted});
    }

    Scene scene_;
    const GraphStory& graph_;
    const GraphEvent& event_;
    const NeighbourSearch& search_;
    SearchFrame frame_;
    std::vector<double> amplitudes_;
    int count_, marked_;
    double barsWidth_;
    /// The amplitudes before the current half of an iteration. It is empty if the frame is not such a half.
    std::vector<double> amplitudesBefore_;
    /// Whether the circle stands under the bars, and not beside them.
    bool isStacked_ = false;
    bool showsCircle_ = true;
};

} // namespace

std::unique_ptr<Figure> makeGroverFigure(const Scene& scene, FilterMode mode) {
    const Moment& moment = *scene.moment;
    const NodeStory& story = moment.story();
    const int call = moment.step().call;
    const bool reportsError = moment.step().type == StepType::Mistake || moment.step().stage == Stage::Certify;
    for (const bool wantsMiss : {reportsError, false})
        for (int step = moment.index(); call != none && step > story.calls[call].firstStep; --step)
            if (const GraphEvent* event = searchAt(story, step);
                event != nullptr && (!wantsMiss || hasMissed(*event->search)))
                return std::make_unique<GroverFigure>(scene, story.graphs[story.steps[step].graph], *event,
                                                      step == moment.index() ? moment.frame() : 0);
    if (mode == FilterMode::Classical)
        return std::make_unique<NoticeFigure>(QStringList{QStringLiteral("Filtering is classical."),
                                                          QStringLiteral("Choose Exact, Bounded or Heuristic above.")});
    return std::make_unique<NoticeFigure>(
        QStringList{QStringLiteral("No quantum search is running at this step."),
                    QStringLiteral("Press Q for the next one, and F11 to step inside it.")});
}

} // namespace quarbor
