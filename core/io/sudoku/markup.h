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

/// Whether some row of the text writes its blanks as #. In such rows # does not start a comment.
bool usesHashForBlanks(std::string_view text);

/// Splits a line into its content and its comment, and removes mail quoting ("> ") and markup from the content.
PlainLine plainLine(std::string_view line, bool isHashBlank);

} // namespace quarbor::sudoku
