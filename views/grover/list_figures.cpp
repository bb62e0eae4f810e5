#include "grover/list_figures.h"

#include "authored/wording.h"
#include "grover/amplitude_chart.h"
#include "grover/rotation.h"
#include "paint/caption.h"
#include "trace/grover_sentences.h"

#include <cmath>

namespace quarbor {
namespace {

class AmplitudesFigure final : public Figure {
public:
    AmplitudesFigure(const ListScene& scene, QSizeF room)
        : scene_(scene), size_(room.expandedTo({260, scene.outcomes.empty() ? 170.0 : 240.0})),
          chart_(scene.state, numbersUpTo(scene.state.size()), scene.outcomes.empty() ? none : scene.outcomes.back()),
          legendTop_(size_.height() - (scene.showsLegend ? chart_.legend(Theme::light()).height(size_.width()) : 0)),
          tallyTop_(legendTop_ - (scene.outcomes.empty() ? 0 : 0.3 * size_.height())) {
        chart_.place({0, headHeight, size_.width(), tallyTop_ - headHeight});
    }

    QSizeF size() const override { return size_; }
    bool isAnimated() const override { return chart_.showsChange(); }
    Target targetAt(QPointF point) const override { return {.block = chart_.itemAt(point)}; }

    void paint(Surface& surface, const Highlight& highlight) const override {
        if (scene_.showsChance && scene_.state.markedCount() > 0)
            surface.text(
                {size_.width() / 2, 9},
                QStringLiteral("Chance of a marked item: %1").arg(qtText(groverChanceText(scene_.state.chance()))),
                {13, {}, QFont::Medium});
        chart_.paint(surface, highlight.progress, highlight.target.block);
        if (!scene_.outcomes.empty())
            paintTally(surface);
        if (scene_.showsLegend)
            chart_.legend(surface.theme()).paint(surface, {0, legendTop_, size_.width(), 0});
    }

private:
    static constexpr double headHeight = 20;

    static QStringList numbersUpTo(int last) {
        QStringList numbers;
        for (int number = 1; number <= last; ++number)
            numbers << QString::number(number);
        return numbers;
    }

    void paintTally(Surface& surface) const {
        std::vector<int> counts(scene_.state.size());
        for (const int item : scene_.outcomes)
            ++counts[item];
        const double base = legendTop_ - AmplitudeChart::rowHeight - 2;
        const double unit = (base - tallyTop_ - 10) / std::max(5, std::ranges::max(counts));
        surface.line({AmplitudeChart::axisWidth, base}, {size_.width(), base}, {surface.theme().faint, 1});
        for (int item = 0; item < countOf(counts); ++item)
            if (counts[item] > 0)
                chart_.paintBar(surface, item, base, base - (unit * counts[item]));
        chart_.paintRow(surface, base + (AmplitudeChart::rowHeight / 2), QStringLiteral("measured"),
                        [&](int item) { return qtText(groupedText(counts[item])) + u'×'; });
    }

    ListScene scene_;
    QSizeF size_;
    AmplitudeChart chart_;
    double legendTop_, tallyTop_;
};

class RotationFigure final : public Figure {
public:
    RotationFigure(GroverState state, QSizeF room) : state_(std::move(state)), size_(room.expandedTo({150, 150})) {}

    QSizeF size() const override { return size_; }
    bool isAnimated() const override { return state_.halfSteps() > 0; }
    void paint(Surface& surface, const Highlight& highlight) const override {
        paintRotation(surface, state_, {QPointF(), size_}, highlight.progress);
    }

private:
    GroverState state_;
    QSizeF size_;
};

class ListQueriesFigure final : public Figure {
public:
    /// Nobody would measure between a sign flip and its reflection, so only the whole iterations count.
    ListQueriesFigure(const GroverState& state, QSizeF room)
        : state_{state.isMarked, state.iterations}, width_(std::max(room.width(), 240.0)),
          caption_({explanation()}, width_) {}

