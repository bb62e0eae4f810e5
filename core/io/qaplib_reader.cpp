#include "base/limits.h"
#include "io/input_error.h"
#include "io/readers.h"
#include "io/text.h"
#include "model/wording.h"

#include <fmt/core.h>

#include <algorithm>

namespace quarbor {
namespace {

struct QaplibNumbers {
    int size = 0;
    std::vector<Value> entries;
    /// How many numbers follow the size on its line.
    std::size_t besideSize = 0;
    int lastLine = 0;
};

void readLine(QaplibNumbers& numbers, int number, std::string_view line) {
    std::vector<std::string_view> words = split(line.substr(0, std::min(line.find('#'), line.find("//"))), " \t,;");
    std::erase(words, "");
    const bool holdsSize = numbers.size == 0;
    if (words.empty() || (holdsSize && !parseNumber(words.front())))
        return; // A blank line, or a title.
    numbers.lastLine = number;
    for (const std::string_view word : words) {
        const std::optional<Value> value = parseInteger(word);
        if (!value)
            throw InputError(number, fmt::format("expected a whole number, but found {}", inQuotes(word)));
        if (numbers.size == 0 && (*value < 1 || *value > limits::facilities))
            throw InputError(number,
                             fmt::format("the size is {}, but must be from 1 to {}", *value, limits::facilities));
        if (numbers.size == 0)
            numbers.size = static_cast<int>(*value);
        else if (!holdsSize && (*value > limits::distance || *value < -limits::distance))
            throw InputError(number, fmt::format("{} is past the limit of ±{}", *value, groupedText(limits::distance)));
        else
            numbers.entries.push_back(std::clamp(*value, -maxValue, maxValue));
    }
    if (holdsSize)
        numbers.besideSize = numbers.entries.size();
}

} // namespace

QuadraticAssignment readQaplib(std::string_view text) {
    QaplibNumbers numbers;
    forEachLine(text, [&](int number, std::string_view line) { readLine(numbers, number, line); });
    if (numbers.size == 0)
        throw InputError("found no size; a QAPLIB file holds the size and then two matrices");
    const int size = numbers.size;
    const std::size_t needed = 2 * static_cast<std::size_t>(size) * size;
    // Some copies of the library note the best known cost beside the size.
    constexpr std::size_t mostNotes = 4;
    const std::size_t skipped = numbers.besideSize <= mostNotes && numbers.entries.size() == needed + numbers.besideSize
                                    ? numbers.besideSize
                                    : 0;
    if (numbers.entries.size() - skipped != needed)
        throw InputError(numbers.lastLine, fmt::format("two {0}×{0} matrices need {1} numbers, but the file has {2}",
                                                       size, needed, numbers.entries.size()));
    auto flow = std::make_shared<CostMatrix>(size);
    auto distance = std::make_shared<CostMatrix>(size);
    WideValue totalFlow = 0;
    Value longest = 0;
    for (int i = 0; i < size * size; ++i) {
        totalFlow += std::abs((*flow)(i / size, i % size) = numbers.entries[skipped + i]);
        longest =
            std::max(longest, std::abs((*distance)(i / size, i % size) = numbers.entries[skipped + (needed / 2) + i]));
    }
    if (totalFlow * longest > maxValue)
        throw InputError(fmt::format("the cost of a layout could pass the limit of {}", groupedText(maxValue)));
    return {std::move(flow), std::move(distance)};
}

} // namespace quarbor
