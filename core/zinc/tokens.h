#pragma once

#include "base/types.h"

#include <span>
#include <string>
#include <string_view>
#include <vector>

// Splits MiniZinc text into words, numbers, strings and symbols. Any text can be split, so nothing here throws.
namespace quarbor::zinc {

/// Both count from 1, and columns count characters.
using LineColumn = std::pair<int, int>;

struct Token {
    enum class Kind : std::uint8_t { Word, Number, Text, Comment, Symbol };

    Kind kind = Kind::Symbol;
    /// It points into the source, and a text keeps its quotes.
    std::string_view text;
    int line = 0, column = 0;

    LineColumn place() const { return {line, column}; }
    /// The place of its last character. It must lie on one line.
    LineColumn end() const;
    bool is(std::string_view other) const { return text == other; }
    /// 1 for an opening bracket, -1 for a closing one.
    int nesting() const;
    /// Without the quotes of a text or of a quoted name.
    std::string unquoted() const;
};

/// Whether the byte is the second or a later one of a character in UTF-8.
inline bool continuesCharacter(char byte) {
    return (static_cast<unsigned char>(byte) & 0xC0U) == 0x80U;
}

using Tokens = std::span<const Token>;

std::vector<Token> tokensOf(std::string_view source, bool keepsComments = false);

/// Splits the tokens at each separator that is outside all brackets. Empty pieces are dropped.
std::vector<Tokens> splitAt(Tokens tokens, std::string_view separator);

/// The place of the first such token that no bracket encloses, or the size.
std::size_t findOutsideBrackets(Tokens tokens, std::string_view text);

/// The tokens' text on one line, with one space wherever the source has white space or a comment.
std::string textOf(Tokens tokens);

bool isKeyword(std::string_view word);

/// The name as MiniZinc wants it written, which is in single quotes unless it is a plain word.
std::string spelledName(const std::string& name);

} // namespace quarbor::zinc
