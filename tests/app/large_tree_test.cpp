#include "families/builders.h"
#include "window_fixture.h"

#include <QMenuBar>

#include <ranges>

using namespace quarbor;

class LargeTreeTest : public test::WindowFixture {
    Q_OBJECT

    IcicleCanvas& icicle() { return window_->tree().icicle(); }

    void chooseMemoryLimit(const QString& title) {
        for (QAction* action : window_->menuBar()->findChildren<QAction*>())
            if (action->text() == title)
                action->trigger();
        settle();
    }

    void searchUpToTheLimit() {
        window_->documents().openNew(buildModel(blankSudoku(6)));
        window_->board().editAction()->setChecked(false);
        press("Ctrl+1");
        chooseMemoryLimit("10 MB");
        press("A");
    }

private slots:
    void theSearchStopsAtTheMemoryLimitAndKeepsItsTree() {
        searchUpToTheLimit();
        QCOMPARE(session().tree().size(), 10'000'000 / Navigator::bytesPerNode);
        QVERIFY2(notice().contains("memory limit, 10 MB"), qPrintable(notice()));

        const StopSignal never;
        Search plain(session().setup().model, session().options(), never);
        plain.run({.nodes = session().tree().size()});
        QVERIFY(session().progress().counts == plain.counts());
        session().goTo({350'000, Position::end});
        settle();
        QCOMPARE(position().node, 350'000);

        chooseMemoryLimit("100 MB");
        press("End, N");
        QCOMPARE(position().node, plain.tree().size());
    }

    void theIcicleAppearsAndZoomsDownToSingleNodes() {
        QVERIFY(!icicle().isVisible());
        searchUpToTheLimit();
        QVERIFY(icicle().isVisible());
        const QPoint middle(icicle().width() / 2, icicle().height() / 2);
        QCOMPARE(icicle().targetAt(QPointF(middle.x(), 5)).node, 0);
        icicle().zoom(1e6, middle);
        const NodeId deep = icicle().targetAt(middle).node;
        QVERIFY(deep > 0);
        click(&icicle(), middle);
        QCOMPARE(position().node, deep);
        press("I");
        QVERIFY(!icicle().isVisible());
    }

    void zoomingInOpensTheTrianglesInView() {
        searchUpToTheLimit();
        NodeId hidden = 200'000;
        QVERIFY(tree().isCollapsed(hidden));
        while (tree().positionOf(session().tree().tree().parent(hidden)) == tree().positionOf(hidden))
            hidden = session().tree().tree().parent(hidden);
        for (int notch = 0; notch < 40 && tree().isCollapsed(hidden); ++notch)
            tree().zoom(1.25, tree().positionOf(hidden));
        QVERIFY(!tree().isCollapsed(hidden));
        QVERIFY(tree().rect().contains(tree().positionOf(hidden + 1).toPoint()));
        press("F");
        QVERIFY(tree().isCollapsed(hidden));
    }

    void zoomingInOnNothingFindsTheNearestNode() {
        press("Ctrl+1, A");
        const auto seesANode = [this] {
            return std::ranges::any_of(std::views::iota(0, session().tree().size()), [this](NodeId node) {
                return tree().rect().contains(tree().positionOf(node).toPoint());
            });
        };
        tree().zoom(4, {-2000, 0});
        QVERIFY(!seesANode());
        QTRY_VERIFY(seesANode());
    }

    void aPathOfAHundredThousandNodesIsSearchedReplayedAndDrawn() {
        constexpr int depth = 100'000;
        Model model;
        for (int x = 0; x < depth; ++x)
            model.addVariable("x" + std::to_string(x), ValueSet::range(0, 1));
        press("Ctrl+1");
        window_->documents().openNew(std::move(model));
        press("S");
        QCOMPARE(session().moment().story().depth, depth);
        QVERIFY(icicle().isVisible());
        window_->repaint();
        press("Home, End, Shift+N");
        QCOMPARE(position().node, depth - 1);
    }
};

QUARBOR_SUITE(LargeTreeTest)
#include "large_tree_test.moc"
