#include "families/builders.h"
#include "io/input_error.h"
#include "io/sudoku/boxes.h"
#include "io/sudoku/sudoku_reader.h"
#include "io/sudoku/table.h"
#include "io/sudoku/variants.h"

#include <QRegularExpression>
#include <fmt/core.h>

// Gathers the lines of a file into blocks, and collects the puzzles of each block with their titles. A line of cells is
// never dropped silently: it is read, or a note says that it was skipped as a title, or the file is refused.
namespace quarbor::sudoku {
namespace {

bool isSolutionOf(const Sudoku& solution, const Sudoku& puzzle) {
    return std::ranges::equal(solution.cells, puzzle.cells,
                              [](int value, int clue) { return value != 0 && (clue == 0 || clue == value); }) &&
           solution.cells != puzzle.cells && std::ranges::max(puzzle.cells) > 0;
}

/// Whether these could all be titles and rules, and are too unlike each other to be the rows of a faulty grid.
bool isOnlyTitlesAndRules(Block block) {
    std::map<int, int> linesOfLength;
    return std::ranges::all_of(block, [&](const Line& line) {
        const int length = symbolCount(line.body);
        return line.isRule() || ((line.kind == Line::Kind::Cells ? line.mayBeTitle() : length <= 70) &&
                                 (length < 4 || ++linesOfLength[length] < 3));
    });
}

/// A few clashes are typing mistakes, which the board points out. But some patterns of clashes show that the numbers
/// are not a Sudoku at all. Returns what they seem to be instead, or an empty string.
std::string_view otherDataWithSuchClashes(const Sudoku& sudoku) {
    const int side = sudoku.side();
    bool isSymmetric = std::ranges::count(sudoku.cells, 0) <= countOf(sudoku.cells) - (2 * side);
    for (int cell = 0; cell < countOf(sudoku.cells) && isSymmetric; ++cell)
        isSymmetric = sudoku.cells[cell] == sudoku.cells[sudoku.variable(cell % side, cell / side)];
    if (rowsThatRepeatAClue(sudoku) * 2 > side || (isSymmetric && hasClash(sudoku)))
        return "a matrix or a map of regions";
    if (side == 10 && std::ranges::max(sudoku.cells) < 10 && hasClash(sudoku) && !isPlausible(sudoku))
        return "a 9×9 grid with a row and a column too many";
    return {};
}

/// Whether a small puzzle on one line could really be the start of a 9×9 one that was cut short. It could if its cells
/// do not clash in a 9×9 grid, and it does not have exactly one solution as it stands.
bool mayBeCutShort(const Sudoku& small) {
    Sudoku nine = blankSudoku(9);
    std::ranges::copy(small.cells, nine.cells.begin());
    return small.symbols.empty() && small.pencilMarks.empty() && std::ranges::max(small.cells) > 0 && !hasClash(nine) &&
           countSolutions(small, 2) != 1;
}

class SudokuReader {
public:
    SudokuReader(std::string_view text, std::string_view fileName, int knownSide)
        : text_(text), fileName_(fileName), knownSide_(knownSide) {}

    SudokuCollection read() && {
        forEachSudokuLine(text_, [&](Line line) { readLine(std::move(line)); });
        finishBlock();
        if (puzzles_.count() == 0)
            throw otherData_.value_or(NotThisFormat(
                "found no Sudoku; write one on a line of 81 cells, or as a grid, with \".\" for a blank"));
        if (otherData_)
            throw InputError(*otherData_);
        if (lineOfTitleX_ != 0)
            refuseSudokuXTitle(lineOfTitleX_);
        for (const auto& [side, line] : doubtfulPuzzleLines_)
            if (smallPuzzleCounts_[side] == 1)
                throw cutShortError(line, side);
        puzzles_.extendLastRemark(skippedNotes_);
        return std::move(puzzles_);
    }

private:
    void noteIfTitleIsX(std::string_view title, int line) {
        if (lineOfTitleX_ == 0 && isSudokuXTitle(title))
            lineOfTitleX_ = line;
    }

    void readLine(Line line) {
        noteIfTitleIsX(line.comment, line.number);
        if ((line.kind == Line::Kind::Empty || line.kind == Line::Kind::Prose) &&
            (readHeading(line) || readDeclaration(line)))
            return;
        if (isInGameState_ || (line.kind == Line::Kind::Empty && line.body.empty() && block_.empty()))
            return;
        if (line.kind != Line::Kind::Prose && line.kind != Line::Kind::Puzzle) {
            block_.push_back(std::move(line));
            return;
        }
        finishBlock();
        if (line.kind == Line::Kind::Puzzle)
            add(decodeString(line.body, line.number, symbols_), line);
        else
            skip(line);
    }

