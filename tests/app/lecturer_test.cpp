#include "authored/wording.h"
#include "lessons/lesson_replay.h"
#include "paint/lesson_text.h"
#include "window/lesson_editor.h"
#include "window/start_bar.h"
#include "window_fixture.h"

#include <QSignalSpy>

using namespace quarbor;

/// A lecturer writes a lesson over several sittings, and a student answers its questions.
class LecturerTest : public test::WindowFixture {
    Q_OBJECT

    LessonPlayer& player() { return window_->lessons(); }
    LessonEditor& editor() { return window_->lessonEditor(); }
    const Lesson& draft() { return editor().draft().lesson(); }
    QString feedback() { return find<QLabel>("lessonFeedback")->text(); }
    QString rightAnswers() { return find<QLabel>("questionAnswer")->text(); }

    void openMap() {
        window_->documents().openSetup(landingSetup());
        settle();
        press("Ctrl+1");
    }

    void play(const QByteArray& page) {
        drop(write("own.lesson", R"({"format": "quarbor-lesson", "version": 3, "title": "Own", "pages": [
                                     {"title": "T", "text": "", )" +
                                     page + "}]}"));
    }

    void launchWithVisits(const QString& folder) {
        restart();
        window_->lastVisit().start(folder_.filePath(folder));
        window_->lastVisit().resume();
        settle();
    }

private slots:
    void aDigitStartsTheAnswerWhereverTheFocusIs() {
        play(R"("example": "Three variables", "panes": ["tree"],
                "ask": {"prompt": "?", "about": "solutions", "then": ["all"]})");
        press("P, 0, 4, Return");
        QVERIFY2(feedback().startsWith("✓"), qPrintable(feedback()));
        press("PgUp, 7");
        QCOMPARE(find<QLineEdit>("lessonNumber")->text(), "7");
        press("PgDown");
        QVERIFY(player().verdict() && !player().prediction());
    }

    void aQuestionCannotBeSkippedWhileItIsSetUp() {
        play(R"("example": "gcc", "panes": ["board"], "ask": {"prompt": "P", "choices": ["a", "b"], "answer": 1})");
        LessonPlayer& player = window_->lessons();
        player.turnTo(0);
        QCOMPARE(find<QAbstractButton>("lessonNext")->text(), "Working…");
        player.goOn();
        settle();
        QVERIFY(player.awaitsPrediction());
    }

    void aWrongChoiceStaysOnShow() {
        play(
            R"("example": "gcc", "panes": ["board"], "ask": {"prompt": "?", "choices": ["This", "That"], "answer": 1})");
        press("2");
        QVERIFY2(feedback().contains("You chose “That”"), qPrintable(feedback()));
    }

