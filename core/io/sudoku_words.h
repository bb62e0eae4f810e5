#pragma once

#include "io/text.h"

#include <span>

// Tells cells from the words, labels and titles around them.
namespace quarbor::sudoku {

/// What stands between cells, and never for one.
inline constexpr CharacterSet punctuation(" \t\n,;:|!=\"'`[](){}<>&/");
/// What rules are drawn with. Some of these may be blanks as well.
inline constexpr CharacterSet ruleMarks("-=_*~+#");

bool hasLetterOrDigit(std::string_view text);
/// Characters that are not punctuation.
int symbolCount(std::string_view text);

/// Whether letters spell something, and are not the cells of a puzzle in letters.
bool isWord(std::string_view token);
bool hasWord(std::string_view text);

/// Whether these count off the columns or rows, as 1 2 3, A B C or c1 c2 c3 do, perhaps after a corner.
bool areLabels(std::span<const std::string_view> cells);

/// Whether text with no words could be a count, a date, a heading in capitals or labels.
bool isCaption(std::string_view text);

/// The fields that are longer than any row and made of cells, of whatever length.
std::vector<std::string_view> longFieldsOf(std::string_view text);

} // namespace quarbor::sudoku
