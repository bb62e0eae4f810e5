#include "boards/array_board.h"

#include "paint/caption.h"

#include <cmath>

namespace quarbor {
namespace {

constexpr int mostPencilMarks = 25;
constexpr int valueSize = 15;
constexpr int indexSize = 13;
constexpr double indexBandHeight = 20;
constexpr double braceWidth = 9;
constexpr double leastKeyWidth = 300;

/// The number of cells in one table, which the last two dimensions span.
int sliceSize(const CellTable& table) {
    const std::vector<IndexSet>& sets = table.indexSets;
    return sets.size() < 2 ? countOf(table.cells) : static_cast<int>(sets.back().size() * sets[sets.size() - 2].size());
}

/// One array of a MiniZinc model as a table, with its own indices as headers. An array of more than two dimensions
/// shows one slice, and an array of one dimension is wrapped into rows.
class ArrayBoard final : public Board {
public:
    ArrayBoard(const Scene& scene, const CellTable& table)
        : Board(scene), indexSets_(table.indexSets), count_(sliceSize(table)), isList_(indexSets_.size() < 2) {
        const int slice =
            scene.slice > 0 ? std::min(scene.slice, countOf(table.cells) / count_) - 1 : sliceOfStep(table);
        for (int entry = 0; entry < count_; ++entry)
            cells_.push_back(ShownCell::ofCell(model(), table.cells[(slice * count_) + entry]));
        entryOf_ = firstPlacesOf(cells_);
        holdsSets_ = cells_.front().isSet();
        caption_ = sliceNames(table).value(slice, qtText(table.name));
        chooseMarks();
        measureCells();
        // A list is wrapped so that the board is about 1.4 times as wide as it is tall.
        columns_ = isList_ ? std::clamp(qRound(std::sqrt(1.4 * count_ * rowPitch() / cell_.width())), 1, count_)
                           : static_cast<int>(indexSets_.back().size());
        double widest = 0;
        for (int row = 0; !isList_ && row < rows(); ++row)
            widest = std::max(widest, textWidth(rowName(row), indexSize) + 7);
        origin_ = {std::ceil(widest) + 1, (2 * indexBandHeight) + 2};
        if (scene.room)
            shrinkInto(*scene.room);
        if (!isTerse_)
            layOutKey();
    }

    Grid grid() const override { return {origin_, {cell_.width(), rowPitch()}}; }
    QStringList omissions() const override {
        const auto isOpen = [&](const ShownCell& cell) { return !cell.isFixed(domains()); };
        return isTerse_ && std::ranges::any_of(cells_, isOpen) ? QStringList{terseOmission()} : QStringList();
    }

    QSizeF size() const override {
        double width = std::max(columns_ * cell_.width(), textWidth(caption_, indexSize, QFont::DemiBold));
        for (const QString& line : key_)
            width = std::max(width, textWidth(line, printedTextSize));
        return {origin_.x() + width + 2, cellAt(count_ - 1).bottom() + 2};
    }
    double leastScale() const override { return 0.8; }
    QRectF areaOf(VarId x) const override { return x == none || entryOf_[x] == none ? QRectF() : cellAt(entryOf_[x]); }
    QRectF areaOfCell(const ShownCell& cell) const override {
        const auto found = std::ranges::lower_bound(cells_, cell.number(), {}, &ShownCell::number);
        return found == cells_.end() || *found != cell ? QRectF() : cellAt(static_cast<int>(found - cells_.begin()));
    }

    void paint(Surface& surface, const Highlight& highlight) const override {
        const Theme& theme = surface.theme();
        for (int entry = 0; entry < count_; ++entry) {
            const QRectF area = cellAt(entry);
            if (!area.adjusted(-origin_.x(), -indexBandHeight, 0, 0).intersects(surface.visible()))
                continue;
            if (isList_ && !indexSets_.empty())
                paintColumnName(surface, entry, area.top());
            paintCell(surface, highlight, area, cells_[entry]);
        }
        surface.text({origin_.x(), indexBandHeight / 2}, caption_,
                     {indexSize, theme.ink, QFont::DemiBold, Qt::AlignLeft});
        for (int line = 0; line < countOf(key_); ++line)
            surface.text({origin_.x(), indexBandHeight + ((line + 0.5) * Caption::lineHeight)}, key_[line],
                         {printedTextSize, theme.muted, QFont::Normal, Qt::AlignLeft});
        if (!isList_)
            paintIndices(surface);
    }

