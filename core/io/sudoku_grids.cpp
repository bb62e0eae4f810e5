#include "io/sudoku_grids.h"

#include "io/input_error.h"
#include "io/sudoku_boxes.h"
#include "io/sudoku_words.h"

#include <fmt/core.h>

#include <numeric>
#include <set>

namespace quarbor::sudoku {
namespace {

/// Whether a table's row or column belongs to a grid. Either is called a strip.
enum class Role : std::uint8_t {
    Cells,
    /// Labels or a title, unless a grid needs it.
    Labels,
    /// Blanks as the grid writes them, which could be a spacer or a rule too.
    Filler,
    /// Blanks of a kind that the grid does not use.
    Padding,
    Rule
};

using Strip = std::span<const std::string_view>;
using Selection = std::vector<int>;

/// One mark all the way, which therefore is no value.
bool isUniform(Strip strip) {
    const auto isValue = [](char symbol) { return isDigit(symbol) && symbol != '0'; };
    return !strip.empty() && std::ranges::count(strip, strip.front()) == std::ssize(strip) &&
           (std::ranges::none_of(strip.front(), isValue) || strip.front().starts_with('-'));
}

Role uniformRole(std::string_view mark, bool isUsed) {
    const bool isDrawn = ruleMarks.occursIn(mark) ? !hasLetterOrDigit(mark) : punctuation.occursIn(mark);
    if (!isUsed)
        return isDrawn ? Role::Rule : Role::Padding;
    return isDrawn || mark.empty() ? Role::Filler : Role::Cells;
}

bool isDrawnRule(Strip strip) {
    return std::ranges::none_of(strip, hasLetterOrDigit) &&
           std::ranges::count_if(strip, [](std::string_view cell) { return ruleMarks.occursIn(cell); }) * 2 >
               std::ssize(strip);
}

/// Keeps the roles up to `last`, but drops labels before a grid if asked to.
Selection keeping(std::span<const Role> roles, int side, Role last, bool dropsLabels) {
    Selection kept;
    for (int i = 0; i < countOf(roles); ++i)
        if (roles[i] <= last && !(dropsLabels && roles[i] == Role::Labels && countOf(kept) % side == 0))
            kept.push_back(i);
    return kept;
}

/// Without a spacer after each box, or after each grid.
Selection withoutSpacers(std::span<const Role> roles, const Selection& strips, int group) {
    Selection kept;
    for (int i = 0; i < countOf(strips); ++i) {
        if ((i + 1) % (group + 1) != 0)
            kept.push_back(strips[i]);
        else if (roles[strips[i]] != Role::Filler)
            return {};
    }
    return kept;
}

void offer(std::vector<Selection>& offered, Selection kept, int side) {
    if (!kept.empty() && countOf(kept) % side == 0 && std::ranges::find(offered, kept) == offered.end())
        offered.push_back(std::move(kept));
}

std::vector<Role> rolesOf(std::span<const Strip> strips) {
    std::vector<Role> roles(strips.size(), Role::Cells);
    std::vector<int> uniform;
    for (int i = 0; i < countOf(strips); ++i) {
        if (isUniform(strips[i]))
            uniform.push_back(i);
        else if (isDrawnRule(strips[i]))
            roles[i] = Role::Rule;
        else if (areLabels(strips[i]))
            roles[i] = Role::Labels;
    }
    std::set<std::string_view> used;
    bool isAllBlank = true;
    for (int i = 0; i < countOf(strips) && !uniform.empty(); ++i) {
        if (roles[i] == Role::Cells && !std::ranges::binary_search(uniform, i)) {
            used.insert(strips[i].begin(), strips[i].end());
            isAllBlank = false;
        }
    }
    for (const int i : uniform)
        roles[i] = uniformRole(strips[i].front(), isAllBlank || used.contains(strips[i].front()));
    return roles;
}

/// The ways to keep whole grids, the most natural first.
std::vector<Selection> selectionsOf(std::span<const Role> roles, int side) {
    std::vector<Selection> selections;
    // Nine grids with headings have as many rows as ten without.
    const bool repeatsLabels = countOf(roles) > side + 1 && roles[0] == Role::Labels && roles[side + 1] == Role::Labels;
    for (const Role last : {Role::Filler, Role::Padding})
        for (const bool dropsLabels : {repeatsLabels, !repeatsLabels})
            offer(selections, keeping(roles, side, last, dropsLabels), side);
    return selections;
}

/// The ways that also drop fillers, as spacers or margins. None is more natural than another.
std::vector<Selection> trimmingsOf(std::span<const Role> roles, int side) {
    std::vector<Selection> trimmings;
    const Selection unlabelled = keeping(roles, countOf(roles) + 1, Role::Filler, true);
    for (int group = 2; group <= side; ++group)
        if (side % group == 0)
            offer(trimmings, withoutSpacers(roles, unlabelled, group), side);
    for (const bool dropsLabels : {false, true})
        offer(trimmings, keeping(roles, side, Role::Labels, dropsLabels), side);
    const Selection strips = keeping(roles, side, Role::Filler, false);
    const auto isCells = [&](int strip) { return roles[strip] == Role::Cells; };
    const auto firstCells = std::ranges::find_if(strips, isCells) - strips.begin();
    const auto endOfCells = strips.rend() - std::find_if(strips.rbegin(), strips.rend(), isCells);
    for (auto start = std::max<std::ptrdiff_t>(endOfCells - side, 0);
         endOfCells > 0 && start <= firstCells && start + side <= std::ssize(strips); ++start)
        offer(trimmings, {strips.begin() + start, strips.begin() + start + side}, side);
    return trimmings;
}

using Readings = std::vector<Reading>;

/// Most rows repeat a clue and none is large, so these are smaller puzzles that happen to fill a square.
bool holdsSmallerPuzzles(const Sudoku& sudoku) {
    const int side = sudoku.side();
    if (side < 8 || std::ranges::max(sudoku.cells) * 2 > side)
        return false;
    int repeating = 0;
    for (auto row = sudoku.cells.begin(); row != sudoku.cells.end(); row += side)
        repeating +=
            std::any_of(row, row + side, [&](int clue) { return clue != 0 && std::count(row, row + side, clue) > 1; });
    return repeating * 4 >= side;
}

/// A 10×10 grid with a clash is more likely a 9×9 one with a row too many, beside labels or a margin.
bool holdsStrayColumn(const Sudoku& sudoku) {
    const int side = sudoku.side();
    if (side != 10 || !hasClash(sudoku) || isPlausible(sudoku))
        return false;
    int labels = 0;
    for (int row = 0; row < side; ++row)
        labels += sudoku.cells[sudoku.variable(row, 0)] != 0 ? 1 : 0;
    return labels + 1 >= side || std::ranges::max(sudoku.cells) < side;
}

/// Then the spaces or bars between cells were taken for cells.
bool hasManyBlankColumns(const Sudoku& sudoku) {
    std::vector<bool> isBlank(sudoku.side(), true);
    for (VarId cell = 0; cell < countOf(sudoku.cells); ++cell)
        if (sudoku.candidates(cell) != sudoku.allValues())
            isBlank[cell % sudoku.side()] = false;
    return std::count(isBlank.begin(), isBlank.end(), true) * 3 >= sudoku.side();
}

class GridFinder {
public:
    GridFinder(std::span<const Line> block, const Table& table, std::span<const std::string> symbols)
        : block_(block), table_(table), symbols_(symbols) {
        std::vector<Strip> strips;
        for (const Row& row : table.rows)
            strips.emplace_back(row.cells);
        roles_ = rolesOf(strips);
        for (int row = 0; row < countOf(roles_); ++row)
            if (roles_[row] == Role::Cells && lineOf(row).hadWords)
                roles_[row] = Role::Labels;
        // A date may be as long as a row.
        for (const int row : {0, countOf(roles_) - 1})
            if (roles_[row] == Role::Cells && countOf(roles_) % table.width != 0 && lineOf(row).mayBeTitle())
                roles_[row] = Role::Labels;
    }