    QSizeF size() const override { return {width_, (3 * lineHeight) + caption_.height()}; }

    void paint(Surface& surface, const Highlight& /*highlight*/) const override {
        const Theme& theme = surface.theme();
        surface.text({0, lineHeight / 2}, QStringLiteral("Queries to find a marked item, on average"),
                     {12, {}, QFont::Medium, Qt::AlignLeft});
        paintCount(surface, 1, QStringLiteral("Grover"), state_.meanQueries(), theme.blue);
        paintCount(surface, 2, QStringLiteral("Classical"), state_.meanClassicalQueries(), theme.vermilion);
        caption_.paint(surface, 3 * lineHeight);
    }

private:
    static constexpr double lineHeight = 20;

    QString explanation() const {
        const QString verdict = qtText(queriesSentence(state_));
        if (state_.markedCount() == 0)
            return verdict;
        return QStringLiteral("%1 A run of Grover search takes %2, with the check. Its chance of success is %3.")
            .arg(verdict, qtText(countText(state_.queriesOfRun(), "query", "queries")),
                 qtText(groverChanceText(state_.chance())));
    }

    void paintCount(Surface& surface, int row, const QString& name, double queries, const QColor& colour) const {
        constexpr double nameWidth = 62;
        constexpr double numberWidth = 70;
        const double y = (row + 0.5) * lineHeight;
        surface.text({0, y}, name, {12, {}, QFont::Normal, Qt::AlignLeft});
        if (std::isinf(queries)) {
            surface.text({nameWidth, y}, QStringLiteral("never finds one"), {12, {}, QFont::Bold, Qt::AlignLeft});
            return;
        }
        const double longest =
            std::max(state_.meanClassicalQueries(), std::isinf(state_.meanQueries()) ? 0 : state_.meanQueries());
        const double length = (width_ - nameWidth - numberWidth) * queries / longest;
        surface.box({nameWidth, y - 7, length, 14}, colour);
        surface.text({nameWidth + length + 6, y},
                     queries < 1000 ? QString::number(queries, 'f', 1) : briefNumber(queries),
                     {12, {}, QFont::Bold, Qt::AlignLeft});
    }

    GroverState state_;
    double width_;
    Caption caption_;
};

} // namespace

std::unique_ptr<Figure> makeAmplitudesFigure(const ListScene& scene, QSizeF room) {
    return std::make_unique<AmplitudesFigure>(scene, room);
}

std::unique_ptr<Figure> makeRotationFigure(const ListScene& scene, QSizeF room) {
    return std::make_unique<RotationFigure>(scene.state, room);
}

std::unique_ptr<Figure> makeListQueriesFigure(const ListScene& scene, QSizeF room) {
    return std::make_unique<ListQueriesFigure>(scene.state, room);
}

Plot groverChancePlot(const GroverState& state, int lastIteration) {
    constexpr int mostTicks = 10;
    Plot plot{{QStringLiteral("iterations"), false, std::pair(-0.04 * lastIteration, 1.04 * lastIteration)},
              {QStringLiteral("chance of a marked item"), false, std::pair(-0.05, 1.08)},
              {{QStringLiteral("Grover"), PlotSeries::Kind::Measured, &Theme::blue},
               {QStringLiteral("classical, as many queries"), PlotSeries::Kind::Points, &Theme::vermilion}}};
    for (int iterations = 0; iterations <= lastIteration; ++iterations) {
        const GroverState then = state.afterHalfSteps(2 * iterations);
        plot.series[0].add(iterations, then.chance());
        plot.series[1].add(iterations, then.classicalChance(then.queriesOfRun()));
        if (lastIteration <= mostTicks)
            plot.x.ticks.emplace_back(iterations, QString::number(iterations));
    }
    plot.y.ticks = {{0, QStringLiteral("0%")}, {0.5, "50%"}, {1, "100%"}};
    plot.markers = {{Qt::Vertical, static_cast<double>(state.iterations)}};
    return plot;
}

} // namespace quarbor
