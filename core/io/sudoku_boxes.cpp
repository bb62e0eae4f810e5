#include "io/sudoku_boxes.h"

#include "base/limits.h"

#include <fmt/core.h>

#include <algorithm>
#include <array>
#include <bit>

namespace quarbor::sudoku {
namespace {

/// The values that each row, column and box has used.
class Filling {
public:
    explicit Filling(const Sudoku& sudoku) : sudoku_(sudoku) {}

    bool placeClues() {
        for (VarId cell = 0; cell < countOf(sudoku_.cells); ++cell) {
            if (sudoku_.cells[cell] == 0)
                open_.push_back(cell);
            else if (left(cell) == 0)
                return false;
            else
                toggle(cell, left(cell));
        }
        return true;
    }

    /// Also true once its patience runs out.
    bool mayComplete() {
        if (open_.empty() || --patience_ < 0)
            return true;
        std::swap(*std::ranges::min_element(open_, {}, [&](VarId cell) { return std::popcount(left(cell)); }),
                  open_.back());
        const VarId cell = open_.back();
        open_.pop_back();
        for (std::uint32_t values = left(cell); values != 0; values &= values - 1) {
            const std::uint32_t value = 1U << std::countr_zero(values);
            toggle(cell, value);
            if (mayComplete())
                return true;
            toggle(cell, value);
        }
        open_.push_back(cell);
        return false;
    }

private:
    std::uint32_t left(VarId cell) const {
        const auto [row, column] = std::div(cell, sudoku_.side());
        return sudoku_.candidates(cell) & ~(rows_[row] | columns_[column] | boxes_[sudoku_.boxOf(row, column)]);
    }

    void toggle(VarId cell, std::uint32_t value) {
        const auto [row, column] = std::div(cell, sudoku_.side());
        rows_[row] ^= value;
        columns_[column] ^= value;
        boxes_[sudoku_.boxOf(row, column)] ^= value;
    }

    const Sudoku& sudoku_;
    std::array<std::uint32_t, limits::sudokuSide> rows_{}, columns_{}, boxes_{};
    std::vector<VarId> open_;
    int patience_ = 2000;
};

Sudoku withBoxRows(Sudoku sudoku, int rows) {
    sudoku.boxColumns = sudoku.side() / rows;
    sudoku.boxRows = rows;
    return sudoku;
}

} // namespace

bool isSide(std::size_t side) {
    return side >= 4 && side <= limits::sudokuSide && side != 5 && (side % 2 == 0 || side % 3 == 0 || side % 5 == 0);
}

int sideFor(std::size_t count, int power) {
    for (std::size_t side = 4; side <= limits::sudokuSide; ++side)
        if (side * side * (power == 3 ? side : 1) == count && isSide(side))
            return static_cast<int>(side);
    return 0;
}

bool hasClash(const Sudoku& sudoku) {
    return !Filling(sudoku).placeClues();
}

bool mayHaveSolution(const Sudoku& sudoku) {
    Filling filling(sudoku);
    return filling.placeClues() && filling.mayComplete();
}

std::string fitBoxes(Sudoku& sudoku) {
    if (sudoku.boxRows == sudoku.boxColumns)
        return {};
    if (mayHaveSolution(sudoku)) {
        if (!mayHaveSolution(withBoxRows(sudoku, sudoku.boxColumns)))
            return {};
        return fmt::format("The boxes are taken as {0} rows by {1} columns; \"# boxes: {1}x{0}\" would turn them.",
                           sudoku.boxRows, sudoku.boxColumns);
    }
    std::vector<int> heights{sudoku.boxColumns};
    for (int rows = 2; rows < sudoku.side(); ++rows)
        if (sudoku.side() % rows == 0)
            heights.push_back(rows);
    const auto fit =
        std::ranges::find_if(heights, [&](int rows) { return mayHaveSolution(withBoxRows(sudoku, rows)); });
    if (fit == heights.end())
        return {};
    sudoku = withBoxRows(sudoku, *fit);
    return fmt::format("The boxes are taken as {} rows by {} columns, to fit the clues.", sudoku.boxRows,
                       sudoku.boxColumns);
}

bool isPlausible(Sudoku sudoku) {
    const auto clues = countOf(sudoku.cells) - std::ranges::count(sudoku.cells, 0);
    fitBoxes(sudoku);
    return (clues * 2 >= sudoku.side() || !sudoku.pencilMarks.empty()) && !hasClash(sudoku);
}

int groupSize(std::span<const int> gaps) {
    const int count = countOf(gaps);
    for (int size = 2; size < count; ++size) {
        int inside = 0;
        int between = std::numeric_limits<int>::max();
        for (int i = 1; i < count; ++i) {
            if (i % size == 0)
                between = std::min(between, gaps[i]);
            else
                inside = std::max(inside, gaps[i]);
        }
        if (count % size == 0 && between > inside)
            return size;
    }
    return 0;
}

} // namespace quarbor::sudoku
