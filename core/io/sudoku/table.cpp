#include "io/sudoku/table.h"

namespace quarbor::sudoku {
namespace {

using By = Cutting::By;

/// Splits a line as CSV does: empty fields are kept, and a delimiter within double quotes does not count.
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

/// Editors and spreadsheets drop the blanks at the ends of rows, and this puts them back. It does so only if no row
/// writes its blanks out and, in a delimited table, several rows are short and none ends in an empty field.
void padShortRows(Table& table) {
    constexpr std::size_t widestGrid = 120;
    const bool isByPosition = table.cutting.by == By::Position;
    std::vector<std::size_t> widths;
    for (const Row& row : table.rows) {
        if (table.block[row.index].kind != Line::Kind::Cells)
            continue;
        const auto isWrittenBlank = [](std::string_view cell) { return cell == "." || cell == "0"; };
        if (std::ranges::any_of(row.cells, isWrittenBlank) || (!isByPosition && row.cells.back().empty()))
            return;
        widths.push_back(row.cells.size());
    }
    const std::size_t widest = widths.empty() ? 0 : std::ranges::max(widths);
    const auto isShort = [&](std::size_t width) { return width > 1 && width < widest; };
    table.isPadded = widest <= widestGrid && (isByPosition || std::ranges::count_if(widths, isShort) > 1);
    for (Row& row : table.rows)
        if (const Line& line = table.block[row.index];
            table.isPadded && (line.kind == Line::Kind::Cells || !ruleMarks.occursIn(line.body)))
            row.cells.resize(widest);
}

} // namespace

std::vector<std::string_view> cellsOf(std::string_view text, Cutting cutting) {
    if (cutting.by == By::Delimiter)
        return delimitedCells(text, cutting.delimiter);
    if (cutting.by == By::Words)
        return punctuation.split(text);
    std::vector<std::string_view> cells;
    if (cutting.by == By::LabelThenCharacters && symbolCount(text) > 0) {
        cells.push_back(punctuation.split(text).front());
        text.remove_prefix(cells.front().data() + cells.front().size() - text.data());
    }
    for (std::size_t i = 0; i < text.size(); ++i)
        if (cutting.by == By::Position || !punctuation(text[i]))
            cells.push_back(text.substr(i, text[i] == ' ' ? 0 : 1));
    return cells;
}

std::vector<Cutting> cuttingsFor(Block block) {
    const Block sample = block.first(std::min<std::size_t>(block.size(), 16));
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

Table cutTable(Block block, Cutting cutting) {
    Table table{block, cutting};
    for (int index = 0; index < countOf(block); ++index)
        if (block[index].kind != Line::Kind::Empty || (cutting.by == By::Position && !block[index].body.empty()))
            table.rows.push_back({index, cellsOf(block[index].body, cutting)});
    if (cutting.by == By::Position || (cutting.by == By::Delimiter && cutting.delimiter != '|'))
        padShortRows(table);
    // The table's width is chosen by a vote of its lines. A line of fewer than nine cells has less weight, and drawn
    // rules only break a tie.
    std::map<int, std::pair<std::int64_t, std::int64_t>> votes{{0, {}}};
    for (const Row& row : table.rows) {
        auto& [ofCells, ofRules] = votes[countOf(row.cells)];
        (block[row.index].isRule() ? ofRules : ofCells) += std::min(countOf(row.cells), 9);
    }
    table.width = std::ranges::max_element(votes, {}, [](const auto& entry) { return entry.second; })->first;
    // Find the first line of another width that cannot be skipped as a title. Three lines in a row with the same length
    // are not titles, but the rows of another grid.
    int linesOfSameLength = 0;
    int length = 0;
    for (auto row = table.rows.begin(); row != table.rows.end() && !table.wrongWidthRow; ++row) {
        const Line& line = block[row->index];
        if (countOf(row->cells) == table.width) {
            linesOfSameLength = 0;
        } else if (!line.isRule()) {
            linesOfSameLength = symbolCount(line.body) == length ? linesOfSameLength + 1 : 1;
            length = symbolCount(line.body);
            if (!line.mayBeTitle() || (linesOfSameLength >= 3 && length >= 4))
                table.wrongWidthRow = *row;
        }
    }
    std::erase_if(table.rows, [&](const Row& row) { return countOf(row.cells) != table.width; });
    // Bars at both ends of every row are a frame, with no cells outside it.
    const auto isFramed = [](const Row& row) { return row.cells.front().empty() && row.cells.back().empty(); };
    if (cutting.delimiter == '|' && table.width > 2 && std::ranges::all_of(table.rows, isFramed)) {
        for (Row& row : table.rows)
            row.cells = {row.cells.begin() + 1, row.cells.end() - 1};
        table.width -= 2;
    }
    return table;
}

} // namespace quarbor::sudoku
