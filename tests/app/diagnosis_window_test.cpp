#include "authored/wording.h"
#include "widgets/profile_table.h"
#include "widgets/source_editor.h"
#include "window_fixture.h"

#include <QFileDialog>
#include <QHeaderView>
#include <QLineEdit>
#include <QScrollBar>
#include <QTextBrowser>

using namespace quarbor;

class DiagnosisWindowTest : public test::WindowFixture {
    Q_OBJECT

    static inline const QByteArray pigeons = "array[1..5] of var 1..4: p;\n"
                                             "constraint p[1] != 9;\n"
                                             "constraint forall(i, j in 1..5 where i < j)(p[i] != p[j]);\n"
                                             "solve :: int_search(p, input_order, indomain_min) satisfy;\n";

    QString textOf(const char* page) { return find<QTextBrowser>(page)->toPlainText().replace(QChar::Nbsp, ' '); }
    SourceEditor& editor() { return *find<SourceEditor>("sourceEditor"); }

    void follow(const char* name, const QString& link) {
        auto* page = onShow<QTextBrowser>(name);
        QTextCursor found = page->document()->find(link);
        QVERIFY2(!found.isNull(), qPrintable(page->toPlainText()));
        found.setPosition(found.selectionStart() + 1);
        page->setTextCursor(found);
        click(page->viewport(), page->cursorRect(found).center());
    }

    QList<int> linesWith(bool SourceEditor::LineMark::*flag) {
        QList<int> lines;
        for (const auto& [line, mark] : editor().marks())
            if (mark.*flag)
                lines << line;
        return lines;
    }

    void pickFile(const QString& path) {
        auto* chooser = qobject_cast<QFileDialog*>(dialog());
        QVERIFY(chooser != nullptr);
        chooser->findChild<QLineEdit*>()->setText(path);
        static_cast<QDialog*>(chooser)->accept();
        settle();
    }

    void insertAtTop(const QString& text) {
        editor().moveCursor(QTextCursor::Start);
        editor().insertPlainText(text);
        clickButton("Save and reload");
        board().setFocus();
    }

private slots:
    void aConflictIsLitSteppedThroughAndRepaired() {
        openExample("A ward with no solution");
        press("Shift+W");
        QVERIFY2(textOf("conflictPage").contains("line 11, n=Ash, d=Tue"), qPrintable(textOf("conflictPage")));
        QCOMPARE(linesWith(&SourceEditor::LineMark::isBlamed), QList({7, 8, 10, 11, 16, 17, 19}));
        QCOMPARE(session().selection().highlight().blamed.size(), 8U);

        const auto whole = session().setup().model;
        clickButton("Step through it");
        QCOMPARE(linesWith(&SourceEditor::LineMark::isOff), QList({13, 14}));
        press("S");
        QVERIFY(session().progress().status == SearchStatus::Unsatisfiable && sentence().endsWith("has no solution."));
        const SavedRun saved = parseRun(writeRun(window_->bench().savedRun()));
        QVERIFY(saved.settings.search == session().options() && Statements(*saved.model)[3].isLeftOut);
        clickButton("Back to the model");
        QVERIFY(session().setup().model == whole);
        clickButton("Next conflict ›");
        QVERIFY(textOf("conflictPage").contains("There is no other conflict."));

        follow("conflictPage", "Try the model without");
        press("S");
        QCOMPARE(session().progress().status, SearchStatus::Satisfiable);
        press("Ctrl+Z");
        QVERIFY(session().setup().model == whole);
    }

    void aRosterOffersItsNextConflictAndDropsADuty() {
        openExample("Roster: infeasible");
        press("Ctrl+6, A");
        const QString first = textOf("conflictPage");
        QVERIFY2(first.contains("cover on Wed") && first.contains("duty Nurse"), qPrintable(first));
        clickButton("Next conflict ›");
        QVERIFY(textOf("conflictPage") != first);
        clickButton("‹ Previous");
        QCOMPARE(textOf("conflictPage"), first);
        const auto duties = std::get<Roster>(session().model().family).fixed.size();
        follow("conflictPage", "Try the model without");
        QCOMPARE(std::get<Roster>(session().model().family).fixed.size(), duties - 1);
    }

