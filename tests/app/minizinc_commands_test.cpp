#include "cli/command_line.h"
#include "io/file_writing.h"
#include "io/model_file.h"
#include "support/skipping.h"
#include "support/suite.h"

#include <QDir>
#include <QJsonDocument>
#include <QJsonObject>
#include <QProcess>
#include <QTemporaryDir>

#include <sstream>

class MiniZincCommandsTest : public QObject {
    Q_OBJECT

    struct Printed {
        int status;
        QString out, errors;
    };

    static Printed run(const QStringList& words) {
        std::ostringstream out;
        std::ostringstream errors;
        const int status = quarbor::runCommandLine(words, out, errors);
        return {status, QString::fromStdString(out.str()), QString::fromStdString(errors.str())};
    }

    static QJsonObject solved(const QStringList& words) {
        return QJsonDocument::fromJson(run(QStringList{"solve", "--json"} + words).out.toUtf8()).object();
    }

    QString write(const QString& name, const std::string& content) {
        const QString path = folder_->filePath(name);
        QDir().mkpath(QFileInfo(path).path());
        quarbor::writeFile(path.toStdString(), content);
        return path;
    }

    /// Writes a model whose included file lies in another folder, and returns its path.
    QString writePair() {
        write("lib/rules.mzn", "predicate apart(var int: a, var int: b) = a != b;");
        write("pair.mzc.mzn", R"(int: n; int: x; int: y; constraint x > 0; output ["apart: \(x != y)\n"];)");
        write("three.dzn", "n = 3;");
        write("four.dzn", "n = 4;");
        return write("pair.mzn", R"(include "rules.mzn"; int: n; var 1..n: x; var 1..n: y; constraint apart(x, y);)");
    }

    std::optional<QTemporaryDir> folder_;

private slots:
    void init() {
        QUARBOR_NEEDS_PROGRAM("minizinc");
        folder_.emplace();
    }

    void theOutputIsWhatMiniZincPrints_data() {
        QTest::addColumn<QString>("model");
        QTest::newRow("no output item") << "enum E = {A, B}; array[E, 1..2] of var E: e; var opt 1..2: o; var set of "
                                           "E: s; var int: t = card(s); constraint t = 2 /\\ absent(o); "
                                           "constraint forall(i in E, j in 1..2)(e[i, j] = i);";
        QTest::newRow("marks") << "var 1..3: x; var int: y :: add_to_output = x + 1; constraint x > 2;";
        QTest::newRow("sections") << "var 1..3: x; solve maximize 2 * x; output :: \"a\" [\"A\"]; "
                                     "output [show(_objective)]; output :: \"a\" [\"B\"];";
        QTest::newRow("enums in a string") << "enum E = {A, B}; var E: e; constraint e > A; output [\"\\(e)!\"];";
        QTest::newRow("a definition with a variable of its own")
            << "var 1..3: x; var int: y = let { var 0..9: h; constraint h * h = x + 1 } in h; output [show(y)];";
    }

