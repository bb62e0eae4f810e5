#include "io/sudoku_reader.h"

#include "base/limits.h"
#include "io/sudoku_block.h"
#include "io/sudoku_boxes.h"
#include "io/sudoku_words.h"

#include <fmt/core.h>

#include <set>

// Lines are sorted into prose, whole puzzles and cells (sudoku_lines). Each block of cells is cut into a table
// (sudoku_table), whose labels and margins are taken off (sudoku_grids) and whose symbols are decoded
// (sudoku_symbols). A line of cells is either read, or noted as a title, or refused.
namespace quarbor::sudoku {
namespace {

bool isSolutionOf(const Sudoku& solution, const Sudoku& puzzle) {
    if (solution.cells.size() != puzzle.cells.size() || std::ranges::find(solution.cells, 0) != solution.cells.end() ||
        solution.cells == puzzle.cells || std::ranges::max(puzzle.cells) == 0)
        return false;
    return std::ranges::equal(solution.cells, puzzle.cells,
                              [](int value, int clue) { return clue == 0 || clue == value; });
}

/// Whether these could all be titles and rules, and are too unlike each other to be the rows of a faulty grid.
bool isMereText(std::span<const Line> block) {
    constexpr int fewestRows = 3;
    constexpr int longestDots = 70;
    std::map<int, int> linesOfLength;
    return std::ranges::all_of(block, [&](const Line& line) {
        const int length = symbolCount(line.body);
        return line.isRule() || ((line.kind == Line::Kind::Cells ? line.mayBeTitle() : length <= longestDots) &&
                                 (length < 4 || ++linesOfLength[length] < fewestRows));
    });
}

class SudokuReader {
public:
    SudokuCollection read(std::string_view text) && {
        forEachSudokuLine(text, [&](Line line) { readLine(std::move(line)); });
        finishBlock();
        if (puzzles_.count() == 0)
            throw InputError("found no Sudoku; write one on a line of 81 cells, or as a grid, with \".\" for a blank");
        refuseLargeGrid();
        puzzles_.extendLastRemark(skipped_.notes);
        return std::move(puzzles_);
    }

private:
    /// The rows of a 36×36 grid are as long as 6×6 puzzles, but make poor ones.
    void refuseLargeGrid() const {
        const int count = puzzles_.count();
        if (count <= limits::sudokuSide || sideFor(count) == 0)
            return;
        int poor = 0;
        for (int index = 0; index < count; ++index)
            poor += countOf(puzzles_.puzzle(index).cells) == count && !isPlausible(puzzles_.puzzle(index)) ? 1 : 0;
        if (poor * 2 > count)
            throw tooLarge(1, count);
    }

    void readLine(Line line) {
        if (line.kind == Line::Kind::Empty && (readHeading(line) || readDeclaration(line)))
            return;
        if (isInGameState_ || (line.kind == Line::Kind::Empty && line.body.empty() && block_.empty()))
            return;
        if (line.kind != Line::Kind::Prose && line.kind != Line::Kind::Puzzle)
            return block_.push_back(std::move(line));
        finishBlock();
        if (line.kind == Line::Kind::Puzzle)
            add(decodeString(line.body, line.number, symbols_), line);
        else if (!readHeading(line))
            title_ = trimmed(line.written, " \t\",;>");
    }

    /// "[hard]" is a title. SudoCue and SadMan files follow their "[Puzzle]" with the state of a game.
    bool readHeading(const Line& line) {
        const std::string_view text = trimmed(line.written);
        if (!text.starts_with('[') || !text.ends_with(']') || text.size() < 3)
            return false;
        finishBlock();
        const std::string name = upperCase(trimmed(text, "[]"));
        isInGameState_ =
            puzzles_.count() > 0 && (name == "STATE" || name == "PENCILMARKS" || name == "COLOURS" || name == "COLORS");
        if (isInGameState_)
            puzzles_.extendLastRemark(fmt::format("The section {} is skipped.", text));
        else if (name != "PUZZLE" && name != "CODE" && !contains(name, "/"))
            title_ = trimmed(text, "[]");
        return true;
    }

    /// "# boxes: 3x2" and "# symbols: 0 1 2 3" hold for the puzzles of that size that follow.
    bool readDeclaration(const Line& line) {
        const std::size_t colon = line.comment.find(':');
        if (colon == std::string_view::npos)
            return false;
        const std::string key = upperCase(line.comment.substr(0, colon));
        const std::string value = upperCase(line.comment.substr(colon + 1));
        if (const std::vector<std::string_view> sizes = split(value, "X"); key == "BOXES" && sizes.size() == 2) {
            finishBlock();
            boxRows_ = static_cast<int>(std::clamp<Value>(parseInteger(trimmed(sizes[0])).value_or(0), 0, 99));
            boxColumns_ = static_cast<int>(std::clamp<Value>(parseInteger(trimmed(sizes[1])).value_or(0), 0, 99));
            if (boxRows_ < 2 || boxColumns_ < 2 || !isSide(static_cast<std::size_t>(boxRows_) * boxColumns_))
                throw InputError(line.number, "give the rows and columns of a box, as in \"# boxes: 3x2\"");
            return true;
        }
        const std::vector<std::string_view> symbols = wordsOf(value);
        const auto isSymbol = [](std::string_view symbol) {
            return symbol.size() == 1 ? hasLetterOrDigit(symbol) : symbol.size() == 2 && parseInteger(symbol) >= 10;
        };
        if (key != "SYMBOLS" || !isSide(symbols.size()) || !std::ranges::all_of(symbols, isSymbol))
            return false;
        if (std::set(symbols.begin(), symbols.end()).size() != symbols.size())
            throw InputError(line.number, "a symbol is listed twice");
        finishBlock();
        symbols_.assign(symbols.begin(), symbols.end());
        return true;
    }

