#pragma once

#include "model/families.h"

#include <map>
#include <string_view>

namespace quarbor {

/// The puzzles of one file, a byte a cell, so that a million of them cost little.
class SudokuCollection {
public:
    /// Unless the boxes are known, they are fitted to the clues when the puzzle is asked for.
    void add(const Sudoku& sudoku, bool knowsBoxes, std::string_view remark);
    void extendLastRemark(std::string_view sentence);

    int count() const { return countOf(entries_); }
    Sudoku puzzle(int index) const;
    /// Its title or trailing comment, and what had to be chosen to read it.
    std::string remark(int index) const;

private:
    struct Entry {
        std::uint32_t cells;
        std::uint32_t remark;
        std::uint8_t boxRows, boxColumns;
        bool knowsBoxes;
    };
    struct Extras {
        std::vector<std::uint32_t> pencilMarks;
        std::vector<std::string> symbols;
    };

    Sudoku stored(int index) const;

    std::vector<Entry> entries_;
    std::vector<std::uint8_t> cells_;
    std::string remarks_;
    std::map<int, Extras> extras_;
};

} // namespace quarbor
