#include "authored/wording.h"
#include "constraints/constraint_figure.h"
#include "constraints/counting_figure.h"
#include "constraints/written_form.h"
#include "filter/descriptor.h"

namespace quarbor {
namespace {

constexpr Value mostComparedValues = 12;

/// The values of the variables that a constraint compares, in a column for each. For ≠ a line joins two values that
/// cannot go together, and for any other relation it joins two that can. With one variable, each value is marked as
/// allowed or ruled out.
class ComparisonFigure final : public CountingFigure {
public:
    ComparisonFigure(Scene scene, Linear rule) : CountingFigure(std::move(scene)), rule_(std::move(rule)) {
        title_ = qtText(shownTextOf(scene_, scene_.moment->constraint()));
        // The variable that is subtracted is the one that was written on the right.
        std::ranges::stable_partition(rule_.terms, [](const Term& term) { return term.coefficient > 0; });
        for (const Term& term : rule_.terms)
            addColumn(term.variable);
        const double right = chips_.back().box.right() + (columns_.size() == 1 ? verdictWidth : 0);
        finishLayout({right + 4, top + ((rowCount() + 1) * rowSpacing)});
    }

private:
    static constexpr double rowSpacing = 32;
    static constexpr double columnGap = 130;
    static constexpr double verdictWidth = 90;

    /// The places of a variable's values among the chips.
    struct Column {
        int first = 0, count = 0;
    };

    int rowCount() const { return std::ranges::max(columns_, {}, &Column::count).count; }

    void addColumn(VarId x) {
        const double left = chips_.empty() ? 4 : chips_.back().box.right() + columnGap;
        std::vector<Chip> column{nameChip({x})};
        for (const Value value : earlier().values(x))
            column.push_back(valueChip({x}, value, qtText(valueText(*scene_.model, x, value))));
        columns_.push_back({countOf(chips_) + 1, countOf(column) - 1});
        const double width = widthOf(std::ranges::max(column, {}, widthOf));
        for (int row = 0; Chip & chip : column) {
            chip.box = {left, top + (row++ * rowSpacing), width, chipHeight};
            chips_.push_back(chip);
        }
    }

    /// Whether the rule holds for the values of these chips, one from each column.
    bool holdsFor(const std::vector<const Chip*>& chosen) const {
        Linear local = rule_;
        std::vector<Value> values;
        for (const Chip* chip : chosen) {
            local.terms[values.size()].variable = countOf(values);
            values.push_back(*chip->target.value);
        }
        return Valuation{values}.satisfies(local);
    }

    bool joinsConflicts() const { return rule_.relation == Relation::NotEqual; }
    Stroke lineStroke(const Theme& theme) const {
        return joinsConflicts() ? Stroke{theme.vermilion, 1.8, Qt::DotLine} : Stroke{theme.green, 1.8};
    }
    std::span<const Chip> chipsOf(const Column& column) const {
        return std::span(chips_).subspan(column.first, column.count);
    }

    void paintBody(Surface& surface, const Highlight& /*highlight*/) const override {
        const Theme& theme = surface.theme();
        for (const Chip& left : chipsOf(columns_.front())) {
            const QPointF from(left.box.right(), left.box.center().y());
            if (columns_.size() == 1) {
                const bool isAllowed = holdsFor({&left});
                surface.text(from + QPointF(12, 0), isAllowed ? QStringLiteral("allowed") : QStringLiteral("ruled out"),
                             {labelSize, isAllowed ? theme.muted : theme.readable(theme.vermilion), QFont::Normal,
                              Qt::AlignLeft});
                continue;
            }
            for (const Chip& right : chipsOf(columns_.back())) {
                if (holdsFor({&left, &right}) == joinsConflicts())
                    continue;
                const bool hasGone = left.look == Chip::Look::Removed || right.look == Chip::Look::Removed;
                surface.line(from, {right.box.left(), right.box.center().y()},
                             hasGone && !joinsConflicts() ? Stroke{theme.faint, 1} : lineStroke(theme));
            }
        }
    }

    void addKeys(Legend& legend, const Theme& theme) const override {
        if (columns_.size() > 1)
            legend.addLine(joinsConflicts() ? QStringLiteral("cannot go together") : QStringLiteral("can go together"),
                           lineStroke(theme));
        addChipKeys(legend, theme);
    }

    Linear rule_;
    std::vector<Column> columns_;
};

} // namespace

std::unique_ptr<Figure> makeComparisonFigure(const Scene& scene, const Linear& rule) {
    const auto hasFewValues = [&](const Term& term) {
        return scene.moment->earlier().size(term.variable) <= mostComparedValues;
    };
    const auto hasNames = [&](const Term& term) { return !valueNamesOf(*scene.model, term.variable).empty(); };
    if (std::ranges::all_of(rule.terms, hasFewValues))
        return std::make_unique<ComparisonFigure>(scene, rule);
    // A range says little about names, or about the one value that ≠ takes out of its middle.
    if (rule.relation == Relation::NotEqual || std::ranges::any_of(rule.terms, hasNames))
        return makeInstanceFigure(scene);
    return makeLinearFigure(scene, rule);
}

} // namespace quarbor
