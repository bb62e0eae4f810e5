#include "constraints/counting_figure.h"
#include "constraints/operands.h"
#include "paint/bound_text.h"

namespace quarbor {
namespace {

/// Each entry's range as a bar, over a band that shows where the result lies.
class ExtremeFigure final : public CountingFigure {
public:
    ExtremeFigure(Scene scene, const ArrayExtreme& rule, bool isMaximum) : CountingFigure(std::move(scene)) {
        title_ = (isMaximum ? QStringLiteral("The maximum of ") : QStringLiteral("The minimum of ")) +
                 qtText(countText(countOf(rule.entries), "entry", "entries"));
        const Row result = rowOf(rule.result);
        for (const Operand& entry : rule.entries) {
            rows_.push_back(rowOf(entry));
            rows_.back().canBeResult =
                isMaximum ? rows_.back().now.max >= result.now.min : rows_.back().now.min <= result.now.max;
        }
        keepRowsThatMatter();
        rows_.push_back(result);
        axis_ = result.before;
        double textRoom = 0;
        for (Row& row : rows_) {
            axis_ = {std::min(axis_.min, row.before.min), std::max(axis_.max, row.before.max)};
            chips_.push_back(nameChip(row.operand));
            left_ = std::max(left_, widthOf(chips_.back()) + 20);
            textRoom = std::max({textRoom, textWidth(row.text, labelSize), textWidth(textOf(row.before), labelSize)});
        }
        for (int row = 0; Chip & chip : chips_)
            chip.box = {left_ - 16 - widthOf(chip), middleOf(row++) - (chipHeight / 2), widthOf(chip), chipHeight};
        finishLayout({left_ + barsWidth + 20 + textRoom, middleOf(countOf(rows_) - 1) + (rowSpacing / 2)});
    }

    Target targetAt(QPointF point) const override {
        for (int row = 0; row < countOf(rows_); ++row)
            if (std::abs(point.y() - middleOf(row)) <= rowSpacing / 2)
                return {rows_[row].operand.variable};
        return {};
    }

private:
    static constexpr int mostRows = 14;
    static constexpr double rowSpacing = 32;
    static constexpr double barsWidth = 240;

    struct Row {
        Operand operand;
        Interval before, now;
        QString text;
        bool canBeResult = true;
    };

    static QString textOf(Interval range) { return elided(boundsText(range), 150, labelSize); }

    Row rowOf(const Operand& operand) const {
        const auto rangeIn = [&](const Domains& domains) { return OperandView{domains}.bounds(operand); };
        return {operand, rangeIn(earlier()), rangeIn(lastNonEmptyDomains(operand)),
                elided(domainText(operand), 150, labelSize)};
    }

    /// If there are too many rows, keeps those that have changed, and then those that can still be the result.
    void keepRowsThatMatter() {
        if (countOf(rows_) <= mostRows)
            return;
        note_ = qtText(fmt::format("Showing {} of the {} entries", mostRows, groupedText(countOf(rows_))));
        const Removal* removal = scene_.moment->removal();
        std::ranges::stable_sort(rows_, {}, [&](const Row& row) {
            return std::tuple(removal == nullptr || removal->variable != row.operand.variable, row.before == row.now,
                              !row.canBeResult, !isInReason(row.operand.variable));
        });
        rows_.resize(mostRows);
        std::ranges::stable_sort(rows_, {}, [](const Row& row) { return row.operand.variable; });
    }

    double middleOf(int row) const { return top + ((row + 0.5) * rowSpacing) + (row + 1 == countOf(rows_) ? 8 : 0); }
    double xOf(Value value) const {
        return indent_ + left_ +
               (barsWidth * static_cast<double>(value - axis_.min) /
                static_cast<double>(std::max<Value>(1, axis_.max - axis_.min)));
    }

    void paintBody(Surface& surface, const Highlight& /*highlight*/) const override {
        const Theme& theme = surface.theme();
        const Interval result = rows_.back().now;
        const double last = middleOf(countOf(rows_) - 1);
        surface.box({QPointF(xOf(result.min) - 6, top), QPointF(xOf(result.max) + 6, last + 12)},
                    theme.tint(theme.green, 0.14), {theme.green, 1}, 4);
        surface.line({indent_, last - 20}, {size().width() - indent_, last - 20}, {theme.faint, 1});
        for (int index = 0; const Row& row : rows_) {
            const double y = middleOf(index++);
            surface.line({xOf(axis_.min), y}, {xOf(axis_.max), y}, {theme.border, 1});
            if (row.before != row.now)
                surface.line({xOf(row.before.min), y}, {xOf(row.before.max), y}, {theme.vermilion, 2.2, Qt::DashLine});
            surface.box({QPointF(xOf(row.now.min) - 4, y - 4), QPointF(xOf(row.now.max) + 4, y + 4)},
                        row.canBeResult ? theme.blue : theme.paper,
                        row.canBeResult ? Stroke{} : Stroke{theme.muted, 1.2}, 4);
            // Mark the value that this step removes. A story may remove a range one value at a time, so the value can
            // still lie between the bounds, where the bar alone would not show it.
            if (const Removal* removal = scene_.moment->removal();
                removal != nullptr && removal->variable == row.operand.variable)
                surface.diamond({xOf(removal->gone.min), y}, 7, theme.paper, {theme.vermilion, 2});
            surface.text({xOf(axis_.min) + barsWidth + 16, y}, row.text,
                         {labelSize, theme.muted, QFont::Normal, Qt::AlignLeft});
        }
    }

    void addKeys(Legend& legend, const Theme& theme) const override {
        legend.addSwatch(QStringLiteral("can be the result"), theme.blue);
        legend.addSwatch(QStringLiteral("cannot be the result"), theme.paper, {theme.muted, 1.2});
        legend.addLine(QStringLiteral("just removed"), {theme.vermilion, 2.2, Qt::DashLine});
    }

    std::vector<Row> rows_;
    Interval axis_;
    double left_ = 0;
};

} // namespace

std::unique_ptr<Figure> makeExtremeFigure(const Scene& scene, const Rule& rule) {
    if (const auto* maximum = std::get_if<ArrayMaximum>(&rule))
        return std::make_unique<ExtremeFigure>(scene, *maximum, true);
    return std::make_unique<ExtremeFigure>(scene, std::get<ArrayMinimum>(rule), false);
}

} // namespace quarbor
