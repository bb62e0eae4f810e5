#include "io/minizinc/parameters.h"
#include "window_fixture.h"

#include <QPlainTextEdit>

using namespace quarbor;
using namespace quarbor::test;

class MiniZincOpeningTest : public WindowFixture {
    Q_OBJECT

    /// One read may start another, as a failed compile starts the one for the form of parameters.
    void finishReading() {
        while (window_->documents().isReading())
            settle();
        settle();
    }

    QString outputText() {
        window_->workspaces().reveal("output");
        settle();
        window_->bench().waitUntilAtRest();
        return find<QPlainTextEdit>("outputText")->toPlainText();
    }

    int cellCount() { return countOf(session().model().cells); }

private slots:
    void theOutputFollowsTheSolutionAndIsSaved() {
        const QString model =
            write("m.mzn", R"(var 1..3: x; constraint trace("seen\n", x > 1); output ["x is ", show(x)];)");
        window_->documents().openFiles({model, write("m.mzc.mzn", R"(int: x; output ["fine: ", show(x)];)")});
        finishReading();
        press("O");
        QVERIFY(find<QLabel>("outputStatus")->text().contains("Press S") && outputText().count("seen") == 1);
        clickButton("Find a solution");
        QVERIFY2(outputText().startsWith("x is 2\n") && outputText().contains("fine: 2"), qPrintable(outputText()));
        press("S");
        QVERIFY(outputText().startsWith("x is 3\n"));
        press("Ctrl+Shift+D");
        chooseFile("answer.dzn");
        QCOMPARE(contentOf("answer.dzn"), "x = 3;\n");
        press("Home");
        QVERIFY(outputText().startsWith("x is 2\n"));
    }

    void parametersAreAskedForKeptAndChanged() {
        const QString path = write("m.mzn", "int: n;\narray[1..n] of var 1..2: x;\n");
        drop(path);
        finishReading();
        QVERIFY(dialog() != nullptr);
        QCOMPARE(dialog()->focusWidget()->accessibleName(), "int: n");
        type("3");
        dismissWith("Return");
        QCOMPARE(cellCount(), 3);
        QVERIFY(!window_->documents().hasUnsavedEdits());
        QCOMPARE(window_->documents().draft().allFiles(), QStringList{path});

        drop(path);
        QCOMPARE(cellCount(), 3);
        press("Ctrl+Shift+P");
        type("5");
        dismissWith("Return");
        QCOMPARE(cellCount(), 5);
        QCOMPARE(typedInputOf(*parseRun(writeRun(window_->bench().savedRun())).model->sources).data, "n = 5;\n");

        typeInSource("% unsaved");
        const std::shared_ptr<RecoveryCopy> copy = RecoveryCopy::makeIn(folder_.filePath("recovery"));
        copy->write(window_->documents().saving().unsavedWork());
        QCOMPARE(typedInputOf(copy->read().draft.sources).data, "n = 5;\n");
        press("Ctrl+S");

        drop(write("two.dzn", "n = 2;"));
        QCOMPARE(cellCount(), 2);
    }

    void aDataFileIsPickedInTheForm() {
        write("four.dzn", "n = 4;");
        drop(write("m.mzn", "int: n;\narray[1..n] of var 1..2: x;\n"));
        finishReading();
        clickButton("Take the values from a data file…");
        chooseFile("four.dzn");
        QTRY_COMPARE_WITH_TIMEOUT(cellCount(), 4, 60'000);
        QCOMPARE(window_->documents().draft().onDisk().size(), 2);
    }

    void anErrorInAnIncludedFileIsMendedInSource() {
        write("rules.mzn", "% rules\nconstraint x > least;\n");
        drop(write("m.mzn", "include \"rules.mzn\"; var 1..3: x;\n"));
        QVERIFY(dialog() == nullptr && find<QLabel>("sourceProblem")->isVisible());
        QVERIFY(find<QLabel>("sourceProblem")->text().startsWith("rules.mzn:2: ") &&
                sourceText().startsWith("% rules"));
        typeInSource("int: least = 2;");
        find<QPlainTextEdit>("sourceEditor")->setFocus();
        press("Ctrl+Return");
        finishReading();
        QCOMPARE(cellCount(), 1);
        QVERIFY(contentOf("rules.mzn").endsWith("least = 2;") && !find<QLabel>("sourceProblem")->isVisible());
        QVERIFY(window_->board().isVisible());
    }

    void aRecoveredModelThatDoesNotCompileShowsItsErrorAgain() {
        drop(write("m.mzn", "var 1..3: x;\nconstraint x > least;\n"));
        typeInSource("% not mended yet");
        const std::shared_ptr<RecoveryCopy> copy = RecoveryCopy::makeIn(folder_.filePath("recovery"));
        copy->write(window_->documents().saving().unsavedWork());
        restart();
        window_->documents().restore(copy, [] {}, {});
        finishReading();
        QVERIFY(window_->documents().isMending() && sourceText().endsWith("% not mended yet"));
        QVERIFY(find<QLabel>("sourceProblem")->text().startsWith("m.mzn:2: "));
    }

    void aNewModelCompilesAndAsksForAName() {
        press("Ctrl+Shift+N");
        QCOMPARE(cellCount(), 3);
        typeInSource("var bool: mine;");
        press("Ctrl+S");
        chooseFile("mine.mzn");
        finishReading();
        QVERIFY(contentOf("mine.mzn").endsWith("mine;") && !window_->documents().hasUnsavedEdits());
        QCOMPARE(session().model().name, "mine.mzn");
        QCOMPARE(cellCount(), 4);
    }

    void aProjectWithSeveralDataFilesAsksWhich() {
        write("m.mzn", "int: n; array[1..n] of var 1..2: x;");
        write("two.dzn", "n = 2;");
        write("six.dzn", "n = 6;");
        drop(write("p.mzp", R"({"version": 106, "projectFiles": ["m.mzn", "two.dzn", "six.dzn"]})"));
        choose("projectData", "six.dzn");
        clickButton("Open");
        finishReading();
        QCOMPARE(cellCount(), 6);
    }
};

QUARBOR_SUITE(MiniZincOpeningTest)
#include "minizinc_opening_test.moc"