    Readings find() {
        for (const int side : likelySides()) {
            side_ = side;
            if (!isSide(side) || side > table_.width || side > countOf(roles_))
                continue;
            Readings readings = choose(roles_, "rows", [&](const Selection& rows) { return readRows(rows); });
            if (!readings.empty())
                return readings;
        }
        if (complaint_)
            throw InputError(*complaint_);
        return {};
    }

private:
    const Line& lineOf(int row) const { return block_[table_.rows[row].index]; }

    /// A 9×9 grid with labels or margins on two sides is not a 10×10 one.
    std::vector<int> likelySides() const {
        std::vector<int> sides{9, 16, 25, 6, 4, 12, 8, 10, 14, 15, 18, 20, 21, 22, 24};
        const int width = table_.width;
        const auto isMargin = [](Role role) { return role != Role::Cells; };
        if (countOf(roles_) > 4 && (isMargin(roles_.front()) || isMargin(roles_.back()))) {
            Selection rows(std::min(countOf(roles_), width) - 1);
            std::iota(rows.begin(), rows.end(), 1);
            const std::vector<Role> columns = columnRoles(rows);
            const bool isLabelled = roles_.front() == Role::Labels && columns.front() == Role::Labels &&
                                    std::ranges::count(roles_, Role::Labels) * 4 <= std::ssize(roles_);
            const bool isUnusual = width > 9 && width != 16 && width != 25;
            const auto labels = static_cast<int>(
                std::ranges::count_if(Strip(table_.rows.front().cells).subspan(isLabelled ? 1 : 0), hasLetterOrDigit));
            const bool isHeaded = isLabelled || (roles_.front() == Role::Labels && !lineOf(0).hadWords &&
                                                 labels < width && columns.back() == Role::Padding);
            if (isHeaded)
                sides.insert(sides.begin(), labels);
            if (isHeaded || (isUnusual && (isMargin(columns.front()) || isMargin(columns.back())) &&
                             std::ranges::count(roles_, Role::Cells) >= 7))
                return sides;
        }
        std::erase_if(sides, [&](int side) { return side == width || side == countOf(roles_); });
        if (width != countOf(roles_))
            sides.insert(sides.begin(), countOf(roles_));
        sides.insert(sides.begin(), width);
        return sides;
    }