    void anAnswerIsTypedOnTheBoardAndFoundWhereItWasLost() {
        openExample("A ward, with enums");
        press("T");
        type("n");
        QVERIFY(textOf("answerPage").startsWith("This answer can be completed"));
        type("l");
        QCOMPARE(window_->bench().answerLab.answer(), (Answer{{{"shift[Ash,Mon]"}, 4}, {{"shift[Ash,Tue]"}, 3}}));
        QVERIFY2(textOf("answerPage").contains("line 13, n=Ash, d=Mon"), qPrintable(textOf("answerPage")));
        press("Esc");
        QVERIFY(textOf("answerPage").contains("The search loses shift[Ash,Tue] = Late here"));
        QVERIFY(sentence().endsWith("shift[Ash,Tue] cannot be Late."));
        press("T, Right, Del, Down");
        click(&board(), pointOn(board(), {session().model().findVariable("shift[Elm,Mon]"), 4}));
        QVERIFY(textOf("answerPage").contains("cover, line 9"));
    }

    void anAnswerFileIsCheckedAndABadOneRefused() {
        drop(write("m.mzn", "array[1..3] of var 1..3: x;\nconstraint x[1] != x[2];\nconstraint x[2] + x[3] != 4;"));
        press("Ctrl+K");
        pickFile(write("a.dzn", "x = [3, 1, 3];"));
        QVERIFY2(textOf("answerPage").contains("line 3"), qPrintable(textOf("answerPage")));
        QVERIFY(position().node > 0 && sentence().endsWith("x[3] cannot be 3."));
        press("Ctrl+K");
        pickFile(write("b.dzn", "\ny = 1;"));
        QVERIFY(dialog() != nullptr);
        dialog()->reject();
        QCOMPARE(window_->bench().answerLab.answer().size(), 3U);
    }

    void theProfileHeatsTheMarginAndFindsRepeats() {
        drop(write("m.mzn", pigeons));
        press("R, A");
        auto* table = onShow<QTreeWidget>("profileTable");
        QVERIFY(table->topLevelItem(0)->text(0).startsWith("line 3: forall"));
        QCOMPARE(table->topLevelItem(0)->text(3), QString::number(session().progress().counts.failures));
        QCOMPARE(editor().marks().at(3).heat, 1.0);
        click(table->header()->viewport(), {table->header()->sectionViewportPosition(4) + 9, 5});
        QVERIFY(window_->bench().view().heat == ViewOptions::Measure::Time);

        const QImage plain = tree().grab().toImage();
        choose("treeColours", "Colour: constraint");
        QVERIFY(tree().grab().toImage() != plain);
        board().setFocus();
        press("Shift+R");
        QVERIFY2(textOf("repeatsPage").startsWith("4 subtrees of 11 nodes"), qPrintable(textOf("repeatsPage")));
        follow("repeatsPage", "Go to the next of");
        QCOMPARE(position().node, 1);
        follow("repeatsPage", "Go to the next of");
        QCOMPARE(position().node, session().selection().highlight().nodes.at(1));
    }

    void theSourceSelectsBreaksAndSwitchesAndAReloadKeepsIt() {
        drop(write("m.mzn",
                   "var 1..4: x; var 1..4: y;\nconstraint x = y;\nconstraint x + y > 4;\nconstraint y != 4;\n"));
        press("Ctrl+6");
        click(editor().viewport(), {40, editor().middleOf(4)});
        QCOMPARE(session().model().constraints[session().selection().highlight().chainConstraints.at(0)].label,
                 "line 4");
        click(editor().margin(), {6, editor().middleOf(4)});
        rightClick(editor().margin(), {6, editor().middleOf(2)});
        pick("Switch line 2 off");
        window_->debugger().toggle({Breakpoint::Kind::VariableFixed, session().model().findVariable("y")});
        window_->bench().set("valueOrder=max");

        insertAtTop("var 1..2: first;\nconstraint first > 1;\n");
        QCOMPARE(linesWith(&SourceEditor::LineMark::isOff), QList({4}));
        QCOMPARE(editor().marks().at(6).breakpoint, std::optional(true));
        QCOMPARE(window_->debugger().breakpoints().at(1).text(session().model()), "y becomes fixed");
        QCOMPARE(session().options().valueOrder, ValueOrder::Max);
        press("F5");
        QCOMPARE(notice(), "Breakpoint: line 6 removes a value or fails.");
        press("A");
        QCOMPARE(session().progress().counts.solutions, 6);
        QVERIFY(parseRun(writeRun(window_->bench().savedRun())).breakpoints == window_->debugger().breakpoints());
    }

