#include "authored/wording.h"
#include "boards/board.h"
#include "paint/caption.h"

#include <cmath>

namespace quarbor {
namespace {

constexpr double widestName = 170;
constexpr double widestValue = 80;
constexpr double widestRange = 220;
constexpr double leastHeadingWidth = 380;
constexpr double headingLineHeight = 21;
constexpr int textSize = 14;
constexpr double blockGap = 16;
constexpr int mostRowsInOneBlock = 24;
constexpr int mostRowsInBlocks = 400;
constexpr int mostSharedColumns = 32;
constexpr int mostValuesOfResult = 12;
/// Names are measured on a sample, since a model may have a million variables.
constexpr int namesMeasured = 500;

/// A row for each cell. The rows share columns if they have few values between them; else each lists its own.
/// A domain too large to list is written as a range.
class GridBoard final : public Board {
public:
    GridBoard(const Scene& scene, std::vector<ShownCell> cells, const QString& heading, const QString& note)
        : Board(scene), cells_(std::move(cells)), count_(countOf(cells_)), placeOf_(firstPlacesOf(cells_)) {
        measureColumns();
        // A list of moderate length is split into blocks side by side, to make it roughly square. A longer one scrolls.
        if (count_ > mostRowsInOneBlock && count_ <= mostRowsInBlocks)
            blocks_ = std::max(1, qRound(std::sqrt(count_ * rowHeight_ / blockWidth())));
        if (scene.room)
            blocks_ = std::clamp(static_cast<int>((scene.room->width() + blockGap - 2) / blockWidth()), 1,
                                 1 + (count_ / mostRowsInOneBlock));
        rows_ = std::max(1, (count_ + blocks_ - 1) / blocks_);
        width_ = (blocks_ * blockWidth()) - blockGap + 2;
        if (heading.isEmpty())
            return;
        const double tableWidth = width_;
        width_ = std::max(width_, scene.room ? std::min(scene.room->width(), leastHeadingWidth) : leastHeadingWidth);
        // The heading is drawn a little heavier than it is measured here.
        heading_ = wrappedLines(heading, width_, textSize + 1);
        note_ = wrappedLines(note, width_, printedTextSize);
        corner_ += QPointF((width_ - tableWidth) / 2, (countOf(heading_) * headingLineHeight) + 8);
    }

    QSizeF size() const override { return {width_, bottom() + (countOf(note_) * headingLineHeight)}; }

    Grid grid() const override { return {corner_ + QPointF(nameWidth_, 0), {cellWidth_, rowHeight_}}; }
    double leastScale() const override { return 0.7; }
    QRectF areaOf(VarId x) const override { return x == none || placeOf_[x] == none ? QRectF() : rowOf(placeOf_[x]); }
    QRectF areaOfCell(const ShownCell& cell) const override {
        const bool isInPlace = cell.number() != none && cell.number() < count_ && cells_[cell.number()] == cell;
        return isInPlace ? rowOf(cell.number()) : Board::areaOfCell(cell);
    }

    void paint(Surface& surface, const Highlight& highlight) const override {
        for (int line = 0; line < countOf(heading_); ++line)
            surface.text({width_ / 2, (line + 0.5) * headingLineHeight}, heading_[line], {textSize, {}, QFont::Medium});
        const auto rowAt = [&](double y) {
            return static_cast<int>(std::clamp<double>((y - corner_.y()) / rowHeight_, 0, count_));
        };
        const int end = blocks_ > 1 ? count_ : rowAt(surface.visible().bottom() + rowHeight_);
        for (int place = blocks_ > 1 ? 0 : rowAt(surface.visible().top()); place < end; ++place) {
            const QRectF row = rowOf(place);
            paintFrame(surface, highlight, row, cells_[place]);
            surface.text({row.left() + 8, row.center().y()}, nameOf(cells_[place]),
                         {textSize, {}, QFont::DemiBold, Qt::AlignLeft});
            if (isListed(cells_[place]))
                paintValues(surface, highlight, place);
            else
                paintRange(surface, place);
        }
        for (int line = 0; line < countOf(note_); ++line)
            surface.text({width_ / 2, bottom() + ((line + 0.6) * headingLineHeight)}, note_[line],
                         {printedTextSize, surface.theme().muted});
    }

