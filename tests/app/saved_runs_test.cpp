#include "cli/command_line.h"
#include "io/input_error.h"
#include "io/model_file.h"
#include "storage/saved_run.h"
#include "support/models.h"
#include "support/suite.h"

#include <QJsonArray>
#include <QJsonDocument>
#include <QJsonObject>
#include <QTemporaryDir>

#include <sstream>

using namespace quarbor;

class SavedRunsTest : public QObject {
    Q_OBJECT

    QTemporaryDir folder_;

    static QJsonObject oldRun(const std::string& name) {
        return QJsonDocument::fromJson(QByteArray::fromStdString(readTextFile(QUARBOR_TEST_DATA + name))).object();
    }
    static SavedRun parsed(const QJsonObject& run) { return parseRun(QJsonDocument(run).toJson().toStdString()); }

    static QList<QJsonObject> json(const QStringList& words, int status = 0) {
        std::ostringstream out;
        std::ostringstream errors;
        QTest::qCompare(runCommandLine(words + QStringList{"--json"}, out, errors), status, errors.str().c_str(), "",
                        __FILE__, __LINE__);
        QList<QJsonObject> lines;
        for (const QString& line : QString::fromStdString(out.str()).split('\n', Qt::SkipEmptyParts))
            lines.append(QJsonDocument::fromJson(line.toUtf8()).object());
        return lines;
    }

private slots:
    void solveSavesARunThatStandsAtTheSolution() {
        const QString model = QUARBOR_PUZZLES "paper/three-variables.json";
        const QString run = folder_.filePath("three.quarbor");
        json({"solve", model, "--val", "max", "-o", run});
        const QJsonObject place = json({"trace", run, "--places"}).value(0);
        QCOMPARE(place["type"], "solution");
        QCOMPARE(json({"trace", model, "--val", "max"}).value(place["step"].toInt()), place);
        QVERIFY(json({"trace", run, "--places", "--val", "min"}).value(0)["node"].isNull());
        json({"solve", model, "-o", folder_.filePath("three.json")}, 2);
        json({"solve", run, "-o", run}, 2);
        json({"trace", model, "--places"}, 2);
    }

    void solveSavesTheQuantumSearchThatItRan() {
        const QString run = folder_.filePath("chunky.quarbor");
        const QString model = QUARBOR_PUZZLES "paper/three-variables.json";
        json({"solve", model, "--search", "chunky", "--node", "1", "-o", run});
        const WalkSettings saved = readRun(run.toStdString()).settings.walk;
        QVERIFY(saved.search.estimatesBoundaries);
        QCOMPARE(saved.search.start, 1);
    }

    void anOldRunIsSavedAgainWithNames() {
        const QString old = QUARBOR_TEST_DATA "version-1.quarbor";
        const QString run = folder_.filePath("again.quarbor");
        json({"solve", old, "-o", run});
        QList<QJsonObject> before = json({"trace", old, "--places"});
        QCOMPARE(before.size(), 2);
        QCOMPARE(before[1]["note"], "the rest rule");
        for (QJsonObject& place : before)
            QVERIFY(place.take("remark").toString().contains("a few steps off"));
        QCOMPARE(json({"trace", run, "--places"}), before);
        const SavedRun again = readRun(run.toStdString());
        QVERIFY(again.position.path && again.marks.at(0).place.event);
        const SavedRun small = readRun(QUARBOR_TEST_DATA "small.quarbor");
        QVERIFY(parseRun(writeRun(small)).breakpoints == small.breakpoints && small.breakpoints.size() == 1);
        QVERIFY(parseRun(writeRun(small)).settings.search.steering.at({}).branch == (Literal{1, 2}));
    }

    void version1NumbersOfFlatZincNameTheSameConstraintsAndVariables() {
        QJsonObject run = oldRun("version-1-flatzinc.quarbor");
        const auto breakpoint = [](const char* kind, int variable, int constraint) {
            return QJsonObject{{"kind", kind}, {"variable", variable},     {"value", 0},
                               {"depth", 0},   {"constraint", constraint}, {"enabled", true}};
        };
        // Then the maximum was constraints 3 and 4, bool2int was 6, and its integer was variable 8.
        run["breakpoints"] = QJsonArray{breakpoint("constraint_runs", -1, 4), breakpoint("constraint_runs", -1, 5),
                                        breakpoint("constraint_runs", -1, 7), breakpoint("variable_fixed", 8, -1)};
        const SavedRun read = parsed(run);
        QCOMPARE(read.breakpoints.size(), 4U);
        const auto lineOf = [&](int index) { return read.model->constraints[read.breakpoints[index].constraint].line; };
        QCOMPARE((std::array{lineOf(0), lineOf(1), lineOf(2)}), (std::array{13, 14, 16}));
        QCOMPARE(read.model->variables[read.breakpoints[3].variable].name, "X_INTRODUCED_1_");
        QVERIFY(read.settings.walk.search.usesTextbookConstants);
    }