    void anEditIsComparedWithTheModelBeforeIt() {
        drop(write("m.mzn", pigeons));
        press("Ctrl+6");
        insertAtTop("constraint p[2] < p[3];\n");
        press("D");
        const Comparison& comparison = window_->bench().comparison;
        QVERIFY(session().progress().counts.nodes < comparison.second().progress().counts.nodes);
        QVERIFY(find<QLabel>("parting")->text().startsWith("They part at"));
        clickButton("Profile");
        auto* table = onShow<QTreeWidget>("comparedProfile");
        QCOMPARE(table->topLevelItemCount(), 3);
        QCOMPARE(table->findItems("line 1", Qt::MatchStartsWith).at(0)->text(2), "–");
        const SavedRun saved = parseRun(writeRun(window_->bench().savedRun()));
        QCOMPARE(saved.secondModel->sources->front().text, pigeons.toStdString());

        auto* versions = onShow<QComboBox>("secondVersion");
        QTest::keyClick(versions, Qt::Key_Down);
        pickFile(write("same.mzn", "% A copy.\n" + contentOf("m.mzn")));
        QVERIFY(find<QLabel>("parting")->text().startsWith("The two trees are the same"));
    }

    void theBoardOffersArraysSlicesAndSetsAndScrolls() {
        drop(write("m.mzn", "array[1..12, 1..12] of var 1..9: big; array[1..2, 1..2, 1..2] of var 1..3: cube;\n"
                            "var set of 1..4: s;\nconstraint 2 in s -> cube[2, 1, 1] = 3;\n"
                            "solve :: int_search(array1d(cube), input_order, indomain_min) satisfy;"));
        press("Ctrl+6");
        const auto variable = [&](const char* name) { return session().model().findVariable(name); };
        const Figure* figure = &window_->board().canvas().figure();
        QCOMPARE(onShow<QComboBox>("boardArray")->currentText(), "cube");
        QVERIFY(!figure->areaOf(variable("cube[1,2,2]")).isEmpty() &&
                figure->areaOf(variable("cube[2,2,2]")).isEmpty());
        choose("boardSlice", "cube[2,·,·]");
        pointOn(board(), {variable("cube[2,2,2]"), 1});
        choose("boardArray", "s");
        pointOn(board(), {variable("2 in s"), 1});
        choose("boardArray", "big");
        board().repaint();
        settle();
        const QList<QScrollBar*> bars = board().findChildren<QScrollBar*>();
        for (QScrollBar* bar : bars) {
            QVERIFY(bar->isVisible());
            bar->triggerAction(QAbstractSlider::SliderToMaximum);
        }
        pointOn(board(), {variable("big[12,12]"), 9});
    }

    void stepsThroughHelpersAreFoldedUntilTheyAreOpened() {
        openExample("A ward, with enums");
        press("Ctrl+6, N");
        window_->debugger().askWhy({session().model().findVariable("shift[Ash,Tue]"), 2});
        settle();
        QVERIFY(!textOf("whyPage").contains("(shift[Ash,Tue] = Off)"));
        follow("whyPage", "Show 2 steps about helper variables");
        QVERIFY(textOf("whyPage").contains("(shift[Ash,Tue] = Off)"));
        board().setFocus();
        const auto stepsInRoot = [&] {
            int steps = 0;
            for (press("Home"); !session().moment().isEndOfNode(); press("C"))
                ++steps;
            return steps;
        };
        const int folded = stepsInRoot();
        clickButton("Helpers");
        QVERIFY(stepsInRoot() > folded + 20);
    }
};

QUARBOR_SUITE(DiagnosisWindowTest)
#include "diagnosis_window_test.moc"
