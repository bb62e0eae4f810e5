#pragma once

#include "io/text/text.h"

#include <span>

// Sorts the lines of a file into prose, whole puzzles and rows of cells.
namespace quarbor::sudoku {

/// What stands between cells, and never for one.
inline constexpr CharacterSet punctuation(" \t\n,;:|!=\"'`[](){}<>&/");
/// What rules are drawn with. Some of these may be blanks as well.
inline constexpr CharacterSet ruleMarks("-=_*~+#");

/// A line of the file, or one of the lists or puzzles on it.
struct Line {
    enum class Kind : std::uint8_t {
        Empty,
        Prose,
        /// No letter or digit: a rule, or a row of blanks.
        Marks,
        Cells,
        /// A whole puzzle of 9×9 or more, with nothing between its characters.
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
    /// Whether it could be a heading, a count, a date or labels, so that skipping it would not lose a puzzle.
    bool mayBeTitle() const;
};

void forEachSudokuLine(std::string_view text, const std::function<void(Line)>& visit);

bool hasLetterOrDigit(std::string_view text);
/// The number of characters that are not punctuation.
int symbolCount(std::string_view text);
/// Whether these count off the columns or rows, as 1 2 3, A B C or c1 c2 c3 do, perhaps after a corner.
bool areLabels(std::span<const std::string_view> cells);
/// Removes the marks of "+7" and "*7", unless + or * is the blank of these lines.
void removeMarksOnDigits(std::span<Line> lines);

} // namespace quarbor::sudoku