    void finishBlock() {
        if (block_.empty())
            return;
        if (const std::optional<InputError> error = take(block_))
            takeInParts(block_, *error);
        block_.clear();
    }

    /// Puzzles of different sizes or styles may follow each other, with an empty line or a title between them.
    void takeInParts(std::span<const Line> rest, InputError error) {
        constexpr std::size_t tallestGrid = 80;
        constexpr std::size_t tallestBand = 7;
        bool isBlamed = false;
        for (std::size_t end = 1; end <= std::min(rest.size(), tallestGrid); ++end) {
            const bool isBreak =
                end == rest.size() || rest[end].kind == Line::Kind::Empty ||
                (rest[end].kind == Line::Kind::Cells && rest[end].hadWords && !rest[end - 1].hadWords) ||
                rest[end - 1].body.size() >= 81;
            if (!isBreak)
                continue;
            const std::optional<InputError> fault = take(rest.first(end), end == rest.size());
            if (!fault) {
                rest = rest.subspan(std::exchange(end, 0));
                isBlamed = false;
            } else if (!isBlamed && (end > tallestBand || end == rest.size())) {
                error = *fault;
                isBlamed = true;
            }
        }
        if (!rest.empty())
            throw InputError(error);
    }

    /// Adds the puzzles of these lines, or says why it cannot.
    std::optional<InputError> take(std::span<const Line> lines, bool mayBeText = true) {
        const auto isDrawing = [](const Line& line) {
            return line.kind != Line::Kind::Cells && symbolCount(line.body) < 4;
        };
        if (std::ranges::all_of(lines, isDrawing) && lines.size() < 4)
            return std::nullopt;
        BlockReading block = readBlock(lines, symbols_);
        // A date with a time may have as many digits as a small puzzle.
        const bool isDoubtful = block.puzzles.empty() || (lines.size() < 4 && block.puzzles.front().sudoku.side() < 9 &&
                                                          !isPlausible(block.puzzles.front().sudoku) &&
                                                          std::ranges::any_of(lines, hasLetterOrDigit, &Line::body));
        if (isDoubtful && mayBeText && isMereText(lines))
            block.puzzles.clear();
        else if (block.puzzles.empty())
            return block.error;
        int next = 0;
        for (Reading& reading : block.puzzles) {
            for (; next < reading.first; ++next)
                skip(lines[next]);
            next = reading.last + 1;
            const Line& first = lines[reading.first];
            add(std::move(reading), first);
        }
        std::ranges::for_each(lines.subspan(next), [&](const Line& line) { skip(line); });
        return std::nullopt;
    }

    void skip(const Line& line) {
        constexpr std::size_t longestNotes = 300;
        if (line.kind == Line::Kind::Cells && line.hadWords)
            title_ = trimmed(line.written, " \t\",;>");
        else if (line.kind == Line::Kind::Cells && skipped_.notes.size() < longestNotes)
            skipped_.note(fmt::format("Line {}, {}, is skipped as a title or labels.", line.number,
                                      inQuotes(trimmed(line.written))));
    }

    void add(Reading reading, const Line& first) {
        constexpr std::size_t longestTitle = 200;
        if (isSolutionOf(reading.sudoku, previous_)) {
            puzzles_.extendLastRemark(fmt::format("Its solution, from line {}, is skipped.", first.number));
            previous_ = {};
        } else {
            if (boxRows_ * boxColumns_ == reading.sudoku.side()) {
                reading.sudoku.boxRows = boxRows_;
                reading.sudoku.boxColumns = boxColumns_;
                reading.knowsBoxes = true;
            }
            puzzles_.add(reading.sudoku, reading.knowsBoxes,
                         (first.comment.empty() ? title_ : first.comment).substr(0, longestTitle));
            puzzles_.extendLastRemark(skipped_.notes);
            puzzles_.extendLastRemark(reading.notes);
            previous_ = std::move(reading.sudoku);
        }
        title_ = {};
        skipped_.notes.clear();
    }

    SudokuCollection puzzles_;
    std::vector<Line> block_;
    Sudoku previous_;
    std::string_view title_;
    /// Only its notes, which go to the next puzzle.
    Reading skipped_;
    std::vector<std::string> symbols_;
    int boxRows_ = 0;
    int boxColumns_ = 0;
    bool isInGameState_ = false;
};

} // namespace
} // namespace quarbor::sudoku

quarbor::SudokuCollection quarbor::readSudokus(std::string_view text) {
    return sudoku::SudokuReader().read(text);
}
