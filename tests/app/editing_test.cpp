#include "widgets/source_editor.h"
#include "window_fixture.h"

#include <QComboBox>
#include <QSettings>
#include <QTextBrowser>

using namespace quarbor;

class EditingTest : public test::WindowFixture {
    Q_OBJECT

    static inline const QByteArray twoLines = "array[1..3] of var 1..4: x; array[1..3] of var 1..4: y;\n"
                                              "constraint forall(i in 1..2)(\n"
                                              "    x[i] < x[i + 1] /\\\n"
                                              "    y[i] >\n"
                                              "        y[i + 1]);\n";

    SourceEditor& editor() { return *find<SourceEditor>("sourceEditor"); }
    QString labelText(const char* name) { return find<QLabel>(name)->text(); }
    QString pageText(const char* name) { return onShow<QTextBrowser>(name)->toPlainText(); }

    void openInDebug(const QByteArray& text) {
        drop(write("m.mzn", text));
        press("Ctrl+6");
    }

    void insertAndReload(int line, const QString& text) {
        editor().scrollTo(line);
        editor().insertPlainText(text);
        clickButton("Save and reload");
    }

    QList<int> linesWithBreakpoints() {
        QList<int> lines;
        for (const auto& [line, mark] : editor().marks())
            if (mark.breakpoint)
                lines << line;
        return lines;
    }

    /// The lines of the constraints at which the first few hits stop.
    std::set<int> linesHit() {
        std::set<int> lines;
        press("Home");
        for (int hit = 0; hit < 6; ++hit) {
            press("F5");
            lines.insert(session().model().constraints.at(session().moment().constraint()).line);
        }
        return lines;
    }

    QStringList panesOnShow() {
        QStringList names;
        for (const Pane* pane : window_->workspaces().panes())
            if (pane->isVisible())
                names << pane->objectName();
        return names;
    }

private slots:
    void theKeysGoBackToTheTimelineAfterAReloadOrEsc() {
        openInDebug(twoLines);
        QVERIFY(labelText("sourceKeys").startsWith("Keys go to the timeline"));
        press("F2");
        type("% a");
        QVERIFY(labelText("sourceKeys").contains("Not saved") &&
                labelText("sourceKeys").contains("Keys go to the text"));
        QVERIFY(buttonNamed("Source ●") != nullptr);
        press("Return, Ctrl+Return, S");
        QCOMPARE(contentOf("m.mzn"), "% a\n" + twoLines);
        QCOMPARE(sourceText(), "% a\n" + twoLines);
        QCOMPARE(session().moment().step().type, StepType::Solution);
        QVERIFY(buttonNamed("Source ●") == nullptr);
        press("F2, Esc, Home");
        QCOMPARE(position(), Position{});
    }

    void undoSurvivesSavingReloadingAndLookingAtAnotherFile() {
        const QByteArray model = "int: n;\nvar 1..n: x;\n";
        window_->documents().openFiles({write("m.mzn", model), write("d.dzn", "n = 3;\n")});
        settle();
        press("Ctrl+6, F2, Ctrl+End");
        type("var 1..2: y;");
        press("Ctrl+S");
        QCOMPARE(contentOf("m.mzn"), model + "var 1..2: y;");
        QVERIFY(session().model().findVariable("y") != none);
        QVERIFY(editor().hasFocus());
        choose("sourceFile", "d.dzn");
        choose("sourceFile", "m.mzn");
        press("Ctrl+Z");
        QCOMPARE(sourceText(), model);
        QVERIFY(window_->documents().draft().isEdited());
    }

    void textIsFoundAndCountedAndALineIsReached() {
        openInDebug(twoLines);
        press("Ctrl+F");
        type("Y[i");
        QCOMPARE(labelText("sourceMatches"), "1 of 2");
        press("Return");
        QCOMPARE(editor().textCursor().blockNumber(), 4);
        press("F3");
        QCOMPARE(labelText("sourceMatches"), "1 of 2");
        press("Shift+F3");
        QCOMPARE(labelText("sourceMatches"), "2 of 2");
        type("zz");
        QCOMPARE(labelText("sourceMatches"), "No match");
        press("Esc, Ctrl+G, 9, 9, Return");
        QCOMPARE(labelText("sourceMatches"), "Type a number from 1 to 6");
        press("3, Return");
        QCOMPARE(editor().textCursor().blockNumber(), 2);
        QVERIFY(editor().hasFocus());
        QCOMPARE(sourceText(), twoLines);
    }

