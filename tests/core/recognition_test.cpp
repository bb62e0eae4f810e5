#include "families/builders.h"
#include "io/answers/answer_reader.h"
#include "io/model_file.h"
#include "io/model_writer.h"
#include "support/models.h"
#include "support/suite.h"

#include <fmt/format.h>

using namespace quarbor;
using namespace quarbor::test;

/// A file is read as what it is, or refused. It is never solved as another problem.
class RecognitionTest : public QObject {
    Q_OBJECT

    using Steps = std::vector<std::pair<int, int>>;

    /// What the text was read as, or why it was refused.
    static QString verdict(const QString& text, const std::string& fileName = "a.txt") {
        try {
            return QString::fromStdString(readAs(*ModelFile::parse(text.toStdString(), fileName).model(0)));
        } catch (const InputError& error) {
            return QString::fromUtf8(error.what());
        }
    }

    static void expectVerdict(const QString& text, const QString& wanted, const std::string& fileName = "a.txt") {
        const QString given = verdict(text, fileName);
        QVERIFY2(given.contains(wanted), qPrintable(text + "\n" + given));
    }

    static QString inRows(const QString& cells) {
        return QString(cells).replace(QRegularExpression("(.{9})"), "\\1\n");
    }

    /// Tries every order of the steps, and starts each as early as its job and its machine allow.
    static int shortestMakespan(const std::vector<Steps>& jobs) {
        std::vector<int> order;
        for (int job = 0; job < countOf(jobs); ++job)
            order.insert(order.end(), jobs[job].size(), job);
        int best = std::numeric_limits<int>::max();
        do {
            std::vector<int> stepsDone(jobs.size());
            std::vector<int> jobEnd(jobs.size());
            std::map<int, int> machineEnd;
            for (const int job : order) {
                const auto [machine, duration] = jobs[job][stepsDone[job]++];
                jobEnd[job] = machineEnd[machine] = std::max(jobEnd[job], machineEnd[machine]) + duration;
            }
            best = std::min(best, std::ranges::max(jobEnd));
        } while (std::ranges::next_permutation(order).found);
        return best;
    }

    const QString grid_ = QString::fromStdString(writeModel(*bundled("sudoku/naked-pair.txt")));
    const QString line_ = QString(grid_).remove('\n');
    const QString plain_ = "a 9 × 9 Sudoku";

private slots:
    void everyFormatSaysWhatItRead() {
        QCOMPARE(verdict(grid_), plain_);
        QCOMPARE(verdict(R"({"kind": "tournament", "teams": 5})"), "a tournament of 5 teams");
        QCOMPARE(verdict(R"({"kind": "tree", "parents": [-1, 0]})"), "a search tree with 2 nodes");
        QCOMPARE(verdict("var 1..2: x :: output_var;\nsolve satisfy;"), "a FlatZinc model");
        QCOMPARE(verdict("2\n0 3\n1 0\n0 5\n7 0"), "a quadratic assignment of 2 facilities");
        QCOMPARE(verdict("2 1 2\n1 0\n3 4\n5 6"), "a roster for 2 nurses over 1 day");
        QCOMPARE(readAs(*bundled("optimisation/tour-10.tsp")), "a travelling salesman's tour of 10 cities");
        QCOMPARE(readAs(*ModelFile::read(QUARBOR_TEST_DATA "small.jsp").model(0)),
                 "a job shop with 3 jobs and 3 machines");
        QVERIFY(QString::fromStdString(filePatterns()).split(' ').contains("*.dzn"));
    }

    void randomJobShopsGetTheirShortestMakespan() {
        for (int seed = 0; seed < 60; ++seed) {
            Random random(seed);
            const int firstMachine = seed % 2;
            std::vector<Steps> jobs(2 + random.below(2));
            std::string text = fmt::format("shop {}\n{} 3\n", seed, jobs.size());
            for (Steps& job : jobs) {
                std::vector<int> machines{0, 1, 2};
                random.shuffle(machines);
                for (const int machine : machines) {
                    job.emplace_back(machine, 1 + random.below(9));
                    text += fmt::format("{} {} ", machine + firstMachine, job.back().second);
                }
                text += '\n';
            }
            // Three jobs on three machines have as many numbers as two 3×3 matrices.
            const ModelPointer model = parsed(text, seed % 3 == 0 ? "a.dat" : "a");
            const Solved solved(model, defaultOptions(*model));
            QCOMPARE(solved.search.status(), SearchStatus::Optimal);
            QCOMPARE(solved.search.improvements().back().objective, shortestMakespan(jobs));
        }
    }

