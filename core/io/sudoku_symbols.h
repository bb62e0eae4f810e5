#pragma once

#include "model/families.h"

#include <span>
#include <string_view>

// From the cells as they are written to their values.
namespace quarbor::sudoku {

struct WrittenCell {
    std::string_view symbol;
    int line = 0;
};

/// A puzzle, and what had to be chosen to read it.
struct Reading {
    Sudoku sudoku;
    bool knowsBoxes = false;
    std::string notes = {};
    /// Its first and last row, among the lines of its block.
    int first = 0;
    int last = 0;

    void note(std::string_view sentence);
};

/// What programs write for nothing: null, None, NaN.
bool isBlankWord(std::string_view word);

/// Works out the alphabet, unless `declared` has the right size, and the mark for a blank. Throws InputError.
Reading decodeCells(std::span<const WrittenCell> cells, int side, std::span<const std::string> declared);

/// A character for each cell, or one for each candidate of each cell. Throws InputError.
Reading decodeString(std::string_view text, int line, std::span<const std::string> declared);

/// Whether each value stands in its own place of `side`, as in a list of every cell's candidates.
bool listsCandidates(std::string_view text, int side);

} // namespace quarbor::sudoku
