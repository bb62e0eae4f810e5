#include "constraints/counting_figure.h"
#include "constraints/operands.h"
#include "paint/bound_text.h"

#include <set>

namespace quarbor {
namespace {

/// A bar for each value, built of the entries that have taken it and then of those that still can.
class TallyFigure final : public CountingFigure {
public:
    TallyFigure(Scene scene, const ValueCount& rule) : CountingFigure(std::move(scene)), entries_(rule.entries) {
        const QString value = rule.value.variable == none ? textOf(rule.value.constant) : nameOf(rule.value);
        title_ = QStringLiteral("The number of entries equal to %1 is %2%3")
                     .arg(value, rule.relation == Relation::Equal ? QString() : qtText(symbolOf(rule.relation)) + u' ',
                          rule.count.variable == none ? domainText(rule.count) : nameOf(rule.count));
        for (const Value each : someValuesOf(rule.value))
            bars_.push_back({each, rule.value, std::nullopt});
        layOut(OperandView{earlier()}.size(rule.value), rule.count);
    }

    TallyFigure(Scene scene, const GlobalCardinality& rule) : CountingFigure(std::move(scene)), entries_(rule.entries) {
        title_ = QStringLiteral("Each value occurs as often as its count says");
        for (std::size_t i = 0; i < rule.values.size(); ++i)
            bars_.push_back({rule.values[i], {}, rule.counts[i]});
        layOut(countOf(bars_), std::nullopt);
    }

    TallyFigure(Scene scene, const NValue& rule) : CountingFigure(std::move(scene)), entries_(rule.entries) {
        std::set<Value> values;
        std::set<Value> used;
        bool hasAllValues = true;
        for (const Operand& entry : entries_) {
            const std::vector<Value> some = someValuesOf(entry);
            values.insert(some.begin(), some.end());
            hasAllValues = hasAllValues && countOf(some) == OperandView{earlier()}.size(entry);
            if (OperandView{now()}.isFixed(entry))
                used.insert(OperandView{now()}.min(entry));
        }
        title_ = qtText(countText(countOf(used), "different value") + " in use");
        if (rule.count.variable == none)
            title_ += QStringLiteral(", of exactly %1").arg(rule.count.constant);
        for (const Value value : values)
            bars_.push_back({value, {}, std::nullopt});
        layOut(hasAllValues ? countOf(values) : none, rule.count);
    }

private:
    static constexpr int mostBars = 12;
    static constexpr int mostChips = 8;
    static constexpr double barSpacing = 34;

    struct Bar {
        Value value;
        /// The variable that picks the counted value, if any.
        Operand valueOperand;
        std::optional<Operand> count;
        /// How often the value can occur: "1 to 3 times".
        QString times = {};
    };

    QString textOf(Value value) const { return qtText(entryValueText(*scene_.model, entries_, value)); }

    /// The values that the operand had before the filter ran, or the least 256 of them.
    std::vector<Value> someValuesOf(const Operand& operand) const {
        constexpr int most = 256;
        if (operand.variable == none)
            return {operand.constant};
        std::vector<Value> values;
        for (auto value = earlier().atLeast(operand.variable, -maxValue); value && countOf(values) < most;
             value = earlier().atLeast(operand.variable, *value + 1))
            values.push_back(*value);
        return values;
    }

    bool isInFocus(const Bar& bar) const {
        const Removal* removal = scene_.moment->removal();
        return isInReasonAsValue(bar.value) ||
               (removal != nullptr && bar.count && bar.count->variable == removal->variable);
    }

    /// `valueCount` is how many values there are in all, or none if they were too many to list.
    void layOut(Value valueCount, const std::optional<Operand>& count) {
        const auto focus = std::ranges::find_if(bars_, [&](const Bar& bar) { return isInFocus(bar); });
        const int first =
            focus == bars_.end() ? 0 : windowStart(countOf(bars_), mostBars, static_cast<int>(focus - bars_.begin()));
        bars_ = std::vector(bars_.begin() + first, bars_.begin() + std::min(countOf(bars_), first + mostBars));
        if (countOf(bars_) != valueCount)
            note_ = qtText(fmt::format("Showing {} of {} values", bars_.size(),
                                       valueCount == none ? "the" : groupedText(valueCount)));

        std::vector<std::vector<Chip>> rows;
        double valueWidth = 0;
        double chipWidth = 0;
        double timesWidth = 0;
        int longest = 0;
        for (Bar& bar : bars_) {
            rows.push_back(chipsOf(bar));
            valueWidth = std::max(valueWidth, widthOf(rows.back().front()));
            for (const Chip& chip : std::span(rows.back()).subspan(1))
                chipWidth = std::max(chipWidth, widthOf(chip));
            longest = std::max(longest, countOf(rows.back()) - 1);
            timesWidth = std::max(timesWidth, textWidth(bar.times, labelSize));
        }
        axisX_ = valueWidth + 10;
        timesLeft_ = axisX_ + 16 + (longest * (chipWidth + 4));
        double right = timesLeft_ + timesWidth + 4;
        for (int row = 0; row < countOf(rows); ++row) {
            for (int place = 0; Chip & chip : rows[row]) {
                chip.box = place == 0 ? QRectF(4, topOf(row), valueWidth, chipHeight)
                                      : QRectF(axisX_ + 6 + ((place - 1) * (chipWidth + 4)), topOf(row), chipWidth,
                                               chipHeight);
                ++place;
                chips_.push_back(chip);
            }
            if (const std::optional<Operand>& own = bars_[row].count)
                right = std::max(right, addVariable(*own, {timesLeft_ + timesWidth + 12, topOf(row)}));
        }
        finishLayout({std::max(right, addFooter(count)), topOf(countOf(bars_) + 1)});
    }

