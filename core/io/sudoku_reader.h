#pragma once

#include "model/families.h"

#include <string_view>

namespace quarbor {

/// The puzzles of one file, a byte a cell, so that a million of them cost little.
class SudokuCollection {
public:
    void add(int side, const std::vector<std::uint8_t>& cells, std::string_view remark);

    int count() const { return countOf(entries_); }
    Sudoku puzzle(int index) const;
    /// Its title or trailing comment.
    std::string remark(int index) const;

private:
    struct Entry {
        std::uint32_t cells;
        std::uint32_t remark;
        std::uint8_t side;
    };

    std::vector<Entry> entries_;
    std::vector<std::uint8_t> cells_;
    std::string remarks_;
};

/// Reads puzzles written on one line each, or as grids. Throws InputError.
SudokuCollection readSudokus(std::string_view text);

} // namespace quarbor