    std::vector<Role> columnRoles(std::span<const int> rows) const {
        std::vector<std::string_view> cells;
        std::vector<Strip> strips;
        cells.reserve(rows.size() * table_.width);
        for (int column = 0; column < table_.width; ++column) {
            for (const int row : rows)
                cells.push_back(table_.rows[row].cells[column]);
            strips.push_back(Strip(cells).last(rows.size()));
        }
        return rolesOf(strips);
    }

    /// The first natural selection that reads, or else the one trimming whose clues leave a solution.
    Readings choose(std::span<const Role> roles, std::string_view noun,
                    const std::function<Readings(const Selection&)>& read) {
        for (const Selection& selection : selectionsOf(roles, side_))
            if (Readings readings = read(selection); !readings.empty())
                return readings;
        std::vector<Readings> fits;
        for (const Selection& trimming : trimmingsOf(roles, side_))
            if (Readings readings = read(trimming); !readings.empty())
                fits.push_back(std::move(readings));
        if (fits.size() > 1) {
            std::erase_if(fits, [](const Readings& fit) { return !mayHaveSolution(fit.front().sudoku); });
            if (fits.size() != 1)
                throw InputError(lineOf(0).number, fmt::format("the empty {} at the edge could be blanks or a margin; "
                                                               "remove the margin, or write blanks as \".\"",
                                                               noun));
        }
        return fits.empty() ? Readings() : std::move(fits.front());
    }

    Readings readRows(std::span<const int> rows) {
        Readings all;
        for (std::size_t first = 0; first < rows.size(); first += side_) {
            const std::span<const int> band = rows.subspan(first, side_);
            if (countOf(rows) > side_ && straddlesGrids(band))
                return {};
            const bool isExact = table_.width == side_ && table_.cutting.by != Cutting::By::Position;
            const std::vector<Role> roles = isExact ? std::vector(side_, Role::Cells) : columnRoles(band);
            Readings across = choose(roles, "columns", [&](const Selection& columns) {
                Readings readings = readBand(band, columns);
                if (!readings.empty() && table_.cutting.by != Cutting::By::Position)
                    noteSkipped(readings.front(), roles, columns, "columns");
                return readings;
            });
            if (across.empty())
                return {};
            std::ranges::move(across, std::back_inserter(all));
        }
        noteSkipped(all.front(), roles_, rows, "rows");
        if (areLabels(table_.rows[rows.front()].cells) && all.front().sudoku.pencilMarks.empty() &&
            !lineOf(rows.front()).hadWords && !isPlausible(all.front().sudoku)) {
            if (table_.cutting.by == Cutting::By::Delimiter)
                throw InputError(lineOf(rows.front()).number,
                                 "if these are labels, a row is missing; if they are clues, they clash");
            all.front().note("The first row is read as cells, though it could be labels.");
        }
        return all;
    }

    static void noteSkipped(Reading& reading, std::span<const Role> roles, std::span<const int> kept,
                            std::string_view noun) {
        for (int strip = 0; strip < countOf(roles) && kept.size() < roles.size(); ++strip) {
            if (roles[strip] == Role::Rule || std::ranges::binary_search(kept, strip))
                continue;
            if (roles[strip] != Role::Labels)
                reading.note(fmt::format("Spare {} without clues are skipped.", noun));
            else if (noun == "columns")
                reading.note("The labels of the rows are skipped.");
        }
    }

