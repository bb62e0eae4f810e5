#pragma once

#include "model/families.h"

#include <span>
#include <string_view>

// Turns the cells of one puzzle, as they are written, into its values.
namespace quarbor::sudoku {

/// The symbols that a "# symbols:" comment lists. They apply only to a puzzle with that many values.
using Alphabet = std::span<const std::string>;

/// A 9×9 puzzle may be written with nine characters for each cell, one for each candidate.
inline constexpr std::size_t candidateListLength = 729;

struct WrittenCell {
    std::string_view symbol;
    int line = 0;
};

/// One puzzle as it was read from the file.
struct Reading {
    Sudoku sudoku;
    bool knowsBoxes = false;
    /// Sentences that tell the user which guesses were made in reading the puzzle.
    std::string notes = {};
    /// Its first and last line, counted within its block.
    int first = 0;
    int last = 0;

    /// Adds a sentence to `notes`, unless it is empty or already there.
    void note(std::string_view sentence);
};

/// Whether this is a word that programs write for a missing value, such as null, None or NaN.
bool isBlankWord(std::string_view word);

/// Decodes the cells of one puzzle, working out which symbols are values and which is the blank. Throws InputError.
Reading decodeCells(std::span<const WrittenCell> cells, Alphabet declared);
/// The same for a string that has one character for each cell, or for each candidate of each cell.
Reading decodeString(std::string_view text, int line, Alphabet declared);

/// Whether every 1 is the first of nine characters, every 2 the second and so on, as in a list of candidates.
bool listsCandidates(std::string_view text);

} // namespace quarbor::sudoku
