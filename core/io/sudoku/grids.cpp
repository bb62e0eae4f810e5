#include "io/input_error.h"
#include "io/sudoku/boxes.h"
#include "io/sudoku/table.h"

#include <fmt/core.h>

#include <numeric>

// Finds the Sudoku grids in a table of cells. Besides its grids, a table may hold row and column labels, drawn rules
// and empty margins. Each row and column is first given a role, and those that hold no cells are then dropped. Rows and
// columns are treated alike, so "strip" stands for either.
namespace quarbor::sudoku {
namespace {

/// The part that a row or column plays. `Empty` means that all its fields are empty, or are all dashes in a grid that
/// writes its blanks as dashes. Such a strip could be either blank cells or a margin.
enum class Role : std::uint8_t { Cells, Labels, Empty, Rule };

using Strips = std::vector<std::vector<std::string_view>>;
/// The indices of the strips that are kept, in increasing order.
using Selection = std::vector<int>;

std::vector<Role> rolesOf(const Strips& strips) {
    const auto isDrawn = [](std::string_view cell) { return ruleMarks.occursIn(cell) && !hasLetterOrDigit(cell); };
    // A dash that shares a strip with clues is this grid's blank, so a strip of such dashes is not a drawn rule.
    std::set<std::string_view> symbolsBesideClues;
    for (const std::vector<std::string_view>& strip : strips)
        if (std::ranges::any_of(strip, hasLetterOrDigit))
            symbolsBesideClues.insert(strip.begin(), strip.end());
    std::vector<Role> roles;
    for (const std::vector<std::string_view>& strip : strips) {
        const std::string_view mark = strip.front();
        const bool isAllSameSymbol = std::ranges::count(strip, mark) == countOf(strip);
        if (std::ranges::any_of(strip, hasLetterOrDigit))
            roles.push_back(!isAllSameSymbol && areLabels(strip) ? Role::Labels : Role::Cells);
        else if (isAllSameSymbol &&
                 (mark.empty() || (isDrawn(mark) && (symbolsBesideClues.empty() || symbolsBesideClues.contains(mark)))))
            roles.push_back(Role::Empty);
        else if (std::ranges::count_if(strip, isDrawn) * 2 > countOf(strip) ||
                 (isAllSameSymbol && punctuation.occursIn(mark)))
            roles.push_back(Role::Rule);
        else
            roles.push_back(Role::Cells);
    }
    return roles;
}

/// Chooses the strips that form whole grids of the given side, dropping as few as possible. Returns an empty selection
/// if that cannot be done. Throws InputError if empty strips at the edges allow the grid more than one position.
Selection stripsOfGrids(std::span<const Role> roles, int side, int line, std::string_view noun) {
    // Labels are dropped only where a grid starts, and at most `mostLabels` in a row, because a real row of clues may
    // happen to read 1 2 3 and so look like labels.
    const auto keepStrips = [&](int mostLabels, bool dropsEmpty) {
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
    // Nine 9×9 grids with a heading each take 90 rows, as do ten without headings. So if the second grid has labels
    // too, dropping the labels is tried before keeping them.
    const bool repeatsLabels = countOf(roles) > side + 1 && roles[0] == Role::Labels &&
                               roles[side + 1] == Role::Labels && roles[2] != Role::Labels;
    for (const bool dropsEmpty : {false, true})
        for (const int mostLabels : {repeatsLabels ? 1 : 0, 1, 2, 0})
            if (Selection kept = keepStrips(mostLabels, dropsEmpty); !kept.empty() && countOf(kept) % side == 0)
                return kept;
    // Neither keeping nor dropping all empty strips worked. So there may be a single grid in which some empty strips
    // are blank cells and others are a margin. It must cover every strip that is not empty.
    const Selection all = keepStrips(2, false);
    const Selection nonEmpty = keepStrips(2, true);
    if (nonEmpty.empty() || countOf(all) < side || nonEmpty.back() - nonEmpty.front() >= side)
        return {};
    const int first = std::max(all.front(), nonEmpty.back() + 1 - side);
    if (first != std::min(nonEmpty.front(), all.back() + 1 - side))
        throw InputError(line, fmt::format("the empty {} at the edge could be blanks or a margin; remove the margin, "
                                           "or write blanks as \".\"",
                                           noun));
    Selection kept(side);
    std::iota(kept.begin(), kept.end(), first);
    return kept;
}

/// Finds the size of a box from the spacing: the least size for which every gap between groups of that many strips is
/// wider than every gap within a group. Returns 0 if there is none. `gaps[i]` is the gap after strip i.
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

/// Sets the shape of the boxes from the rules, bars and extra spaces in the grid. Dividers in both directions settle
/// the shape. Dividers in only one direction just give the shape that fitBoxes() tries first.
void takeBoxesFromDividers(Reading& reading, const Table& table, std::span<const int> rows,
                           std::span<const int> columns) {
    // A drawn bar or a skipped column makes a wider gap than any number of spaces.
    constexpr int barWeight = 100;
    const int side = countOf(rows);
    const auto textBefore = [&](int row, int place) {
        const std::string_view left = table.rows[rows[row]].cells[columns[place - 1]];
        const std::string_view right = table.rows[rows[row]].cells[columns[place]];
        return left.empty() || right.empty() ? "" : std::string_view(left.data() + left.size(), right.data());
    };
    std::vector<int> rowGaps;
    std::vector<int> columnGaps;
    std::vector<std::uint32_t> barsOfRow(side);
    for (int i = 1; i < side; ++i) {
        rowGaps.push_back(table.rows[rows[i]].index - table.rows[rows[i - 1]].index);
        columnGaps.push_back((columns[i] - columns[i - 1]) * barWeight);
        for (const char between : textBefore(0, i))
            columnGaps.back() += between == ' ' ? 1 : barWeight;
        for (int row = 0; row < side; ++row)
            barsOfRow[row] |= contains(textBefore(row, i), "|") ? 1U << i : 0;
    }
    // Boxes put the bars at the same places in every row. Bars that move from row to row outline irregular regions.
    if (table.cutting.delimiter == 0 && !table.isPadded && std::set(barsOfRow.begin(), barsOfRow.end()).size() > 2)
        throw InputError(table.lineOf(rows.front()).number,
                         "the bars in this grid draw the regions of a jigsaw Sudoku, which Quarbor does not solve");
    const int height = groupSize(rowGaps);
    const int width = groupSize(columnGaps);
    if (reading.sudoku.boxRows == reading.sudoku.boxColumns || (height == 0 && width == 0))
        return;
    reading.knowsBoxes = height * width == side;
    reading.sudoku.boxRows = height != 0 ? height : side / width;
    reading.sudoku.boxColumns = side / reading.sudoku.boxRows;
}

/// Reading a table as grids side by side, or reading its gaps as blanks, is a guess that a mistyped grid could also
/// fit. The guess is accepted only if the clues do not clash and most columns have one. In a padded table, the gaps
/// must also be the only blanks.
bool confirmsGuess(const Sudoku& sudoku, std::span<const WrittenCell> cells, bool isPadded) {
    std::set<int> columnsWithClues;
    for (int cell = 0; cell < countOf(cells); ++cell)
        if (sudoku.candidates(cell) != sudoku.allValues())
            columnsWithClues.insert(cell % sudoku.side());
    const auto gaps = std::ranges::count(cells, std::string_view(), &WrittenCell::symbol);
    return countOf(columnsWithClues) * 3 > sudoku.side() * 2 && isPlausible(sudoku) &&
           (!isPadded || (gaps >= 4 && gaps == std::ranges::count(sudoku.cells, 0)));
}

/// Cuts the chosen rows and columns into squares and decodes each. Returns nothing if the layout was a guess that the
/// clues do not confirm.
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
                throw InputError(cells.front().line, "these numbers could be labels or clues. If they are labels, a "
                                                     "row is missing; if they are clues, they clash");
            reading.first = table.rows[rows.front()].index;
            reading.last = table.rows[rows.back()].index;
            reading.note(table.isPadded ? "Gaps and the missing ends of rows are taken as blanks." : "");
            reading.note(table.isLiteral() && countOf(allColumns) < table.width
                             ? "Spare columns of labels or blanks are skipped."
                             : "");
            takeBoxesFromDividers(reading, table, rows, columns);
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

/// The sides to try for the grids, the likeliest first. That is normally the table's width. But if both the top row and
/// the left column are labels, which real clues hardly ever imitate, the labels give the side. And a table 10 to 12
/// wide with margins at the top and on the left most likely holds a 9×9 grid.
std::vector<int> likelySides(const Table& table, std::span<const Role> rows) {
    Selection body(std::min(countOf(rows), table.width) - 1);
    std::iota(body.begin(), body.end(), 1);
    const Role left = columnRoles(table, body).front();
    const bool isLabelled =
        rows[0] == Role::Labels && std::ranges::count(rows, Role::Labels) * 2 < countOf(rows) && left == Role::Labels;
    const bool hasMargins = rows[0] != Role::Cells && left != Role::Cells && Interval{10, 12}.contains(table.width);
    int likeliest = table.width;
    if (isLabelled) {
        // Column 0 holds the row labels, so the index of the last column label is the side.
        likeliest = table.width - 1;
        while (likeliest > 0 && !hasLetterOrDigit(table.rows[0].cells[likeliest]))
            --likeliest;
    } else if (hasMargins) {
        likeliest = 9;
    }
    return {likeliest, countOf(rows), 9, 16, 25, 6, 4, 12, 8, 10, 14, 15, 18, 20, 21, 22, 24};
}

std::vector<Role> rowRoles(const Table& table) {
    const int height = countOf(table.rows);
    Strips strips;
    std::ranges::transform(table.rows, std::back_inserter(strips), &Row::cells);
    std::vector<Role> roles = rolesOf(strips);
    // A title or a date may happen to have as many fields as a row, and is then treated as labels. Words on a line show
    // that it is a title, unless most rows have words, as in "Row 1: ...".
    const auto wasBesideWords = [&](const Row& row) { return table.block[row.index].wasBesideWords; };
    const bool areRowsNamed = std::ranges::count_if(table.rows, wasBesideWords) * 2 > height;
    for (int row = 0; row < height && !areRowsNamed; ++row)
        if (const bool isExtraEdgeRow = (row == 0 || row == height - 1) && height % table.width != 0;
            roles[row] == Role::Cells &&
            (wasBesideWords(table.rows[row]) || (isExtraEdgeRow && table.lineOf(row).mayBeTitle())))
            roles[row] = Role::Labels;
    return roles;
}

} // namespace

std::vector<Reading> readGrids(const Table& table, Alphabet symbols) {
    constexpr int widest = 200;
    const int height = countOf(table.rows);
    if (table.wrongWidthRow || table.width < 4 || table.width > widest || height < 4)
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
        // Eight rows of nine cells are a 9×9 grid with a row missing. Without this test, an inner column with no clue
        // would be dropped as a gap, and the rest read as an 8×8 grid.
        if (height == 8 && table.width == 9 && countOf(columns) == 8 && columns.back() - columns.front() == 8)
            continue;
        try {
            if (std::vector<Reading> grids = decodeGrids(table, rows, columns, side, symbols); !grids.empty())
                return grids;
        } catch (const InputError&) {
            // Blame a bad symbol only if the table clearly has this grid's shape. Otherwise the side or the way of
            // cutting is probably wrong, so the next one is tried.
            if (table.isLiteral() && table.width <= side + 2)
                throw;
        }
    }
    return {};
}

} // namespace quarbor::sudoku
