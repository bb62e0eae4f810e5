#include "authored/wording.h"
#include "families/builders.h"
#include "io/model_file.h"
#include "io/model_writer.h"
#include "io/sudoku/sudoku_reader.h"
#include "support/models.h"
#include "support/suite.h"

#include <fmt/format.h>

#include <numeric>

using namespace quarbor;
using namespace quarbor::test;

class SudokuReaderTest : public QObject {
    Q_OBJECT

    using Texts = std::vector<std::string>;

    struct Layout {
        std::string open, separator, divider, close, rule;
        bool takesLabels = true;
        std::string before = {}, after = {};
    };

    static std::string joined(const Texts& texts, std::string_view separator = "\n") {
        return fmt::format("{}", fmt::join(texts, separator));
    }

    template <class Item>
    static Item anyOf(Random& random, const std::vector<Item>& items) {
        return items[random.below(items.size())];
    }

    /// Its diagonal is given, so no row or column is empty.
    static Sudoku randomPuzzle(Random& random, int boxRows, int boxColumns, double blanks = 0.4) {
        Sudoku sudoku{boxRows, boxColumns, {}};
        const int side = sudoku.side();
        std::vector<int> values(side);
        std::iota(values.begin(), values.end(), 1);
        random.shuffle(values);
        for (int row = 0; row < side; ++row)
            for (int column = 0; column < side; ++column)
                sudoku.cells.push_back(row != column && random.chance(blanks)
                                           ? 0
                                           : values[((row * boxColumns) + (row / boxRows) + column) % side]);
        return sudoku;
    }

    static Texts rowsOf(const Sudoku& sudoku, const std::string& separator = "", const std::string& blank = ".",
                        const std::string& divider = "") {
        Texts rows(sudoku.side());
        for (int cell = 0; cell < countOf(sudoku.cells); ++cell) {
            const auto [row, column] = std::div(cell, sudoku.side());
            if (column > 0)
                rows[row] += column % sudoku.boxColumns == 0 && !divider.empty() ? divider : separator;
            rows[row] += sudoku.cells[cell] == 0 ? blank : sudoku.symbol(sudoku.cells[cell]);
        }
        return rows;
    }

    static std::string inRandomStyle(Random& random, const Sudoku& sudoku) {
        static const std::vector<Layout> layouts{
            {"", "", "", "", ""},
            {"", "", "|", "", "---+---+---"},
            {"", " ", "  ", "", " "},
            {"│ ", " ", " │ ", " │", "├───────┼───────┤"},
            {"", ",", "", "", ""},
            {"", ";", "", ";", ""},
            {"", "\t", "", "", ""},
            {"\"", "\",\"", "", "\"", ""},
            {"| ", " | ", "", " |", ""},
            {"", " & ", "", " \\\\", "\\hline", true, "\\begin{tabular}{ccc}\n", "\\end{tabular}"},
            {"  [", ", ", "", "],", "", false, "board = [\n", "]"},
            {"  {'", "', '", "", "'},", "", false, "char[][] grid = {\n", "};"},
            {"", " ", "", ";", "", false, "A = [", "]"}};
        const Layout& layout =
            layouts[sudoku.side() > 9 ? 2 + random.below(layouts.size() - 2) : random.below(layouts.size())];
        Texts blanks{".", "0", "_", "x", "o", "?", "·", "□"};
        if (!layout.separator.empty())
            blanks.insert(blanks.end(), {"-1", "None", "null"});
        if (layout.separator.find_first_of(",;\t|&") != std::string::npos)
            blanks.emplace_back();
        const Texts rows = rowsOf(sudoku, layout.separator, anyOf(random, blanks), layout.divider);
        const bool hasLabels = layout.takesLabels && !layout.separator.empty() && random.chance(0.4);
        const int firstLabel = random.below(2);
        Texts lines;
        if (hasLabels) {
            Texts labels{""};
            for (int column = 0; column < sudoku.side(); ++column)
                labels.push_back(std::to_string(firstLabel + column));
            lines.push_back(layout.open + joined(labels, layout.separator) + layout.close);
        }
        for (int row = 0; row < sudoku.side(); ++row) {
            if (row > 0 && row % sudoku.boxRows == 0 && !layout.rule.empty())
                lines.push_back(layout.rule);
            lines.push_back(layout.open + (hasLabels ? std::to_string(firstLabel + row) + layout.separator : "") +
                            rows[row] + layout.close);
        }
        const auto [open, close] =
            anyOf<std::pair<std::string, std::string>>(random, {{"", ""}, {"```\n", "```"}, {"[code]", "[/code]"}});
        const QString text = QString::fromStdString(
            anyOf<std::string>(random, {"", "12\n", "2025-11-02\n", "VERY HARD\n", "Puzzle 7 of 30\n\n", "[tough]\n"}) +
            open + layout.before + joined(lines) + "\n" + layout.after + close);
        return (random.chance(0.2) ? "> " + QString(text).replace('\n', "\n> ") : text).toStdString() + "\n";
    }

