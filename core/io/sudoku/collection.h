#pragma once

#include "model/families.h"

#include <string_view>

namespace quarbor {

/// The puzzles of one file, stored as a byte a cell, so that a million of them cost little.
class SudokuCollection {
public:
    /// Unless the boxes are known, they are fitted to the clues when the puzzle is asked for.
    void add(const Sudoku& sudoku, bool knowsBoxes, std::string_view remark);
    void extendLastRemark(std::string_view sentence);

    int count() const { return countOf(entries_); }
    Sudoku puzzle(int index) const { return load(index).first; }
    /// The puzzle's title or trailing comment, followed by notes on any guesses that were made in reading it.
    std::string remark(int index) const { return load(index).second; }

private:
    struct Entry {
        std::uint32_t cellsStart, remarkStart;
        std::uint8_t boxRows, boxColumns;
        bool knowsBoxes;
    };

    std::pair<Sudoku, std::string> load(int index) const;

    std::vector<Entry> entries_;
    std::vector<std::uint8_t> cells_;
    std::string remarks_;
    /// The few puzzles that have pencil marks or their own symbols are kept whole.
    std::map<int, Sudoku> wholePuzzles_;
};

} // namespace quarbor
