#pragma once

#include "base/types.h"

#include <algorithm>
#include <array>
#include <functional>
#include <optional>
#include <string>
#include <string_view>
#include <vector>

namespace quarbor {

/// A file's bytes as UTF-8 with "\n" line ends. Takes UTF-8, UTF-16 with a byte-order mark, and Windows-1252.
std::string decodeText(std::string bytes);

constexpr bool isDigit(char symbol) {
    return symbol >= '0' && symbol <= '9';
}

constexpr char upperCase(char symbol) {
    return symbol >= 'a' && symbol <= 'z' ? static_cast<char>(symbol - 'a' + 'A') : symbol;
}

constexpr bool isLetter(char symbol) {
    return upperCase(symbol) >= 'A' && upperCase(symbol) <= 'Z';
}

/// A set of bytes, kept as a table so that testing one is fast enough for a file of a million lines.
class CharacterSet {
public:
    constexpr explicit CharacterSet(std::string_view members) {
        for (const char member : members)
            has_[static_cast<unsigned char>(member)] = true;
    }
    constexpr bool operator()(char symbol) const { return has_[static_cast<unsigned char>(symbol)]; }

    bool occursIn(std::string_view text) const { return std::ranges::any_of(text, std::cref(*this)); }
    bool covers(std::string_view text) const { return std::ranges::all_of(text, std::cref(*this)); }
    /// Splits the text at the members of this set, and drops empty pieces.
    std::vector<std::string_view> split(std::string_view text) const;

private:
    std::array<bool, 256> has_{};
};

inline bool contains(std::string_view text, std::string_view part) {
    return text.find(part) != std::string_view::npos;
}

std::string_view trimmed(std::string_view text, std::string_view blanks = " \t");
/// The pieces between separators, empty ones included.
std::vector<std::string_view> split(std::string_view text, std::string_view separators);
/// The pieces between spaces and tabs.
std::vector<std::string_view> wordsOf(std::string_view text);
std::string upperCase(std::string_view text);

std::optional<Value> parseInteger(std::string_view word);
std::optional<double> parseNumber(std::string_view word);

/// Quotes the user's text for a message. It is shortened if it is long, and control characters are replaced.
std::string inQuotes(std::string_view text);
/// The end of a message about an unknown word: "; did you mean …?" if a known word is similar, or else a list of the
/// known words.
std::string suggestion(std::string_view word, const std::vector<std::string_view>& known);

/// Calls visit(number, line) for each line, counting from 1.
template <class Visit>
void forEachLine(std::string_view text, Visit visit) {
    for (int number = 1; !text.empty(); ++number) {
        const std::size_t end = text.find('\n');
        visit(number, text.substr(0, end));
        text.remove_prefix(end == std::string_view::npos ? text.size() : end + 1);
    }
}

} // namespace quarbor
