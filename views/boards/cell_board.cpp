#include "boards/cell_board.h"

#include "paint/caption.h"

#include <cmath>

namespace quarbor {
namespace {

constexpr double widestRowHeader = 150;
constexpr double headerGap = 6;

} // namespace

void CellBoard::layOut(QSizeF leastCell, int headerSize, QSizeF beside) {
    headerSize_ = headerSize;
    cell_ = marks_.leastCellSize().expandedTo(leastCell);
    double headerWidth = 0;
    for (Header& row : rows_) {
        row.label = elided(row.label, widestRowHeader, headerSize, QFont::Bold);
        headerWidth = std::max(headerWidth, textWidth(row.label, headerSize, QFont::Bold));
    }
    origin_ = {std::ceil(headerWidth) + headerGap + 1, headerSize + headerGap + 3};
    if (scene_.room)
        shrinkInto(*scene_.room - beside - QSizeF(origin_.x() + 2, origin_.y() + 2));
    const auto fits = [&](const Header& column) {
        return textWidth(column.label, headerSize_, QFont::Bold) <= cell_.width() - 2;
    };
    const bool areNumbered = scene_.room && !std::ranges::all_of(columns_, fits);
    for (int number = 1; Header & column : columns_)
        column.label =
            areNumbered ? QString::number(number++) : elided(column.label, cell_.width() - 2, headerSize_, QFont::Bold);
}

/// Scales the cells down to fit the room. If their marks would then collide, the board becomes terse.
void CellBoard::shrinkInto(QSizeF room) {
    const QSizeF share(room.width() / countOf(columns_), room.height() / countOf(rows_));
    const double scale = std::min({1.0, share.width() / cell_.width(), share.height() / cell_.height()});
    const QSizeF tight = marks_.tightCellSize().expandedTo(cell_ * 0.75);
    cell_ *= scale;
    isTerse_ = cell_.width() < tight.width() || cell_.height() < tight.height();
    if (!isTerse_)
        return;
    headerSize_ = printedTextSize;
    double widest = textWidth(QString::number(countOf(columns_)), printedTextSize, QFont::Bold);
    for (const QString& label : marks_.labels)
        widest = std::max(widest, textWidth(label, printedTextSize, QFont::Bold));
    cell_ = {std::max(widest + 3, std::min(share.width(), 40.0)),
             std::clamp(std::min(share.width(), share.height()), 15.0, 28.0)};
}

QStringList CellBoard::omissions() const {
    for (VarId x = 0; isTerse_ && x < countOf(rows_) * countOf(columns_); ++x)
        if (!domains().isFixed(x))
            return {terseOmission()};
    return {};
}

QRectF CellBoard::cellAt(int row, int column) const {
    return {origin_ + QPointF(column * cell_.width(), row * cell_.height()), cell_};
}

QRectF CellBoard::cells() const {
    return {origin_, cellAt(countOf(rows_), countOf(columns_)).topLeft()};
}

QRectF CellBoard::areaOf(VarId variable) const {
    const auto [row, column] = std::div(variable, countOf(columns_));
    return variable == none || row >= countOf(rows_) ? QRectF() : cellAt(row, column);
}

template <class Visit>
void CellBoard::forEachVisibleCell(const QRectF& visible, Visit visit) const {
    for (int row = 0; row < countOf(rows_); ++row)
        for (int column = 0; column < countOf(columns_); ++column)
            if (const QRectF cell = cellAt(row, column); cell.intersects(visible))
                visit(cell, variableAt(row, column));
}

void CellBoard::paintGridLines(Surface& surface) const {
    const QRectF all = cells();
    const Stroke thin{surface.theme().border, 1};
    for (int row = 1; row < countOf(rows_); ++row)
        surface.line(cellAt(row, 0).topLeft(), {all.right(), cellAt(row, 0).top()}, thin);
    for (int column = 1; column < countOf(columns_); ++column)
        surface.line(cellAt(0, column).topLeft(), {cellAt(0, column).left(), all.bottom()}, thin);
    surface.box(all, {}, {surface.theme().muted, 1.2});
}

void CellBoard::paint(Surface& surface, const Highlight& highlight) const {
    forEachVisibleCell(surface.visible(),
                       [&](const QRectF& cell, VarId x) { paintBackground(surface, highlight, cell, x); });
    paintGridLines(surface);
    forEachVisibleCell(surface.visible(), [&](const QRectF& cell, VarId x) {
        paintOutline(surface, highlight, cell, x);
        if (isTerse_)
            paintTersely(surface, cell, x, marks_.labels.value(domains().min(x) - marks_.first));
        else if (showsAsFixed(x))
            paintFixed(surface, cell, x);
        else
            paintMarks(surface, highlight, cell, x, marks_);
    });
    paintHeaders(surface, highlight);
}

/// The headers stay in view while the table scrolls beneath them.
void CellBoard::paintHeaders(Surface& surface, const Highlight& highlight) const {
    const Theme& theme = surface.theme();
    const QRectF& view = surface.visible();
    const QPointF corner = origin_ + QPointF(std::max(0.0, view.left()), std::max(0.0, view.top()));
    if (corner.x() > origin_.x())
        surface.box({view.topLeft(), QPointF(corner.x() - 2, view.bottom())}, theme.paper);
    if (corner.y() > origin_.y())
        surface.box({view.topLeft(), QPointF(view.right(), corner.y() - 2)}, theme.paper);
    for (int row = 0; row < countOf(rows_); ++row) {
        TextStyle style = headerStyle(theme, highlight, rows_[row].constraint, headerSize_);
        style.align = Qt::AlignRight;
        if (const double y = cellAt(row, 0).center().y(); y > corner.y())
            surface.text({corner.x() - headerGap, y}, rows_[row].label, style);
    }
    for (int column = 0; column < countOf(columns_); ++column)
        if (const double x = cellAt(0, column).center().x(); x > corner.x())
            surface.text({x, corner.y() - ((origin_.y() + 3) / 2)}, columns_[column].label,
                         headerStyle(theme, highlight, columns_[column].constraint, headerSize_));
}

Target CellBoard::targetAt(QPointF point) const {
    const auto row = static_cast<int>(std::floor((point.y() - origin_.y()) / cell_.height()));
    const auto column = static_cast<int>(std::floor((point.x() - origin_.x()) / cell_.width()));
    if (point.x() < 0 || point.y() < 0 || row >= countOf(rows_) || column >= countOf(columns_) ||
        (row < 0 && column < 0))
        return {};
    if (row < 0 || column < 0)
        return {.constraint = row < 0 ? columns_[column].constraint : rows_[row].constraint};
    return {variableAt(row, column), marks_.valueAt(cellAt(row, column), point)};
}

} // namespace quarbor
