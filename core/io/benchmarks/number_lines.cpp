#include "io/benchmarks/number_lines.h"

#include "authored/wording.h"
#include "io/input_error.h"
#include "io/text/text.h"

#include <fmt/core.h>

namespace quarbor {

Value NumberLine::integer(std::size_t place, std::string_view what, Interval allowed) const {
    const std::optional<Value> value = parseInteger(words[place]);
    if (!value || !allowed.contains(*value))
        throw InputError(number,
                         fmt::format("{} must be {}, not {}", what, intervalText(allowed), inQuotes(words[place])));
    return *value;
}

std::vector<NumberLine> numberLinesOf(std::string_view text) {
    static constexpr CharacterSet separators(" \t,;\"");
    // These two limits reject a long file of another kind, such as a million Sudokus, before all of it is split up.
    constexpr int mostTitleLines = 200;
    constexpr std::size_t longestSize = 14;
    std::vector<NumberLine> lines;
    forEachLine(text, [&](int number, std::string_view line) {
        line = line.substr(0, std::min(line.find('#'), line.find("//")));
        if (!std::ranges::any_of(line, isDigit))
            return;
        std::vector<std::string_view> words = separators.split(line);
        if (lines.empty() && (number > mostTitleLines ||
                              (words.front().size() > longestSize && std::ranges::all_of(words.front(), isDigit))))
            throw NotThisFormat(number, "expected the sizes of the problem");
        if (!lines.empty() ||
            std::ranges::all_of(words, [](std::string_view word) { return parseNumber(word).has_value(); }))
            lines.push_back({number, std::move(words)});
    });
    if (lines.empty())
        throw NotThisFormat("found no numbers");
    return lines;
}

} // namespace quarbor
