// A chessboard with a queen in each column.
//
// It tells two things apart that are easily confused. A square is attacked if a queen on the board could take it, which
// is a fact about the position. A square is removed if the search has taken its value out of the column's domain, which
// plain backtracking never does.

#include "boards/shape_boards.h"

#include <QLineF>

#include <cmath>
#include <set>

namespace quarbor {
namespace {

class QueensBoard final : public ShapeBoard {
public:
    QueensBoard(const Scene& scene, const QueensShape& shape)
        : ShapeBoard(scene), shape_(shape), n_(countOf(shape.columns)), queenRows_(n_, none),
          isAttacked_(static_cast<std::size_t>(n_) * n_) {
        for (int column = 0; column < n_; ++column)
            for (int row = 0; row < n_; ++row)
                if (isAssigned(shape.columns[column]) && shape.columns[column].allows(domains(), valueOf(row)))
                    placeQueen(column, row);
        for (int column = 0; column < n_; ++column)
            for (int row = 0; row < n_; ++row)
                marksShown_.insert(markOf(column, row));
        layOut();
    }

    Target targetAt(QPointF point) const override {
        const auto column = static_cast<int>(std::floor((point.x() - corner_.x()) / side_));
        const auto row = static_cast<int>(std::floor((point.y() - corner_.y()) / side_));
        if (column < 0 || column >= n_ || row >= n_)
            return {};
        const ShownCell& cell = shape_.columns[column];
        return row >= 0 && cell.offers(valueOf(row)) ? targetOf(cell, valueOf(row)) : Target{cell.firstVariable()};
    }

    void enlargeText() override {
        headerSize_ = std::clamp(static_cast<int>(0.45 * side_), textSize, largestHeader);
        const double widening = corner_.x() * (headerSize_ - textSize) / textSize;
        corner_.rx() += widening;
        drawing_.rwidth() += widening;
    }

    void tightenFor(QSizeF room) override {
        constexpr double leastSide = 32;
        const double fitting =
            std::min(room.width() - corner_.x(), room.height() - corner_.y() - footHeight(room.width())) / n_;
        setSide(std::min(side_, std::max(leastSide, fitting)));
    }

    QRectF areaOf(VarId variable) const override {
        const auto found = std::ranges::find(shape_.columns, variable, &ShownCell::firstVariable);
        return found == shape_.columns.end() || variable == none
                   ? QRectF()
                   : columnAt(static_cast<int>(found - shape_.columns.begin()));
    }

    QString hint() const override {
        return QStringLiteral(
            "Click a crossed square to ask why it is gone. Ctrl+click selects queens, and a right click offers more.");
    }

private:
    enum class Mark : std::uint8_t { Nothing, Queen, LastSquare, Attacked, Removed, JustRemoved };

    static constexpr double headerHeight = 22;
    /// The tail of a larger "q" would reach into the board.
    static constexpr int largestHeader = 16;

    Value valueOf(int row) const { return shape_.firstRow + row; }
    QRectF squareAt(int column, int row) const {
        return {corner_ + (QPointF(column, row) * side_), QSizeF(side_, side_)};
    }
    /// With its header.
    QRectF columnAt(int column) const { return {squareAt(column, 0).left(), 0, side_, drawing_.height() - 1}; }
    bool isAttacked(int column, int row) const { return isAttacked_[(column * n_) + row] != 0; }

    void placeQueen(int column, int row) {
        queenRows_[column] = row;
        for (int other = 0; other < n_; ++other)
            for (const int reached : {row, row + (other - column), row - (other - column)})
                if (other != column && reached >= 0 && reached < n_)
                    isAttacked_[(other * n_) + reached] = 1;
    }

    void layOut() {
        double widest = 0;
        for (int row = 0; row < n_; ++row)
            widest = std::max(widest, textWidth(shape_.columns.front().nameOf(valueOf(row)), textSize));
        corner_ = {widest + 8, headerHeight};
        side_ = std::clamp(340.0 / n_, 18.0, 140.0);
        if (const std::optional<QSizeF> room = scene_.room)
            side_ = std::max(
                1.0, std::min({side_, (room->width() - corner_.x() - 2) / n_,
                               (room->height() - headerHeight - footHeight(room->width()) - Legend::rowHeight) / n_}));
        setSide(side_);
    }

