#include "window_fixture.h"

#include <QLineEdit>
#include <QTextBrowser>
#include <QTreeView>

using namespace quarbor;

class BugHuntTest : public test::WindowFixture {
    Q_OBJECT

    QString textOf(const char* page) { return onShow<QTextBrowser>(page)->toPlainText().replace(QChar::Nbsp, ' '); }

    void tryTheWidening(const char* name) { followLink(name, "Try it"); }

    void followLink(const char* name, const char* words) {
        auto* page = onShow<QTextBrowser>(name);
        QTextCursor link(page->document());
        link.setPosition(static_cast<int>(textOf(name).indexOf(words)) + 1);
        page->setTextCursor(link);
        click(page->viewport(), page->cursorRect(link).center());
    }

    void controlClick(const char* variable) {
        QTest::mouseClick(&board(), Qt::LeftButton, Qt::ControlModifier,
                          pointOn(board(), {session().model().findVariable(variable), 1}));
        settle();
    }

private slots:
    void aWrongBoundIsWidenedWithOneClickAndUndone() {
        const QByteArray source = "int: n = 5;\narray[1..2] of var 0..n-1: staff;\nconstraint staff[2] >= n;\n";
        drop(write("staff.mzn", source));
        const auto original = session().setup().model;
        press("Shift+W");
        QVERIFY2(textOf("conflictPage").contains("staff[2] is declared 0..4"), qPrintable(textOf("conflictPage")));
        QVERIFY(std::ranges::count(session().selection().blamedLines(), 2, &Blame::Lines::first) > 0);
        tryTheWidening("conflictPage");
        press("S");
        QCOMPARE(session().progress().status, SearchStatus::Satisfiable);
        QCOMPARE(contentOf("staff.mzn"), source);
        press("Ctrl+Z");
        QVERIFY(session().setup().model == original);
    }

    void aWideningInUseIsAnnouncedAndCanBeSaved() {
        drop(write("staff.mzn", "var 0..4: staff;\nconstraint staff >= 5;\n"));
        press("Shift+W");
        tryTheWidening("conflictPage");
        QVERIFY(textOf("conflictPage").contains("You are trying a copy of the model that widens staff"));
        followLink("conflictPage", "Make this change");
        QVERIFY2(contentOf("staff.mzn").contains("5: staff"), contentOf("staff.mzn"));
        QTRY_VERIFY(!textOf("conflictPage").contains("You are trying"));
    }

    void aWrongIndexInALongConstraintIsSingledOut() {
        drop(write("ferry.mzn", "array[0..2] of var 0..3: load; array[0..2] of var 3..5: west; var 0..2: trips;\n"
                                "array[0..2] of var 0..2: east; constraint west[0] = 5 /\\ east[0] = 0;\n"
                                "constraint forall(i in 1..2)(i <= trips -> east[i] = east[i-1] + load[i] /\\\n"
                                "  load[i] + east[i] <= 4 /\\ west[i] = west[i-1] - load[i-1]);\n"));
        press("Ctrl+K");
        write("known.dzn", "trips = 1; load = array1d(0..2, [0, 2, 0]); west = array1d(0..2, [5, 3, _]);");
        chooseFile("known.dzn");
        const QString page = textOf("answerPage");
        QVERIFY2(page.contains("matter: 1 ≤ trips (line 3); west[1] = west[0] - load[0] (line 4)."), qPrintable(page));
        QVERIFY2(page.contains(QRegularExpression("the answer's [^\n]*load\\[0\\] = 0")), qPrintable(page));
    }

    void myAnswerNamesTheBoundThatCostsTheOptimum() {
        drop(write("best.mzn", "var 0..4: x;\nconstraint x < 7;\nsolve maximize x;\n"));
        press("Ctrl+K");
        write("known.dzn", "x = 6;");
        chooseFile("known.dzn");
        const QString page = textOf("answerPage");
        QVERIFY2(page.contains("x is declared 0..4") && page.contains("its objective is 6"), qPrintable(page));
        tryTheWidening("answerPage");
        QVERIFY(textOf("answerPage").contains("This answer is a solution. Its objective is 6."));
    }

    void myAnswerNamesTheBoundOfALocalVariable() {
        drop(write("local.mzn", "var 0..9: x;\nconstraint let {\nvar 0..3: half} in x = 2 * half;\n"));
        press("Ctrl+K");
        write("known.dzn", "x = 8;");
        chooseFile("known.dzn");
        QVERIFY2(textOf("answerPage").contains("line 3 Widen half from 0..3 to 0..4."),
                 qPrintable(textOf("answerPage")));
        tryTheWidening("answerPage");
        QVERIFY(textOf("answerPage").contains("This answer is a solution."));
    }

    void myAnswerIsGivenToTheSolutionChecker() {
        window_->documents().openFiles({write("pair.mzn", "var 1..3: x; var 1..3: y; constraint x < y;"),
                                        write("pair.mzc.mzn", "int: x; int: y; output [\"<b> gap: \", show(y - x)];")});
        settle();
        press("Ctrl+K");
        write("known.dzn", "x = 1; y = 3;");
        chooseFile("known.dzn");
        QVERIFY2(textOf("answerPage").contains("checker says:\n<b> gap: 2"), qPrintable(textOf("answerPage")));
    }

    void selectedVariablesShowWhatJoinsThem() {
        drop(write("chain.mzn", "array[1..3] of var 1..4: x;\nconstraint forall(i in 1..2)(x[i] != x[i + 1]);\n"));
        controlClick("x[1]");
        controlClick("x[2]");
        QVERIFY2(textOf("joinsPage").contains("i=1: x[1] ≠ x[2]"), qPrintable(textOf("joinsPage")));
        press("J");
        type("x[2], x[3]");
        press("Return");
        QVERIFY2(textOf("joinsPage").startsWith("No constraint joins x[1] and x[3]."), qPrintable(textOf("joinsPage")));
        type("y");
        press("Return");
        QVERIFY(textOf("joinsPage").contains("The model has no variable y."));
        press("Escape");
        QVERIFY(!find<QLineEdit>("joinsField")->hasFocus());
        rightClick(&board(), pointOn(board(), {session().model().findVariable("x[1]"), 1}));
        pick("Deselect x[1]");
        QVERIFY(textOf("joinsPage").startsWith("These constraints mention x[3]"));
        openExample("Roster: infeasible");
        QVERIFY(session().selection().chosenVariables().empty());
    }

    void theConstraintsPaneListsWhatWasWritten() {
        drop(write("pieces.mzn", "var 1..3: x; var 1..3: y;\nconstraint x * y = 5 \\/ x * y = 7;\n"));
        press("Alt+7");
        auto* table = onShow<QTreeView>("constraintTable");
        QCOMPARE(table->model()->rowCount(), 1);
        const QRect name = table->visualRect(table->model()->index(0, 0));
        click(table->viewport(), {name.left() + 9, name.center().y()});
        press("S");
        QCOMPARE(session().progress().status, SearchStatus::Satisfiable);
        window_->bench().set("helpers", "on");
        settle();
        QVERIFY(table->model()->rowCount() > 1);
    }
};

QUARBOR_SUITE(BugHuntTest)
#include "bug_hunt_test.moc"
