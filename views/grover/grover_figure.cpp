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

class GroverFigure final : public Figure {
public:
    GroverFigure(Scene scene, const GraphStory& graph, const GraphEvent& event, int frame)
        : scene_(std::move(scene)), graph_(graph), event_(event), search_(*event.search), now_(frameOf(search_, frame)),
          amplitudes_(groverAmplitudes(search_.isMarked, now_.iterationsDone)), count_(countOf(amplitudes_)),
          marked_(static_cast<int>(std::ranges::count(search_.isMarked, 1))),
          barsWidth_(std::clamp(count_ * 30.0, 210.0, 520.0)) {}

    QSizeF size() const override {
        return {axisWidth + barsWidth_ + circleWidth,
                headHeight + chartHeight + labelHeight + (scene_.showsLegend ? Legend::rowHeight : 0)};
    }

    void paint(Surface& surface, const Highlight& highlight) const override {
        const Theme& theme = surface.theme();
        surface.text({size().width() / 2, 9}, heading(), {13, {}, QFont::Medium});
        for (const int level : {-1, 0, 1}) {
            surface.line({axisWidth, yOf(level)}, {axisWidth + barsWidth_, yOf(level)},
                         {level == 0 ? theme.faint : theme.border, 1});
            surface.text({axisWidth - 5, yOf(level)}, level < 0 ? QStringLiteral("−1") : QString::number(level),
                         {11, theme.muted, QFont::Normal, Qt::AlignRight});
        }
        for (int item = 0; item < count_; ++item)
            paintBar(surface, highlight, item);
        paintLabels(surface);
        paintRotation(surface);
        if (!scene_.showsLegend)
            return;
        Legend legend;
        legend.addSwatch(QStringLiteral("marked (hidden from the search)"), theme.green);
        legend.addSwatch(QStringLiteral("not marked"), theme.tint(theme.sky, 0.3), {theme.blue, 1});
        legend.paint(surface, {0, size().height() - Legend::rowHeight, size().width(), 0});
    }

    Target targetAt(QPointF point) const override {
        for (int item = 0; item < count_; ++item)
            if (const Literal literal = literalOf(item); literal.variable != none && columnOf(item).contains(point))
                return {literal.variable, literal.value};
        return {};
    }

private:
    static double yOf(double amplitude) { return headHeight + (chartHeight * (1 - amplitude) / 2); }
    QRectF columnOf(int item) const {
        return {axisWidth + (barsWidth_ * item / count_), headHeight, barsWidth_ / count_, chartHeight + labelHeight};
    }
    Literal literalOf(int item) const { return graph_.edges[event_.edges[item]].literals[0]; }
    int outcome() const { return now_.isMeasured ? search_.rounds[now_.round].outcome : none; }

    QString heading() const {
        QString text = QStringLiteral("Round %1, iteration %2 of %3")
                           .arg(now_.round + 1)
                           .arg(now_.iterationsDone)
                           .arg(search_.rounds[now_.round].iterations);
        if (outcome() != none)
            return text + QStringLiteral(": measured ") +
                   elided(qtText(graph_.vertices[event_.vertices[outcome()]].label), 120, 13);
        return text +
               QStringLiteral(": %1% marked").arg(qRound(100 * groverSuccess(count_, marked_, now_.iterationsDone)));
    }

    void paintBar(Surface& surface, const Highlight& highlight, int item) const {
        const Theme& theme = surface.theme();
        const QRectF column = columnOf(item);
        if (item == outcome())
            surface.box(column, theme.tint(theme.orange, 0.22), {theme.orange, 1.6}, 5);
        else if (literalOf(item).variable != none && highlight.pointsAt(literalOf(item)))
            surface.box(column, theme.tint(theme.purple, 0.3), {}, 5);
        const double half = std::min(0.32 * column.width(), 13.0);
        const QRectF bar = QRectF(QPointF(column.center().x() - half, yOf(0)),
                                  QPointF(column.center().x() + half, yOf(amplitudes_[item])))
                               .normalized();
        if (search_.isMarked[item] != 0)
            surface.box(bar, theme.green, {theme.green, 1});
        else
            surface.box(bar, theme.tint(theme.sky, 0.3), {theme.blue, 1});
    }

    /// The outcome's label comes first, and the others keep clear of it and of each other.
    void paintLabels(Surface& surface) const {
        std::vector<int> order(count_);
        std::iota(order.begin(), order.end(), 0);
        std::swap(order.front(), order[std::max(outcome(), 0)]);
        std::vector<QRectF> taken;
        for (const int item : order) {
            const QString label = elided(qtText(graph_.vertices[event_.vertices[item]].label),
                                         std::max(barsWidth_ / count_ - 3, 44.0), 10);
            const QRectF box =
                rectAround({columnOf(item).center().x(), headHeight + chartHeight + 10}, textWidth(label, 10) + 2, 10);
            if (std::ranges::any_of(taken, [&](const QRectF& other) { return other.intersects(box); }))
                continue;
            taken.push_back(box);
            surface.text(box.center(), label, {10, item == outcome() ? surface.theme().ink : surface.theme().muted});
        }
    }

    /// The state in the plane of the unmarked and the marked superposition. Each iteration turns it by 2θ.
    void paintRotation(Surface& surface) const {
        const Theme& theme = surface.theme();
        const QPointF centre(size().width() - circleRadius - 4, yOf(0));
        const double theta = std::asin(std::sqrt(static_cast<double>(marked_) / count_));
        const auto tip = [&](int iterations) {
            const double angle = ((2 * iterations) + 1) * theta;
            return centre + (circleRadius * QPointF(std::cos(angle), -std::sin(angle)));
        };
        surface.circle(centre, circleRadius, {}, {theme.border, 1.2});
        surface.line(centre - QPointF(circleRadius, 0), centre + QPointF(circleRadius, 0), {theme.faint, 1});
        surface.line(centre - QPointF(0, circleRadius), centre + QPointF(0, circleRadius), {theme.faint, 1});
        surface.text(centre - QPointF(0, circleRadius + 8), QStringLiteral("marked"),
                     {11, theme.readable(theme.green)});
        surface.text(centre + QPointF(circleRadius - 4, 10), QStringLiteral("others"),
                     {11, theme.muted, QFont::Normal, Qt::AlignRight});
        for (int earlier = 0; earlier < now_.iterationsDone; ++earlier)
            surface.line(centre, tip(earlier), {theme.blue, 1.2, Qt::DotLine});
        surface.arrow(centre, tip(now_.iterationsDone), {theme.blue, 2.4});
        surface.text(
            {centre.x(), headHeight + chartHeight + 6},
            QStringLiteral("θ = %1°, %2 of %3").arg(qRound(theta * 180 / std::numbers::pi)).arg(marked_).arg(count_),
            {11, theme.muted});
    }

    Scene scene_;
    const GraphStory& graph_;
    const GraphEvent& event_;
    const NeighbourSearch& search_;
    SearchFrame now_;
    std::vector<double> amplitudes_;
    int count_, marked_;
    double barsWidth_;
};

} // namespace

std::unique_ptr<Figure> makeGroverFigure(const Scene& scene, FilterMode mode) {
    const Moment& moment = *scene.moment;
    const NodeStory& story = moment.story();
    const int call = moment.step().call;
    const bool isBlaming = moment.step().type == StepType::Mistake || moment.step().stage == Stage::Certify;
    for (const bool wantsMiss : {isBlaming, false})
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