    /// Adds a last row with the count, and with the entry that this step narrows if the lost value has no bar. Returns
    /// its right edge.
    double addFooter(const std::optional<Operand>& count) {
        QPointF at(4, topOf(countOf(bars_)) + 2);
        if (count && count->variable != none)
            at.setX(addVariable(*count, at));
        const Removal* removal = scene_.moment->removal();
        if (removal != nullptr && std::ranges::count(entries_, removal->variable, &Operand::variable) > 0 &&
            std::ranges::none_of(bars_, [&](const Bar& bar) { return removal->gone.contains(bar.value); }))
            at.setX(addVariable({removal->variable}, at));
        return at.x();
    }

    /// The chips of a bar: first its value, and then the entries that have it. If those are too many, the ones that the
    /// step is about are kept. It also sets the bar's `times`.
    std::vector<Chip> chipsOf(Bar& bar) const {
        std::vector<Chip> chips;
        for (const Operand& entry : entries_) {
            if (!OperandView{earlier()}.contains(entry, bar.value))
                continue;
            chips.push_back(valueChip(entry, bar.value, nameOf(entry)));
            chips.back().isInReason =
                isInReason(entry.variable) && (isInReasonAsValue(bar.value) || scene_.moment->reason()->values.empty());
        }
        const auto countOfLook = [&](Chip::Look look) { return std::ranges::count(chips, look, &Chip::look); };
        const Value taken = countOfLook(Chip::Look::Taken);
        const Value possible = taken + countOfLook(Chip::Look::Possible);
        bar.times = qtText(taken == possible ? timesText(taken) : intervalText({taken, possible}) + " times");
        if (taken == 0 && possible == 1)
            bar.times = QStringLiteral("at most once");
        const int hidden = countOf(chips) > mostChips ? countOf(chips) - mostChips + 1 : 0;
        if (hidden > 0) {
            std::ranges::stable_sort(chips, {}, [&](const Chip& chip) {
                return std::pair(!isRemovedNow(chip.target.variable, bar.value), !chip.isInReason);
            });
            chips.resize(mostChips - 1);
        }
        std::ranges::stable_sort(chips, {},
                                 [](const Chip& chip) { return std::pair(chip.look != Chip::Look::Taken, chip.look); });
        if (hidden > 0)
            chips.push_back({{}, QStringLiteral("+%1").arg(hidden)});
        Chip value = valueChip(bar.valueOperand, bar.value, textOf(bar.value));
        value.look = bar.valueOperand.variable == none ? Chip::Look::Name : value.look;
        value.isInReason = isInReasonAsValue(bar.value);
        chips.insert(chips.begin(), value);
        return chips;
    }

    /// Adds chips for a variable's name, its values, and the values that this step removes from it. Returns their right
    /// edge.
    double addVariable(const Operand& operand, QPointF at) {
        std::vector<Chip> parts{nameChip(operand),
                                {{},
                                 elided(domainText(operand), 150, labelSize),
                                 OperandView{now()}.isFixed(operand) ? Chip::Look::Taken : Chip::Look::Possible,
                                 {operand.variable}}};
        if (const Removal* removal = scene_.moment->removal();
            removal != nullptr && removal->variable == operand.variable)
            parts.push_back(
                {{}, elided(boundsText(removal->gone), 150, labelSize), Chip::Look::Removed, {operand.variable}});
        for (Chip& chip : parts) {
            chip.box = {at, QSizeF(widthOf(chip), chipHeight)};
            at.rx() += chip.box.width() + 4;
            chips_.push_back(chip);
        }
        // Leave room for a removal even if there is none, so that the picture does not shift from step to step.
        return at.x() + (parts.size() == 2 ? 34 : 0);
    }

    static double topOf(int row) { return top + 4 + (row * barSpacing); }

    void paintBody(Surface& surface, const Highlight& /*highlight*/) const override {
        const Theme& theme = surface.theme();
        if (!bars_.empty())
            surface.line({indent_ + axisX_, top}, {indent_ + axisX_, topOf(countOf(bars_)) - 6}, {theme.faint, 1.2});
        for (int row = 0; row < countOf(bars_); ++row)
            surface.text({indent_ + timesLeft_, topOf(row) + (chipHeight / 2)}, bars_[row].times,
                         {labelSize, theme.muted, QFont::Normal, Qt::AlignLeft});
    }

    void addKeys(Legend& legend, const Theme& theme) const override { addChipKeys(legend, theme); }

    const Operands& entries_;
    std::vector<Bar> bars_;
    double axisX_ = 0, timesLeft_ = 0;
};

} // namespace

std::unique_ptr<Figure> makeTallyFigure(const Scene& scene, const Rule& rule) {
    if (const auto* count = std::get_if<ValueCount>(&rule))
        return std::make_unique<TallyFigure>(scene, *count);
    if (const auto* counts = std::get_if<GlobalCardinality>(&rule))
        return std::make_unique<TallyFigure>(scene, *counts);
    return std::make_unique<TallyFigure>(scene, std::get<NValue>(rule));
}

} // namespace quarbor