    Target targetAt(QPointF point) const override {
        const QPointF from = point - corner_;
        if (from.x() < 0 || from.y() < 0 || !QRectF({}, size()).contains(point))
            return {};
        const int place = (static_cast<int>(from.x() / blockWidth()) * rows_) + static_cast<int>(from.y() / rowHeight_);
        if (place >= count_ || !rowOf(place).contains(point))
            return {};
        const ShownCell& cell = cells_[place];
        if (!isListed(cell))
            return boundAt(place, point);
        const std::vector<CellChoice> choices = columnsOf(cell);
        for (int column = 0; column < countOf(choices); ++column)
            if (chipArea(place, column).contains(point))
                return targetOf(cell, choices[column]);
        return {cell.firstVariable()};
    }

private:
    void measureColumns() {
        int longestRow = 0;
        double widestLabel = 10;
        double rangeWidth = 0;
        bool hasSets = false;
        for (int place = 0; place < count_; ++place) {
            const ShownCell& cell = cells_[place];
            const bool isMeasured = place < namesMeasured || place + 1 == count_;
            if (isMeasured)
                nameWidth_ = std::max(nameWidth_, textWidth(nameOf(cell), textSize, QFont::DemiBold) + 18);
            if (!isListed(cell)) {
                rangeWidth = std::max(rangeWidth, isMeasured ? roomForRange(cell) : widestRange);
                continue;
            }
            hasSets = hasSets || cell.isSet();
            if (cell.choiceCount() > longestRow)
                longestRow = std::max(longestRow, countOf(cell.choices()));
            if (isMeasured && (place == 0 || !isListed(cells_[place - 1]) || !cell.hasOnlyChoicesOf(cells_[place - 1])))
                widestLabel = std::max(widestLabel, widestLabelOf(cell));
        }
        // A list that may be split into blocks gets narrow columns, so that the blocks fit side by side.
        cellWidth_ = std::max(count_ > mostRowsInOneBlock ? 26.0 : cellWidth_, widestLabel + 12);
        if (const std::optional<QSizeF> room = scene_.room;
            room && (nameWidth_ + (cellWidth_ * longestRow) > room->width() || count_ * rowHeight_ > room->height())) {
            rowHeight_ = 21;
            cellWidth_ = widestLabel + 7;
        }
        // Columns line up equal values. Members of different types are not equal, even if their numbers are.
        if (model().cells.empty() || std::ranges::none_of(cells_, &ShownCell::hasNamedValues) || haveOneType())
            sharedColumns_ = choicesOfAll(cells_, std::min(mostSharedColumns, (2 * longestRow) + 4),
                                          [&](const ShownCell& cell) { return isListed(cell); });
        valuesWidth_ = std::max((cellWidth_ * std::max(longestRow, countOf(sharedColumns_))) + (hasSets ? 10 : 0),
                                std::max(rangeWidth, cellWidth_));
    }

    /// Enough for the declared range, and for the number of values that a range with gaps is followed by.
    double roomForRange(const ShownCell& cell) const {
        if (cell.isSet() || cell.isOptional() || cell.hasNamedValues() || cell.firstVariable() == none)
            return widestRange;
        const ValueSet& declared = model().variables[cell.firstVariable()].domain;
        const double widestEnd = std::max(textWidth(qtText(groupedText(declared.min())), textSize, QFont::Bold),
                                          textWidth(qtText(groupedText(declared.max())), textSize, QFont::Bold));
        return std::min(widestRange, (2 * widestEnd) + 70);
    }

    bool haveOneType() const {
        const auto typeOf = [&](const ShownCell& cell) {
            return cell.number() == none ? nullptr : model().cells[cell.number()].type.get();
        };
        return std::ranges::all_of(
            cells_, [&](const ShownCell& cell) { return typeOf(cell) == typeOf(cells_.front()) || !isListed(cell); });
    }

    static double widestLabelOf(const ShownCell& cell) {
        double widest = 0;
        for (const CellChoice choice : cell.choices())
            widest =
                std::max(widest, textWidth(labelOf(cell, choice) + (cell.isSet() ? "?" : ""), textSize, QFont::Bold));
        return widest;
    }

    /// Whether the cell's values are drawn one by one, and not as a range.
    bool isListed(const ShownCell& cell) const {
        const VarId x = cell.firstVariable();
        if (x == none)
            return cell.choiceCount() <= 2 * mostSharedColumns;
        const Variable& variable = model().variables[x];
        if (variable.derived && !variable.isIntroduced && cell.number() == none)
            return false;
        const bool isResult = model().objective.value_or(Objective{}).variable == x ||
                              (variable.derived && cell.number() != none && !cell.isSet());
        return cell.choiceCount() <= (isResult ? mostValuesOfResult : 2 * mostSharedColumns);
    }
    static QString nameOf(const ShownCell& cell) {
        return elided(cell.shortLabel(), widestName, textSize, QFont::DemiBold);
    }
    static QString labelOf(const ShownCell& cell, CellChoice choice) {
        return elided(cell.nameOf(choice), widestValue, textSize, QFont::Bold);
    }
    std::vector<CellChoice> columnsOf(const ShownCell& cell) const {
        return sharedColumns_.empty() ? cell.choices() : sharedColumns_;
    }
    QRectF chipArea(int place, int column) const {
        return {rowOf(place).left() + nameWidth_ + (column * cellWidth_), rowOf(place).top(), cellWidth_, rowHeight_};
    }
    double blockWidth() const { return nameWidth_ + valuesWidth_ + blockGap; }
    double bottom() const { return corner_.y() + (rows_ * rowHeight_) + 1; }
    QRectF rowOf(int place) const {
        const auto [block, row] = std::div(place, rows_);
        return {corner_ + QPointF(block * blockWidth(), row * rowHeight_),
                QSizeF(nameWidth_ + valuesWidth_, rowHeight_)};
    }

