#include "window_fixture.h"

#include <QListWidget>
#include <QMessageBox>
#include <QTextBrowser>
#include <QTreeView>

using namespace quarbor;
using namespace quarbor::test;

class DebuggerTest : public WindowFixture {
    Q_OBJECT

    VarId cell(const char* name) { return session().model().findVariable(name); }
    QString answer() { return find<QTextBrowser>("whyPage")->toPlainText(); }

    void followLink(const QString& text) {
        auto* page = find<QTextBrowser>("whyPage");
        QTextCursor found = page->document()->find(text);
        QVERIFY2(!found.isNull(), qPrintable(text));
        found.setPosition(found.selectionStart() + 2);
        page->setTextCursor(found);
        page->ensureCursorVisible();
        click(page->viewport(), page->cursorRect().center());
    }

private slots:
    void oneClickSaysWhyAValueWentAndTheChainLeadsToAClue() {
        press("N, N");
        const Position asked = position();
        click(&board(), pointOn(board(), {cell("r3c5"), 5}));
        QVERIFY(answer().startsWith("Why can r3c5 not be 5?"));
        QCOMPARE(sentence(), "r1c5 and r5c5 need 5 and 6 between them, so r3c5 cannot be 5.");
        QCOMPARE(session().moment().reason()->variables, (std::vector{cell("r1c5"), cell("r5c5")}));
        followLink("r1c1 is 9, so r1c5 cannot be 9.");
        QCOMPARE(position(), (Position{0, 2}));
        followLink("r1c1 = 9 is given.");
        QVERIFY(answer().contains("Part of the problem as stated"));
        clickButton("‹ Back");
        clickButton("Done");
        QCOMPARE(position(), asked);
    }

    void aSecondClickSaysWhyANodeFailed() {
        press("Ctrl+1, A");
        click(&tree(), tree().positionOf(2).toPoint());
        click(&tree(), tree().positionOf(2).toPoint());
        QVERIFY(answer().startsWith("Why did node 2 fail?"));
        QVERIFY(answer().contains("Decisions: "));
        QCOMPARE(session().moment().step().type, StepType::Failure);
    }

    void aChangeOfStrategyKeepsTheChoicesByHandAndAResetDropsThem() {
        press("N");
        window_->debugger().branchOn({4, 6});
        settle();
        QCOMPARE(session().options().steering.size(), 1U);
        press("Ctrl+1");
        choose("valueOrder", "Largest");
        QCOMPARE(session().tree().tree().decision(1), (Decision{4, Relation::Equal, 6}));
        press("Ctrl+R");
        QVERIFY(session().options().steering.empty());
    }

    void theInfeasibleRosterNamesItsDaysAndNurses() {
        openExample("Roster: infeasible");
        clickButton("Next solution");
        press("W");
        QVERIFY(answer().contains("Nurse 3 on Thu = off") &&
                answer().contains("cover on Wed; cover on Thu; rest of Nurse 4"));
        QVERIFY(!answer().contains("Mon"));
        QCOMPARE(session().selection().highlight().chain.size(), 10);
    }

    void breakpointsStopInBothDirections() {
        rightClick(&board(), pointOn(board(), {cell("r3c5"), 6}));
        pick("Break when r3c5 loses 6");
        press("F9");
        choose("kind", "a node fails");
        press("Return, F5");
        QVERIFY(sentence().endsWith("r3c5 cannot be 6."));
        const Position first = position();
        press("F5");
        QCOMPARE(notice(), "Breakpoint: a node fails.");
        press("Shift+F5");
        QCOMPARE(position(), first);
        press("Home, 3, Space");
        QTRY_VERIFY(!window_->player().isPlaying());
        QCOMPARE(position(), first);
    }

    void stepsIntoOverAndOut() {
        press("F11, F10");
        QVERIFY(sentence().startsWith("Filtering row 1"));
        press("F11, F11, Shift+F11");
        QVERIFY(sentence().startsWith("Filtering row 2"));
        press("Shift+F11");
        QVERIFY(session().moment().isEndOfNode());
    }

    void aBranchChosenByHandCanBeUndone() {
        openExample("Three variables");
        rightClick(&board(), pointOn(board(), {cell("x3"), 4}));
        pick("Branch on x3");
        pick("4");
        QVERIFY((session().moment().story().decision == Decision{cell("x3"), Relation::Equal, 4}));
        press("Ctrl+Z, N, N");
        QCOMPARE(session().moment().story().decision.variable, cell("x1"));
    }