    void setSide(double side) {
        side_ = side;
        drawing_ = {corner_.x() + (side_ * n_) + 1, corner_.y() + (side_ * n_) + 1};
    }

    Mark markOf(int column, int row) const {
        const ShownCell& cell = shape_.columns[column];
        // A column that has its queen needs no marks to say that its other squares are out.
        if (queenRows_[column] != none)
            return queenRows_[column] == row ? Mark::Queen : Mark::Nothing;
        if (!cell.allows(domains(), valueOf(row)))
            return isFreshlyRemoved(cell, valueOf(row)) ? Mark::JustRemoved : Mark::Removed;
        if (isAttacked(column, row))
            return Mark::Attacked;
        return cell.isFixed(domains()) ? Mark::LastSquare : Mark::Nothing;
    }

    static void paintCrown(Surface& surface, const QRectF& square, const QColor& fill, const Stroke& stroke) {
        static const QPolygonF crown{{-0.26, 0.32},  {-0.26, 0.2}, {-0.37, -0.2}, {-0.2, 0.0},
                                     {-0.15, -0.31}, {0.0, -0.04}, {0.15, -0.31}, {0.2, 0.0},
                                     {0.37, -0.2},   {0.26, 0.2},  {0.26, 0.32}};
        QPolygonF points;
        for (const QPointF corner : crown)
            points << square.center() + (corner * square.width());
        surface.polygon(points, fill, stroke);
    }

    static void paintMark(Surface& surface, const QRectF& square, Mark mark) {
        const Theme& theme = surface.theme();
        const double weight = std::clamp(square.width() / 28, 0.6, 2.0);
        if (mark == Mark::Queen) {
            paintCrown(surface, square, theme.ink, {});
        } else if (mark == Mark::LastSquare) {
            paintCrown(surface, square, {}, {theme.muted, weight});
        } else if (mark == Mark::Attacked) {
            surface.circle(square.center(), square.width() * 0.13, {}, {theme.readable(theme.orange), 1.2 * weight});
        } else if (mark != Mark::Nothing) {
            const bool isFresh = mark == Mark::JustRemoved;
            const double size = square.width() * (isFresh ? 0.5 : 0.34);
            const QRectF cross = rectAround(square.center(), size, size);
            const Stroke stroke{isFresh ? theme.vermilion : theme.muted, isFresh ? 2.2 * weight : weight};
            surface.line(cross.topLeft(), cross.bottomRight(), stroke);
            surface.line(cross.bottomLeft(), cross.topRight(), stroke);
        }
    }

    static QColor squareColour(const Theme& theme, bool isDark, bool isUnderAttack) {
        if (isUnderAttack)
            return theme.tint(theme.orange, isDark ? 0.42 : 0.26);
        return isDark ? theme.tint(theme.faint, 0.3) : theme.paper;
    }

    void paintSquare(Surface& surface, const Highlight& highlight, int column, int row) const {
        const Theme& theme = surface.theme();
        const QRectF square = squareAt(column, row);
        const Literal literal = shape_.columns[column].literalOf(valueOf(row));
        QColor fill = squareColour(theme, (column + row) % 2 != 0, isAttacked(column, row));
        if (literal.variable != none && highlight.pointsAt(literal))
            fill = theme.tint(theme.purple, 0.45);
        else if (literal.variable != none && moment().isRestored(literal.variable, literal.value))
            fill = theme.tint(theme.green, ((column + row) % 2 != 0 ? 0.36 : 0.22) * highlight.progress);
        if (fill != theme.paper)
            surface.box(square, fill);
        paintMark(surface, square, markOf(column, row));
    }

