#pragma once

#include <string>
#include <string_view>

// Removes what mail, forums, web pages, LaTeX and typography add to a line.
namespace quarbor::sudoku {

struct PlainLine {
    /// In ASCII, without markup.
    std::string content;
    std::string_view comment;
};

/// Whether some row of the text has # for its blanks, so that it cannot start a comment there.
bool usesHashForBlanks(std::string_view text);

PlainLine plainLine(std::string_view line, bool isHashBlank);

} // namespace quarbor::sudoku