    /// Reads a line in square brackets, and returns whether it was one. Most, such as "[hard]", are titles. SudoCue and
    /// SadMan files follow their "[Puzzle]" with sections on the state of a game, which are skipped.
    bool readHeading(const Line& line) {
        const std::string_view text = trimmed(line.written);
        if (!text.starts_with('[') || !text.ends_with(']') || text.size() < 3)
            return false;
        finishBlock();
        const std::string name = upperCase(trimmed(text, "[]"));
        isInGameState_ = puzzles_.count() > 0 && (name == "STATE" || name == "PENCILMARKS" || name.starts_with("COLO"));
        if (isInGameState_)
            puzzles_.extendLastRemark(fmt::format("The section {} is skipped.", text));
        else if (name != "PUZZLE" && name != "CODE" && !contains(name, "/"))
            title_ = trimmed(text, "[]");
        return true;
    }

    /// Reads a comment such as "# boxes: 3x2" or "# symbols: 0 1 2 3", and returns whether the line was one. It applies
    /// to the puzzles of that size that follow.
    bool readDeclaration(const Line& line) {
        static const QRegularExpression boxes(QStringLiteral(R"(^BOXES: *(\d{1,3}) *X *(\d{1,3})$)"));
        static const QRegularExpression symbols(QStringLiteral(R"(^SYMBOLS:((\s+|\b)([A-Z\d]|[1-9]\d)\b){4,25}$)"));
        const QString comment = QString::fromUtf8(line.comment).toUpper();
        if (const QRegularExpressionMatch match = boxes.match(comment); match.hasMatch()) {
            finishBlock();
            boxRows_ = match.captured(1).toInt();
            knownSide_ = boxRows_ * match.captured(2).toInt();
            if (boxRows_ < 2 || boxRows_ == knownSide_ || !isSide(knownSide_))
                throw InputError(line.number, "give the rows and columns of a box, as in \"# boxes: 3x2\"");
            return true;
        }
        if (!comment.contains(symbols))
            return false;
        finishBlock();
        const std::string list = comment.section(u':', 1).toStdString();
        const std::vector<std::string_view> words = wordsOf(list);
        if (std::set(words.begin(), words.end()).size() != words.size())
            throw InputError(line.number, "a symbol is listed twice");
        symbols_.assign(words.begin(), words.end());
        return true;
    }

    void finishBlock() {
        removeMarksOnDigits(block_);
        try {
            if (!block_.empty())
                addInParts(block_);
        } catch (const NotThisFormat& error) {
            // Keep the error for the end. If the file holds a Sudoku elsewhere, this block is a fault in it. If not,
            // the file is of another format.
            otherData_ = otherData_.value_or(error);
        }
        block_.clear();
    }

    /// Puzzles of different sizes or styles may follow each other. If the whole block cannot be read, it is cut at
    /// the first empty lines and titles that leave a part that can.
    void addInParts(Block rest) {
        constexpr std::size_t tallestGrid = 80;
        // A part this short may be just one band of boxes between empty lines, so its error is not worth reporting.
        constexpr std::size_t tallestBand = 7;
        const auto startsPart = [&](std::size_t index) {
            return index == rest.size() || rest[index].kind == Line::Kind::Empty ||
                   (rest[index].wasBesideWords && !rest[index - 1].wasBesideWords) ||
                   (rest[index - 1].body.size() != rest[index].body.size() &&
                    !punctuation.occursIn(rest[index - 1].body) && sideFor(rest[index - 1].body.size()) != 0);
        };
        const std::exception_ptr errorOfWhole = tryToAdd(rest, true);
        std::exception_ptr errorOfPart;
        for (std::size_t end = 1; errorOfWhole && end <= std::min(rest.size(), tallestGrid); ++end) {
            if (!startsPart(end))
                continue;
            if (const std::exception_ptr error = tryToAdd(rest.first(end), end == rest.size()); !error) {
                rest = rest.subspan(end);
                end = 0;
                errorOfPart = nullptr;
            } else if (!errorOfPart && (end > tallestBand || end == rest.size())) {
                errorOfPart = error;
            }
        }
        if (errorOfWhole && !rest.empty())
            std::rethrow_exception(errorOfPart ? errorOfPart : errorOfWhole);
    }

    /// Adds the puzzles of these lines and returns null, or returns the error that prevents it. If `mayBeText`, lines
    /// that could all be titles are skipped without an error.
    std::exception_ptr tryToAdd(Block lines, bool mayBeText) {
        std::vector<Reading> readings;
        // A date with a time may have as many digits as a small puzzle, so a few lines of text are not tried at all.
        const auto isText = [](const Line& line) {
            return line.kind == Line::Kind::Cells ? line.mayBeTitle() && !line.wasBesideWords
                                                  : symbolCount(line.body) < 4;
        };
        try {
            if (lines.size() >= 4 || !std::ranges::all_of(lines, isText))
                readings = readBlock(lines, symbols_);
            else if (!mayBeText && std::ranges::any_of(lines, hasLetterOrDigit, &Line::body))
                throw InputError(lines.front().number, "this is not a Sudoku");
        } catch (const InputError&) {
            if (!mayBeText || !isOnlyTitlesAndRules(lines))
                return std::current_exception();
        }
        int next = 0;
        for (Reading& reading : readings) {
            for (; next < reading.first; ++next)
                skip(lines[next]);
            next = reading.last + 1;
            const Line& first = lines[reading.first];
            add(std::move(reading), first);
        }
        std::ranges::for_each(lines.subspan(next), [&](const Line& line) { skip(line); });
        return nullptr;
    }

