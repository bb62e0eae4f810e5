#pragma once

#include <cstdint>
#include <functional>
#include <string>
#include <string_view>

namespace quarbor::sudoku {

/// A line of the file, or one of the lists or puzzles on it.
struct Line {
    enum class Kind : std::uint8_t {
        Empty,
        Prose,
        /// No letter or digit: a rule, or a row of blanks.
        Bare,
        Cells,
        /// A whole puzzle, with nothing between its characters.
        Puzzle
    };

    Kind kind = Kind::Empty;
    int number = 0;
    /// In ASCII, without the words around it.
    std::string body;
    std::string_view written;
    std::string_view comment;
    bool hadWords = false;

    /// Whether it is empty or drawn. Dashes may still be a row of blanks where a grid needs one.
    bool isRule() const;
    /// Whether skipping it could not lose a puzzle.
    bool mayBeTitle() const;
};

void forEachSudokuLine(std::string_view text, const std::function<void(Line)>& visit);

} // namespace quarbor::sudoku