    Target targetAt(QPointF point) const override {
        const QPointF from = point - origin_;
        const int entry =
            (static_cast<int>(from.y() / rowPitch()) * columns_) + static_cast<int>(from.x() / cell_.width());
        if (entry < 0 || entry >= count_ || !cellAt(entry).contains(point))
            return {};
        const std::optional<Value> mark = marks_.valueAt(marksArea(cellAt(entry)), point);
        return mark ? targetOf(cells_[entry], choices_[*mark]) : Target{cells_[entry].firstVariable()};
    }

private:
    /// The slice that holds the variable that the step is about, or else the first.
    int sliceOfStep(const CellTable& table) const {
        if (count_ == countOf(table.cells))
            return 0;
        std::vector<ShownCell> all;
        all.reserve(table.cells.size());
        for (const int number : table.cells)
            all.push_back(ShownCell::ofCell(model(), number));
        const std::vector<int> places = firstPlacesOf(all);
        for (const VarId x : subjects())
            if (places[x] != none)
                return places[x] / count_;
        return 0;
    }

    /// For print: wraps a list to the width of the room. If the board still overflows, it becomes terse, which means
    /// that the cells shrink and show only the fixed values.
    void shrinkInto(QSizeF room) {
        const auto fitColumns = [&] {
            if (isList_)
                columns_ = std::clamp(static_cast<int>((room.width() - origin_.x() - 2) / cell_.width()), 1, count_);
        };
        fitColumns();
        isTerse_ = !holdsSets_ && size().expandedTo(room) != room;
        if (!isTerse_)
            return;
        double widest = 0;
        for (int entry = 0; entry < count_; ++entry) {
            widest = std::max({widest, textWidth(terseName(cells_[entry]), printedTextSize, QFont::Bold),
                               textWidth(columnName(entry).left(4), indexSize)});
        }
        cell_ = {std::max(widest + 4, std::min(30.0, (room.width() - origin_.x() - 2) / columns_)), 18};
        fitColumns();
    }

    /// Empty unless the cell is fixed.
    QString terseName(const ShownCell& cell) const {
        return cell.isFixed(domains()) ? elided(cell.text(domains()), 60, printedTextSize, QFont::Bold) : QString();
    }

    int rows() const { return (count_ + columns_ - 1) / columns_; }
    double rowPitch() const { return cell_.height() + (isList_ ? indexBandHeight + 2 : 0); }
    QString rowName(int row) const {
        return elided(qtText(indexSets_[indexSets_.size() - 2].nameAt(row)), 150, indexSize);
    }
    QString columnName(int entry) const {
        return indexSets_.empty() ? QString() : qtText(indexSets_.back().nameAt(entry % indexSets_.back().size()));
    }
    QRectF cellAt(int entry) const {
        const auto [row, column] = std::div(entry, columns_);
        return {origin_ + QPointF(column * cell_.width(), row * rowPitch()), cell_};
    }
    /// The marks of a set stand between its braces.
    QRectF marksArea(const QRectF& area) const {
        return holdsSets_ ? area.adjusted(braceWidth, 0, -braceWidth, 0) : area;
    }

    void paintColumnName(Surface& surface, int entry, double bottom) const {
        surface.text({cellAt(entry).center().x(), bottom - (indexBandHeight / 2)},
                     elided(columnName(entry), cell_.width() - 2, indexSize), {indexSize, surface.theme().muted});
    }

    /// The row and column headers stay in view while the table scrolls beneath them.
    void paintIndices(Surface& surface) const {
        const Theme& theme = surface.theme();
        const QRectF& view = surface.visible();
        const QPointF corner(std::max(origin_.x(), view.left() + origin_.x()),
                             std::max(origin_.y(), view.top() + indexBandHeight));
        if (corner.x() > origin_.x())
            surface.box({view.topLeft(), QPointF(corner.x(), view.bottom())}, theme.paper);
        if (corner.y() > origin_.y())
            surface.box({view.topLeft(), QPointF(view.right(), corner.y())}, theme.paper);
        for (int row = 0; row < rows(); ++row)
            if (const double y = cellAt(row * columns_).center().y(); y > corner.y())
                surface.text({corner.x() - 6, y}, rowName(row),
                             {indexSize, theme.muted, QFont::Normal, Qt::AlignRight});
        for (int column = 0; column < columns_; ++column)
            if (cellAt(column).center().x() > corner.x())
                paintColumnName(surface, column, corner.y());
    }

    /// Gives each choice a pencil mark, if there are few enough. A cell that the compiler fixed needs none.
    void chooseMarks() {
        choices_ = choicesOfAll(cells_, mostPencilMarks,
                                [](const ShownCell& cell) { return cell.isSet() || cell.firstVariable() != none; });
        if (choices_.empty())
            return;
        QStringList names;
        for (const CellChoice choice : choices_)
            names << (choice ? cells_.front().nameOf(choice) : QStringLiteral("<>"));
        marks_ = PencilMarks::abbreviating(names, 0);
        if (holdsSets_)
            marks_.columns = std::min(countOf(names), count_ == 1 ? 8 : 5);
    }