    /// Passes over a line that is not part of a puzzle. Prose becomes the next puzzle's title, and skipped cells get a
    /// note.
    void skip(const Line& line) {
        constexpr std::size_t longestNotes = 300;
        noteIfTitleIsX(line.written, line.number);
        if (line.kind == Line::Kind::Prose || line.wasBesideWords)
            title_ = trimmed(line.written, " \t\",;>");
        else if (line.kind == Line::Kind::Cells && skippedNotes_.size() < longestNotes)
            skippedNotes_ +=
                fmt::format("{}Line {}, {}, is skipped as a title or labels.", skippedNotes_.empty() ? "" : " ",
                            line.number, inQuotes(trimmed(line.written)));
    }

    static InputError cutShortError(int line, int side) {
        return {line, fmt::format("this line has {0} cells, so it could be a 9×9 Sudoku that was cut short. If it is "
                                  "meant as {1}×{1}, write it as a grid, or put \"# boxes: {2}x{3}\" above it",
                                  side * side, side, blankSudoku(side).boxRows, blankSudoku(side).boxColumns)};
    }

    /// Refuses what has the shape of a Sudoku but is probably something else, unless the file gives the size.
    void checkIsMeantAsSudoku(const Reading& reading, const Line& first) {
        const Sudoku& sudoku = reading.sudoku;
        const int side = sudoku.side();
        if (const std::string_view other = otherDataWithSuchClashes(sudoku); !other.empty())
            throw InputError(first.number, fmt::format("these numbers clash as a Sudoku, and look like {}. To open "
                                                       "them all the same, put \"# boxes: {}x{}\" above them",
                                                       other, sudoku.boxRows, sudoku.boxColumns));
        if (side >= 9 || reading.first != reading.last || countOf(punctuation.split(first.body)) == side)
            return;
        // Other lines of the same length, or a title such as "6x6", show that the small size is meant.
        const auto namesSize = [&](std::string_view text) {
            return contains(text, fmt::format("{0}x{0}", side)) || contains(text, fmt::format("{0}×{0}", side));
        };
        if (++smallPuzzleCounts_[side] > 2 || namesSize(title_) || namesSize(first.written) || namesSize(fileName_))
            return;
        Sudoku fitted = sudoku;
        fitBoxes(fitted);
        if (!mayBeCutShort(fitted))
            return;
        if (countSolutions(fitted, 1) == 0)
            throw cutShortError(first.number, side);
        doubtfulPuzzleLines_[side] = first.number;
    }

    /// Stores a puzzle with its title and notes, unless it is the solution of the puzzle before it.
    void add(Reading reading, const Line& first) {
        constexpr std::size_t longestTitle = 200;
        const int side = reading.sudoku.side();
        if (!previous_.cells.empty() && isSolutionOf(reading.sudoku, previous_)) {
            puzzles_.extendLastRemark(fmt::format("Its solution, from line {}, is skipped.", first.number));
            previous_ = {};
        } else {
            if (side != knownSide_) {
                checkIsMeantAsSudoku(reading, first);
            } else if (boxRows_ != 0) {
                reading.sudoku.boxRows = boxRows_;
                reading.sudoku.boxColumns = side / boxRows_;
                reading.knowsBoxes = true;
            }
            puzzles_.add(reading.sudoku, reading.knowsBoxes,
                         (first.comment.empty() ? title_ : first.comment).substr(0, longestTitle));
            puzzles_.extendLastRemark(skippedNotes_);
            puzzles_.extendLastRemark(reading.notes);
            previous_ = std::move(reading.sudoku);
        }
        title_ = {};
        skippedNotes_.clear();
    }

    std::string_view text_, fileName_;
    int knownSide_;
    int boxRows_ = 0;
    std::vector<std::string> symbols_;

    SudokuCollection puzzles_;
    std::vector<Line> block_;
    Sudoku previous_;
    /// The title and the notes on skipped lines, which wait to be attached to the next puzzle.
    std::string_view title_;
    std::string skippedNotes_;
    /// Whether the lines belong to a section of a saved game, and so are ignored.
    bool isInGameState_ = false;
    /// The first line whose title is just "X", or 0.
    int lineOfTitleX_ = 0;
    /// The first block that looks like no Sudoku at all.
    std::optional<NotThisFormat> otherData_;
    /// For puzzles smaller than 9×9 that stand on one line, by their side: how many there are, and the line of one that
    /// may be a 9×9 puzzle that was cut short.
    std::map<int, int> smallPuzzleCounts_, doubtfulPuzzleLines_;
};

} // namespace
} // namespace quarbor::sudoku

quarbor::SudokuCollection quarbor::readSudokus(std::string_view text, std::string_view fileName, int knownSide) {
    try {
        SudokuCollection puzzles = sudoku::SudokuReader(text, fileName, knownSide).read();
        sudoku::refuseVariants(text, fileName);
        return puzzles;
    } catch (const NotThisFormat&) {
        throw;
    } catch (const InputError&) {
        // A variant's extra data is the likelier cause of the fault, and the more useful to know.
        sudoku::refuseVariants(text, fileName);
        throw;
    }
}