    static std::string complaintAbout(const std::string& text) {
        try {
            ModelFile::parse(text, "a");
        } catch (const InputError& error) {
            return error.what();
        }
        return "none";
    }

    static void verifyReadsBack(const Sudoku& sudoku) {
        const Sudoku again = readSudokus(writeModel(buildModel(sudoku))).puzzle(0);
        QCOMPARE(again.cells, sudoku.cells);
        QCOMPARE(again.pencilMarks, sudoku.pencilMarks);
        QCOMPARE(again.symbols, sudoku.symbols);
        QCOMPARE(again.boxRows, sudoku.boxRows);
    }

    Random random_{5};
    const Sudoku nine_ = randomPuzzle(random_, 3, 3);
    const Texts rows_ = rowsOf(nine_);
    const std::string line_ = joined(rows_, "");

private slots:
    void randomPuzzlesInRandomStylesReadBack() {
        for (int seed = 0; seed < 1000; ++seed) {
            Random random(seed);
            std::vector<Sudoku> puzzles;
            std::string text;
            for (int count = 1 + random.below(2); count > 0; --count) {
                const auto [rows, columns] =
                    anyOf<std::pair<int, int>>(random, {{3, 3}, {3, 3}, {2, 3}, {2, 4}, {3, 4}, {4, 4}});
                puzzles.push_back(randomPuzzle(random, rows, columns));
                text += inRandomStyle(random, puzzles.back()) + "\n";
            }
            QVERIFY2(complaintAbout(text) == "none", (complaintAbout(text) + "\n" + text).c_str());
            const SudokuCollection read = readSudokus(text);
            QVERIFY2(read.count() == countOf(puzzles), text.c_str());
            for (int i = 0; i < read.count(); ++i)
                QVERIFY2(read.puzzle(i).cells == puzzles[i].cells && read.puzzle(i).boxRows == puzzles[i].boxRows,
                         text.c_str());
        }
    }

    void aPuzzleOnOneLineIsFoundAmongOtherText() {
        const std::string lists = "[[" + joined(rowsOf(nine_, ",", "null"), "],[") + "]]";
        const std::string zeros = joined(rowsOf(nine_, "", "0"), "");
        for (const std::string& text :
             {"https://example.com/s?p=" + zeros + "#top", "Try " + zeros + ".", joined(rows_, "/"), lists,
              R"({"id": 4, "board": )" + lists + "}", "rows = ['" + joined(rows_, "', '") + "']",
              line_.substr(0, 50) + "\n" + line_.substr(50)})
            QVERIFY2(std::get<Sudoku>(parsed(text)->family).cells == nine_.cells, text.c_str());
    }

    void aSolutionIsSkippedAndSaidToBe() {
        const Sudoku solution = randomPuzzle(random_, 3, 3, 0);
        Sudoku puzzle = solution;
        std::fill_n(puzzle.cells.begin() + 20, 30, 0);
        Texts beside = rowsOf(puzzle);
        for (int row = 0; row < 9; ++row)
            beside[row] += "  =>  " + rowsOf(solution)[row];
        for (const std::string& text : {joined(beside), joined(rowsOf(puzzle)) + "\n\n" + joined(rowsOf(solution))}) {
            const SudokuCollection read = readSudokus(text);
            QCOMPARE(read.count(), 1);
            QCOMPARE(read.puzzle(0).cells, puzzle.cells);
            QVERIFY(read.remark(0).find("Its solution") != std::string::npos);
        }
    }

    void noPuzzleIsLostToAHeadingOrAnOddBlank() {
        const SudokuCollection read =
            readSudokus(joined({line_, "[tough]", joined(rowsOf(nine_, "", "o"), ""), "3", line_}));
        QCOMPARE(read.count(), 3);
        QCOMPARE(read.puzzle(1).cells, nine_.cells);
        QCOMPARE(read.remark(1), "tough. \"o\" is taken as a blank.");
        QCOMPARE(read.remark(2), "Line 4, \"3\", is skipped as a title or labels.");
    }

    void tablesFromOtherProgramsAreRead() {
        const auto eachRow = [](const Texts& rows, std::string_view pattern) {
            std::string text;
            for (int row = 0; row < countOf(rows); ++row)
                text += fmt::format(fmt::runtime(pattern), rows[row], row + 1);
            return text;
        };
        for (const std::string& text :
             {eachRow(rowsOf(nine_, "</td><td>", ""), "<tr><td>{}</td></tr>\n"),
              eachRow(rowsOf(nine_, ",", ""), "Row {1},{0}\n"),
              ",1.0,2.0,3.0,4.0,5.0,6.0,7.0,8.0,9.0\n" + eachRow(rowsOf(nine_, ".0,", "0"), "{1}.0,{0}.0\n"),
              ",,,,,,,,,\n" + eachRow(rowsOf(nine_, ",", ""), ",{}\n"), eachRow(rowsOf(nine_, "", " ", "|"), "|{}|\n")})
            QVERIFY2(complaintAbout(text) == "none" && readSudokus(text).puzzle(0).cells == nine_.cells, text.c_str());
    }

