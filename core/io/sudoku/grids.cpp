#include "io/input_error.h"
#include "io/sudoku/boxes.h"
#include "io/sudoku/table.h"

#include <fmt/core.h>

#include <numeric>

// Finds the grids in a table by taking off its labels, rules and margins. A row or a column is called a strip.
namespace quarbor::sudoku {
namespace {

/// `Empty` is for empty fields, and for dashes in a grid that writes its blanks so. Those may be cells or a margin.
enum class Role : std::uint8_t { Cells, Labels, Empty, Rule };

using Strips = std::vector<std::vector<std::string_view>>;
using Selection = std::vector<int>;

std::vector<Role> rolesOf(const Strips& strips) {
    const auto isDrawn = [](std::string_view cell) { return ruleMarks.occursIn(cell) && !hasLetterOrDigit(cell); };
    std::set<std::string_view> besideClues;
    for (const std::vector<std::string_view>& strip : strips)
        if (std::ranges::any_of(strip, hasLetterOrDigit))
            besideClues.insert(strip.begin(), strip.end());
    std::vector<Role> roles;
    for (const std::vector<std::string_view>& strip : strips) {
        const std::string_view mark = strip.front();
        const bool isOneMark = std::ranges::count(strip, mark) == countOf(strip);
        if (std::ranges::any_of(strip, hasLetterOrDigit))
            roles.push_back(!isOneMark && areLabels(strip) ? Role::Labels : Role::Cells);
        else if (isOneMark && (mark.empty() || (isDrawn(mark) && (besideClues.empty() || besideClues.contains(mark)))))
            roles.push_back(Role::Empty);
        else if (std::ranges::count_if(strip, isDrawn) * 2 > countOf(strip) ||
                 (isOneMark && punctuation.occursIn(mark)))
            roles.push_back(Role::Rule);
        else
            roles.push_back(Role::Cells);
    }
    return roles;
}

/// The strips that make whole grids of that side, dropping as little as possible. None if there are no such strips.
/// Throws InputError if empty strips on both sides leave it open where the grid is.
Selection stripsOfGrids(std::span<const Role> roles, int side, int line, std::string_view noun) {
    // Labels can be dropped only where a grid would start. The row below them may count off too, by chance.
    const auto keeping = [&](int mostLabels, bool dropsEmpty) {
        Selection kept;
        for (int i = 0, labels = 0; i < countOf(roles); ++i) {
            const bool startsGrid = countOf(kept) % side == 0 || roles[kept.back()] == Role::Empty;
            if (roles[i] == Role::Labels && startsGrid && labels < mostLabels) {
                ++labels;
            } else if (roles[i] != Role::Rule && !(dropsEmpty && roles[i] == Role::Empty)) {
                kept.push_back(i);
                labels = 0;
            }
        }
        return kept;
    };
    // Nine grids with headings have as many rows as ten without.
    const bool repeatsLabels = countOf(roles) > side + 1 && roles[0] == Role::Labels &&
                               roles[side + 1] == Role::Labels && roles[2] != Role::Labels;
    for (const bool dropsEmpty : {false, true})
        for (const int mostLabels : {repeatsLabels ? 1 : 0, 1, 2, 0})
            if (Selection kept = keeping(mostLabels, dropsEmpty); !kept.empty() && countOf(kept) % side == 0)
                return kept;
    // What is left is one grid that has empty strips of its own, and a margin.
    const Selection all = keeping(2, false);
    const Selection full = keeping(2, true);
    if (full.empty() || countOf(all) < side || full.back() - full.front() >= side)
        return {};
    const int first = std::max(all.front(), full.back() + 1 - side);
    if (first != std::min(full.front(), all.back() + 1 - side))
        throw InputError(line, fmt::format("the empty {} at the edge could be blanks or a margin; remove the margin, "
                                           "or write blanks as \".\"",
                                           noun));
    Selection kept(side);
    std::iota(kept.begin(), kept.end(), first);
    return kept;
}

/// The size of the groups that the widest gaps make, or 0. Entry i is the gap after item i.
int groupSize(std::span<const int> gaps) {
    const int count = countOf(gaps) + 1;
    for (int size = 2; size < count; ++size) {
        int inside = 0;
        int between = std::numeric_limits<int>::max();
        for (int i = 1; i < count; ++i) {
            if (i % size == 0)
                between = std::min(between, gaps[i - 1]);
            else
                inside = std::max(inside, gaps[i - 1]);
        }
        if (count % size == 0 && between > inside)
            return size;
    }
    return 0;
}

/// Dividers both ways settle the boxes. One way, they only say which shape to try first.
void followDividers(Reading& reading, const Table& table, std::span<const int> rows, std::span<const int> columns) {
    constexpr int barWeight = 100;
    const int side = countOf(rows);
    const auto textBefore = [&](int row, int place) {
        const std::string_view left = table.rows[rows[row]].cells[columns[place - 1]];
        const std::string_view right = table.rows[rows[row]].cells[columns[place]];
        return left.empty() || right.empty() ? "" : std::string_view(left.data() + left.size(), right.data());
    };
    std::vector<int> down;
    std::vector<int> across;
    std::vector<std::uint32_t> barsOfRow(side);
    for (int i = 1; i < side; ++i) {
        down.push_back(table.rows[rows[i]].index - table.rows[rows[i - 1]].index);
        across.push_back((columns[i] - columns[i - 1]) * barWeight);
        for (const char between : textBefore(0, i))
            across.back() += between == ' ' ? 1 : barWeight;
        for (int row = 0; row < side; ++row)
            barsOfRow[row] |= contains(textBefore(row, i), "|") ? 1U << i : 0;
    }
    if (table.cutting.delimiter == 0 && !table.isPadded && std::set(barsOfRow.begin(), barsOfRow.end()).size() > 2)
        throw InputError(table.lineOf(rows.front()).number,
                         "the bars in this grid draw the regions of a jigsaw Sudoku, which Quarbor does not solve");
    const int height = groupSize(down);
    const int width = groupSize(across);
    if (reading.sudoku.boxRows == reading.sudoku.boxColumns || (height == 0 && width == 0))
        return;
    reading.knowsBoxes = height * width == side;
    reading.sudoku.boxRows = height != 0 ? height : side / width;
    reading.sudoku.boxColumns = side / reading.sudoku.boxRows;
}

/// Grids side by side, and gaps for blanks, are guesses that a faulty grid would fit as well. So the clues must not
/// clash, most columns must have one, and gaps must be the only blanks.
bool confirmsGuess(const Sudoku& sudoku, std::span<const WrittenCell> cells, bool isPadded) {
    std::set<int> columnsWithClues;
    for (int cell = 0; cell < countOf(cells); ++cell)
        if (sudoku.candidates(cell) != sudoku.allValues())
            columnsWithClues.insert(cell % sudoku.side());
    const auto gaps = std::ranges::count(cells, std::string_view(), &WrittenCell::symbol);
    return countOf(columnsWithClues) * 3 > sudoku.side() * 2 && isPlausible(sudoku) &&
           (!isPadded || (gaps >= 4 && gaps == std::ranges::count(sudoku.cells, 0)));
}

std::vector<Reading> decodeGrids(const Table& table, std::span<const int> allRows, std::span<const int> allColumns,
                                 int side, Alphabet symbols) {
    std::vector<Reading> readings;
    for (int top = 0; top < countOf(allRows); top += side) {
        for (int left = 0; left < countOf(allColumns); left += side) {
            const std::span<const int> rows = allRows.subspan(top, side);
            const std::span<const int> columns = allColumns.subspan(left, side);
            std::vector<WrittenCell> cells;
            for (const int row : rows)
                for (const int column : columns)
                    cells.push_back({table.rows[row].cells[column], table.lineOf(row).number});
            Reading& reading = readings.emplace_back(decodeCells(cells, symbols));
            if ((countOf(allColumns) > side || table.isPadded) && !confirmsGuess(reading.sudoku, cells, table.isPadded))
                return {};
            if ((table.cutting.delimiter != 0 || table.width > side) && areLabels(table.rows[rows.front()].cells) &&
                !isPlausible(reading.sudoku))
                throw InputError(cells.front().line,
                                 "if these are labels, a row is missing; if they are clues, they clash");
            reading.first = table.rows[rows.front()].index;
            reading.last = table.rows[rows.back()].index;
            reading.note(table.isPadded ? "Gaps and the missing ends of rows are taken as blanks." : "");
            reading.note(table.isLiteral() && countOf(allColumns) < table.width
                             ? "Spare columns of labels or blanks are skipped."
                             : "");
            followDividers(reading, table, rows, columns);
        }
    }
    return readings;
}

std::vector<Role> columnRoles(const Table& table, std::span<const int> rows) {
    Strips columns(table.width);
    for (int column = 0; column < table.width; ++column)
        for (const int row : rows)
            columns[column].push_back(table.rows[row].cells[column]);
    return rolesOf(columns);
}

/// The table's own width and height come first, unless it has labels or margins both above and on the left.
/// For no real grid counts off both ways, and a 9×9 grid with two margins is far likelier than such a 10×10 one.
std::vector<int> likelySides(const Table& table, std::span<const Role> rows) {
    Selection body(std::min(countOf(rows), table.width) - 1);
    std::iota(body.begin(), body.end(), 1);
    const Role left = columnRoles(table, body).front();
    const bool isLabelled =
        rows[0] == Role::Labels && std::ranges::count(rows, Role::Labels) * 2 < countOf(rows) && left == Role::Labels;
    const bool hasMargins = rows[0] != Role::Cells && left != Role::Cells && Interval{10, 12}.contains(table.width);
    int labels = table.width - 1;
    while (labels > 0 && !hasLetterOrDigit(table.rows[0].cells[labels]))
        --labels;
    const int likeliest = isLabelled ? labels : hasMargins ? 9 : table.width;
    return {likeliest, countOf(rows), 9, 16, 25, 6, 4, 12, 8, 10, 14, 15, 18, 20, 21, 22, 24};
}

std::vector<Role> rowRoles(const Table& table) {
    const int height = countOf(table.rows);
    Strips strips;
    std::ranges::transform(table.rows, std::back_inserter(strips), &Row::cells);
    std::vector<Role> roles = rolesOf(strips);
    // A title or a date may be as long as a row. Words mark a title only if most rows have none.
    const auto hadWords = [&](const Row& row) { return table.block[row.index].hadWords; };
    const bool areRowsNamed = std::ranges::count_if(table.rows, hadWords) * 2 > height;
    for (int row = 0; row < height && !areRowsNamed; ++row)
        if (const bool isSpare = (row == 0 || row == height - 1) && height % table.width != 0;
            roles[row] == Role::Cells && (hadWords(table.rows[row]) || (isSpare && table.lineOf(row).mayBeTitle())))
            roles[row] = Role::Labels;
    return roles;
}

} // namespace

std::vector<Reading> readGrids(const Table& table, Alphabet symbols) {
    constexpr int widest = 200;
    const int height = countOf(table.rows);
    if (table.misfit || table.width < 4 || table.width > widest || height < 4)
        return {};
    const std::vector<Role> roles = rowRoles(table);
    const int line = table.lineOf(0).number;
    for (const int side : likelySides(table, roles)) {
        const Selection rows =
            isSide(side) && side <= table.width ? stripsOfGrids(roles, side, line, "rows") : Selection();
        if (rows.empty())
            continue;
        const bool isExact = table.width == side && table.cutting.by != Cutting::By::Position;
        const Selection columns =
            stripsOfGrids(isExact ? std::vector(side, Role::Cells) : columnRoles(table, rows), side, line, "columns");
        // Eight rows of nine have lost a row. They are no 8×8 grid just because an inner column has no clue.
        if (height == 8 && table.width == 9 && countOf(columns) == 8 && columns.back() - columns.front() == 8)
            continue;
        try {
            if (std::vector<Reading> grids = decodeGrids(table, rows, columns, side, symbols); !grids.empty())
                return grids;
        } catch (const InputError&) {
            // Only a table of the right shape shows that a symbol is at fault.
            if (table.isLiteral() && table.width <= side + 2)
                throw;
        }
    }
    return {};
}

} // namespace quarbor::sudoku