    void aBreakpointStaysOnItsLine() {
        openInDebug(twoLines);
        click(editor().margin(), {6, editor().middleOf(5)});
        QCOMPARE(linesWithBreakpoints(), QList{5});
        QCOMPARE(linesHit(), std::set{4});
        insertAndReload(1, "% One more line\n");
        insertAndReload(4, "    x[i] != y[i] /\\\n");
        QCOMPARE(linesWithBreakpoints(), QList{7});
        QCOMPARE(linesHit(), std::set{6});
        QVERIFY(parseRun(writeRun(window_->bench().savedRun())).breakpoints == window_->debugger().breakpoints());
        click(editor().margin(), {6, editor().middleOf(7)});
        click(editor().margin(), {6, editor().middleOf(3)});
        QCOMPARE(linesWithBreakpoints(), QList{3});
        QVERIFY(linesHit().size() > 1);
    }

    void aPaneFillsTheWindowAndTheLayoutComesBack() {
        openInDebug(twoLines);
        const QStringList all = panesOnShow();
        const QStringList stored = QSettings().allKeys();
        press("F2, F12");
        QCOMPARE(panesOnShow(), QStringList{"source"});
        QCOMPARE(window_->workspaces().pane("source").size(), window_->workspaces().size());
        clickButton("Show all panes");
        QCOMPARE(panesOnShow(), all);
        QTest::mouseDClick(buttonNamed("Board"), Qt::LeftButton);
        QCOMPARE(panesOnShow(), QStringList{"board"});
        press("Z");
        QCOMPARE(panesOnShow(), all);
        press("Z, Ctrl+1");
        QVERIFY(panesOnShow().size() > 1);
        press("Ctrl+6, Z, P, Esc");
        QVERIFY(window_->presenter().isOn() && panesOnShow().size() > 1);
        press("Esc");
        QCOMPARE(panesOnShow(), all);
        QCOMPARE(QSettings().allKeys().filter("layouts"), stored.filter("layouts"));
    }

    void anEditShowsAsTextAndSolutionsAreCheckedBothWays() {
        openInDebug("var 1..4: x; var 1..4: y;\nconstraint x < y;\n");
        press("S, S");
        editor().setPlainText("var 1..4: x; var 1..4: y;\nconstraint x > y;\n");
        clickButton("Save and reload");
        clickButton("Check the earlier solution");
        const AnswerLab& lab = window_->bench().answerLab;
        QCOMPARE(lab.answer().at({"y"}), 3);
        QCOMPARE(lab.check()->broken.at(0).statement.line, 2);
        QVERIFY(pageText("answerPage").contains("x > y"));
        clickButton("What changed?");
        const QString changes = pageText("changesPage").simplified();
        QVERIFY2(changes.contains("− constraint x < y;") && changes.contains("+ constraint x > y;"),
                 qPrintable(changes));
        clickButton("Check its solution in the second");
        QVERIFY2(pageText("secondVerdict").contains("x < y"), qPrintable(pageText("secondVerdict")));
    }

    void whyExplainsEitherRunWithoutLeavingTheTwo() {
        openExample("Roster: infeasible");
        press("Ctrl+7");
        Session& second = window_->bench().comparison.second();
        second.goTo({second.tree().size() - 1, Position::end});
        settle();
        click(find<QWidget>("secondWhy"));
        QVERIFY(pageText("secondWhyPage").contains("In the end it comes down to"));
        press("End, W");
        QVERIFY(pageText("firstWhyPage").startsWith("Why"));
        QCOMPARE(window_->workspaces().current(), Workspace::TwoRuns);
    }
};

QUARBOR_SUITE(EditingTest)
#include "editing_test.moc"
