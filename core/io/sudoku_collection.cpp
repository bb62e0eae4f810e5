#include "io/sudoku_collection.h"

#include "io/sudoku_boxes.h"

namespace quarbor {

void SudokuCollection::add(const Sudoku& sudoku, bool knowsBoxes, std::string_view remark) {
    if (!sudoku.pencilMarks.empty() || !sudoku.symbols.empty())
        extras_[count()] = {sudoku.pencilMarks, sudoku.symbols};
    entries_.push_back({static_cast<std::uint32_t>(cells_.size()), static_cast<std::uint32_t>(remarks_.size()),
                        static_cast<std::uint8_t>(sudoku.boxRows), static_cast<std::uint8_t>(sudoku.boxColumns),
                        knowsBoxes || sudoku.boxRows == sudoku.boxColumns});
    cells_.insert(cells_.end(), sudoku.cells.begin(), sudoku.cells.end());
    remarks_ += remark;
}

void SudokuCollection::extendLastRemark(std::string_view sentence) {
    if (!sentence.empty() && remarks_.size() > entries_.back().remark)
        remarks_ += remarks_.ends_with('.') ? " " : ". ";
    remarks_ += sentence;
}

Sudoku SudokuCollection::stored(int index) const {
    const Entry& entry = entries_[index];
    Sudoku puzzle{entry.boxRows, entry.boxColumns, {}};
    const auto first = cells_.begin() + entry.cells;
    puzzle.cells.assign(first, first + (static_cast<std::ptrdiff_t>(puzzle.side()) * puzzle.side()));
    if (const auto extras = extras_.find(index); extras != extras_.end()) {
        puzzle.pencilMarks = extras->second.pencilMarks;
        puzzle.symbols = extras->second.symbols;
    }
    return puzzle;
}

Sudoku SudokuCollection::puzzle(int index) const {
    Sudoku puzzle = stored(index);
    if (!entries_[index].knowsBoxes)
        sudoku::fitBoxes(puzzle);
    return puzzle;
}

std::string SudokuCollection::remark(int index) const {
    const std::size_t end = index + 1 < count() ? entries_[index + 1].remark : remarks_.size();
    std::string text = remarks_.substr(entries_[index].remark, end - entries_[index].remark);
    if (entries_[index].knowsBoxes)
        return text;
    Sudoku puzzle = stored(index);
    const std::string boxes = sudoku::fitBoxes(puzzle);
    return text.empty() || boxes.empty() ? text + boxes : text + (text.ends_with('.') ? " " : ". ") + boxes;
}

} // namespace quarbor
