#include "constraints/counting_figure.h"
#include "constraints/operands.h"
#include "paint/bound_text.h"

#include <map>
#include <set>

namespace quarbor {
namespace {

/// One or two vectors side by side, a column of values for each entry, with a frame on the position that decides.
class VectorFigure final : public CountingFigure {
public:
    VectorFigure(Scene scene, const LexOrder& rule, const QString& relation) : CountingFigure(std::move(scene)) {
        const OperandView view{earlier()};
        const int shared = std::min(countOf(rule.x), countOf(rule.y));
        const auto isTied = [&](const Operand& x, const Operand& y) {
            return (x.variable != none && x.variable == y.variable) ||
                   (OperandView{lastNonEmptyDomains(x)}.isFixed(x) &&
                    OperandView{lastNonEmptyDomains(y)}.is(y, OperandView{lastNonEmptyDomains(x)}.min(x)) &&
                    !isRemovedFrom(x) && !isRemovedFrom(y));
        };
        int deciding = 0;
        for (; deciding < shared && isTied(rule.x[deciding], rule.y[deciding]); ++deciding)
            captions_[deciding] = QStringLiteral("tied");
        if (deciding < shared) {
            framedPosition_ = deciding;
            captions_[deciding] = view.max(rule.x[deciding]) < view.min(rule.y[deciding]) ? QStringLiteral("decided")
                                                                                          : QStringLiteral("decides");
        }
        title_ = QStringLiteral("The upper vector comes %1 the lower one").arg(relation);
        layOut({&rule.x, &rule.y}, deciding);
    }

    VectorFigure(Scene scene, const ValuePrecede& rule) : CountingFigure(std::move(scene)) {
        const OperandView view{now()};
        const auto nameOfValue = [&](Value value) { return entryValueText(*scene_.model, rule.entries, value); };
        std::vector<std::string> names;
        std::ranges::transform(rule.chain, std::back_inserter(names), nameOfValue);
        title_ = qtText("First occurrences go in the order " + listText(names, "then"));
        // Label the earliest place at which each value of the chain can occur, given the earliest place of the one
        // before it.
        int open = none;
        for (int place = 0, level = 0; place < countOf(rule.entries) && level < countOf(rule.chain); ++place) {
            if (!view.contains(rule.entries[place], rule.chain[level]))
                continue;
            captions_[place] = elided(qtText("first " + names[level++]), 90, labelSize);
            if (open == none && !view.isFixed(rule.entries[place]))
                open = place;
        }
        framedPosition_ = scene_.moment->removal() != nullptr ? entryInFocus(rule.entries) : open;
        captionNote_ = QStringLiteral("“first” marks the earliest place for each value");
        layOut({&rule.entries}, framedPosition_);
    }

private:
    static constexpr int mostColumns = 8;
    static constexpr int mostRows = 8;
    static constexpr double rowSpacing = chipHeight + 2;

    bool isRemovedFrom(const Operand& operand) const {
        return scene_.moment->removal() != nullptr && scene_.moment->removal()->variable == operand.variable;
    }

    void layOut(const std::vector<const Operands*>& vectors, int focus) {
        int length = 0;
        for (const Operands* entries : vectors)
            length = std::max(length, countOf(*entries));
        first_ = windowStart(length, mostColumns, focus);
        end_ = std::min(length, first_ + mostColumns);
        note_ = end_ - first_ < length
                    ? QStringLiteral("Showing positions %1 to %2 of %3").arg(first_ + 1).arg(end_).arg(length)
                    : captionNote_;
        bottom_ = top + rowSpacing + 4;
        std::vector<int> columnOf;
        for (const Operands* entries : vectors) {
            addVector(*entries, columnOf);
            dividers_.push_back(bottom_ + 3);
            bottom_ += 10;
        }
        for (const Chip& chip : chips_)
            columnWidth_ = std::max(columnWidth_, widthOf(chip) + 16);
        for (auto caption = captions_.lower_bound(first_); caption != captions_.lower_bound(end_); ++caption)
            columnWidth_ = std::max(columnWidth_, textWidth(caption->second, labelSize, QFont::DemiBold) + 12);
        for (int i = 0; Chip & chip : chips_)
            chip.box = rectAround({centreOf(columnOf[i++]), chip.box.center().y()},
                                  chip.look == Chip::Look::Name ? widthOf(chip) : columnWidth_ - 18, chipHeight);
        bottom_ += rowSpacing - 6;
        finishLayout({((end_ - first_) * columnWidth_) + 4, bottom_ + 2});
    }