    void paintValues(Surface& surface, const Highlight& highlight, int place) const {
        const Theme& theme = surface.theme();
        const ShownCell& cell = cells_[place];
        const std::vector<CellChoice> choices = columnsOf(cell);
        for (int column = 0; column < countOf(choices); ++column) {
            const CellChoice choice = choices[column];
            const QRectF chip = chipArea(place, column).adjusted(2, rowHeight_ / 8, -2, -rowHeight_ / 8);
            if (!cell.offers(choice))
                continue;
            if (cell.demands(domains(), choice))
                surface.box(chip, theme.tint(theme.blue, 0.3), {theme.blue, 1}, 6);
            else if (cell.allows(domains(), choice))
                surface.box(chip, theme.paper, {theme.faint, 1}, 6);
            else if (!isFreshlyRemoved(cell, choice) && !highlight.pointsAt(cell.literalOf(choice)))
                surface.circle(chip.center(), 1.6, theme.faint);
            paintChoice(surface, highlight, chip, cell, choice, labelOf(cell, choice), textSize);
        }
        if (cell.isSet())
            paintBraces(surface, {chipArea(place, 0).topLeft(), chipArea(place, countOf(choices)).bottomLeft()});
    }

    QString rangeText(const ShownCell& cell) const {
        const VarId x = cell.firstVariable();
        const bool isCounted = !cell.isSet() && !cell.isOptional() && !domains().isEmpty(x) && domains().hasHoles(x);
        return cell.text(domains()) + (isCounted ? qtText(" (" + countText(domains().size(x), "value") + ")") : "");
    }

    /// Pointing at the first half of a range means the value just below it, and at the second half the value just above
    /// it. The user can then ask why that value has gone.
    Target boundAt(int place, QPointF point) const {
        const ShownCell& cell = cells_[place];
        const VarId x = cell.firstVariable();
        const double along = (point.x() - chipArea(place, 0).left() - 8) / textWidth(rangeText(cell), textSize);
        if (cell.isSet() || domains().isEmpty(x) || along < 0 || along > 1)
            return {x};
        const Value beyond = along < 0.5 ? domains().min(x) - 1 : domains().max(x) + 1;
        return model().variables[x].domain.contains(beyond) ? Target{x, beyond} : Target{x};
    }

    void paintRange(Surface& surface, int place) const {
        const bool hasChanged = hasJustChanged(cells_[place]);
        const QFont::Weight weight = hasChanged ? QFont::Bold : QFont::Normal;
        surface.text({chipArea(place, 0).left() + 8, chipArea(place, 0).center().y()},
                     elided(rangeText(cells_[place]), valuesWidth_ - 14, textSize, weight),
                     {textSize, hasChanged ? surface.theme().vermilion : surface.theme().ink, weight, Qt::AlignLeft});
    }

    std::vector<ShownCell> cells_;
    int count_;
    /// For each of the solver's variables, the first row that it is a part of.
    std::vector<int> placeOf_;
    int blocks_ = 1;
    int rows_ = 1;
    std::vector<CellChoice> sharedColumns_;
    QStringList heading_, note_;
    QPointF corner_{1, 1};
    double width_ = 0;
    double rowHeight_ = 32;
    double nameWidth_ = 40;
    double cellWidth_ = 34;
    double valuesWidth_ = 0;
};

} // namespace

std::unique_ptr<Figure> makeGridOfCells(const Scene& scene, std::vector<ShownCell> cells, const QString& heading,
                                        const QString& note) {
    return std::make_unique<GridBoard>(scene, std::move(cells), heading, note);
}

std::unique_ptr<Figure> makeGridBoard(const Scene& scene) {
    std::vector<ShownCell> cells = shownCellsOf(*scene.model, scene.showsHelpers);
    if (cells.empty())
        return std::make_unique<NoticeFigure>(QStringList{QStringLiteral("This model has no variables.")});
    return makeGridOfCells(scene, std::move(cells), {}, {});
}

} // namespace quarbor
