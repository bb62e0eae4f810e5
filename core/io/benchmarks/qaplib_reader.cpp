#include "authored/wording.h"
#include "base/limits.h"
#include "families/builders.h"
#include "io/benchmarks/benchmark_formats.h"
#include "io/benchmarks/number_lines.h"
#include "io/input_error.h"
#include "io/text/text.h"

#include <fmt/format.h>

namespace quarbor {
namespace {

/// Whether the lines could be the rows of matrices of this size. Only rows of more than ten entries may be wrapped.
bool hasRowsOf(std::span<const NumberLine> lines, std::size_t size) {
    constexpr std::size_t longestUnwrapped = 10;
    return size > 1 && !lines.empty() && std::ranges::all_of(lines, [&](const NumberLine& line) {
               return line.words.size() == size ||
                      (size > longestUnwrapped && line.words.size() < size && lines.front().words.size() > 2);
           });
}

/// The entries are those of the flow matrix and then those of the distance matrix, row by row.
Model modelOfMatrices(std::span<const Value> entries, int size) {
    auto flow = std::make_shared<CostMatrix>(size);
    auto distance = std::make_shared<CostMatrix>(size);
    WideValue totalFlow = 0;
    Value longest = 0;
    for (int i = 0; i < size * size; ++i) {
        const Value flowEntry = entries[i];
        const Value distanceEntry = entries[(size * size) + i];
        (*flow)(i / size, i % size) = flowEntry;
        (*distance)(i / size, i % size) = distanceEntry;
        totalFlow += std::abs(flowEntry);
        longest = std::max(longest, std::abs(distanceEntry));
    }
    if (totalFlow * longest > maxValue)
        throw InputError(fmt::format("the cost of a layout could pass the limit of {}", groupedText(maxValue)));
    return buildModel(QuadraticAssignment{std::move(flow), std::move(distance)});
}

/// Refuses a file whose second number may be another size. Some QAPLIB files note the best known cost beside the size.
/// But "6 6" and "6 12" also start job shops, flow shops and other tables with just as many numbers. Those are told
/// apart because the diagonals of their two supposed matrices are not all zero.
void refuseSecondSize(const NumberLine& header, std::span<const Value> entries, int size) {
    const Value second = parseInteger(header.words[1]).value_or(0);
    bool hasZeroDiagonals = true;
    for (int row = 0; row < 2 * size; ++row)
        hasZeroDiagonals = hasZeroDiagonals && entries[(row * size) + (row % size)] == 0;
    if ((second == size || second == 2 * Value{size}) && !hasZeroDiagonals)
        throw InputError(header.number,
                         fmt::format("\"{0} {1}\" could be the sizes of a table, as in a flow shop, which Quarbor does "
                                     "not read. If this is a QAPLIB file with the known cost {1}, remove that number",
                                     size, second));
}

Model readQaplib(std::string_view text, bool hasOwnEnding) {
    constexpr std::size_t longestHeader = 5;
    const std::vector<NumberLine> lines = numberLinesOf(text);
    const NumberLine& header = lines.front();
    const std::span<const NumberLine> body = std::span(lines).subspan(1);
    const bool isOneLine = hasOwnEnding && body.empty() && header.words.size() > longestHeader;
    const bool hasRows = hasRowsOf(body, parseInteger(header.words[0]).value_or(0));
    if (!isOneLine && (header.words.size() > longestHeader || (!hasRows && !hasOwnEnding)))
        throw NotThisFormat(header.number, "a QAPLIB file holds the size and then two matrices");
    const auto size = static_cast<int>(header.integer(0, "the size of a QAPLIB problem", {1, limits::facilities}));
    std::vector<Value> entries;
    for (const NumberLine& line : isOneLine ? std::span(lines) : body)
        for (std::size_t place = isOneLine ? 1 : 0; place < line.words.size(); ++place)
            entries.push_back(line.integer(place, "a flow or a distance", {-limits::distance, limits::distance}));
    if (countOf(entries) != 2 * size * size) {
        const std::string cause = fmt::format("two {0}×{0} matrices need {1} numbers, but this QAPLIB file has {2}",
                                              size, 2 * size * size, entries.size());
        // A single matrix or a list of short lines is another format, rather than a QAPLIB file with numbers missing.
        if (body.size() < 2 || countOf(body.front().words) < std::min(size, 3) ||
            (!hasOwnEnding && countOf(entries) <= size * size))
            throw NotThisFormat(lines.back().number, cause);
        throw InputError(lines.back().number, cause);
    }
    Model model = modelOfMatrices(entries, size);
    if (!isOneLine && header.words.size() > 1) {
        refuseSecondSize(header, entries, size);
        model.description =
            fmt::format("The text beside the size, {}, is taken to be the best known cost, and is not used.",
                        inQuotes(fmt::format("{}", fmt::join(std::span(header.words).subspan(1), " "))));
    }
    model.name.clear();
    return model;
}

std::string describeQuadraticAssignment(const Model& model) {
    const auto* problem = std::get_if<QuadraticAssignment>(&model.family);
    if (problem == nullptr)
        return {};
    return "a quadratic assignment of " + countText(problem->flow->size(), "facility", "facilities");
}

} // namespace

FileFormat qaplibFormat() {
    return {
        .name = "QAPLIB assignments",
        .endings = {"qap", "dat"},
        .read = [](const FormatInput& input) -> FileContents { return readQaplib(input.text(), input.hasOwnEnding); },
        .describe = describeQuadraticAssignment};
}

} // namespace quarbor