    /// An empty line where no box could end is the end of a grid that has lost a row.
    bool straddlesGrids(std::span<const int> band) const {
        int gaps = 0;
        bool isOdd = false;
        for (int i = 1; i < side_; ++i) {
            const Line& before = block_[table_.rows[band[i]].index - 1];
            const bool isGap = before.kind == Line::Kind::Empty && before.written.empty();
            gaps += isGap ? 1 : 0;
            isOdd |= isGap && std::gcd(i, side_) == 1;
        }
        return isOdd && gaps < side_ - 1;
    }

    Readings readBand(std::span<const int> rows, std::span<const int> columns) {
        Readings readings;
        for (std::size_t first = 0; first < columns.size(); first += side_) {
            std::optional<Reading> reading = readGrid(rows, columns.subspan(first, side_));
            // A bold guess at the layout has to be borne out by the clues.
            const bool isGuess = countOf(columns) > side_ || table_.isPadded;
            if (!reading || holdsSmallerPuzzles(reading->sudoku) || holdsStrayColumn(reading->sudoku) ||
                (isGuess && (!isPlausible(reading->sudoku) || hasManyBlankColumns(reading->sudoku))))
                return {};
            if (table_.isPadded && !hasGapsForBlanks(reading->sudoku, rows, columns))
                return {};
            if (table_.isPadded)
                reading->note("Gaps and the missing ends of rows are taken as blanks.");
            readings.push_back(std::move(*reading));
        }
        return readings;
    }

    /// Whether the gaps are the only blanks, and too many to be a lost cell.
    bool hasGapsForBlanks(const Sudoku& sudoku, std::span<const int> rows, std::span<const int> columns) const {
        std::ptrdiff_t gaps = 0;
        for (const int column : columns)
            gaps += std::ranges::count_if(rows, [&](int row) { return table_.rows[row].cells[column].empty(); });
        return countOf(columns) == side_ && gaps >= 4 && gaps == std::ranges::count(sudoku.cells, 0);
    }

    std::optional<Reading> readGrid(std::span<const int> rows, std::span<const int> columns) {
        std::vector<WrittenCell> cells;
        cells.reserve(rows.size() * columns.size());
        for (const int row : rows)
            for (const int column : columns)
                cells.push_back({table_.rows[row].cells[column], lineOf(row).number});
        try {
            Reading reading = decodeCells(cells, side_, symbols_);
            reading.first = table_.rows[rows.front()].index;
            reading.last = table_.rows[rows.back()].index;
            if (reading.sudoku.boxRows != reading.sudoku.boxColumns)
                followDividers(reading, rows, columns);
            return reading;
        } catch (const InputError& error) {
            // Only a table of the right shape shows that the symbol is at fault.
            if (!complaint_ && table_.isPlain() && table_.width <= side_ + 2)
                complaint_ = error;
            return std::nullopt;
        }
    }

    /// Dividers both ways settle the boxes. One way, they only say which shape to try first.
    void followDividers(Reading& reading, std::span<const int> rows, std::span<const int> columns) const {
        constexpr int barWeight = 100;
        std::vector<int> down(side_);
        std::vector<int> across(side_);
        const std::vector<std::string_view>& cells = table_.rows[rows.front()].cells;
        for (int i = 1; i < side_; ++i) {
            down[i] = table_.rows[rows[i]].index - table_.rows[rows[i - 1]].index;
            const std::string_view left = cells[columns[i - 1]];
            const std::string_view right = cells[columns[i]];
            across[i] = (columns[i] - columns[i - 1]) * barWeight;
            if (!left.empty() && !right.empty())
                for (const char between : std::string_view(left.data() + left.size(), right.data()))
                    across[i] += between == ' ' ? 1 : barWeight;
        }
        const int height = groupSize(down);
        const int width = groupSize(across);
        reading.knowsBoxes = height * width == side_;
        if (height == 0 && width == 0)
            return;
        reading.sudoku.boxRows = height != 0 ? height : side_ / width;
        reading.sudoku.boxColumns = side_ / reading.sudoku.boxRows;
    }

    std::span<const Line> block_;
    const Table& table_;
    std::span<const std::string> symbols_;
    std::vector<Role> roles_;
    int side_ = 0;
    std::optional<InputError> complaint_;
};

} // namespace

std::vector<Reading> readGrids(std::span<const Line> block, const Table& table, std::span<const std::string> symbols) {
    constexpr int widest = 200;
    if (table.misfit || table.width < 4 || table.width > widest || table.rows.size() < 4)
        return {};
    return GridFinder(block, table, symbols).find();
}

} // namespace quarbor::sudoku
