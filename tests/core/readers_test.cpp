#include "io/input_error.h"
#include "io/model_file.h"
#include "io/model_writer.h"
#include "support/models.h"
#include "support/suite.h"

#include <QStringEncoder>

using namespace quarbor;
using namespace quarbor::test;

class ReadersTest : public QObject {
    Q_OBJECT

    static const Sudoku& sudokuOf(const ModelPointer& model) { return std::get<Sudoku>(model->family); }
    static CostMatrix distancesOf(const std::string& body) {
        return *std::get<TravellingSalesman>(parsed("TYPE: TSP\n" + body, "case.tsp")->family).distance;
    }

private slots:
    void aSudokuReadsTheSameHoweverItIsWritten() {
        const ModelPointer model = bundled("sudoku/naked-pair.txt");
        const QString grid = QString::fromStdString(writeModel(*model));
        const QString line = QString(grid).remove('\n');
        QString framed;
        QString commas;
        for (int row = 0; row < 9; ++row) {
            const QString cells = line.mid(9 * row, 9);
            framed += QString(row % 3 == 0 ? "+---+---+---+\n" : "") + '|' + cells.left(3) + '|' + cells.mid(3, 3) +
                      '|' + cells.right(3) + "|\n";
            commas += cells.split("").mid(1, 9).join(',').remove('.') + "\r\n";
        }
        const QByteArrayList forms{(line + " // a remark\r\n").toUtf8(),
                                   QString(line).replace('.', '0').toUtf8(),
                                   (line + ":1:x").toUtf8(),
                                   ("Week 3\n\n" + grid).toUtf8(),
                                   framed.toUtf8(),
                                   commas.toUtf8(),
                                   QString(commas).replace(',', '\t').toUtf8(),
                                   QString(grid).replace('\n', '\r').toUtf8(),
                                   QString(grid).replace('.', '-').toUtf8(),
                                   "\xef\xbb\xbf" + grid.toUtf8(),
                                   QStringEncoder(QStringConverter::Utf16LE, QStringConverter::Flag::WriteBom)(grid),
                                   QStringEncoder(QStringConverter::Utf16BE, QStringConverter::Flag::WriteBom)(grid),
                                   "# R\xe4tsel\n" + grid.toUtf8()};
        for (const QByteArray& form : forms)
            QVERIFY2(sudokuOf(parsed(form.toStdString(), "case.txt")).cells == sudokuOf(model).cells, form.constData());
    }

    void aFileMayHoldManyPuzzles() {
        const ModelFile file = ModelFile::parse(
            "1...............  # first\n\n.2..............\n" + std::string(80, '.') + "9 // big\n", "many.txt");
        QCOMPARE(file.count(), 3);
        QCOMPARE(file.sudokus().remark(0), "first");
        QCOMPARE(sudokuOf(file.model(1)).cells[1], 2);
        QCOMPARE(file.model(2)->name, "many.txt, puzzle 3");
        QCOMPARE(sudokuOf(file.model(2)).side(), 9);
    }

    void jsonMayHaveCommentsAndTrailingCommas() {
        QCOMPARE(
            parsed("// mine\n{\"kind\": \"tournament\", /* two */ \"teams\": [\"a//b\", \"c,]\",],}")->valueNames[2],
            "c,]");
    }

    void whatIsWrittenReadsBackTheSame() {
        int written = 0;
        for (const std::string& path : bundledPaths()) {
            const ModelPointer model = bundled(path);
            if (!isWritable(*model))
                continue;
            const ModelPointer again = parsed(writeModel(*model), "again." + std::string(writtenEnding(*model)));
            QCOMPARE(writeModel(*again), writeModel(*model));
            QVERIFY(Solved(again, {}, {.nodes = 200}).search.counts() ==
                    Solved(model, {}, {.nodes = 200}).search.counts());
            ++written;
        }
        QVERIFY(written > 10);
    }