    void theOutputIsWhatMiniZincPrints() {
        QFETCH(const QString, model);
        const QString path = write("m.mzn", model.toStdString());
        QProcess peer;
        peer.start("minizinc", {"--solver", QUARBOR_SOLVERS "quarbor.msc", path});
        QVERIFY(peer.waitForFinished(120'000));
        const QString wanted = QString::fromUtf8(peer.readAllStandardOutput()).section("----------", 0, 0);
        QVERIFY(!wanted.isEmpty());
        QCOMPARE(solved({path})["output"].toString(), wanted);
    }

    void anOutputThatFailsLeavesTheResult() {
        const QJsonObject result = solved({write("m.mzn", R"(var 3..4: x; output [["a"][fix(x)]];)")});
        QCOMPARE(result["status"], "satisfiable");
        QVERIFY(result["output"].isNull() && result["output_problem"].toString().contains("could not be made"));
    }

    void theSolutionIsSavedAsData() {
        const QString answer = folder_->filePath("answer.dzn");
        QCOMPARE(run({"solve", write("m.mzn", "var 1..3: x; constraint x > 2;"), "-o", answer}).status, 0);
        QCOMPARE(quarbor::readTextFile(answer.toStdString()), "x = 3;\n");
        const Printed without = run({"solve", write("m.mzn", "var 1..3: x; constraint x > 3;"), "-o", answer});
        QVERIFY(without.status == 0 && without.errors.contains("was not written"));
        QCOMPARE(quarbor::readTextFile(answer.toStdString()), "x = 3;\n");
    }

    void parametersAreNamedGivenAndSaved() {
        const QString model = write("m.mzn", "int: n;\nenum E;\nopt int: spare; array[1..n] of var E: x;");
        const Printed refused = run({"solve", model});
        QCOMPARE(refused.status, 2);
        QVERIFY2(refused.errors.contains("m.mzn:1: the parameters n and E have no values") &&
                     refused.errors.contains("-D \"n=…; E=…\""),
                 qPrintable(refused.errors));
        const QString saved = folder_->filePath("run.quarbor");
        QCOMPARE(solved({model, "-Dn=3", "-D", "E = {A, B};", "--all", "-o", saved})["solutions"], 8);
        QCOMPARE(solved({saved})["output"], "x = [A, A, A];\n");
        QCOMPARE(run({"solve", saved, "-D", "n=2"}).status, 2);
        QVERIFY(run({"solve", QUARBOR_PUZZLES "sudoku/six.txt", "-D", "n=2"}).errors.contains("only to a MiniZinc"));
    }

    void theCheckerReportsAndIsNoPartOfTheModel() {
        const QStringList inputs{folder_->filePath("pair.mzc.mzn"), writePair(), "-Dn=3", "-I",
                                 folder_->filePath("lib")};
        QCOMPARE(solved(inputs)["checker_report"], "apart: true\n");
        const QString answer = folder_->filePath("found.dzn");
        run(QStringList{"solve", "-o", answer} + inputs);
        QVERIFY(run(QStringList{"check", "--solution", answer} + inputs).out.endsWith("report:\napart: true\n"));
        QVERIFY(!run(QStringList{"profile"} + inputs).out.contains("x > 0"));
        write("pair.mzc.mzn", "int: n; output [nothing];");
        const QJsonObject result = solved(inputs);
        QCOMPARE(result["output"], "x = 1;\ny = 2;\n");
        QVERIFY(result["output_problem"].toString().contains("pair.mzc.mzn:1: "));
    }

    void aProjectNeedsAChoiceOnlyAmongSeveralFiles() {
        writePair();
        const std::string start = R"({"projectFiles": ["lib/rules.mzn", "pair.mzc.mzn", "pair.mzn", "three.dzn")";
        const QJsonObject result = solved({write("p.mzp", start + "]}"), "--all"});
        QVERIFY(result["solutions"] == 6 && result["checker_report"] == "apart: true\n");
        const QString several = write("p.mzp", start + R"(, "four.dzn"]})");
        QVERIFY(run({"solve", several}).errors.contains("p.mzp: this project has 2 data files"));
        QCOMPARE(solved({several, folder_->filePath("four.dzn"), "--all"})["solutions"], 12);
        QVERIFY(run({"solve", write("p.mzp", R"({"projectFiles": []})")}).errors.contains("lists no model"));
    }

    void aTraceIsPrintedOnce() {
        QCOMPARE(run({"solve", write("m.mzn", R"(var 1..3: x; constraint trace("here\n", x > 1);)")}).errors, "here\n");
        const QString failing = write("m.mzn", R"(constraint trace("first\n", true); constraint assert(false, "no");)");
        QVERIFY(run({"solve", failing}).errors.startsWith("first\n"));
    }
};

QUARBOR_SUITE(MiniZincCommandsTest)
#include "minizinc_commands_test.moc"