    void aJobShopsVariablesAreCalledStartTimes() {
        const ModelPointer model = parsed("2 2\n0 3 1 2\n1 2 0 4", "a.jsp");
        QCOMPARE(model->variables[1].name, "j1s2");
        QCOMPARE(model->variables[1].label, "start of job 1, task 2");
    }

    void aFaultInAJobShopIsNamed() {
        expectVerdict("2 2\n0 3 1 2\n1 2 0", "a.txt:3: a job on 2 machines needs a machine and a duration");
        expectVerdict("2 2\n0 3 1 2\n1 2 5 4", "a.txt:3: a machine must be 0 to 1");
        expectVerdict("3 2\n0 3 1 2\n1 2 0 4", "this job shop has 3 jobs");
        const QString sameRoute = "2 4\n0 1 1 2 2 3 3 4\n0 4 1 3 2 2 3 1";
        expectVerdict(sameRoute, "could be a flow shop");
        QCOMPARE(verdict("# job shop\n" + sameRoute), "a job shop with 2 jobs and 4 machines");
        QCOMPARE(verdict("2 3\n0 3 1 2 2 2\n1 4", "a.jsp"), "a job shop with 2 jobs and 3 machines");
    }

    void numbersOfOtherProblemsAreRefused() {
        const QString unread = "ending alone does not make it one. Quarbor reads MiniZinc (.mzn)";
        for (const char* name : {"a.txt", "a.dat"}) {
            expectVerdict("4 50\n31 12\n27 20\n44 13\n18 29", unread, name);
            expectVerdict("4\n100\n42\n69\n67\n57", unread, name);
            expectVerdict("5 158\n3 1 5 2 4", unread, name);
            expectVerdict("2 4\n5 9\n3 7\n8 2\n4 6", "could be the sizes of a table", name);
            expectVerdict("0 1 2 3\n1 0 4 2\n2 4 0 1\n3 2 1 0", "a matrix", name);
            expectVerdict("3 1 3 2\n4 4 1 2\n2 2 3 1\n1 4 4 3", "a matrix", name);
        }
    }

    void theEndingDecidesBetweenTwoFormats() {
        const QString text = "4\n1 0 0 0\n0 0 2 0\n0 3 0 0\n0 0 0 4\n\n0 2 0 0\n0 0 0 1\n4 0 0 0\n0 0 3 0";
        expectVerdict(text, "could be a 4 × 4 Sudoku or a quadratic assignment of 4 facilities");
        QCOMPARE(verdict(text, "a.sdk"), "a 4 × 4 Sudoku");
        QCOMPARE(verdict(text, "a.qap"), "a quadratic assignment of 4 facilities");
    }

    void whatIsNoModelIsNamed() {
        expectVerdict("import sys\nprint(sys.argv)", "this is a Python program, which is not a model");
        expectVerdict("Hello Kim,\nthe cage for the rabbit has come.", "the content was not recognised as a model");
        expectVerdict(R"({"version": 105, "projectFiles": ["a.mzn"]})", "a MiniZinc project", "a.mzp");
        expectVerdict(R"({"variables": {}, "solve": {"method": "satisfy"}})", "FlatZinc in JSON", "a.json");
        expectVerdict(R"({"n": 4})", "Sudokus (.txt), QAPLIB assignments (.qap)", "a.json");
        expectVerdict(R"({"teams": 4})", "the key \"kind\" is missing");
    }

    void aNamedVariantIsRefused() {
        for (const auto& [title, name] : {std::pair("Sudoku X", "diagonals"),
                                          {"# x-sudoku 4", "diagonals"},
                                          {"variant: X", "diagonals"},
                                          {"Mind both diagonals", "diagonals"},
                                          {"[Hyper]", "windoku"},
                                          {"// squiggly", "jigsaw"},
                                          {"Killer Sudoku", "killer"},
                                          {"12: r1c1 r1c2", "killer"},
                                          {"AntiKnight", "anti-knight"},
                                          {"r1c1 < r1c2", "inequalities"}})
            expectVerdict(title + ('\n' + grid_), name);
        expectVerdict(QString(R"({"diagonal": true, "grid": "%1"})").arg(line_), "diagonals");
        expectVerdict(grid_, "in the file's name, this puzzle seems to have an extra rule", "sudoku_x_01.txt");
        expectVerdict(grid_, "If it is a plain Sudoku after all, rename the file", "sudoku_x_01.txt");
        expectVerdict("Sudoku X\n" + grid_, "If it is a plain Sudoku after all, remove that text");
    }

