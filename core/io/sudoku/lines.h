#pragma once

#include "io/text/text.h"

#include <span>

// Sorts the lines of a file into prose, whole puzzles and rows of cells.
namespace quarbor::sudoku {

/// Characters that separate cells, and are never a cell themselves.
inline constexpr CharacterSet punctuation(" \t\n,;:|!=\"'`[](){}<>&/");
/// Characters that draw a rule, which here means a dividing line such as "---+---". Some can also stand for a blank.
inline constexpr CharacterSet ruleMarks("-=_*~+#");

/// A line of the file, or one of the lists or puzzles on it.
struct Line {
    enum class Kind : std::uint8_t {
        Empty,
        Prose,
        /// The line has no letter or digit, so it is a drawn rule or a row of blanks.
        Marks,
        Cells,
        /// A whole puzzle of 9×9 or more, with nothing between its characters.
        Puzzle
    };

    Kind kind = Kind::Empty;
    int number = 0;
    /// The part of the line that may hold cells, converted to ASCII.
    std::string body;
    /// The whole line as it stands in the file.
    std::string_view written;
    std::string_view comment;
    /// Whether words were removed from around the body, as in "Row 1: 5 3 . .".
    bool wasBesideWords = false;

    /// Whether the line is empty or a drawn rule. A line of dashes may still be used as a row of blanks if a grid needs
    /// one.
    bool isRule() const;
    /// Whether it could be a heading, a count, a date or labels, so that skipping it would not lose a puzzle.
    bool mayBeTitle() const;
};

/// Classifies each line and passes it to `visit`. A line that holds several lists or puzzles is visited once for each.
void forEachSudokuLine(std::string_view text, const std::function<void(Line)>& visit);

bool hasLetterOrDigit(std::string_view text);
/// The number of characters that are not punctuation.
int symbolCount(std::string_view text);
/// Whether these cells are row or column labels, such as 1 2 3, A B C or c1 c2 c3. A corner cell may come first.
bool areLabels(std::span<const std::string_view> cells);
/// Some programs write a placed digit as "+7" or "*7". This removes those marks, unless + or * is the blank in these
/// lines.
void removeMarksOnDigits(std::span<Line> lines);

} // namespace quarbor::sudoku