    void aQueuedConstraintCanBeRunNext() {
        clickButton("Queue");
        auto* queue = find<QListWidget>("queue");
        QCOMPARE(queue->count(), 27);
        rightClick(queue->viewport(), queue->visualItemRect(queue->item(4)).center());
        pick("Run row 5 next");
        QCOMPARE(sentence(), "Filter row 5 (alldifferent), as you chose: its variables must all differ.");
        QVERIFY(queue->item(1)->text().endsWith("row 1"));
    }

    void aConstraintIsCountedAndSwitchedOff() {
        openExample("Roster: infeasible");
        press("Alt+7");
        auto* table = find<QTreeView>("constraintTable");
        QCOMPARE(table->model()->index(3, 3).data().toString(), "1");
        const QRect name = table->visualRect(table->model()->index(3, 0));
        click(table->viewport(), {name.left() + 9, name.center().y()});
        press("S");
        QCOMPARE(session().moment().step().type, StepType::Solution);
        press("Ctrl+Z, S");
        QCOMPARE(session().progress().status, SearchStatus::Unsatisfiable);
    }

    void theLogFiltersAndSearchesOn() {
        press("Ctrl+F");
        type("r1c5 and r5c5 need");
        auto* log = find<QListView>("log");
        QCOMPARE(log->model()->rowCount(), 4);
        click(log->viewport(), log->visualRect(log->model()->index(1, 0)).center());
        QVERIFY(sentence().startsWith("r1c5 and r5c5 need"));
        press("Ctrl+F");
        type("dead end");
        press("Return");
        QCOMPARE(position().node, 2);
    }

    void cluesAreTypedUndoneAndSaved() {
        press("Ctrl+N");
        choose("size", "4 × 4, with boxes of 2 × 2");
        press("Return, 1, 2, Left, Down, 3, Backspace, Ctrl+Z");
        QCOMPARE(std::get<Sudoku>(session().model().family).cells,
                 (std::vector{1, 2, 0, 0, 0, 3, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0}));
        press("Ctrl+Q");
        QVERIFY(window_->isVisible());
        clickButton("Save");
        type(folder_.filePath("mine"));
        press("Return");
        QCOMPARE(ModelFile::read(folder_.filePath("mine.txt").toStdString()).sudokus().puzzle(0).cells[5], 3);
        QVERIFY(!window_->isVisible());
    }

    void aNewRosterHasItsCoverAndDutiesEdited() {
        press("Ctrl+Shift+R");
        type("0");
        press("Return");
        QVERIFY(find<QLabel>("problem")->text().startsWith("nurses:"));
        press("Backspace, 4, Return");
        click(&board(), pointOn(board(), {.value = 2, .constraint = 1}));
        press("2, Return");
        click(&board(), pointOn(board(), {cell("n2d1"), 0}));
        pick("E");
        const auto& roster = std::get<Roster>(session().model().family);
        QVERIFY((roster.cover[1][1] == Interval{2, 2}));
        QCOMPARE(session().moment().domains().values(cell("n2d1")), std::vector<Value>{3});
    }

    void aNewTournamentHasItsFixturesAndFormulationChanged() {
        press("Ctrl+Shift+T");
        type("Oak, Yew, Pine, Lime");
        press("Return");
        click(&board(), pointOn(board(), {cell("t1r2"), 2}));
        pick("Pine");
        press("Ctrl+1");
        choose("formulation", "Element (the paper's)");
        press("A");
        QCOMPARE(session().progress().counts.solutions, 2);
        QCOMPARE(typeName(session().model().constraints.back().rule), "element");
    }

    void stoppingAnOptimisationKeepsTheBestAndThePlotLeadsToEach() {
        QByteArray matrices = "20\n";
        for (int i = 0; i < 800; ++i)
            matrices += QByteArray::number((i * i) % 17) + ' ';
        drop(write("hard.dat", matrices));
        press("Ctrl+1");
        QTest::keyClick(window_.get(), Qt::Key_A);
        QTRY_VERIFY(session().progress().improvements.size() > 1 && session().isWorking());
        press("Esc");
        QCOMPARE(position().node, session().progress().improvements.back().node);
        click(find<QWidget>("objectiveCanvas"), {1, 20});
        QCOMPARE(position().node, session().progress().improvements.front().node);
    }
};

QUARBOR_SUITE(DebuggerTest)
#include "debugger_test.moc"
