#include "io/number_lines.h"

#include "io/readers.h"
#include "io/text.h"
#include "model/wording.h"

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
    // No file of these formats is larger within their limits, but a collection of Sudokus may be.
    constexpr std::size_t largest = 64 << 20;
    std::vector<NumberLine> lines;
    forEachLine(text.size() <= largest ? text : "", [&](int number, std::string_view line) {
        line = line.substr(0, std::min(line.find('#'), line.find("//")));
        std::vector<std::string_view> words = separators.split(line);
        if (!std::ranges::any_of(line, isDigit) ||
            (lines.empty() &&
             !std::ranges::all_of(words, [](std::string_view word) { return parseNumber(word).has_value(); })))
            return;
        // Every format starts with small sizes. Stopping here spares a long file of another kind from being cut up.
        if (lines.empty() && words.front().size() > 9)
            throw NotThisFormat(number, "expected the sizes of the problem");
        lines.push_back({number, std::move(words)});
    });
    if (lines.empty())
        throw NotThisFormat("found no numbers");
    return lines;
}

} // namespace quarbor
