#pragma once

#include "boards/board.h"

namespace quarbor {

/// A table with a variable in each cell, numbered row by row, and a constraint behind each row and column header.
class CellBoard : public Board {
public:
    QSizeF size() const override { return {cells().right() + 2, cells().bottom() + 2}; }
    void paint(Surface& surface, const Highlight& highlight) const override;
    Target targetAt(QPointF point) const override;
    double leastScale() const override { return 0.5; }
    QRectF areaOf(VarId variable) const override;
    Grid grid() const override { return {origin_, cell_}; }
    QStringList omissions() const override;
    void enlargeText() override { markSize_ = marks_.largestSizeIn(cell_); }

protected:
    struct Header {
        QString label;
        ConstraintId constraint = none;
    };

    using Board::Board;

    /// Chooses the size of the cells. Call it once marks_, rows_ and columns_ are set. `beside` is the space that the
    /// subclass needs to the right of the table and below it.
    void layOut(QSizeF leastCell, int headerSize, QSizeF beside = {0, 0});
    /// Whether the cells had to shrink so far, to fit a printed page, that they show only fixed values.
    bool isTerse() const { return isTerse_; }
    QRectF cellAt(int row, int column) const;
    QRectF cells() const;
    VarId variableAt(int row, int column) const { return (row * countOf(columns_)) + column; }
    virtual void paintFixed(Surface& surface, const QRectF& cell, VarId variable) const = 0;
    virtual void paintGridLines(Surface& surface) const;

    PencilMarks marks_;
    std::vector<Header> rows_, columns_;

private:
    template <class Visit>
    void forEachVisibleCell(const QRectF& visible, Visit visit) const;

    void paintHeaders(Surface& surface, const Highlight& highlight) const;
    void shrinkInto(QSizeF room);

    bool isTerse_ = false;
    QPointF origin_;
    QSizeF cell_;
    int headerSize_ = 0;
};

} // namespace quarbor