    /// Chooses a size of cell that fits the marks, the longest name of a value and the longest name of a column.
    void measureCells() {
        constexpr int mostMeasured = 500;
        QStringList texts;
        for (const CellChoice choice : choices_)
            texts << cells_.front().nameOf(choice);
        // The domains at the start of the node give a width that stays the same from step to step.
        for (int entry = 0; entry < std::min(count_, mostMeasured); ++entry) {
            texts << columnName(entry);
            if (choices_.empty() || cells_[entry].firstVariable() == none)
                texts << cells_[entry].text(moment().story().before, QStringLiteral("–"));
        }
        double widest = 0;
        for (const QString& text : texts)
            widest = std::max(widest, textWidth(text, valueSize, QFont::Bold));
        cell_ = marks_.leastCellSize();
        if (holdsSets_)
            cell_.rwidth() += (2 * braceWidth) + (marks_.columns * textWidth(QStringLiteral("?"), printedTextSize));
        cell_ = cell_.expandedTo({std::clamp(widest + 12, 34.0, holdsSets_ ? 240.0 : 150.0), 34});
    }

    /// Says under the caption what each abbreviated mark stands for, and moves the table down to make room.
    void layOutKey() {
        QStringList entries;
        for (int mark = 0; mark < countOf(choices_); ++mark)
            if (const QString name = cells_.front().nameOf(choices_[mark]); name != marks_.labels[mark])
                entries << marks_.labels[mark] + QStringLiteral(" = ") + name;
        if (holdsSets_)
            entries << QStringLiteral("? = may still be in the set");
        // In the middle of a search the key stays even if no mark is drawn, so that the table does not jump.
        const bool standsAlone = scene_.room || moment().step().type == StepType::Solution;
        if (standsAlone && !holdsSets_ &&
            std::ranges::all_of(cells_, [&](const ShownCell& cell) { return showsAsFixed(cell); }))
            return;
        double width = std::max(leastKeyWidth, columns_ * cell_.width());
        if (scene_.room)
            width = std::min(width, scene_.room->width() - origin_.x() - 2);
        const QString separator = QStringLiteral("  ·  ");
        for (const QString& entry : entries) {
            if (!key_.isEmpty() && textWidth(key_.back() + separator + entry, printedTextSize) <= width)
                key_.back() += separator + entry;
            else
                key_ << elided(entry, width, printedTextSize);
        }
        origin_.ry() += countOf(key_) * Caption::lineHeight;
    }

    void paintCell(Surface& surface, const Highlight& highlight, const QRectF& area, const ShownCell& cell) const {
        const Theme& theme = surface.theme();
        const VarId x = paintFrame(surface, highlight, area, cell);
        const QString text = cell.text(domains(), QStringLiteral("–"));
        const double room = area.width() - 6;
        const int size = textWidth(text, valueSize, QFont::Bold) <= room ? valueSize : printedTextSize;
        const bool fits = textWidth(text, size, QFont::Bold) <= room;
        if (isTerse_ && !cell.isFixed(domains())) {
            surface.circle(area.center(), 1.5, theme.muted);
        } else if (isTerse_) {
            surface.text(area.center(), terseName(cell), fixedStyle(theme, x, printedTextSize));
        } else if (showsAsFixed(cell) && (fits || !holdsSets_ || choices_.empty())) {
            surface.text(area.center(), elided(text, room, size, QFont::Bold), fixedStyle(theme, x, size));
        } else if (!choices_.empty()) {
            paintChoices(surface, highlight, area, cell);
        } else {
            surface.text(area.center(), elided(text, room, indexSize),
                         {indexSize, hasJustChanged(cell) ? theme.vermilion : theme.muted});
        }
    }

    void paintChoices(Surface& surface, const Highlight& highlight, const QRectF& area, const ShownCell& cell) const {
        if (holdsSets_)
            paintBraces(surface, marksArea(area));
        for (int mark = 0; mark < countOf(choices_); ++mark)
            paintChoice(surface, highlight, marks_.placeOf(marksArea(area), mark), cell, choices_[mark],
                        marks_.labels[mark], printedTextSize);
    }

    std::vector<IndexSet> indexSets_;
    /// The number of cells in the slice on show, and those cells.
    int count_;
    std::vector<ShownCell> cells_;
    /// For each of the solver's variables, the first of those cells that it is a part of.
    std::vector<int> entryOf_;
    bool isList_;
    bool holdsSets_ = false, isTerse_ = false;
    int columns_ = 1;
    QString caption_;
    QStringList key_;
    /// The marks are numbered by their places in this list.
    std::vector<CellChoice> choices_;
    PencilMarks marks_;
    QSizeF cell_;
    QPointF origin_;
};

} // namespace

std::unique_ptr<Figure> makeArrayBoard(const Scene& scene) {
    const std::optional<CellTable> array = boardArray(*scene.model, scene.array);
    return !array ? makeGridBoard(scene) : std::make_unique<ArrayBoard>(scene, *array);
}

} // namespace quarbor