    /// Columns go by their variables' names if those fit, and otherwise by their numbers.
    void paintHeaders(Surface& surface, const Highlight& highlight) const {
        const Theme& theme = surface.theme();
        const bool namesFit = std::ranges::all_of(shape_.columns, [&](const ShownCell& cell) {
            return textWidth(cell.shortLabel(), headerSize_) <= side_ - 3;
        });
        const int every =
            namesFit ? 1 : static_cast<int>(std::ceil((textWidth(QString::number(n_), headerSize_) + 2) / side_));
        for (int place = 0; place < n_; ++place) {
            const ShownCell& cell = shape_.columns[place];
            if (cell.firstVariable() != none)
                paintBackground(surface, highlight, {columnAt(place).topLeft(), QSizeF(side_, headerHeight)},
                                cell.firstVariable());
            if (place % every != 0)
                continue;
            surface.text({columnAt(place).center().x(), headerHeight / 2},
                         namesFit ? cell.shortLabel() : QString::number(place + 1), {headerSize_, theme.muted});
            surface.text({corner_.x() - 6, squareAt(0, place).center().y()}, cell.nameOf(valueOf(place)),
                         {headerSize_, theme.muted, QFont::Normal, Qt::AlignRight});
        }
    }

    /// The lines between queens that attack each other.
    std::vector<QLineF> clashes() const {
        std::vector<QLineF> lines;
        for (int right = 0; right < n_; ++right)
            for (int left = 0; queenRows_[right] != none && left < right; ++left)
                if (const int rise = std::abs(queenRows_[left] - queenRows_[right]);
                    queenRows_[left] != none && (rise == 0 || rise == right - left))
                    lines.emplace_back(squareAt(left, queenRows_[left]).center(),
                                       squareAt(right, queenRows_[right]).center());
        return lines;
    }

    void paintDrawing(Surface& surface, const Highlight& highlight) const override {
        const Theme& theme = surface.theme();
        paintHeaders(surface, highlight);
        for (int column = 0; column < n_; ++column)
            for (int row = 0; row < n_; ++row)
                paintSquare(surface, highlight, column, row);
        surface.box(squareAt(0, 0) | squareAt(n_ - 1, n_ - 1), {}, {theme.faint, 1});
        for (const QLineF& line : clashes())
            surface.line(line.p1(), line.p2(), {theme.vermilion, 3});
        for (int column = 0; column < n_; ++column)
            if (const VarId x = shape_.columns[column].firstVariable(); x != none)
                paintOutline(surface, highlight, columnAt(column), x);
    }

    Legend legend(const Theme& theme, bool hasAllKeys) const override {
        Legend keys;
        for (const auto& [mark, label] : {std::pair(Mark::Attacked, "attacked, but not removed"),
                                          {Mark::JustRemoved, "just removed"},
                                          {Mark::Removed, "removed"},
                                          {Mark::LastSquare, "only square left"}})
            if (hasAllKeys || marksShown_.contains(mark))
                keys.add(QString::fromUtf8(label), [shown = mark](Surface& surface, QPointF centre) {
                    paintMark(surface, rectAround(centre, 22, 22), shown);
                });
        if (hasAllKeys || std::ranges::count(isAttacked_, 1) > 0)
            keys.addSwatch(QStringLiteral("attacked"), squareColour(theme, true, true));
        if (hasAllKeys || !clashes().empty())
            keys.addLine(QStringLiteral("clash"), {theme.vermilion, 3});
        return keys;
    }

    const QueensShape& shape_;
    int n_;
    /// For each column, the row of its queen, or none.
    std::vector<int> queenRows_;
    /// Column by column. A queen's attack on her own column does not count.
    std::vector<std::uint8_t> isAttacked_;
    std::set<Mark> marksShown_;
    QPointF corner_;
    double side_ = 0;
    int headerSize_ = textSize;
};

} // namespace

std::unique_ptr<Figure> makeQueensBoard(const Scene& scene, const QueensShape& shape) {
    return std::make_unique<QueensBoard>(scene, shape);
}

} // namespace quarbor