    void aTitleOfOneWordNamesTheDiagonalVariant() {
        for (const char* title :
             {"X\n", "X\n\n", "x:\n", "# X\n", "[X]\n", "Diagonal\n", "DIAGONAL\n\n", "# diagonal\n"})
            for (const QString& puzzle : {grid_, line_})
                expectVerdict(title + puzzle, "seems to have an extra rule for the two diagonals");
        expectVerdict(line_ + " # X", "because of the title \"X\"");
        // Here every X is a blank.
        const QString withBlanks = QString(line_).replace('.', 'X');
        QCOMPARE(verdict(inRows(withBlanks)), plain_);
        QCOMPARE(verdict(withBlanks.split("", Qt::SkipEmptyParts).join('\n')), plain_);
    }

    void aRemarkOnAPlainSudokuIsNoVariant() {
        for (const char* remark : {"Sudoku X-Wing drill", "a killer puzzle", "difficulty: killer", "Symmetry: diagonal",
                                   "diagonal = false", "no diagonals", "Skyscraper in r1c2, r5c2"})
            QCOMPARE(verdict(line_ + " # " + remark), plain_);
        QCOMPARE(verdict(grid_, "jigsaw/easy.txt"), plain_);
    }

    void aMapOfRegionsIsRefusedInEverySpelling() {
        const QString digits =
            QString("111222333").repeated(3) + "444455666444555666445555666" + QString("777888999").repeated(3);
        for (const int first : {'1', '0', 'A', 'a'}) {
            QString map = digits;
            for (QChar& region : map)
                region = QChar(region.unicode() - '1' + first);
            QString beside;
            for (int start = 0; start < 81; start += 9)
                beside += line_.mid(start, 9) + "   " + map.mid(start, 9) + '\n';
            for (const QString& text :
                 QStringList{line_ + ' ' + map, grid_ + '\n' + inRows(map), inRows(map) + '\n' + grid_, beside})
                expectVerdict(text, "jigsaw");
        }
        expectVerdict("1 . .|.\n.|. .|2\n.|. . .\n. .|3 .", "jigsaw");
    }

    void aLineThatWasCutIsNoSmallerPuzzle() {
        const QString sparse = QString(line_).replace(QRegularExpression("[5-9]"), ".");
        for (const QString& whole : {line_, sparse})
            for (int length = 16; length < 81; ++length)
                if (whole.left(length).count('.') < length)
                    expectVerdict(whole.left(length), fmt::format("has {} cells", length).c_str());
        QCOMPARE(verdict("1..4.4..2.4...21"), "a 4 × 4 Sudoku");
        QCOMPARE(verdict("# boxes: 2x4\n" + sparse.left(64)), "an 8 × 8 Sudoku");
        QCOMPARE(verdict("Practice, 6x6\n" + sparse.left(36)), "a 6 × 6 Sudoku");
    }

    void aBoardFullOfClashesIsSavedAndReadBack() {
        Sudoku ones = blankSudoku(4);
        std::ranges::fill(ones.cells, 1);
        QCOMPARE(std::get<Sudoku>(parsed(writeModel(buildModel(ones)), "a.txt")->family).cells, ones.cells);
    }

    void marksOnDigitsAndNumbersOfPuzzlesAreNoCells() {
        const auto cellsOf = [](const QString& text) {
            return std::get<Sudoku>(parsed(text.toStdString(), "a")->family).cells;
        };
        const QRegularExpression odd("([13579])");
        for (const QString& text : QStringList{QString(line_).replace(odd, "+\\1"), QString(grid_).replace(odd, "*\\1"),
                                               QString(line_).replace('.', '*'), "#1," + line_, "Puzzle #12: " + line_})
            QVERIFY2(cellsOf(text) == cellsOf(line_), qPrintable(text));
        QCOMPARE(ModelFile::parse(("#" + line_ + "\n#2," + line_).toStdString(), "a").count(), 1);
    }

    void windowsTextKeepsItsPunctuation() {
        QCOMPARE(parsed("{\"kind\": \"tournament\", \"teams\": 2, \"name\": \"5 \x80 \x96 K\xf6ln\"}")->name,
                 "5 € – Köln");
    }

    void jsonAnswersFollowTheRulesOfJsonModels() {
        const ModelPointer model = bundled("paper/three-variables.json");
        QCOMPARE(parseAnswer("// Kim's try\n{\"x1\": 2, /* and */ \"x2\": 1,}", *model),
                 (Answer{{{"x1"}, 2}, {{"x2"}, 1}}));
        QCOMPARE(parseAnswer("{\"solution\": {\"x1\": 1}}\n{\"solution\": {\"x1\": 2}}\n% done", *model),
                 (Answer{{{"x1"}, 2}}));
        QVERIFY_THROWS_EXCEPTION(InputError, parseAnswer(R"({"x1": 1, "x1": 2})", *model));
    }
};

QUARBOR_SUITE(RecognitionTest)
#include "recognition_test.moc"
