#include "boards/cell_board.h"

namespace quarbor {
namespace {

constexpr double countHeight = 22;
constexpr double countGap = 8;
constexpr double daysOffWidth = 62;
constexpr int countSize = 12;

/// Nurses by days, with the cover of each shift below and each nurse's days off beside.
class RosterBoard final : public CellBoard {
public:
    explicit RosterBoard(const Scene& scene) : CellBoard(scene), roster_(std::get<Roster>(model().family)) {
        for (const std::string& name : model().valueNames)
            shiftNames_.append(qtText(name));
        marks_ = PencilMarks::abbreviating(shiftNames_, 0);
        for (int nurse = 0; nurse < countOf(roster_.nurses); ++nurse)
            rows_.push_back({qtText(roster_.nurses[nurse]), roster_.daysOffConstraint(nurse)});
        for (int day = 0; day < countOf(roster_.days); ++day)
            columns_.push_back({qtText(roster_.days[day]), Roster::coverConstraint(day)});
        layOut({54, 44}, 13, {daysOffWidth, countGap + ((countOf(roster_.shifts) + 1) * countHeight)});
    }

    QStringList omissions() const override {
        return isTerse() ? CellBoard::omissions() << QStringLiteral("The counts of cover and of days off are left out.")
                         : QStringList();
    }

    QSizeF size() const override {
        if (isTerse())
            return CellBoard::size();
        return {cells().right() + daysOffWidth, coverCell(0, countOf(roster_.shifts)).bottom() + countHeight};
    }

    void paint(Surface& surface, const Highlight& highlight) const override {
        CellBoard::paint(surface, highlight);
        if (isTerse())
            return;
        const QColor muted = surface.theme().muted;
        for (int shift = 1; shift <= countOf(roster_.shifts); ++shift) {
            const double room = cells().left() - countGap;
            surface.text({room, coverCell(0, shift).center().y()}, elided(shiftNames_[shift], room, countSize),
                         {countSize, muted, QFont::Normal, Qt::AlignRight});
            for (int day = 0; day < countOf(roster_.days); ++day)
                if (coverCell(day, shift).intersects(surface.visible()))
                    paintCount(surface, highlight, coverCell(day, shift), Roster::coverConstraint(day), shift,
                               roster_.cover[day][shift - 1]);
        }
        surface.text({daysOffCell(0).center().x(), (cells().top() - 3) / 2}, QStringLiteral("days off"),
                     {countSize, muted});
        for (int nurse = 0; nurse < countOf(roster_.nurses); ++nurse)
            paintCount(surface, highlight, daysOffCell(nurse), roster_.daysOffConstraint(nurse), 0, roster_.daysOff);
        surface.text({cells().center().x(), size().height() - (countHeight / 2) + 2},
                     QStringLiteral("nurses so far, of those needed"), {countSize, muted});
    }

    Target targetAt(QPointF point) const override {
        for (int day = 0; day < countOf(roster_.days); ++day)
            for (int shift = 1; shift <= countOf(roster_.shifts); ++shift)
                if (coverCell(day, shift).contains(point))
                    return {.value = shift, .constraint = Roster::coverConstraint(day)};
        for (int nurse = 0; nurse < countOf(roster_.nurses); ++nurse)
            if (daysOffCell(nurse).contains(point))
                return {.value = 0, .constraint = roster_.daysOffConstraint(nurse)};
        return CellBoard::targetAt(point);
    }

private:
    QRectF coverCell(int day, int shift) const {
        const QRectF above = cellAt(0, day);
        return {above.left(), cells().bottom() + countGap + ((shift - 1) * countHeight), above.width(), countHeight};
    }

    QRectF daysOffCell(int nurse) const {
        return rectAround({cells().right() + (daysOffWidth / 2) + 2, cellAt(nurse, 0).center().y()}, daysOffWidth - 8,
                          countHeight);
    }

    /// Writes how many variables of the constraint are fixed to the shift, against how many are needed.
    void paintCount(Surface& surface, const Highlight& highlight, const QRectF& place, ConstraintId constraint,
                    Value shift, Interval needed) const {
        const Theme& theme = surface.theme();
        Value assigned = 0;
        Value possible = 0;
        for (const VarId x : std::get<Gcc>(model().constraints[constraint].rule).vars) {
            possible += domains().contains(x, shift) ? 1 : 0;
            assigned += domains().contains(x, shift) && domains().isFixed(x) ? 1 : 0;
        }
        const Reason* reason = moment().constraint() == constraint ? moment().reason() : nullptr;
        const bool isBroken = !needed.meets({assigned, possible});
        const bool isBlamed = reason != nullptr && std::ranges::count(reason->values, shift) > 0;
        if (isBroken || isBlamed)
            surface.box(place.adjusted(2, 1, -2, -1), theme.tint(isBroken ? theme.vermilion : theme.orange, 0.25),
                        {isBroken ? theme.vermilion : theme.orange, 1.5, isBroken ? Qt::DashLine : Qt::SolidLine}, 4);
        else if (highlight.target.constraint == constraint && highlight.target.value == shift)
            surface.box(place.adjusted(2, 1, -2, -1), theme.tint(theme.purple, 0.3), {}, 4);
        const QString need = needed.min == needed.max ? QString::number(needed.min)
                                                      : QStringLiteral("%1–%2").arg(needed.min).arg(needed.max);
        const bool isMet = needed.contains(assigned);
        QString count = QStringLiteral("%1 of %2").arg(assigned).arg(need);
        if (textWidth(count, countSize, QFont::DemiBold) > place.width())
            count = QStringLiteral("%1/%2").arg(assigned).arg(need);
        surface.text(
            place.center(), elided(count, place.width(), countSize),
            {countSize, isMet ? theme.readable(theme.green) : theme.ink, isMet ? QFont::DemiBold : QFont::Normal});
    }

    void paintFixed(Surface& surface, const QRectF& cell, VarId variable) const override {
        const Theme& theme = surface.theme();
        const auto shift = static_cast<int>(domains().min(variable));
        const QRectF chip = cell.adjusted(7, 8, -7, -8);
        const bool isGiven = model().variables[variable].given;
        surface.box(chip, shift == 0 ? QColor() : theme.tint(theme.series(shift - 1), 0.45),
                    isGiven ? Stroke{theme.ink, 1.3} : Stroke{}, 7);
        const bool nameFits = textWidth(shiftNames_[shift], 15, QFont::Bold) < chip.width() - 4;
        surface.text(cell.center(), nameFits ? shiftNames_[shift] : marks_.labels[shift],
                     {15, shift == 0 && !isGiven ? theme.muted : theme.ink, isGiven ? QFont::Bold : QFont::Normal});
    }

    const Roster& roster_;
    QStringList shiftNames_;
};

} // namespace

std::unique_ptr<Figure> makeRosterBoard(const Scene& scene) {
    return std::make_unique<RosterBoard>(scene);
}

} // namespace quarbor
