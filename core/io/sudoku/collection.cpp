#include "io/sudoku/collection.h"

#include "io/sudoku/boxes.h"

namespace quarbor {
namespace {

/// Adds a sentence to the remark that runs from `start` to the end of the text.
void appendSentence(std::string& text, std::size_t start, std::string_view sentence) {
    if (!sentence.empty() && text.size() > start)
        text += text.ends_with('.') ? " " : ". ";
    text += sentence;
}

} // namespace

void SudokuCollection::add(const Sudoku& sudoku, bool knowsBoxes, std::string_view remark) {
    if (!sudoku.pencilMarks.empty() || !sudoku.symbols.empty())
        wholePuzzles_[count()] = sudoku;
    entries_.push_back({static_cast<std::uint32_t>(cells_.size()), static_cast<std::uint32_t>(remarks_.size()),
                        static_cast<std::uint8_t>(sudoku.boxRows), static_cast<std::uint8_t>(sudoku.boxColumns),
                        knowsBoxes});
    cells_.insert(cells_.end(), sudoku.cells.begin(), sudoku.cells.end());
    remarks_ += remark;
}

void SudokuCollection::extendLastRemark(std::string_view sentence) {
    appendSentence(remarks_, entries_.back().remarkStart, sentence);
}

std::pair<Sudoku, std::string> SudokuCollection::load(int index) const {
    const Entry& entry = entries_[index];
    Sudoku puzzle =
        wholePuzzles_.contains(index) ? wholePuzzles_.at(index) : Sudoku{entry.boxRows, entry.boxColumns, {}};
    const auto first = cells_.begin() + entry.cellsStart;
    puzzle.cells.assign(first, first + (static_cast<std::ptrdiff_t>(puzzle.side()) * puzzle.side()));
    const std::size_t end = index + 1 < count() ? entries_[index + 1].remarkStart : remarks_.size();
    std::string remark = remarks_.substr(entry.remarkStart, end - entry.remarkStart);
    if (!entry.knowsBoxes)
        appendSentence(remark, 0, sudoku::fitBoxes(puzzle));
    return {std::move(puzzle), std::move(remark)};
}

} // namespace quarbor
