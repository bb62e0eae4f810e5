#include "io/text/text.h"

#include "authored/wording.h"

#include <QString>
#include <fmt/core.h>

#include <charconv>
#include <cmath>
#include <numeric>

namespace quarbor {
namespace {

/// The least number of insertions, deletions and replacements that turn one word into the other (the Levenshtein
/// distance). Only one row of the usual table is kept.
std::size_t editDistance(std::string_view a, std::string_view b) {
    std::vector<std::size_t> row(b.size() + 1);
    std::iota(row.begin(), row.end(), 0);
    for (const char letter : a) {
        std::size_t diagonal = row[0]++;
        for (std::size_t j = 1; j <= b.size(); ++j) {
            const std::size_t above = row[j];
            row[j] = std::min({above + 1, row[j - 1] + 1, diagonal + (letter == b[j - 1] ? 0 : 1)});
            diagonal = above;
        }
    }
    return row.back();
}

template <class Number>
std::optional<Number> parseEntireWord(std::string_view word) {
    if (word.starts_with('+') && !word.starts_with("+-"))
        word.remove_prefix(1);
    Number number{};
    const auto [end, error] = std::from_chars(word.data(), word.data() + word.size(), number);
    return error == std::errc() && end == word.data() + word.size() ? std::optional(number) : std::nullopt;
}

} // namespace

std::string_view trimmed(std::string_view text, std::string_view blanks) {
    const std::size_t first = text.find_first_not_of(blanks);
    return first == std::string_view::npos ? std::string_view()
                                           : text.substr(first, text.find_last_not_of(blanks) - first + 1);
}

std::vector<std::string_view> split(std::string_view text, std::string_view separators) {
    std::vector<std::string_view> pieces;
    for (std::size_t end = 0; end != std::string_view::npos; text.remove_prefix(end + 1)) {
        end = text.find_first_of(separators);
        pieces.push_back(text.substr(0, end));
    }
    return pieces;
}

std::vector<std::string_view> CharacterSet::split(std::string_view text) const {
    std::vector<std::string_view> pieces;
    for (std::size_t start = 0, end = 0; start < text.size(); start = end + 1) {
        end = std::find_if(text.begin() + start, text.end(), std::cref(*this)) - text.begin();
        if (end > start)
            pieces.push_back(text.substr(start, end - start));
    }
    return pieces;
}

std::vector<std::string_view> wordsOf(std::string_view text) {
    static constexpr CharacterSet spaces(" \t");
    return spaces.split(text);
}

std::string upperCase(std::string_view text) {
    std::string upper(text);
    for (char& letter : upper)
        letter = upperCase(letter);
    return upper;
}

std::optional<Value> parseInteger(std::string_view word) {
    return parseEntireWord<Value>(word);
}

std::optional<double> parseNumber(std::string_view word) {
    const std::optional<double> number = parseEntireWord<double>(word);
    return number && std::isfinite(*number) ? number : std::nullopt;
}

std::string inQuotes(std::string_view text) {
    constexpr int longest = 40;
    QString shown = QString::fromUtf8(text.substr(0, std::size_t{4} * (longest + 1)));
    if (shown.size() > longest)
        shown = shown.left(longest) + QChar(0x2026);
    std::ranges::replace_if(
        shown, [](QChar letter) { return letter.category() == QChar::Other_Control; }, QChar(0xfffd));
    return '"' + shown.toStdString() + '"';
}

std::string suggestion(std::string_view word, const std::vector<std::string_view>& known) {
    constexpr std::size_t longestCompared = 64;
    const std::string wanted = upperCase(word.substr(0, longestCompared));
    const auto distance = [&](std::string_view other) {
        return editDistance(wanted, upperCase(other.substr(0, longestCompared)));
    };
    if (known.empty())
        return {};
    const std::string_view nearest = std::ranges::min(known, {}, distance);
    if (distance(nearest) <= std::max<std::size_t>(2, std::max(wanted.size(), nearest.size()) / 2))
        return fmt::format("; did you mean {}?", inQuotes(nearest));
    std::vector<std::string> all;
    all.reserve(known.size());
    for (const std::string_view other : known)
        all.push_back(inQuotes(other));
    return "; expected " + listText(all, "or");
}

} // namespace quarbor
