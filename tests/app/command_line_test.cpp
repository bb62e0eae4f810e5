#include "cli/command_line.h"
#include "io/file_writing.h"
#include "support/skipping.h"
#include "support/suite.h"

#include <QJsonArray>
#include <QJsonDocument>
#include <QJsonObject>
#include <QTemporaryDir>

#include <QTemporaryFile>
#include <sstream>

class CommandLineTest : public QObject {
    Q_OBJECT

    struct Result {
        int status;
        QString out, errors;
    };

    /// Words that start with "@" name bundled puzzles.
    static Result run(const QString& command) {
        std::ostringstream out;
        std::ostringstream errors;
        const int status =
            quarbor::runCommandLine(command.split(' ').replaceInStrings("@", QUARBOR_PUZZLES), out, errors);
        return {status, QString::fromStdString(out.str()), QString::fromStdString(errors.str())};
    }

    static QList<QJsonObject> json(const QString& command) {
        QList<QJsonObject> lines;
        for (const QString& line : run(command + " --json").out.split('\n', Qt::SkipEmptyParts))
            lines.append(QJsonDocument::fromJson(line.toUtf8()).object());
        return lines;
    }

private slots:
    void solveReportsItsSearch() {
        const QJsonObject all = json("solve @paper/three-variables.json --all").front();
        QCOMPARE(all.keys().join(' '),
                 "complete depth failures name nodes objective read_as seconds solution solutions status");
        QCOMPARE(all["read_as"], "a constraint model with 3 variables and 1 constraint");
        QVERIFY(run("propagate @sudoku/six.txt").out.contains("\nRead as a 6 × 6 Sudoku.\n"));
        QCOMPARE(all["solution"], QJsonValue(QJsonObject{{"x1", 1}, {"x2", 2}, {"x3", 3}}));
        QCOMPARE(all["solutions"], 4);
        const QJsonObject cut = json("solve @sudoku/hundred.txt --node-limit 3").front();
        QVERIFY(cut["status"] == "unknown" && cut["nodes"] == 3 && cut["complete"] == false &&
                cut["solution"].isNull());
        QCOMPARE(json("solve @optimisation/knapsack.json").front()["objective"], 27);
        QCOMPARE(run("solve @paper/global.json").status, 0);
        QVERIFY(run("solve @roster/week.json").out.contains("Nurse 5"));
    }

    void quantumSearchesReportTheirLedger() {
        const QJsonObject found = json("solve @trees/forty.json --search jarret-wan").front();
        QCOMPARE(found["solution"].toObject()["node"], 36);
        QCOMPARE(found["quantum"].toObject()["classical_nodes"], 37);
        QCOMPARE(json("walk @trees/forty.json --bits 3").front()["distribution"].toArray().size(), 8);
        QCOMPARE(json("walk @trees/forty.json --node 22").front()["resistance"], 3);
        QCOMPARE(json("chunks @trees/forty.json --chunk 8").front()["chunks"].toArray().size(), 5);
        QCOMPARE(run("solve @trees/forty.json --search montanaro --node 40").status, 2);
        QCOMPARE(run("walk @trees/forty.json --alpha 0").status, 2);
    }

    void walkChunksAndScalingStopAtTheirLimits() {
        const QJsonObject walk = json("walk @trees/forty.json --node-limit 20").front();
        QVERIFY(walk["complete"] == false && walk["nodes"] == 20 && !walk.contains("amplitudes"));
        const QJsonObject chunks = json("chunks @trees/forty.json --chunk 8 --node-limit 20").front();
        const QJsonArray whole = json("chunks @trees/forty.json --chunk 8").front()["chunks"].toArray();
        QVERIFY(chunks["complete"] == false && chunks["chunks"] == (QJsonArray{whole[0], whole[1]}));
        QCOMPARE(json("scaling --sizes 4096 --time-limit 0").front()["complete"], false);
    }

    void scalingCountsEveryEdgeOfACompleteGraph() {
        const QJsonObject result = json("scaling --routine remove --sizes 8,64 --seeds 2").front();
        const QJsonObject large = result["rows"].toArray().last().toObject();
        QVERIFY(result["rows"].toArray().size() == 2 && large["size"] == 64 && result["complete"] == true);
        QCOMPARE(large["classical_queries"], 64 * 64);
        QVERIFY(large["quantum_least"].toDouble() > 0 &&
                large["quantum_least"].toDouble() <= large["quantum_queries"].toDouble());
        QVERIFY(json("scaling --routine remove --sizes 64 --density 0.25")
                    .front()
                    .value("rows")[0]["classical_queries"]
                    .toDouble() < 1500);
        QVERIFY(run("scaling --sizes 9,x").errors.contains("\"x\" is not one"));
    }

