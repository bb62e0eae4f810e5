#include "walk/star_figure.h"

#include "paint/caption.h"
#include "walk/quantum_tree_style.h"

#include <cmath>

namespace quarbor {
namespace {

/// The arithmetic of the reflection, in lines that a student can check against the table.
QStringList workingOf(const StarReflection& star) {
    const int children = countOf(star.members) - 1;
    double childSum = 0;
    for (const StarReflection::Member& child : std::span(star.members).subspan(1))
        childSum += child.before;
    const double centre = star.members.front().before;
    const QString change = amplitudeLabel(-2 * star.mean);
    if (star.alpha == 1 || children == 0)
        return {QStringLiteral("mean = %1 ÷ %2 = %3")
                    .arg(amplitudeLabel(centre + childSum))
                    .arg(children + 1)
                    .arg(amplitudeLabel(star.mean)),
                QStringLiteral("change = −2 × mean = %1").arg(change)};
    const double weight = std::sqrt(star.alpha);
    return {QStringLiteral("A child has the weight √α = %1.").arg(weight, 0, 'g', 3),
            QStringLiteral("sum of weights² = %1").arg(1 + (children * star.alpha), 0, 'g', 4),
            QStringLiteral("weighted sum = %1").arg(amplitudeLabel(centre + (weight * childSum))),
            QStringLiteral("mean = %1 ÷ %2 = %3")
                .arg(amplitudeLabel(centre + (weight * childSum)))
                .arg(1 + (children * star.alpha), 0, 'g', 4)
                .arg(amplitudeLabel(star.mean)),
            QStringLiteral("change = −2 × mean × weight")};
}

class StarFigure final : public Figure {
public:
    StarFigure(StarReflection star, QStringList working) : star_(std::move(star)), working_(std::move(working)) {
        // Of a large star, only the first few children are listed.
        if (const int hidden = countOf(star_.members) - mostRows; hidden > 0) {
            working_.prepend(QStringLiteral("… and %1 more").arg(hidden));
            star_.members.resize(mostRows);
        }
        for (const QString& line : working_)
            width_ = std::max(width_, textWidth(line, textSize) + 8);
        nodeWidth_ = std::max(nodeWidth_, textWidth(QString::number(star_.members.back().node), textSize) + 24);
        width_ = std::max(width_, nodeWidth_ + (3 * columnWidth));
    }

    QSizeF size() const override {
        return {width_, rowY(countOf(star_.members) + 2) + (lineHeight * static_cast<double>(working_.size()))};
    }

    void paint(Surface& surface, const Highlight& highlight) const override {
        const Theme& theme = surface.theme();
        surface.text({width_ / 2, rowY(0)}, QStringLiteral("The star of node %1").arg(star_.members.front().node),
                     {textSize + 1, theme.ink, QFont::DemiBold});
        paintRow(surface, 1, {"node", "before", "change", "after"}, theme.muted);
        int row = 2;
        for (const auto& [node, before, after] : star_.members) {
            if (row == 2 || node == highlight.target.node)
                surface.box({0, rowY(row) - (rowHeight / 2) + 1, width_, rowHeight - 2},
                            theme.tint(node == highlight.target.node ? theme.sky : theme.orange, 0.25), {}, 4);
            paintRow(
                surface, row++,
                {QString::number(node), amplitudeLabel(before), amplitudeLabel(after - before), amplitudeLabel(after)},
                theme.ink);
        }
        double y = rowY(row);
        surface.line({0, y - (rowHeight / 2)}, {width_, y - (rowHeight / 2)}, {theme.muted});
        for (const QString& line : working_) {
            surface.text({4, y + 4}, line, {textSize, theme.ink, QFont::Normal, Qt::AlignLeft});
            y += lineHeight;
        }
    }

    Target targetAt(QPointF point) const override {
        const int member = static_cast<int>(std::floor(point.y() / rowHeight)) - 2;
        return member >= 0 && member < countOf(star_.members) ? Target{.node = star_.members[member].node} : Target{};
    }

private:
    static constexpr int mostRows = 7;
    static constexpr int textSize = 13;
    static constexpr double rowHeight = 24;
    static constexpr double lineHeight = 20;
    static constexpr double columnWidth = 54;

    static double rowY(int row) { return (row + 0.5) * rowHeight; }

    void paintRow(Surface& surface, int row, const QStringList& cells, const QColor& colour) const {
        surface.text({nodeWidth_ / 2, rowY(row)}, cells.front(), {textSize, colour});
        for (int column = 1; column <= 3; ++column)
            surface.text({width_ - 4 - ((3 - column) * columnWidth), rowY(row)}, cells[column],
                         {textSize, colour, column == 3 ? QFont::DemiBold : QFont::Normal, Qt::AlignRight});
    }

    StarReflection star_;
    QStringList working_;
    double width_ = 0;
    double nodeWidth_ = 40;
};

} // namespace

std::unique_ptr<Figure> makeStarFigure(const QuantumStep& step) {
    if (step.star)
        return std::make_unique<StarFigure>(*step.star, workingOf(*step.star));
    // W_A leaves all the amplitude on the root only if the root is a solution. No other star is ever reached then.
    if (step.line == QuantumStep::Line::WalkA && step.amplitudes.front().second == 1)
        return std::make_unique<StarFigure>(StarReflection{{{step.amplitudes.front().first, 1, 1}}},
                                            QStringList{QStringLiteral("The star of a solution is skipped.")});
    if (showsStars(step))
        return std::make_unique<NoticeFigure>(QStringList{QStringLiteral("This reflection changes no star.")});
    return std::make_unique<NoticeFigure>(wrappedLines(
        QStringLiteral("This step is not a reflection. Choose Walk and step on to see one worked through on a star."),
        180, printedTextSize));
}

} // namespace quarbor
