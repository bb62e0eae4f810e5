#include "dialogs/drawing_canvas.h"
#include "dialogs/drawing_dialog.h"
#include "window_fixture.h"

#include <QComboBox>
#include <QFileDialog>
#include <QTableWidget>

using namespace quarbor;

class DrawingWindowTest : public test::WindowFixture {
    Q_OBJECT

    DrawingCanvas* sheet() { return onShow<DrawingCanvas>("drawingCanvas"); }
    const Drawing& drawing() { return static_cast<DrawingDialog*>(sheet()->window())->drawing(); }
    QPoint middleOf(int variable) { return sheet()->sheet().boxOf({.variable = variable}).center().toPoint(); }

    void drag(QPoint from, QPoint to) {
        QTest::mousePress(sheet(), Qt::LeftButton, {}, from);
        QTest::mouseMove(sheet(), to);
        QTest::mouseRelease(sheet(), Qt::LeftButton, {}, to);
    }

    void startDrawing(const char* key) {
        press(key);
        QVERIFY(QTest::qWaitForWindowActive(dialog()));
    }

    void drawTwoByKeyboard() {
        startDrawing("Ctrl+Alt+N");
        press("Ctrl+N, Ctrl+N, Ctrl+T");
        type("A < B");
    }

    void finishDrawing() {
        dismissWith("Ctrl+Return");
        settle();
    }

    std::int64_t solutions() {
        press("A");
        return session().progress().counts.solutions;
    }

private slots:
    void australiaIsDrawnSolvedSavedAndOpenedAgain() {
        startDrawing("Ctrl+Alt+N");
        const QStringList names{"WA", "NT", "Q", "SA", "NSW", "V", "T"};
        for (int x = 0; x < names.size(); ++x) {
            click(sheet(), {70 + (140 * (x % 3)), 50 + (110 * (x / 3))});
            type(names[x]);
            if (x == 0) {
                press("Return");
                type("red, green, blue");
            }
        }
        for (const auto& [from, to] : {std::pair(0, 1), {0, 3}, {1, 3}, {1, 2}, {3, 2}, {3, 4}, {3, 5}, {2, 4}, {4, 5}})
            drag(middleOf(from), middleOf(to));
        drag(middleOf(1), middleOf(0));
        QCOMPARE(drawing().constraintCount(), 9);
        finishDrawing();
        QCOMPARE(session().model().constraints.front().label, "WA ≠ NT");
        QCOMPARE(solutions(), 18);
        QVERIFY(window_->documents().saving().unsavedWork().hasModelEdits);
        const auto spots = session().model().spots;
        QCOMPARE(spots.size(), 7U);
        press("Ctrl+S");
        chooseFile("australia.json");
        QVERIFY(!window_->documents().hasUnsavedEdits());
        restart();
        drop(folder_.filePath("australia.json"));
        QVERIFY(session().model().spots == spots);
        QCOMPARE(solutions(), 18);
    }

    void faultsShowBesideTheFieldAndUndoTakesBackWholeWords() {
        drawTwoByKeyboard();
        type(" +");
        QVERIFY(onShow<QLabel>("expressionProblem")->text().contains("cannot be read"));
        press("Ctrl+Return");
        QVERIFY(onShow<QLabel>("drawingNotice")->text().contains("Correct or delete"));
        press("Ctrl+Z, Ctrl+Z");
        QCOMPARE(drawing().constraintCount(), 0);
        press("Ctrl+Y, Ctrl+Y");
        QCOMPARE(drawing().wordsOf(0), "A < B +");
        click(sheet(), middleOf(1));
        type("A");
        QVERIFY(onShow<QLabel>("variableNameProblem")->text().contains("already"));
        type("nn");
        QCOMPARE(drawing().wordsOf(0), "A < Ann +");
        const QPointF before = drawing().placeOf(1);
        drag(middleOf(1), middleOf(1) + QPoint(0, 160));
        QCOMPARE(drawing().placeOf(1), before + QPointF(0, 100));
        press("Del");
        QCOMPARE(drawing().variableCount(), 1);
        QCOMPARE(drawing().constraintCount(), 0);
    }

    void pairsAreTickedAndTheProblemIsEditedAgain() {
        drawTwoByKeyboard();
        finishDrawing();
        QCOMPARE(solutions(), 3);
        startDrawing("Shift+E");
        click(sheet(), sheet()->sheet().boxOf({.constraint = 0}).center().toPoint());
        QTest::keyClick(onShow<QComboBox>("relation"), Qt::Key_End);
        settle();
        auto* grid = onShow<QTableWidget>("pairs");
        click(grid->viewport(), grid->visualItemRect(grid->item(0, 0)).center());
        press("Down, Space");
        finishDrawing();
        QCOMPARE(solutions(), 5);
    }

    void aDrawingIsNeverLostWithoutAQuestion() {
        drawTwoByKeyboard();
        press("Esc");
        QVERIFY(message().contains("keep what you have drawn"));
        clickButton("Keep it");
        QTRY_COMPARE(session().model().variables.size(), 2U);
        emit window_->documents().draft().reloadRequested();
        settle();
        QVERIFY(window_->documents().hasUnsavedEdits());
        window_->close();
        QVERIFY(message().contains("your problem"));
    }

    void theEditorStaysUntilAFileIsChosen() {
        drawTwoByKeyboard();
        const QPointer<QDialog> editor = dialog();
        press("Ctrl+S");
        QTRY_VERIFY(editor->findChild<QFileDialog*>() != nullptr);
        QVERIFY(editor->isVisible() && session().model().variables.size() != 2);
        chooseFile("drawn.json");
        QTRY_COMPARE(session().model().variables.size(), 2U);
        QCOMPARE(session().options().inference, Inference::Arc);
        QVERIFY(!contentOf("drawn.json").isEmpty() && !window_->documents().hasUnsavedEdits());
    }

    void theEditorStartsFromTheDraggedPlaces() {
        drawTwoByKeyboard();
        finishDrawing();
        window_->bench().store.edit([](Settings& all) { all.view.draggedSpots["B"] = {40, 300}; });
        startDrawing("Shift+E");
        QCOMPARE(drawing().placeOf(1), QPointF(40, 300));
    }

    void queensAreMadeSavedAndOpenedAgain() {
        press("Ctrl+Alt+Q");
        type("6");
        dismissWith("Return");
        settle();
        QCOMPARE(session().options().inference, Inference::Forward);
        press("Ctrl+S");
        chooseFile("six.json");
        restart();
        drop(folder_.filePath("six.json"));
        QCOMPARE(session().model().name, "6 queens");
        QCOMPARE(solutions(), 4);
    }
};

QUARBOR_SUITE(DrawingWindowTest)
#include "drawing_window_test.moc"