    /// Adds the chips of one vector. If it has few values in all, each value has its own row. Otherwise each entry
    /// lists its values from the top, or gives just its range.
    void addVector(const Operands& entries, std::vector<int>& columnOf) {
        const OperandView view{earlier()};
        const auto valuesOf = [&](const Operand& entry) {
            if (entry.variable == none)
                return std::vector{entry.constant};
            return view.size(entry) > mostRows ? std::vector<Value>() : earlier().values(entry.variable);
        };
        const int end = std::min(end_, countOf(entries));
        std::set<Value> all;
        for (int place = first_; place < end; ++place)
            for (const Value value : valuesOf(entries[place]))
                all.insert(value);
        const double names = bottom_;
        for (int place = first_; place < end; ++place) {
            const auto add = [&](Chip chip, int row) {
                chip.box = {0, names + (row * rowSpacing) + (row > 0 ? 3 : 0), 1, chipHeight};
                bottom_ = std::max(bottom_, chip.box.bottom());
                chips_.push_back(std::move(chip));
                columnOf.push_back(place);
            };
            const Operand& entry = entries[place];
            add(nameChip(entry), 0);
            if (view.size(entry) > mostRows)
                addRange(entry, add);
            for (int row = 0; const Value value : valuesOf(entry))
                add(valueChip(entry, value, qtText(entryValueText(*scene_.model, entries, value))),
                    countOf(all) <= mostRows ? 1 + static_cast<int>(std::distance(all.begin(), all.find(value)))
                                             : ++row);
        }
    }

    template <class Add>
    void addRange(const Operand& entry, Add add) {
        const auto chip = [&](const QString& text, Chip::Look look) {
            return Chip{{}, elided(text, 110, labelSize), look, {entry.variable}};
        };
        add(chip(domainText(entry), now().isFixed(entry.variable) ? Chip::Look::Taken : Chip::Look::Possible), 1);
        if (isRemovedFrom(entry))
            add(chip(boundsText(scene_.moment->removal()->gone), Chip::Look::Removed), 2);
    }

    double centreOf(int place) const { return indent_ + 2 + ((place - first_ + 0.5) * columnWidth_); }

    void paintBody(Surface& surface, const Highlight& /*highlight*/) const override {
        const Theme& theme = surface.theme();
        if (framedPosition_ >= first_ && framedPosition_ < end_)
            surface.box({centreOf(framedPosition_) - (columnWidth_ / 2) + 1, top, columnWidth_ - 2, bottom_ - top},
                        theme.tint(theme.green, 0.12), {theme.green, 1.8}, 8);
        for (const double y : dividers_)
            surface.line({centreOf(first_) - (columnWidth_ / 2), y}, {centreOf(end_) - (columnWidth_ / 2), y},
                         {theme.border, 1});
        for (int place = first_; place < end_; ++place) {
            surface.text({centreOf(place), top + (rowSpacing / 2)}, QString::number(place + 1),
                         {labelSize, theme.muted});
            if (const auto caption = captions_.find(place); caption != captions_.end())
                surface.text({centreOf(place), bottom_ - (rowSpacing / 2)}, caption->second,
                             {labelSize, place == framedPosition_ ? theme.ink : theme.muted,
                              place == framedPosition_ ? QFont::DemiBold : QFont::Normal});
        }
    }

    void addKeys(Legend& legend, const Theme& theme) const override { addChipKeys(legend, theme); }

    /// The positions on show.
    int first_ = 0, end_ = 0;
    int framedPosition_ = none;
    std::map<int, QString> captions_;
    QString captionNote_;
    std::vector<double> dividers_;
    double columnWidth_ = 54, bottom_ = 0;
};

} // namespace

std::unique_ptr<Figure> makeVectorFigure(const Scene& scene, const Rule& rule) {
    if (const auto* less = std::get_if<LexLess>(&rule))
        return std::make_unique<VectorFigure>(scene, *less, QStringLiteral("before"));
    if (const auto* notMore = std::get_if<LexLessEq>(&rule))
        return std::make_unique<VectorFigure>(scene, *notMore, QStringLiteral("no later than"));
    return std::make_unique<VectorFigure>(scene, std::get<ValuePrecede>(rule));
}

} // namespace quarbor
