#include "network/variable_card.h"

#include "authored/wording.h"
#include "paint/caption.h"

namespace quarbor {
namespace {

constexpr double valueHeight = 16;
constexpr double cardPadding = 4;

} // namespace

void paintStruckOut(Surface& surface, QPointF centre, const QString& text) {
    const QColor colour = surface.theme().readable(surface.theme().vermilion);
    const QPointF half((textWidth(text, printedTextSize) / 2) + 2, -1.5);
    surface.text(centre, text, {printedTextSize, colour});
    surface.line(centre - half, centre + half, {colour, 1.3});
}

VariableCard::VariableCard(const Model& model, VarId variable, CardStyle style)
    : model_(model), variable_(variable), isCompact_(style == CardStyle::Compact), nameHeight_(isCompact_ ? 15 : 21),
      nameSize_(isCompact_ ? printedTextSize : 13),
      name_(elided(qtText(model.variables[variable].shortLabel), isCompact_ ? 76 : 130, nameSize_, QFont::DemiBold)) {
    constexpr Value mostValuesListed = 20;
    if (isCompact_) {
        const QSizeF line = placeCompactValues();
        rect_.setSize({std::max(line.width(), textWidth(name_, nameSize_, QFont::DemiBold)) + cardPadding,
                       nameHeight_ + valueHeight});
        return;
    }
    QSizeF values(52, valueHeight);
    if (style != CardStyle::Summary)
        values = model.variables[variable].domain.size() <= mostValuesListed
                     ? placeValues(style == CardStyle::Wide ? 128 : 58)
                     : QSizeF(style == CardStyle::Wide ? 112 : 76, 2 * valueHeight);
    const double width = std::max({values.width(), textWidth(name_, nameSize_, QFont::DemiBold) + 4, 28.0});
    rect_.setSize({width + (2 * cardPadding), nameHeight_ + values.height() + cardPadding});
}

QSizeF VariableCard::placeValues(double rowWidth) {
    std::vector<double> rowWidths{0};
    std::vector<int> rowOf;
    for (const Value value : model_.variables[variable_].domain.values()) {
        const QString text = elided(qtText(valueText(model_, variable_, value)), 110, printedTextSize);
        const double width =
            isCompact_ ? textWidth(text, printedTextSize) + 3 : std::max(14.0, textWidth(text, printedTextSize) + 6);
        if (rowWidths.back() > 0 && rowWidths.back() + width > rowWidth)
            rowWidths.push_back(0);
        rowOf.push_back(countOf(rowWidths) - 1);
        slots_.push_back({value,
                          text,
                          {rowWidths.back(), nameHeight_ + (isCompact_ ? 0 : 1) + (rowOf.back() * valueHeight), width,
                           valueHeight}});
        rowWidths.back() += width;
    }
    for (int i = 0; i < countOf(slots_); ++i)
        slots_[i].place.translate(-rowWidths[rowOf[i]] / 2, 0);
    return {std::ranges::max(rowWidths), valueHeight * countOf(rowWidths)};
}

QSizeF VariableCard::placeCompactValues() {
    constexpr Value mostValuesListed = 5;
    constexpr double widestLine = 54;
    const ValueSet& domain = model_.variables[variable_].domain;
    if (domain.size() <= mostValuesListed)
        if (const QSizeF line = placeValues(widestLine); line.height() == valueHeight && line.width() <= widestLine)
            return line;
    slots_.clear();
    const double count = textWidth(qtText(groupedText(domain.size()) + " left"), printedTextSize);
    const double value = textWidth(qtText(valueText(model_, variable_, domain.max())), printedTextSize);
    return {std::min(widestLine, std::max(count, value)) + 1, valueHeight};
}

std::optional<Value> VariableCard::valueAt(QPointF point) const {
    const auto found = std::ranges::find_if(slots_, [&](const Slot& slot) { return areaOf(slot).contains(point); });
    return found == slots_.end() ? std::nullopt : std::optional(found->value);
}

/// The most telling description of the domain that fits the card.
QString VariableCard::summaryOf(const Domains& domains) const {
    const VarId x = variable_;
    const double room = rect_.width() - cardPadding;
    std::vector<std::string> texts;
    if (domains.size(x) > 0 && domains.size(x) <= 4 && domains.isListable(x))
        texts.push_back(valuesText(model_, x, domains.values(x), "or"));
    if (domains.size(x) > 1) {
        const std::string range = valueText(model_, x, domains.min(x)) + " to " + valueText(model_, x, domains.max(x));
        texts.push_back(domains.hasHoles(x) ? groupedText(domains.size(x)) + " of " + range : range);
    }
    if (domains.size(x) != 1 || texts.empty())
        texts.push_back(countText(domains.size(x), "value"));
    if (isCompact_ && domains.size(x) != 1)
        texts.push_back(groupedText(domains.size(x)) + " left");
    const auto fitting = std::ranges::find_if(
        texts, [&](const std::string& text) { return textWidth(qtText(text), printedTextSize) <= room; });
    return elided(qtText(fitting == texts.end() ? texts.back() : *fitting), room, printedTextSize);
}

void VariableCard::paintFrame(Surface& surface, const QRectF& rect, State state, double band) {
    const Theme& theme = surface.theme();
    surface.box(rect, state.isInStep ? theme.tint(theme.orange, 0.14) : theme.paper,
                state.isAssigned ? Stroke{theme.ink, 1.6} : Stroke{theme.muted, 1}, 5);
    if (state.isAssigned)
        surface.box({rect.topLeft(), QSizeF(rect.width(), band)}, theme.ink, {}, 4);
}

void VariableCard::paintValue(Surface& surface, const Moment& moment, const Slot& slot,
                              const Highlight& highlight) const {
    const Theme& theme = surface.theme();
    const QRectF area = areaOf(slot);
    if (highlight.pointsAt(Literal{variable_, slot.value}))
        surface.box(area, theme.tint(theme.sky, 0.35), {}, 3);
    if (moment.isRestored(variable_, slot.value))
        surface.text(area.center(), slot.text, {printedTextSize, theme.readable(theme.green), QFont::DemiBold});
    else if (moment.domains().contains(variable_, slot.value))
        surface.text(area.center(), slot.text, {printedTextSize, theme.ink});
    else if (moment.isFreshlyRemoved(variable_, slot.value))
        paintStruckOut(surface, area.center(), slot.text);
    else
        surface.circle(area.center(), 1.2, theme.faint);
}

void VariableCard::paint(Surface& surface, const Moment& moment, State state, const Highlight& highlight) const {
    const Theme& theme = surface.theme();
    const InPart part(surface, {state.isAssigned ? "assigned variable" : "variable", {'v', variable_, rect_.center()}});
    if (highlight.pointsAt(variable_) || std::ranges::binary_search(highlight.chain, variable_))
        surface.box(rect_.adjusted(-3, -3, 3, 3), theme.tint(theme.sky, 0.5), {}, 7);
    // Between compact cards the arc itself may be too short to see.
    if (isCompact_ && state.isInStep)
        surface.box(rect_.adjusted(-2.5, -2.5, 2.5, 2.5), theme.orange, {}, 7);
    paintFrame(surface, rect_, state, isCompact_ ? nameHeight_ : nameHeight_ - 1);
    surface.text({rect_.center().x(), rect_.top() + (nameHeight_ / 2)}, name_,
                 {nameSize_, state.isAssigned ? theme.paper : theme.ink, QFont::DemiBold});
    for (const Slot& slot : slots_)
        paintValue(surface, moment, slot, highlight);
    if (!slots_.empty())
        return;
    QPointF centre(rect_.center().x(), (rect_.top() + nameHeight_ + rect_.bottom() - 2) / 2);
    const QString now = summaryOf(moment.domains());
    if (const QString before = summaryOf(moment.earlier());
        before != now && rect_.height() > nameHeight_ + (2 * valueHeight)) {
        paintStruckOut(surface, centre - QPointF(0, valueHeight / 2), before);
        centre.ry() += valueHeight / 2;
    }
    surface.text(centre, now, {printedTextSize, theme.ink});
}

} // namespace quarbor