    void everyMatrixLayoutGivesTheSameDistances() {
        const std::map<std::string, std::string> layouts{{"FULL_MATRIX", "0 1 2 3 1 0 4 5 2 4 0 6 3 5 6 0"},
                                                         {"UPPER_ROW", "1 2 3 4 5 6"},
                                                         {"LOWER_ROW", "1 2 4 3 5 6"},
                                                         {"UPPER_DIAG_ROW", "0 1 2 3 0 4 5 0 6 0"},
                                                         {"LOWER_DIAG_ROW", "0 1 0 2 4 0 3 5 6 0"},
                                                         {"UPPER_COL", "1 2 4 3 5 6"},
                                                         {"LOWER_COL", "1 2 3 4 5 6"},
                                                         {"UPPER_DIAG_COL", "0 1 0 2 4 0 3 5 6 0"},
                                                         {"LOWER_DIAG_COL", "0 1 2 3 0 4 5 0 6 0"}};
        for (const auto& [layout, numbers] : layouts) {
            const CostMatrix d = distancesOf("DIMENSION: 4\nEDGE_WEIGHT_TYPE: EXPLICIT\nEDGE_WEIGHT_FORMAT: " + layout +
                                             "\nEDGE_WEIGHT_SECTION\n" + numbers);
            QVERIFY(d.isSymmetric());
            QCOMPARE((std::vector{d(0, 1), d(0, 2), d(0, 3), d(1, 2), d(1, 3), d(2, 3)}),
                     (std::vector<Value>{1, 2, 3, 4, 5, 6}));
        }
    }

    void eachMetricRoundsItsOwnWay() {
        // One degree along the equator is 111.3 km, and √(101 / 10) is 3.2.
        for (const auto& [type, place, distance] : {std::tuple("EUC_2D", "10 1", 10),
                                                    {"CEIL_2D", "10 1", 11},
                                                    {"ATT", "10 1", 4},
                                                    {"GEO", "0 1.00", 112},
                                                    {"GEO", "0 0.30", 56}})
            QCOMPARE(distancesOf(std::string("DIMENSION : 2\nEDGE_WEIGHT_TYPE : ") + type +
                                 "\nNODE_COORD_SECTION\n1 0 0\n2 " + place + "\nEOF\n")(0, 1),
                     distance);
    }

    void aFixedEdgeIsInEveryTour() {
        const Solved solved(parsed("DIMENSION: 4\nEDGE_WEIGHT_TYPE: EUC_2D\nNODE_COORD_SECTION\n1 0 0\n2 30 0\n3 30 "
                                   "40\n4 0 40\nFIXED_EDGES_SECTION\n1 3\n-1\n",
                                   "a.tsp"));
        QCOMPARE(solved.search.improvements().back().objective, 160);
    }

    void fixedEdgesAreReadInEverySpelling() {
        const std::string head = "DIMENSION: 4\nEDGE_WEIGHT_TYPE: EUC_2D\n";
        const std::string places = "NODE_COORD_SECTION\n1 0 0\n2 30 0\n3 30 40\n4 0 40\n";
        for (const std::string edges : {"FIXED_EDGES:\n2 4\n-1\n", "FIXED_EDGES\n2 4\n", "fixed_edge_section\n2 4 -1\n",
                                        "FIXED EDGES : 2 4 -1\n"})
            for (const std::string& text : {head + edges + places, head + places + edges})
                QCOMPARE(std::get<TravellingSalesman>(parsed(text, "a.tsp")->family).fixedEdges,
                         (std::vector<std::pair<int, int>>{{1, 3}}));
    }

    void aFileIsKnownByItsContent() {
        for (const std::string path : {"optimisation/facilities-6.dat", "optimisation/tour-10.tsp", "roster/small.json",
                                       "sudoku/sixteen.txt", "sudoku/hundred.txt"})
            for (const char* name : {"a", "a.txt", "a.DAT", "a.json", "a.nsp", "a.tsp"})
                QCOMPARE(parsed(readTextFile(QUARBOR_PUZZLES + path), name)->family.index(),
                         bundled(path)->family.index());
        QCOMPARE(std::get<Roster>(parsed("2 1 2\n1 0\n3 4\n5 6\n", "a.txt")->family).costs[1],
                 (std::vector<Value>{6, 5}));
        QCOMPARE(parsed("var 2..3: x :: output_var;\nsolve satisfy;\n", "a.txt")->variables[0].domain.min(), 2);
        // With the size and the rest of its row, this grid has as many numbers as two matrices.
        std::string grid = "6 0 0 0 0 0 0 0 0\n";
        for (int row = 1; row < 9; ++row)
            grid += "0 0 0 0 0 0 0 0 0\n";
        QCOMPARE(sudokuOf(parsed(grid, "a.dat")).cells[0], 6);
    }

    void aKnownCostBesideTheSizeIsSkipped() {
        QCOMPARE(Solved(parsed("2 99\n0 3\n1 0\n\n0 5\n7 0\n", "a.dat")).search.improvements().back().objective, 22);
    }