    void resourcesAddUpTheRegisters() {
        const QJsonObject result =
            json("resources @paper/three-variables.json --max-depth 7 --max-children 3 --phase-bits 8").front();
        const QJsonObject qubits = result["qubits"].toObject();
        // Levels 0 to 7 take three qubits, and each of seven branches two, for three children and a blank.
        QVERIFY(qubits["level"] == 3 && qubits["branches"] == 14);
        QCOMPARE(qubits["total"], 17 + qubits["domains"].toInt() + qubits["removed"].toInt());
        QVERIFY(result["largest_chunk"].toInt() > 0);
        QVERIFY(run("resources @paper/three-variables.json").out.contains("One node in all"));
    }

    void aFullDiskIsNoUsageError() {
        const QTemporaryDir folder;
        QCOMPARE(run("export @sudoku/four.txt -o " + folder.filePath("nowhere/a.svg")).status, 2);
        QUARBOR_NEEDS(QFile::exists("/dev/full") && QFile::link("/dev/full", folder.filePath("a.svg")),
                      "there is no full device");
        const Result full = run("export @sudoku/four.txt -o " + folder.filePath("a.svg"));
        QVERIFY2(full.status == 1 && full.errors.contains("No space left"), qPrintable(full.errors));
    }

    void aConstraintIsKeptClassical() {
        QVERIFY(json("solve @paper/three-variables.json --filter exact").front().contains("quantum"));
        QVERIFY(!json("solve @paper/three-variables.json --filter exact --classical 1").front().contains("quantum"));
    }

    void aSolutionHasOnlyTheUsersVariables() {
        const QTemporaryDir folder;
        quarbor::writeFile(folder.filePath("m.mzn").toStdString(),
                           "var 1..3: x; var 1..3: y; constraint x * y + abs(x - y) = 5;");
        QCOMPARE(json("solve " + folder.filePath("m.mzn")).front().value("solution").toObject().keys().join(' '),
                 "x y");
    }

    void aFilePastTheLimitIsRefusedUnread() {
        QTemporaryFile huge;
        QVERIFY(huge.open() && huge.resize(257 << 20));
        QVERIFY(run("solve " + huge.fileName()).errors.contains("at most 256 MB"));
    }

    void propagatePrintsTheFixpoint() {
        QCOMPARE(json("propagate @paper/three-variables.json").front()["domains"].toObject()["x3"],
                 QJsonValue(QJsonArray{3, 4}));
        QCOMPARE(json("propagate @paper/global.json").front()["status"], "failed");
        QCOMPARE(json("propagate @paper/global.json --consistency value").front()["status"], "open");
        QCOMPARE(json("propagate @paper/global.json --disable 1").front()["status"], "open");
    }

    void traceGivesEachRemovalItsHallSet() {
        QList<QJsonObject> steps = json("trace @paper/three-variables.json --node-limit 1");
        steps.removeIf([](const QJsonObject& step) { return step["type"] != "remove"; });
        QCOMPARE(steps.size(), 1);
        QCOMPARE(steps.front()["reason"],
                 QJsonValue(QJsonObject{
                     {"kind", "hall"}, {"variables", QJsonArray{"x1", "x2"}}, {"values", QJsonArray{1, 2}}}));
    }

    void exportWritesAFigureOrLeavesTheFileAlone() {
        const QTemporaryDir folder;
        QFile file(folder.filePath("tree.svg"));
        QCOMPARE(run("export @sudoku/sixteen.txt --all --max-nodes 50 -o " + file.fileName()).status, 0);
        QCOMPARE(run("export @sudoku/four.txt --node 9 -o " + file.fileName()).status, 2);
        QVERIFY(file.open(QIODevice::ReadOnly) && file.readAll().contains("3,273 nodes, summarised to"));
    }

    void badUsageExitsWithTwoAndSaysWhy() {
        for (const auto& [command, complaint] : {std::pair("solve", "no file given"),
                                                 {"solve nowhere.txt", "nowhere.txt: there is no such file"},
                                                 {"sovle a.txt", "did you mean \"solve\""},
                                                 {"solve @sudoku/four.txt --brnach nary", "--branch"},
                                                 {"solve @sudoku/four.txt --var best", "has no choice \"best\""},
                                                 {"solve @sudoku/four.txt --index 2", "holds 1 model"},
                                                 {"solve @sudoku/four.txt --node-limit x", "whole number"},
                                                 {"export @sudoku/four.txt -o a.doc", ".svg"}}) {
            const Result result = run(command);
            QVERIFY2(result.status == 2 && result.errors.contains(complaint) && result.out.isEmpty(), command);
        }
    }
};

QUARBOR_SUITE(CommandLineTest)
#include "command_line_test.moc"