    void removedValuesAreGivenAsRanges() {
        const Lesson lesson = readLesson(write("sum.lesson", R"({"format": "quarbor-lesson", "version": 3, "title": "S",
            "pages": [{"title": "T", "text": "", "example": "Sudoku: a naked pair", "panes": ["board"],
                       "ask": {"prompt": "?", "about": "removed", "then": ["node"]}}]})")
                                             .toStdString());
        player().start(lesson);
        settle();
        press("PgDown");
        QVERIFY2(
            player().verdict().value_or(Verdict()).rightAnswers.join(u';').contains(QRegularExpression(R"(\d to \d)")),
            qPrintable(feedback()));
    }

    void aDecisionsOwnValuesDoNotCountAndOneVariableCanBeChosen() {
        openMap();
        press("Ctrl+I, Ctrl+T");
        QCOMPARE(find<QComboBox>("questionKind")->findText("How many qubits?"), -1);
        choose("questionKind", "Which value is removed?");
        // The answer lies two decisions on, and the second is on a variable that the first has taken a value from.
        press("Esc");
        session().goTo({2, Position::end});
        settle();
        const Model& model = session().model();
        const Decision first = session().tree().tree().decision(1);
        const Decision second = session().tree().tree().decision(2);
        const QString from = " from " + qtText(model.variables[second.variable].label);
        const QString lost = qtText(valueText(model, first.variable, first.value)) + from;
        const QString ofFirst = "from " + qtText(model.variables[first.variable].label);
        const QString only = "Only a value of " + qtText(model.variables[second.variable].label);
        clickButton("Use this view as the answer");
        QTRY_VERIFY_WITH_TIMEOUT(rightAnswers().contains("Counted as right"), 60'000);
        QVERIFY2(rightAnswers().contains(lost) && !rightAnswers().contains(ofFirst), qPrintable(rightAnswers()));
        choose("questionVariable", only);
        QTRY_COMPARE_WITH_TIMEOUT(rightAnswers(), "Counted as right: " + lost + '.', 60'000);
        press("Ctrl+Alt+S");
        chooseFile("asks");

        const LessonReplay replay(readLesson(folder_.filePath("asks.lesson").toStdString()));
        QVERIFY(QSignalSpy(&replay, &LessonReplay::done).wait(120'000));
        QCOMPARE(replay.problem(), "");
        QCOMPARE(replay.html().count(R"("isRight":true)"), 1);
        QCOMPARE(replay.html().count(R"("isRight":false)"), 2);
        QVERIFY(replay.html().contains("Step 1 of"));
    }

    void theHintOfAChanceGivesItsAnswer() {
        window_->workspaces().switchTo(Workspace::Grover);
        window_->bench().set("groverItems=20");
        settle();
        press("Home, Ctrl+I");
        QVERIFY(find<QLabel>("pageCrowding")->isVisible());
        press("Ctrl+T");
        choose("questionKind", "What chance of a marked item?");
        press("Esc, Right, Right, Ctrl+Alt+A");
        QTRY_VERIFY_WITH_TIMEOUT(rightAnswers().contains("from 37% to 41%"), 60'000);
        press("Ctrl+Alt+O");
        clickButton("Rotation");
        clickButton("Chance");
        dismissWith("Return");
        QCOMPARE(draft().pages[0].allPanes(), (QStringList{"amplitudes", "groverQueries"}));
        press("Ctrl+Alt+P, 5, 0, Return");
        QVERIFY2(feedback().contains("(0.626)²"), qPrintable(feedback()));
    }

    void aPagesViewIsShownAndTheLecturersOwnComesBack() {
        openMap();
        const QString tabs = window_->workspaces().layoutOnShow().text();
        press("N, Ctrl+I, Esc");
        const Position ofPage = position();
        press("N, N");
        const Position own = position();
        clickButton("Show its view");
        clickButton("Show its view");
        QVERIFY(position() == ofPage && editor().isVisible() && !player().isOpen());
        clickButton("Back to my view");
        QCOMPARE(position(), own);
        QCOMPARE(window_->workspaces().layoutOnShow().text(), tabs);
    }

    void theNextLaunchReturnsToTheSavedLessonOrToTheUsersOwnPanes() {
        window_->lastVisit().start(folder_.filePath("visits"));
        openMap();
        press("Ctrl+I, Ctrl+Alt+P");
        clickButton("Edit");
        window_->lastVisit().finish();
        launchWithVisits("visits");
        QVERIFY(window_->workspaces().layoutOnShow().has("strategy"));
        press("N, Ctrl+I, Esc, N, Ctrl+I, Ctrl+Alt+S");
        chooseFile("week");
        const Position left = position();
        window_->lastVisit().finish();
        launchWithVisits("visits");
        QVERIFY(editor().isVisible() && editor().draft().selected() == 1 && !editor().draft().isEdited());
        QCOMPARE(position(), left);
        QCOMPARE(recentFiles(Recent::Lessons).value(0), QStringList{folder_.filePath("week.lesson")});
    }

    void anUnfinishedDraftSurvivesACrash() {
        const QString root = folder_.filePath("recovery");
        window_->recovery().start(root);
        press("Ctrl+I");
        type("Half");
        press("Ctrl+T, Down, Tab, Tab");
        type("Only one choice");
        for (int crash = 0; crash < 2; ++crash) {
            window_->recovery().copyNow();
            restart();
            window_->recovery().start(root);
            QVERIFY(window_->recovery().offerAbandonedWork());
            settle();
            press("Return");
            settle();
            QVERIFY2(editor().isVisible() && editor().draft().isEdited(), qPrintable(message()));
            QCOMPARE(draft().pages.at(0).title, "Half");
            QCOMPARE(draft().pages[0].question.value_or(Question()).choices, QStringList{"Only one choice"});
        }
        press("Ctrl+Alt+W");
        clickButton("Discard");
        window_->recovery().copyNow();
        QVERIFY(QDir(root).isEmpty());
    }

    void shortExpressionsStayOnOneLine() {
        QCOMPARE(withExpressionsUnbroken("So x1 = 1, and (WA, NT) goes.").replace(QChar::Nbsp, u'~'),
                 "So x1~=~1, and (WA,~NT) goes.");
        const QString tooLong = "first + second + third + fourth = total";
        QCOMPARE(withExpressionsUnbroken(tooLong), tooLong);
    }

    void aFileIsNamedAfterItsTitle() {
        QCOMPARE(QFileInfo(suggestedPath("../AI: week 1.2", "lesson")).fileName(), "AI week 1.2.lesson");
        QCOMPARE(QFileInfo(suggestedPath("ward.mzn", "quarbor")).fileName(), "ward.quarbor");
    }
};

QUARBOR_SUITE(LecturerTest)
#include "lecturer_test.moc"
