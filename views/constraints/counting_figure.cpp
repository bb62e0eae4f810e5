#include "constraints/counting_figure.h"

#include "constraints/constraint_figure.h"
#include "constraints/operands.h"

namespace quarbor {
namespace {

constexpr double leastFigureWidth = 380;
constexpr double widestChipText = 110;
constexpr double noteHeight = 22;
constexpr int titleSize = 14;

} // namespace

void CountingFigure::finishLayout(QPointF corner) {
    constexpr double widestCaption = 560;
    const double caption = std::max(textWidth(title_, titleSize, QFont::Medium), textWidth(note_, labelSize)) + 8;
    width_ = std::max({corner.x(), leastFigureWidth, std::min(caption, widestCaption)});
    bodyBottom_ = corner.y() + 4;
    indent_ = (width_ - corner.x()) / 2;
    for (Chip& chip : chips_)
        chip.box.translate(indent_, 0);
}

Legend CountingFigure::legend(const Theme& theme) const {
    Legend keys;
    addKeys(keys, theme);
    keys.addSwatch(QStringLiteral("part of the reason"), theme.tint(theme.orange, 0.3), {theme.orange, 2.2});
    return keys;
}

QSizeF CountingFigure::size() const {
    return {width_, bodyBottom_ + (note_.isEmpty() ? 0 : noteHeight) +
                        (scene_.showsLegend ? legend(Theme::light()).height(width_) : 0)};
}

void CountingFigure::paint(Surface& surface, const Highlight& highlight) const {
    surface.text({width_ / 2, 11}, elided(title_, width_, titleSize, QFont::Medium), {titleSize, {}, QFont::Medium});
    const auto paintDrawing = [&](Surface& on) {
        paintBody(on, highlight);
        for (const Chip& chip : chips_)
            paintChip(on, highlight, chip);
    };
    paintDrawing(surface);
    if (!note_.isEmpty())
        surface.text({width_ / 2, bodyBottom_ + (noteHeight / 2)}, elided(note_, width_, labelSize),
                     {labelSize, surface.theme().muted});
    if (scene_.showsLegend)
        legend(surface.theme())
            .keysUsedBy(surface.theme(), size(), paintDrawing)
            .paint(surface, {0, bodyBottom_ + (note_.isEmpty() ? 0 : noteHeight), width_, 0});
}

Target CountingFigure::targetAt(QPointF point) const {
    const auto found = std::ranges::find_if(chips_, [&](const Chip& chip) { return chip.box.contains(point); });
    return found == chips_.end() ? Target{} : found->target;
}

void CountingFigure::paintChip(Surface& surface, const Highlight& highlight, const Chip& chip) {
    using enum Chip::Look;
    const Theme& theme = surface.theme();
    const VarId x = chip.target.variable;
    const std::optional<Value>& value = chip.target.value;
    const bool isPointed =
        value ? highlight.pointsAtValue(*value) || (x != none && highlight.pointsAt(Literal{x, *value}))
              : highlight.pointsAt(x);
    if (isPointed)
        surface.box(chip.box.adjusted(-2, -2, 2, 2), {}, {theme.purple, 2.5}, 7);
    else if (chip.isInReason)
        surface.box(chip.box.adjusted(-1.5, -1.5, 1.5, 1.5), theme.tint(theme.orange, 0.3), {theme.orange, 2.2}, 7);
    const QRectF inner = chip.box.adjusted(1, 1, -1, -1);
    if (chip.look == Taken)
        surface.box(inner, theme.tint(theme.blue, 0.35), {theme.blue, 2}, 5);
    else if (chip.look != Name)
        surface.box(inner, theme.paper,
                    chip.look == Removed ? Stroke{theme.vermilion, 1.2, Qt::DashLine} : Stroke{theme.muted, 1}, 5);
    surface.text(inner.center(), chip.text,
                 {labelSize, chip.look == Removed ? theme.readable(theme.vermilion) : theme.ink,
                  chip.look == Name || chip.look == Taken ? QFont::DemiBold : QFont::Normal});
    if (const QPointF halfStrike((textWidth(chip.text, labelSize) / 2) + 4, -4); chip.look == Removed)
        surface.line(inner.center() - halfStrike, inner.center() + halfStrike, {theme.vermilion, 1.6});
}

void CountingFigure::addChipKeys(Legend& legend, const Theme& theme) {
    legend.addSwatch(QStringLiteral("fixed"), theme.tint(theme.blue, 0.35), {theme.blue, 2});
    legend.addSwatch(QStringLiteral("possible"), theme.paper, {theme.muted, 1});
    legend.addSwatch(QStringLiteral("just removed"), theme.paper, {theme.vermilion, 1.2, Qt::DashLine});
}

const Domains& CountingFigure::lastNonEmptyDomains(const Operand& operand) const {
    return operand.variable != none && now().isEmpty(operand.variable) ? earlier() : now();
}

bool CountingFigure::isInReason(VarId variable) const {
    const Reason* reason = scene_.moment->reason();
    return reason != nullptr && std::ranges::count(reason->variables, variable) > 0;
}

bool CountingFigure::isInReasonAsValue(Value value) const {
    const Reason* reason = scene_.moment->reason();
    return reason != nullptr && std::ranges::count(reason->values, value) > 0;
}

bool CountingFigure::isRemovedNow(VarId variable, Value value) const {
    return isRemovedAtStep(*scene_.moment, variable, value);
}

int CountingFigure::entryInFocus(const std::vector<Operand>& entries) const {
    const Removal* removal = scene_.moment->removal();
    auto found = removal == nullptr ? entries.end() : std::ranges::find(entries, removal->variable, &Operand::variable);
    if (found == entries.end())
        found = std::ranges::find_if(entries, [&](const Operand& entry) { return isInReason(entry.variable); });
    return found == entries.end() ? none : static_cast<int>(found - entries.begin());
}

int CountingFigure::windowStart(int count, int shown, int focus) {
    return std::clamp(focus - (shown / 2), 0, std::max(0, count - shown));
}

QString CountingFigure::nameOf(const Operand& operand) const {
    return operand.variable == none ? QStringLiteral("given")
                                    : elided(qtText(scene_.model->variables[operand.variable].shortLabel),
                                             widestChipText, labelSize, QFont::DemiBold);
}

QString CountingFigure::domainText(const Operand& operand) const {
    constexpr Value mostListed = 4;
    const VarId x = operand.variable;
    if (x == none)
        return QString::number(operand.constant);
    if (now().isEmpty(x))
        return QStringLiteral("no value");
    if (now().isFixed(x) || (now().hasHoles(x) && now().size(x) <= mostListed))
        return qtText(valuesText(*scene_.model, x, now().values(x), "or"));
    return ShownCell::ofVariable(*scene_.model, x).text(now());
}

CountingFigure::Chip CountingFigure::nameChip(const Operand& operand) const {
    return {{}, nameOf(operand), Chip::Look::Name, {operand.variable}, isInReason(operand.variable)};
}

CountingFigure::Chip CountingFigure::valueChip(const Operand& operand, Value value, const QString& text) const {
    const OperandView view{now()};
    Chip::Look look = Chip::Look::Removed;
    if (view.contains(operand, value))
        look = view.isFixed(operand) ? Chip::Look::Taken : Chip::Look::Possible;
    return {{}, elided(text, widestChipText, labelSize, QFont::DemiBold), look, {operand.variable, value}};
}

double CountingFigure::widthOf(const Chip& chip) {
    return std::max(30.0, textWidth(chip.text, labelSize, QFont::DemiBold) + 14);
}

} // namespace quarbor