    void pencilMarksBecomeDomains() {
        Texts cells;
        std::string places;
        for (const int clue : nine_.cells) {
            cells.push_back(clue == 0 ? "279" : fmt::format("u{}", clue));
            for (const char value : std::string("123456789"))
                places += cells.back().find(value) != std::string::npos ? value : '.';
        }
        std::string grid;
        for (int cell = 0; cell < 81; ++cell)
            grid += cells[cell] + (cell % 9 == 8 ? "\n" : cell % 3 == 2 ? " | " : " ");
        for (const std::string& text : {grid, places}) {
            const ModelPointer model = parsed(text, "a.sdx");
            for (int cell = 0; cell < 81; ++cell) {
                const int clue = nine_.cells[cell];
                QCOMPARE(model->variables[cell].domain.values(),
                         (clue == 0 ? std::vector<Value>{2, 7, 9} : std::vector<Value>{clue}));
                QCOMPARE(model->variables[cell].given, clue != 0);
            }
            verifyReadsBack(std::get<Sudoku>(model->family));
        }
    }

    void aPuzzleKeepsItsOwnSymbols() {
        for (const char* alphabet : {"0 1 2 3 4 5 6 7 8 9 10 11 12 13 14 15", "0 1 2 3 4 5 6 7 8 9 A B C D E F",
                                     "A B C D E F G H I J K L M N O P"}) {
            Sudoku sudoku = randomPuzzle(random_, 4, 4);
            for (const QString& symbol : QString(alphabet).split(' '))
                sudoku.symbols.push_back(symbol.toStdString());
            const ModelPointer model = parsed(joined(rowsOf(sudoku, " ")), "a.txt");
            QCOMPARE(std::get<Sudoku>(model->family).cells, sudoku.cells);
            QCOMPARE(valueText(*model, 0, 16), sudoku.symbols.back());
            std::fill(sudoku.cells.begin() + 1, sudoku.cells.end(), 0);
            verifyReadsBack(sudoku);
        }
    }

    void boxesFitTheCluesOrTheDividers() {
        for (const auto& [rows, columns] : {std::pair(3, 2), {4, 2}, {5, 2}, {4, 3}}) {
            Sudoku sudoku = randomPuzzle(random_, rows, columns, 0.2);
            const SudokuCollection read = readSudokus(joined(rowsOf(sudoku, " ")));
            QCOMPARE(read.puzzle(0).boxRows, rows);
            QVERIFY(read.remark(0).find("to fit the clues") != std::string::npos);
            std::fill(sudoku.cells.begin() + 1, sudoku.cells.end(), 0);
            QCOMPARE(readSudokus(joined(rowsOf(sudoku, " ", ".", " | "))).puzzle(0).boxRows, rows);
            verifyReadsBack(sudoku);
        }
    }

    void sixteenRowsAreOneGridUnlessTheyRepeatClues() {
        Texts sparse(16, std::string(16, '0'));
        sparse[2][5] = '4';
        QCOMPARE(readSudokus(joined(sparse)).puzzle(0).cells[37], 4);
        QCOMPARE(readSudokus(joined(Texts(16, "12..3..22..3..21"))).count(), 16);
    }

    void whatFitsNoGridIsRefusedWithItsLine() {
        Texts shifted = rows_;
        shifted[4].insert(0, 1, shifted[3].back());
        shifted[3].pop_back();
        const std::string grid = joined(rows_);
        const std::string eight = joined({rows_.begin(), rows_.end() - 1});
        const Texts corner{"1,,,", ",,,", ",,2,", ",,,"};
        for (const auto& [text, complaint] : std::vector<std::pair<std::string, std::string>>{
                 {joined(shifted), "a:4: this row has 8 cells"},
                 {joined({grid, "", eight, "", grid}), "a:18: the grid ends after 8"},
                 {joined({line_, "hard," + line_.substr(1), line_}), "a:2: this puzzle has 80 cells"},
                 {"1,,2,,,,,,\n" + joined(Texts(7, ",3,,,4,5,6,7,8")), "a:8: the grid ends after 8"},
                 {joined(rows_, ".\n") + ".\n" + rows_[8] + ".", "a:1: these numbers clash as a Sudoku"},
                 {"Row: " + joined(rows_, "\nRow: ") + "\nRow: " + rows_[0], "a:10: the grid has 10 rows"},
                 {",,,\n" + joined(corner), "a:1: the empty rows at the edge could be blanks or a margin"},
                 {joined(Texts(36, std::string(36, '.'))), "a:1: this grid is 36×36"},
                 {joined(Texts(30, joined(Texts(30, "0"), ","))), "a:1: this grid is 30×30"},
                 {"# boxes: 1x7\n" + grid, "a:1: give the rows and columns of a box"}})
            QVERIFY2(complaintAbout(text).starts_with(complaint), complaintAbout(text).c_str());
    }
};

QUARBOR_SUITE(SudokuReaderTest)
#include "sudoku_reader_test.moc"
