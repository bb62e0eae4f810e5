#include "network/support_table.h"

#include "authored/wording.h"
#include "network/variable_card.h"
#include "paint/caption.h"
#include "trace/textbook_sentences.h"

namespace quarbor {
namespace {

constexpr double tableRow = 20;

void paintColumn(Surface& surface, const SupportTable::Column& column, const QRectF& area) {
    using enum SupportTable::Column::Verdict;
    const Theme& theme = surface.theme();
    const QColor colour = std::array{theme.faint, theme.green, theme.vermilion}[static_cast<int>(column.verdict)];
    const InPart part(surface, {column.verdict == Unsupported ? "missing support" : "support"});
    surface.box(area.adjusted(1.5, 0, -1.5, 0), theme.tint(colour, 0.12),
                {colour, 1, column.verdict == NotCheckedYet ? Qt::DotLine : Qt::SolidLine}, 4);
    const QPointF half(0, tableRow / 2);
    if (column.verdict == Unsupported)
        paintStruckOut(surface, area.center() - half, column.value);
    else
        surface.text(area.center() - half, column.value, {printedTextSize, theme.ink});
    surface.text(area.center() + half, column.support,
                 {printedTextSize, column.verdict == NotCheckedYet ? theme.muted : theme.readable(colour)});
}

} // namespace

SupportTable::SupportTable(const Model& model, const Moment& moment, const NetworkMarks& marks) {
    const Call* call = marks.call();
    if (call == nullptr || call->constraint == none)
        return;
    const NetworkArc arc = marks.arc();
    if (!call->check) {
        title_ = QStringLiteral("Running %1").arg(qtText(constraintWords(model, call->constraint)));
    } else if (arc.from == none) {
        title_ = QStringLiteral("Checking %1").arg(qtText(call->check->constraints));
    } else {
        shortTitle_ = QStringLiteral("Revising %1").arg(qtText(arcText(model, arc)));
        title_ = QStringLiteral("%1 for %2").arg(shortTitle_, qtText(call->check->constraints));
        const auto nameOf = [&](VarId x) { return elided(qtText(model.variables[x].shortLabel), 80, printedTextSize); };
        valueHeading_ = QStringLiteral("value of %1").arg(nameOf(arc.from));
        supportHeading_ =
            arc.to == none ? QStringLiteral("allowed") : QStringLiteral("support in %1").arg(nameOf(arc.to));
        addColumns(model, moment, *call);
    }
}

void SupportTable::addColumns(const Model& model, const Moment& moment, const Call& call) {
    // A story keeps the supports of this many values.
    constexpr int mostColumns = 64;
    using enum Column::Verdict;
    const auto [x, y] = call.check->arc;
    const Domains before = moment.story().domainsAfter(call.firstStep);
    const auto textOf = [&](VarId owner, Value value) {
        return elided(qtText(valueText(model, owner, value)), 90, printedTextSize);
    };
    // The values are checked in rising order, and only a removal has a step of its own.
    const bool isOver = moment.index() >= call.lastStep;
    const Removal* removal = moment.removal();
    valueCount_ = before.size(x);
    for (int rank = 0; rank < std::min<Value>(valueCount_, mostColumns); ++rank) {
        const Value value = before.nth(x, rank);
        Column& column = columns_.emplace_back(Column{textOf(x, value), QStringLiteral("?")});
        if (!isOver && (removal == nullptr || value > removal->gone.max))
            continue;
        current_ = isOver ? 0 : rank;
        const auto found = std::ranges::find(call.check->supports, value, &std::pair<Value, Value>::first);
        if (y == none) {
            column.verdict = moment.domains().contains(x, value) && !call.failed ? Supported : Unsupported;
            column.support = column.verdict == Supported ? QStringLiteral("yes") : QStringLiteral("no");
        } else {
            column.verdict = found != call.check->supports.end() ? Supported : Unsupported;
            column.support = column.verdict == Supported ? textOf(y, found->second) : QStringLiteral("none");
        }
    }
}

void SupportTable::paint(Surface& surface, const QRectF& area) const {
    const Theme& theme = surface.theme();
    if (title_.isEmpty())
        return;
    const bool isShortened = !shortTitle_.isEmpty() && textWidth(title_, printedTextSize, QFont::Medium) > area.width();
    surface.text({area.center().x(), area.top() + 13},
                 elided(isShortened ? shortTitle_ : title_, area.width(), printedTextSize, QFont::Medium),
                 {printedTextSize, theme.ink, QFont::Medium});
    if (columns_.empty())
        return;
    double pitch = textWidth(QStringLiteral("none"), printedTextSize);
    for (const Column& column : columns_)
        pitch = std::max({pitch, textWidth(column.value, printedTextSize), textWidth(column.support, printedTextSize)});
    pitch += 9;
    const double heading =
        std::max(textWidth(valueHeading_, printedTextSize), textWidth(supportHeading_, printedTextSize)) + 6;
    const double rest = heading + (pitch * static_cast<double>(valueCount_)) > area.width() ? 54 : 0;
    const int shown = std::clamp(static_cast<int>((area.width() - heading - rest) / pitch), 1, countOf(columns_));
    const int first = std::max(0, current_ + 1 - shown);
    const QPointF corner(area.center().x() + ((heading - (shown * pitch) - rest) / 2), area.top() + 25);
    const TextStyle headingStyle{printedTextSize, theme.muted, QFont::Normal, Qt::AlignRight};
    surface.text(corner + QPointF(-4, tableRow / 2), valueHeading_, headingStyle);
    surface.text(corner + QPointF(-4, 1.5 * tableRow), supportHeading_, headingStyle);
    for (int place = 0; place < shown; ++place)
        paintColumn(surface, columns_[first + place],
                    {corner + QPointF(place * pitch, 0), QSizeF(pitch, 2 * tableRow)});
    if (shown < valueCount_)
        surface.text(corner + QPointF((shown * pitch) + 3, tableRow),
                     qtText(groupedText(valueCount_ - shown) + " more"),
                     {printedTextSize, theme.muted, QFont::Normal, Qt::AlignLeft});
}

} // namespace quarbor
