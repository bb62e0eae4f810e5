#include "grover/grover_figure.h"

#include "authored/wording.h"
#include "grover/amplitude_chart.h"
#include "grover/rotation.h"
#include "trace/grover_sentences.h"
#include "trace/search_frames.h"

namespace quarbor {
namespace {

/// One Grover search over the neighbours of a vertex. Bars show the amplitude of each item, and a circle shows the same
/// state as a rotation.
class GroverFigure final : public Figure {
public:
    GroverFigure(Scene scene, const GraphStory& graph, const GraphEvent& event, int frame)
        : scene_(std::move(scene)), graph_(graph), event_(event), frame_(frameOf(*event.search, frame)),
          state_(stateOf(*event.search, frame)),
          chart_(state_, names(), frame_.isMeasured ? event.search->rounds[frame_.round].outcome : none),
          barsWidth_(AmplitudeChart::axisWidth + std::clamp(state_.size() * 36.0, 190.0, 520.0)) {
        if (scene_.room) {
            isStacked_ = scene_.room->width() < barsWidth_ + circleWidth;
            showsCircle_ = !isStacked_ || scene_.room->height() >= (2 * chartHeight) + 90;
            barsWidth_ = std::clamp(scene_.room->width() - (isStacked_ ? 0 : circleWidth), 230.0, 1.3 * barsWidth_);
        }
        chart_.place({0, headHeight, barsWidth_, chartHeight});
    }

    bool isAnimated() const override { return chart_.showsChange(); }

    QSizeF size() const override {
        const double width = barsWidth_ + (isStacked_ ? 0 : circleWidth);
        return {width, legendTop() + (scene_.showsLegend ? chart_.legend(Theme::light()).height(width) : 0)};
    }

    void paint(Surface& surface, const Highlight& highlight) const override {
        const double middle = size().width() / 2;
        surface.text({middle, 9}, heading(), {12, {}, QFont::Medium});
        surface.text({middle, 26},
                     QStringLiteral("Chance of a marked item: %1").arg(qtText(groverChanceText(state_.chance()))),
                     {12});
        int pointed = none;
        for (int item = 0; item < state_.size(); ++item)
            if (literalOf(item).variable != none && highlight.pointsAt(literalOf(item)))
                pointed = item;
        chart_.paint(surface, highlight.progress, pointed);
        if (showsCircle_)
            paintRotation(surface, state_,
                          isStacked_ ? QRectF(0, headHeight + chartHeight, barsWidth_, chartHeight)
                                     : QRectF(barsWidth_ + 6, headHeight, circleWidth - 6, chartHeight),
                          isAnimated() ? highlight.progress : 1);
        if (scene_.showsLegend)
            chart_.legend(surface.theme()).paint(surface, {0, legendTop(), size().width(), 0});
    }

    Target targetAt(QPointF point) const override {
        const int item = chart_.itemAt(point);
        if (item == none || literalOf(item).variable == none)
            return {};
        return {literalOf(item).variable, literalOf(item).value};
    }

private:
    static constexpr double headHeight = 36;
    static constexpr double chartHeight = 176;
    static constexpr double circleWidth = 170;

    QStringList names() const {
        QStringList all;
        for (int item = 0; item < state_.size(); ++item)
            all << qtText(graph_.vertices[event_.vertices[item]].label);
        return all;
    }

    QString heading() const {
        const GroverRecord& record = *event_.search;
        if (frame_.isMeasured && frame_.round + 1 == countOf(record.rounds))
            return QStringLiteral("The search took %1 and %2")
                .arg(qtText(countText(countOf(record.rounds), "run")),
                     qtText(countText(queriesOf(record), "query", "queries")));
        return QStringLiteral("Run %1, iteration %2 of %3")
            .arg(frame_.round + 1)
            .arg((state_.halfSteps() + 1) / 2)
            .arg(record.rounds[frame_.round].iterations);
    }

    double legendTop() const { return headHeight + (isStacked_ && showsCircle_ ? 2 * chartHeight : chartHeight); }
    Literal literalOf(int item) const { return graph_.edges[event_.edges[item]].literals[0]; }

    Scene scene_;
    const GraphStory& graph_;
    const GraphEvent& event_;
    SearchFrame frame_;
    GroverState state_;
    AmplitudeChart chart_;
    double barsWidth_;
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
        return std::make_unique<NoticeFigure>(
            QStringList{QStringLiteral("The filters are classical, so they use no Grover search."),
                        QStringLiteral("Choose Exact, Bounded or Heuristic to change that.")});
    return std::make_unique<NoticeFigure>(
        QStringList{QStringLiteral("No Grover search is running at this step."),
                    QStringLiteral("Press Q for the next one, and F11 to step inside it.")});
}

} // namespace quarbor
