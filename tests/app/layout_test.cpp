#include "base/random.h"
#include "window_fixture.h"

#include <QComboBox>
#include <QScreen>
#include <QScrollArea>
#include <QScrollBar>
#include <QSettings>

using namespace quarbor;

class LayoutTest : public test::WindowFixture {
    Q_OBJECT

    QMap<QString, QRect> panesOnShow() {
        QMap<QString, QRect> shown;
        for (const Pane* each : window_->workspaces().panes())
            if (each->isVisible())
                shown[each->objectName()] = each->geometry();
        return shown;
    }

    void checkNothingOverlapsOrIsClipped(int mostColumns) {
        const QList<QRect> places = panesOnShow().values();
        QSet<int> columns;
        for (const QRect& place : places) {
            columns << place.left();
            QVERIFY(window_->workspaces().rect().contains(place));
            QCOMPARE(std::ranges::count_if(places, [&](const QRect& other) { return other.intersects(place); }), 1);
        }
        QVERIFY(columns.size() <= mostColumns);
        for (const QAbstractButton* button : window_->findChildren<QAbstractButton*>())
            if (button->isVisible() && !button->text().isEmpty())
                QVERIFY2(button->visibleRegion().boundingRect().width() >= button->sizeHint().width(),
                         qPrintable(button->text()));
        for (const QScrollArea* body : window_->workspaces().findChildren<QScrollArea*>())
            QVERIFY2(!body->horizontalScrollBar()->isVisible(), qPrintable(body->parent()->objectName()));
    }

    QAbstractButton* tabOf(const char* pane) { return find<Pane>(pane)->findChild<PillBar*>()->pill(0); }

private slots:
    void everyWorkspaceFitsAndComesBackAsItWas() {
        for (const auto& [size, columns] : {std::pair(QSize(1024, 748), 2), {{1366, 748}, 3}, {{1920, 1060}, 3}}) {
            window_->resize(size);
            QList<QMap<QString, QRect>> first;
            for (int workspace = 0; workspace < countOf(workspaceTable()); ++workspace) {
                press(qPrintable(QString("Ctrl+%1").arg(workspace + 1)));
                QCOMPARE(window_->size(), size);
                checkNothingOverlapsOrIsClipped(columns);
                first << panesOnShow();
            }
            for (const int workspace : {0, 1, 0, 6, 2, 5, 4, 3, 1}) {
                press(qPrintable(QString("Ctrl+%1").arg(workspace + 1)));
                QCOMPARE(panesOnShow(), first[workspace]);
            }
        }
    }

    void everyPaneFitsWhereItIsRevealedOnAProjector() {
        window_->resize(1024, 748);
        for (const PaneRow& row : paneTable()) {
            press("Ctrl+2, Ctrl+0");
            window_->workspaces().reveal(row.name);
            settle();
            QVERIFY(panesOnShow().contains(row.name));
            checkNothingOverlapsOrIsClipped(2);
        }
    }

    void aNewWindowFitsItsScreen() {
        const MainWindow fresh({defaultExample().load(), {}});
        QVERIFY(fresh.isMaximized() && fresh.height() < fresh.screen()->availableSize().height());
    }

    void damagedSettingsHeal() {
        press("Ctrl+1");
        const QMap<QString, QRect> sound = panesOnShow();
        QSettings().setValue("arrangement/0", QByteArray("a dock state"));
        QSettings().setValue("layouts/wide-0", "nothing | / : ; known");
        restart();
        QCOMPARE(panesOnShow(), sound);
        QVERIFY(!QSettings().contains("arrangement/0"));
        QCOMPARE(Layout::parse("0: tree tree x / board -3 | tree ; board why").text(), "50: tree 50 / board 50 ; why");
    }

    void tabsAndGapsAreDraggedAndRemembered() {
        const QRect board = find<Pane>("board")->geometry();
        QTest::mousePress(&window_->workspaces(), Qt::LeftButton, {}, {board.right() + 4, 50});
        QTest::mouseMove(&window_->workspaces(), {board.right() - 96, 50});
        QTest::mouseRelease(&window_->workspaces(), Qt::LeftButton, {}, {board.right() - 96, 50});
        QVERIFY(std::abs(find<Pane>("board")->width() - (board.width() - 100)) < 5);

        QAbstractButton* tab = tabOf("graph");
        const QPoint below = tab->mapFromGlobal(window_->workspaces().mapToGlobal(QPoint(150, board.bottom() - 20)));
        QTest::mousePress(tab, Qt::LeftButton);
        QTest::mouseMove(tab, below);
        QTest::mouseRelease(tab, Qt::LeftButton, {}, below);
        QCOMPARE(find<Pane>("graph")->x(), 0);
        QVERIFY(find<Pane>("graph")->y() > find<Pane>("board")->geometry().bottom());
        const QMap<QString, QRect> moved = panesOnShow();
        restart();
        QCOMPARE(panesOnShow(), moved);

        rightClick(tabOf("board"), {4, 4});
        pick("window of its own");
        QVERIFY(find<Pane>("board")->isWindow());
        press("Ctrl+0");
        QCOMPARE(find<Pane>("board")->geometry(), board);
    }

    void randomMovesNeverLoseOrRepeatAPane() {
        Random random(3);
        Layout layout = Layout::parse(workspaceTable().front().wide);
        const QStringList names = layout.names();
        for (int move = 0; move < 500; ++move) {
            layout.move(names[random.below(countOf(names))], static_cast<Layout::Side>(random.below(5)),
                        names[random.below(countOf(names))]);
            QVERIFY(std::ranges::is_permutation(layout.names(), names));
            QCOMPARE(Layout::parse(layout.text()).names(), layout.names());
        }
    }

    void groverGivesItsPlaceBack() {
        press("Ctrl+F6");
        QVERIFY(panesOnShow().contains("grover"));
        restart();
        QVERIFY(panesOnShow().contains("board"));
    }

    void costsOpenOnMeasurements() {
        press("Ctrl+4");
        QTRY_VERIFY_WITH_TIMEOUT(!plotOf("scaling").isEmpty() && !plotOf("searchCosts").isEmpty(), 60'000);
        clickButton("Theory");
        QVERIFY(panesOnShow().contains("theory") && !panesOnShow().contains("scaling"));
        press("Ctrl+1");
        QVERIFY(!window_->bench().costLab.isBusy());
    }
};

QUARBOR_SUITE(LayoutTest)
#include "layout_test.moc"
