#pragma once

#include "base/types.h"

#include <span>
#include <string>
#include <string_view>
#include <vector>

// As much of MiniZinc's own syntax as it takes to tell its items apart. Any text can be read, so nothing here throws.
namespace quarbor::minizinc {

struct Token {
    enum class Kind : std::uint8_t { Word, Number, Text, Comment, Symbol };

    Kind kind = Kind::Symbol;
    /// It points into the source, and a text keeps its quotes.
    std::string_view text;
    /// Both count from 1, and columns count characters.
    int line = 0, column = 0;

    std::pair<int, int> place() const { return {line, column}; }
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

/// The runs of tokens between separators that no bracket encloses, but no empty ones.
std::vector<Tokens> splitAt(Tokens tokens, std::string_view separator);

/// The place of the first such token that no bracket encloses, or the size.
std::size_t findOutsideBrackets(Tokens tokens, std::string_view text);

/// On one line, with one space wherever the source has any.
std::string textOf(Tokens tokens);

bool isKeyword(std::string_view word);

} // namespace quarbor::minizinc
