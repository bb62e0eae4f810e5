#include "dialogs/place_dialogs.h"
#include "window_fixture.h"

#include <QAccessible>
#include <QComboBox>
#include <QMenuBar>
#include <QSlider>
#include <QTextBrowser>

using namespace quarbor;

class PresentingTest : public test::WindowFixture {
    Q_OBJECT

    QString text(const char* label) { return find<QLabel>(label)->text().replace(QChar::Nbsp, ' '); }

private slots:
    void aPresentationIsLargeAndFollowsTheClicker() {
        const int usual = find<QLabel>("sentence")->height();
        press("PgDown");
        QCOMPARE(position().step, 0);
        press("P");
        QVERIFY(window_->isFullScreen() && window_->menuBar()->height() == 0 &&
                !find<QWidget>("transport")->isVisible());
        QVERIFY(find<QLabel>("sentence")->height() > usual);
        press("PgDown, PgDown, PgDown, PgUp");
        QCOMPARE(position().step, 2);
        press("Esc");
        QVERIFY(!window_->isFullScreen() && find<QWidget>("transport")->isVisible());
    }

    void chosenPanesDoNotDisturbTheLayout() {
        press("Shift+P");
        clickButton("Constraint picture");
        clickButton("Algorithm");
        clickButton("Present");
        QVERIFY(board().isVisible() && tree().isVisible() && !find<Pane>("graph")->isVisible());
        press("P");
        QVERIFY(find<Pane>("graph")->isVisible());
        QCOMPARE(window_->workspaces().current(), Workspace::Filtering);
    }

    void aClickOnABookmarksFlagLandsOnIt() {
        press("H, Ctrl+B");
        type("the <i>pair");
        press("Return");
        const Position marked = position();
        press("Home");
        auto* steps = find<QSlider>("stepScrubber");
        click(steps, {12 + ((steps->width() - 20) * marked.step / steps->maximum()), 4});
        QCOMPARE(position(), marked);
        QCOMPARE(notice(), "Bookmark: the <i>pair");
    }

    void theQuantumSearchAndTheCircuitKeepTheirOwnBookmarks() {
        openExample("Three variables");
        press("Ctrl+5");
        enter("circuitSteps", "3");
        press("Right, Right, Ctrl+B");
        type("here");
        press("Return, Right");
        const int place = session().track()->currentStep();
        const SavedRun run = parseRun(writeRun(window_->bench().savedRun()));
        init();
        window_->restore(run);
        settle();
        QCOMPARE(window_->bench().circuitLab.options().walkSteps, 3);
        QCOMPARE(session().track()->currentStep(), place);
        press("Shift+B");
        QCOMPARE(notice(), "Bookmark: here");
        press("Ctrl+1, B");
        QVERIFY(notice().startsWith("No bookmark"));
    }

    void twoRunsShowTheirCountsAndWhereTheyPart() {
        openExample("Sudoku: solved at the root");
        press("Ctrl+7");
        QVERIFY(text("firstCounts").startsWith("1 node "));
        QVERIFY2(text("secondCounts").startsWith("13 nodes "), qPrintable(text("secondCounts")));
        QCOMPARE(text("parting"), "They part at the root: the first has a solution, and the second must branch.");

        openExample("Sudoku: a hundred nodes");
        choose("secondConsistency", "Consistency: domain");
        choose("secondFiltering", "Filtering: exact");
        QCOMPARE(text("parting"), "The two trees are the same: 111 nodes.");
        QVERIFY(text("secondCounts").contains("quantum queries"));
        choose("secondValueOrder", "Value: largest");
        clickButton("Go to where they part");
        const Session& second = window_->bench().comparison.second();
        QCOMPARE(position().node, 1);
        QCOMPARE(second.moment().story().node, 1);
        QVERIFY(second.moment().story().decision.value > session().moment().story().decision.value);
    }

    void theKeyboardReachesAnyNodeAndVariable() {
        press("Ctrl+G");
        type("3");
        press("Return");
        QCOMPARE(position().node, 3);
        press("V");
        type("r3c5");
        press("Return");
        pick("Why can r3c5 not be");
        pick("5");
        QVERIFY(find<Pane>("why")->findChild<QTextBrowser*>()->toPlainText().contains("r3c5 cannot be 5"));
    }

    void aBoundOnTheSizeSkipsTheDoubling() {
        openExample("Tree: 40 nodes, five chunks");
        press("Ctrl+Alt+1");
        const auto details = [this] { return findFigure("phases")->note(window_->bench()); };
        QVERIFY(!details().contains("at most 64"));
        openBoundsDialog(window_.get(), window_->bench());
        type("64");
        press("Return");
        QVERIFY2(details().contains("assumes at most 64 nodes"), qPrintable(details()));
        QVERIFY(parseRun(writeRun(window_->bench().savedRun())).settings.walk == window_->bench().walkLab.settings());
    }

    void everyControlHasAnAccessibleName() {
        QStringList nameless;
        const auto check = [&](const QWidget& top) {
            for (QWidget* widget : top.findChildren<QWidget*>()) {
                const bool isInnerPart = widget->objectName().startsWith("qt_") || widget->inherits("QHeaderView") ||
                                         widget->inherits("QComboBoxListView") || widget->inherits("QTabBar") ||
                                         widget->inherits("QScrollArea") || widget->inherits("QMenu");
                if ((widget->focusPolicy() & Qt::TabFocus) == 0 || isInnerPart)
                    continue;
                QAccessibleInterface* view = QAccessible::queryAccessibleInterface(widget);
                // Qt reads out a list's current entry as its name, and finds the label by this relation.
                const bool hasName =
                    qobject_cast<QComboBox*>(widget) != nullptr
                        ? !widget->accessibleName().isEmpty() || !view->relations(QAccessible::Label).isEmpty()
                        : !view->text(QAccessible::Name).isEmpty();
                if (!hasName && !widget->isHidden())
                    nameless << QString("%1 %2 in %3")
                                    .arg(widget->metaObject()->className(), widget->objectName(),
                                         widget->window()->windowTitle());
            }
        };
        check(*window_);
        for (const char* key :
             {"Ctrl+E", "Ctrl+N", "Ctrl+Shift+R", "Ctrl+Shift+T", "F9", "Ctrl+B", "Shift+P", "F1", "V", "Ctrl+G"}) {
            press(key);
            check(*dialog());
            press("Esc");
        }
        QCOMPARE(nameless.join("; "), "");
    }
};

QUARBOR_SUITE(PresentingTest)
#include "presenting_test.moc"