    void badInputNamesThePlaceAndTheCause_data() {
        QTest::addColumn<QByteArray>("text");
        QTest::addColumn<QString>("message");
        const QByteArray head = R"({"kind": "csp", "variables": [{"name": "x", "domain": [1]}], "constraints": [)";
        const auto row = [](const char* file, const QByteArray& text, const char* message) {
            QTest::newRow(file) << text << QString::fromUtf8(message);
        };
        row("empty.txt", " \n", "empty.txt: the file is empty");
        row("binary.txt", QByteArray("\x89PNG\0\0\0\r", 8), "binary.txt: this is not a text file");
        row("short.txt", "\n" + QByteArray(80, '.'), "short.txt:2: this puzzle has 80 cells");
        row("symbol.txt", QByteArray(10, '.') + 'q' + QByteArray(70, '.'), "symbol.txt:1: \"q\" in r2c2");
        row("ragged.txt", "1...\n....\n...\n....\n", "ragged.txt:3: this row has 3 cells");
        row("syntax.json", "{\n\"kind\" 1}", "syntax.json:2: not valid JSON");
        row("deep.json", QByteArray(100'000, '['), "deep.json:1: not valid JSON");
        row("key.json", R"({"kind": "tournament", "taems": 4})", "unknown key \"taems\"; did you mean \"teams\"?");
        row("type.json", head + R"({"type": "gc"}]})",
            "constraints[0].type: unknown constraint type \"gc\"; did you mean \"gcc\"?");
        row("name.json", head + R"({"type": "circuit", "vars": ["y"]}]})",
            "constraints[0].vars[0]: unknown variable \"y\"");
        row("row.json", head + R"({"type": "table", "vars": ["x"], "tuples": [[1, 2]]}]})",
            "tuples[0]: expected 1 entry");
        row("half.json", R"({"kind": "csp", "variables": [{"name": "x", "domain": [1.5]}]})",
            "domain[0]: expected a whole number");
        row("huge.json", R"({"kind": "tournament", "teams": 2000000000})", "teams: expected a number from 2 to 64");
        row("self.json", R"({"kind": "tournament", "teams": 4, "fixed": [{"round": 1, "teams": [2, 2]}]})",
            "cannot play itself");
        row("cover.json", R"({"kind": "roster", "nurses": 1, "days": 2, "shifts": ["M"], "cover": [[1]]})",
            "cover: expected 2 entries");
        row("again.json", "{\"kind\": \"tournament\", \"teams\": 4,\n\"t\\u0065ams\": 6}",
            "again.json:2: the key \"teams\" is given twice in one object, first on line 1");
        const QByteArray tour = "DIMENSION: 2\nEDGE_WEIGHT_TYPE: ATT\nNODE_COORD_SECTION\n1 0 0\n2 1 1\n";
        row("edges.tsp", tour + "EDGE_DATA_SECTION\n1 2\n-1\n",
            "edges.tsp:6: Quarbor does not read \"EDGE_DATA_SECTION\"");
        row("load.tsp", tour + "CAPACITY: 5\n", "load.tsp:6: Quarbor does not read \"CAPACITY\"");
        row("loose.tsp", tour + "BANNED:\n1 2\n", "loose.tsp:7: these numbers are outside the sections");
        row("late.tsp", tour + "EOF\nFIXED_EDGES\n1 2\n", "late.tsp:7: \"FIXED_EDGES_SECTION\" comes after EOF");
        row("teams.txt", "<?xml version=\"1.0\"?>\n<teams/>", "this is XML");
        row("ward.txt", "# A ward\nSECTION_HORIZON\n7\n", "a rostering benchmark");
        row("sat.dat", "p cnf 4 4\n1 2 3 0\n2 3 4 0\n3 4 1 0\n4 1 2 0\n", "a DIMACS file");
        row("plan.txt", "Maximize\n x + y\nSubject To\n x <= 1\nEnd\n", "LP format");
        row("sheet.csv", "PK\x03\x04 xl/workbook.xml", "a spreadsheet");
        row("page.txt", "%PDF-1.4\n", "a PDF document");
        row("few.dat", "3\n1 2 3\n4 5\n", "few.dat:3: two 3×3 matrices need 18 numbers");
        row("cities.tsp", "DIMENSION: 85900\n", "cities.tsp:1: DIMENSION");
        row("twice.tsp", "DIMENSION: 2\nEDGE_WEIGHT_TYPE: ATT\nNODE_COORD_SECTION\n1 0 0\n1 1 1\n",
            "twice.tsp:5: city 1 is listed twice");
    }
    void badInputNamesThePlaceAndTheCause() {
        QFETCH(QByteArray, text);
        QFETCH(QString, message);
        QString complaint;
        try {
            ModelFile::parse(text.toStdString(), QTest::currentDataTag());
        } catch (const InputError& error) {
            complaint = QString::fromUtf8(error.what());
        }
        QVERIFY2(complaint.contains(message), qPrintable(complaint));
    }
};

QUARBOR_SUITE(ReadersTest)
#include "readers_test.moc"