    void anOldSudokuThatNamesNoBoxesHasTheUsualOnes() {
        // These clues clash in wide boxes, and the reader of files would take tall ones.
        const char* clues = "1.....\n..1...\n......\n......\n......\n......\n";
        QCOMPARE(std::get<Sudoku>(parseRun(writeRun({test::parsed(clues, "a.txt")})).model->family).boxRows, 3);
        QJsonObject run = oldRun("version-1-flatzinc.quarbor");
        run["model"] = QJsonObject{
            {"name", "a"}, {"description", ""}, {"files", QJsonArray{QJsonObject{{"name", "a.txt"}, {"text", clues}}}}};
        QCOMPARE(std::get<Sudoku>(parsed(run).model->family).boxRows, 2);
    }

    void oldChoicesByHandStayAtTheirNodes() {
        QJsonObject run = oldRun("version-1-flatzinc.quarbor");
        const std::string text = R"({"kind": "csp", "variables": [{"name": "a", "domain": [1, 2, 3]},
            {"name": "b", "domain": [1, 2, 3]}, {"name": "c", "domain": [1, 2, 3]}], "constraints": []})";
        run["model"] = QJsonObject{{"name", "a"},
                                   {"description", ""},
                                   {"files", QJsonArray{QJsonObject{{"name", "a.json"}, {"text", text.c_str()}}}}};
        QJsonObject options = run["options"].toObject();
        options["decisions"] =
            QJsonArray{QJsonObject{{"node", 0}, {"branch", QJsonArray{2, 3}}, {"calls", QJsonArray()}},
                       QJsonObject{{"node", 1}, {"branch", QJsonArray{1, 2}}, {"calls", QJsonArray()}}};
        run["options"] = options;
        const SavedRun read = parseRun(writeRun(parsed(run)));
        const test::Solved solved(read.model, read.settings.search, {.nodes = 3});
        QVERIFY(solved.search.tree().decisionsTo(2) ==
                (DecisionPath{{2, Relation::Equal, 3}, {1, Relation::Equal, 2}}));
    }

    void everyBundledModelComesBackAsTheSameProblem() {
        for (const std::string& path : test::bundledPaths()) {
            const test::ModelPointer model = test::bundled(path);
            const SavedRun read = parseRun(writeRun({model}));
            QCOMPARE(readAs(*read.model), readAs(*model));
            QCOMPARE(read.model->constraints.size(), model->constraints.size());
        }
    }

    void aLongTextIsCompressedAndDamageToItIsNamed() {
        const std::string text = "var 1..2: x;\nsolve satisfy;\n%" + std::string(2 << 20, '-') + "\n";
        std::string saved = writeRun({test::parsed(text, "long.fzn")});
        QVERIFY(saved.size() < text.size() / 10);
        QVERIFY(parseRun(saved).model->sources->front().text == text);
        saved.erase(saved.find("\"zlib\"") + 40, 400);
        QVERIFY_THROWS_EXCEPTION(InputError, parseRun(saved));
    }

    void aConstraintIsFoundByItsLabelBeforeItsNumber() {
        SavedRun run{test::bundled("sudoku/six.txt")};
        run.settings.search.disabled = {4};
        const QString text = qtText(writeRun(run));
        const auto disabledIn = [](const QString& changed) {
            return parseRun(changed.toStdString()).settings.search.disabled;
        };
        QVERIFY(disabledIn(QString(text).replace("\"number\": 4", "\"number\": 9")) == std::set<ConstraintId>{4});
        QVERIFY(disabledIn(QString(text).replace("\"label\": \"", "\"label\": \"old ")) == std::set<ConstraintId>{4});
    }
};

QUARBOR_SUITE(SavedRunsTest)
#include "saved_runs_test.moc"
