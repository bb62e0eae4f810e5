#include "support/models.h"
#include "window_fixture.h"

#include <QClipboard>
#include <QFileDialog>
#include <QGuiApplication>
#include <QMessageBox>
#include <QPlainTextEdit>
#include <QProcess>

using namespace quarbor;
using namespace quarbor::test;

class FilesWindowTest : public WindowFixture {
    Q_OBJECT

    void answer(QMessageBox::StandardButton button) {
        auto* question = qobject_cast<QMessageBox*>(dialog());
        QVERIFY(question != nullptr);
        click(question->button(button));
    }

private slots:
    void escapeCancelsACompile() {
        window_->documents().openFiles(
            {write("slow.mzn", "constraint forall(i, j in 1..100000 where i + j < 0)(false);")});
        QVERIFY(window_->documents().isReading());
        press("Esc");
        QVERIFY(notice().startsWith("Reading was stopped") && dialog() == nullptr);
        QCOMPARE(session().model().name, "Sudoku: a naked pair");
    }

    void aResultAtTheCapIsNotCalledOptimal() {
        drop(write("open.fzn", "var int: x :: output_var;\nconstraint int_le(x, 5);\nsolve minimize x;\n"));
        press("A");
        QVERIFY2(notice().startsWith("The result is not proved"), qPrintable(notice()));
        QVERIFY(!find<QLabel>("status")->text().contains("optimum"));
    }

    void aMiniZincRosterIsAskedWhyInItsOwnWords() {
        openExample("A ward, with enums");
        const VarId x = session().model().findVariable("shift[Ash,Tue]");
        const QPoint early = pointOn(board(), {x, 2});
        press("N");
        QVERIFY(!session().moment().domains().contains(x, 2));
        click(&board(), early);
        QCOMPARE(sentence(), "By line 13, shift[Ash,Mon] = Night -> shift[Ash,Tue] = Off must hold, and "
                             "shift[Ash,Mon] is Night, so shift[Ash,Tue] cannot be Early.");
        QCOMPARE(find<QPlainTextEdit>("sourceEditor")->toPlainText().count("constraint"), 4);
    }

    void theSourceIsEditedAndAnErrorKeepsTheModel() {
        const QString path = write("m.mzn", "var 1..3: x;\nconstraint x > 1;\n");
        drop(path);
        window_->workspaces().reveal("source");
        auto* editor = find<QPlainTextEdit>("sourceEditor");
        editor->moveCursor(QTextCursor::End);
        QTest::keyClicks(editor, "constraint x < y;");
        QVERIFY(window_->documents().hasUnsavedEdits());
        clickButton("Save and reload");
        QVERIFY(find<QLabel>("sourceProblem")->text().startsWith(u"m.mzn:3: undefined identifier"));
        QCOMPARE(editor->textCursor().blockNumber(), 2);
        QCOMPARE(countOf(session().model().variables), 1);
        QTest::keyClicks(editor, "var 1..4: y; ");
        clickButton("Save and reload");
        QCOMPARE(countOf(session().model().variables), 2);
        QVERIFY(!window_->documents().hasUnsavedEdits());
        QVERIFY(readTextFile(path.toStdString()).find("var 1..4: y") != std::string::npos);
    }

    void aFileThatChangesOnDiskOffersToReload() {
        drop(write("m.fzn", "var 1..3: x; solve satisfy;"));
        QTest::qWait(20);
        write("m.fzn", "var 1..3: x; var 1..3: y; solve satisfy;");
        QTRY_VERIFY_WITH_TIMEOUT(window_->findChild<QMessageBox*>() != nullptr, 30'000);
        answer(QMessageBox::Yes);
        settle();
        QCOMPARE(countOf(session().model().variables), 2);
    }

    void aPastedSudokuOpensAndItsClashIsPointedOut() {
        QGuiApplication::clipboard()->setText("11" + QString(79, u'.'));
        press("Ctrl+V");
        QVERIFY(std::ranges::any_of(find<Pane>("board")->findChildren<QLabel*>(), [](const QLabel* label) {
            return label->text().startsWith(u"The clues r1c1 and r1c2 clash");
        }));
    }

    void aSavedRunComesBackWholeForEveryKindOfModel() {
        for (const char* title :
             {"Sudoku: a hundred nodes", "A ward, with enums", "Salesman with subtours", "Three variables"}) {
            openExample(title);
            SearchOptions options = session().options();
            options.seed = 0xFFFF'FFFF'FFFF'FFF1;
            options.steering[{}].calls[0] = 0;
            options.quantum.rounds = 9;
            options.quantum.classical = {0};
            options.disabled = {countOf(session().model().constraints) - 1};
            session().change({session().setup().model, options}, {});
            window_->debugger().toggle({.kind = Breakpoint::Kind::VariableFixed, .variable = 1});
            press("N, N, Right, Ctrl+B");
            type("look <here>");
            press("Return, Right");
            const SavedRun before = window_->bench().savedRun();
            const QString said = sentence();
            press("Ctrl+Shift+S");
            const QString path = folder_.filePath(QString(title).left(3) + ".quarbor");
            type(path);
            press("Return");
            QVERIFY(!window_->documents().hasUnsavedEdits());
            openExample("Sudoku: 4 × 4");
            drop(path);
            QCOMPARE(writeRun(window_->bench().savedRun()), writeRun(before));
            QCOMPARE(sentence(), said);
            press("Shift+B");
            QCOMPARE(notice(), "Bookmark: look <here>");
        }
        press("Ctrl+Shift+B");
        QVERIFY(!window_->close());
        answer(QMessageBox::Discard);
    }

    void versionOneOpensAndANewerVersionIsRefused() {
        drop(QUARBOR_TEST_DATA "version-1.quarbor");
        QCOMPARE(session().model().name, "ward.mzn");
        QCOMPARE(session().options().seed, 7U);
        QCOMPARE(position().node, 3);
        QCOMPARE(session().marks().entries().size(), 1U);
        drop(write("new.quarbor", R"({"format": "quarbor-run", "version": 4})"));
        QVERIFY(std::ranges::any_of(dialog()->findChildren<QLabel*>(),
                                    [](const QLabel* label) { return label->text().contains(u"version 4"); }));
        QCOMPARE(session().model().name, "ward.mzn");
    }

    void miniZincRunsTheSolver() {
        const auto run = [&](const QByteArray& model, const QStringList& flags) {
            QProcess miniZinc;
            miniZinc.start("minizinc",
                           QStringList{"--solver", QUARBOR_SOLVERS "quarbor.msc", write("m.mzn", model)} + flags);
            miniZinc.waitForFinished();
            return miniZinc.readAllStandardOutput();
        };
        QCOMPARE(run("var 1..2: x;", {"-a"}), "x = 1;\n----------\nx = 2;\n----------\n==========\n");
        QCOMPARE(run("var 1..9: x;", {"-n", "2", "-f", "-r", "3"}).count("----------"), 2);
        QCOMPARE(run("var 1..9: x; solve maximize x;", {}), "x = 9;\n----------\n==========\n");
        QVERIFY(run("var 1..9: x;", {"-s"}).contains("%%%mzn-stat: nodes=2"));
        const QByteArray timedOut = run("array[1..14] of var 1..14: p; constraint forall(i, j in 1..14 where i < "
                                        "j)(p[i] != p[j]); solve minimize sum(p);",
                                        {"-t", "1000"});
        QVERIFY2(timedOut.count("----------") == 1 && !timedOut.contains("====="), timedOut.constData());
    }
};

QUARBOR_SUITE(FilesWindowTest)
#include "files_window_test.moc"
