#include "io/sudoku_table.h"

#include "io/sudoku_words.h"

#include <map>

namespace quarbor::sudoku {
namespace {

using By = Cutting::By;

std::vector<std::string_view> delimitedCells(std::string_view text, char delimiter) {
    std::vector<std::string_view> cells;
    bool isQuoted = false;
    std::size_t start = 0;
    for (std::size_t i = 0; i <= text.size(); ++i) {
        isQuoted ^= i < text.size() && text[i] == '"';
        if (i < text.size() && (isQuoted || text[i] != delimiter))
            continue;
        cells.push_back(trimmed(text.substr(start, i - start), " \t\"'`=[]{}()<>|"));
        start = i + 1;
    }
    return cells;
}

int commonWidth(std::span<const Line> block, const std::vector<Row>& rows) {
    std::map<int, std::pair<std::int64_t, std::int64_t>> weights;
    for (const Row& row : rows)
        (block[row.index].isRule() ? weights[countOf(row.cells)].second : weights[countOf(row.cells)].first) +=
            std::min(countOf(row.cells), 9);
    return weights.empty()
               ? 0
               : std::ranges::max_element(weights, {}, [](const auto& entry) { return entry.second; })->first;
}

/// Editors and spreadsheets drop the blanks at the ends of rows. Then several rows are short, and none ends in one.
void padShortRows(std::span<const Line> block, Table& table) {
    const auto isCells = [&](const Row& row) { return block[row.index].kind == Line::Kind::Cells; };
    int widest = 0;
    int shortRows = 0;
    for (const Row& row : table.rows)
        widest = std::max(widest, isCells(row) ? countOf(row.cells) : 0);
    for (const Row& row : table.rows) {
        if (!isCells(row))
            continue;
        const auto isMark = [](std::string_view cell) { return cell == "." || cell == "0"; };
        if (std::ranges::any_of(row.cells, isMark) || (table.cutting.by != By::Position && row.cells.back().empty()))
            return;
        shortRows += countOf(row.cells) < widest && row.cells.size() > 1 ? 1 : 0;
    }
    constexpr int widestGrid = 120;
    table.isPadded = widest <= widestGrid && (shortRows > 1 || table.cutting.by == By::Position);
    for (Row& row : table.rows)
        if (table.isPadded && (isCells(row) || !ruleMarks.occursIn(block[row.index].body)))
            row.cells.resize(widest);
}

/// Lines that could each be a title are still rows if several in turn are of one length.
std::optional<Row> firstMisfit(std::span<const Line> block, const Table& table) {
    constexpr int fewestRows = 3;
    int alike = 0;
    int length = 0;
    for (const Row& row : table.rows) {
        const Line& line = block[row.index];
        if (countOf(row.cells) == table.width) {
            alike = 0;
        } else if (!line.isRule()) {
            alike = std::exchange(length, symbolCount(line.body)) == symbolCount(line.body) ? alike + 1 : 1;
            if (!line.mayBeTitle() || (alike >= fewestRows && length >= 4))
                return row;
        }
    }
    return std::nullopt;
}

/// The bars at both ends of every row are a frame, with no cells outside it.
void removeFrame(Table& table) {
    const auto isFramed = [](const Row& row) {
        return row.cells.size() > 2 && row.cells.front().empty() &&
               (row.cells.back().empty() || row.cells.back() == ".");
    };
    if (!std::ranges::all_of(table.rows, isFramed))
        return;
    for (Row& row : table.rows)
        row.cells = {row.cells.begin() + 1, row.cells.end() - 1};
    table.width -= 2;
}

} // namespace

std::vector<std::string_view> cellsOf(std::string_view text, Cutting cutting) {
    if (cutting.by == By::Delimiter)
        return delimitedCells(text, cutting.delimiter);
    if (cutting.by == By::Words)
        return punctuation.split(text);
    std::vector<std::string_view> cells;
    cells.reserve(text.size());
    if (cutting.by == By::LabelThenCharacters && symbolCount(text) > 0) {
        cells.push_back(punctuation.split(text).front());
        text.remove_prefix(cells.front().data() + cells.front().size() - text.data());
    }
    for (std::size_t i = 0; i < text.size(); ++i)
        if (cutting.by == By::Position || !punctuation(text[i]))
            cells.push_back(text.substr(i, text[i] == ' ' ? 0 : 1));
    return cells;
}

std::vector<Cutting> cuttingsFor(std::span<const Line> block) {
    constexpr std::size_t sampleSize = 16;
    const std::span<const Line> sample = block.first(std::min(block.size(), sampleSize));
    const auto occurs = [&](auto test) { return std::ranges::any_of(sample, test, &Line::body); };
    std::vector<Cutting> cuttings;
    for (const char delimiter : {'\t', ';', ',', '&', '|'})
        if (occurs([&](const std::string& body) { return std::ranges::count(body, delimiter) >= 3; }))
            cuttings.push_back({By::Delimiter, delimiter});
    if (occurs([](const std::string& body) { return symbolCount(body) + 3 <= countOf(body); }))
        cuttings.push_back({By::Words});
    cuttings.insert(cuttings.end(), {{By::Characters}, {By::LabelThenCharacters}, {By::Position}});
    return cuttings;
}

Table cutTable(std::span<const Line> block, Cutting cutting) {
    Table table{cutting};
    for (int index = 0; index < countOf(block); ++index)
        if (block[index].kind != Line::Kind::Empty || (cutting.by == By::Position && !block[index].body.empty()))
            table.rows.push_back({index, cellsOf(block[index].body, cutting)});
    if (cutting.by == By::Position || (cutting.by == By::Delimiter && cutting.delimiter != '|'))
        padShortRows(block, table);
    table.width = commonWidth(block, table.rows);
    table.misfit = firstMisfit(block, table);
    std::erase_if(table.rows, [&](const Row& row) { return countOf(row.cells) != table.width; });
    if (cutting.delimiter == '|')
        removeFrame(table);
    return table;
}

} // namespace quarbor::sudoku
