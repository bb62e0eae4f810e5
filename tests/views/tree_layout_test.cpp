#include "paint/painter_surface.h"
#include "support/suite.h"
#include "support/trees.h"
#include "tree/icicle.h"
#include "tree/tree_figure.h"
#include "walk/quantum_tree_figure.h"

#include <QPainter>

using namespace quarbor;
using namespace quarbor::test;

class TreeLayoutTest : public QObject {
    Q_OBJECT

    static TreeIndex indexOf(const Solved& solved) {
        TreeIndex index(solved.search.sharedTree());
        index.catchUp();
        return index;
    }

    static void checkTidy(const TreeLayout& layout, const TreeIndex& index) {
        const auto& items = layout.items();
        for (const std::vector<int>& level : layout.levels())
            for (std::size_t i = 1; i < level.size(); ++i) {
                const auto& left = items[level[i - 1]];
                const auto& right = items[level[i]];
                QVERIFY(right.x - left.x >= 2 * TreeLayout::markRadius);
                QVERIFY(!layout.isRoomy() || right.x - left.x > (left.labelWidth + right.labelWidth) / 2);
            }
        std::map<int, std::vector<double>> childrenOf;
        NodeId accounted = 0;
        for (const auto& item : items) {
            QVERIFY(item.x > 0 && item.x < layout.width());
            childrenOf[item.parent].push_back(item.x);
            if (item.node != none)
                accounted += item.shape == TreeLayout::Shape::Collapsed ? index.subtreeSize(item.node) : NodeId(1);
        }
        childrenOf.erase(none);
        for (const auto& [parent, xs] : childrenOf)
            QVERIFY(std::abs(items[parent].x - ((xs.front() + xs.back()) / 2)) < 1e-6);
        QCOMPARE(accounted, index.size());
    }

    /// The tree, the icicle and the chunks.
    static QList<QImage> picturesOf(const std::shared_ptr<const TreeSource>& source) {
        const auto index = std::make_shared<TreeIndex>(source);
        index->catchUp();
        QList<QImage> pictures;
        for (const auto& figure : {makeTreeFigure(index, {}, {}), makeIcicleFigure(index, 0, 3, true),
                                   makeChunkStackFigure({index}, exactChunks(0, index->size() - 1, 8))}) {
            QImage& image = pictures.emplace_back(figure->size().toSize(), QImage::Format_RGB32);
            image.fill(Qt::white);
            QPainter painter(&image);
            const Theme theme = Theme::light();
            PainterSurface surface(painter, theme, image.rect());
            figure->paint(surface, {});
        }
        return pictures;
    }

private slots:
    void aSourceWithNoModelIsDrawnLikeItsLiveTwin() {
        Random random(2);
        const BareTree tree = randomTree(random, 30, 2);
        const QList<QImage> fixed = picturesOf(sourceOf(tree));
        QCOMPARE(fixed, picturesOf(Solved(modelOf(tree), {}, {}).search.sharedTree()));
        for (const QImage& unmarked : picturesOf(sourceOf({tree.parents, {}})))
            QVERIFY(!fixed.contains(unmarked));
    }

    void plainLabelsAreKeptAsTheyAre() {
        TreeIndex index(
            std::make_shared<FixedTree>("Text", std::vector<FixedTree::Entry>{{}, {0, Outcome::Failed, "a or <b>"}}));
        index.catchUp();
        QCOMPARE(TreeLayout(index, {}, true).items().back().label, QStringLiteral("a or <b>"));
    }

    void randomTreesAreTidyAndLoseNoNode() {
        Random random(1);
        for (int instance = 0; instance < 150; ++instance) {
            const ModelPointer model = bundled(instance % 2 == 0 ? "sudoku/hundred.txt" : "roster/week.json");
            const Solved solved(model,
                                {static_cast<Branching>(instance % 3),
                                 VariableOrder::Random,
                                 ValueOrder::Random,
                                 {},
                                 {},
                                 random.next(),
                                 {},
                                 {}},
                                {.nodes = 1 + random.below(500)});
            const TreeIndex index = indexOf(solved);
            const TreeFolding folding{{{random.below(index.size()), true}},
                                      random.chance(0.3),
                                      5 + random.below(600),
                                      random.below(index.size())};
            const TreeLayout layout(index, folding, random.chance(0.5));
            checkTidy(layout, index);
            QCOMPARE(layout.items()[layout.itemOf(index, folding.revealed)].node, folding.revealed);
        }
    }

    void aLargeTreeKeepsToItsBudgetAndShowsItsSolution() {
        const ModelPointer model = bundled("sudoku/sixteen.txt");
        const Solved solved(model);
        const TreeIndex index = indexOf(solved);
        const TreeLayout layout(index, {{}, false, 100}, true);
        QVERIFY(layout.isSummarised());
        QVERIFY(countOf(layout.items()) <= 100);
        QCOMPARE(layout.items()[layout.itemOf(index, solved.search.solutionNode())].shape, TreeLayout::Shape::Solution);
    }

    void aClickFindsTheNodeUnderIt() {
        const ModelPointer model = bundled("sudoku/naked-pair.txt");
        const Solved solved(model);
        const TreeIndex index = indexOf(solved);
        const TreeLayout layout(index, {}, true);
        const TreeProjection projection{{40, 30}, 0.7, 1.2};
        const TreeCursor cursor;
        const TreeColours colours;
        const TreePainter painter(index, layout, projection, cursor, colours);
        for (const auto& item : layout.items())
            QCOMPARE(painter.nodeAt(projection.at(item) + QPointF(2, -2)), item.node);
        QCOMPARE(painter.nodeAt({-100, -100}), none);
    }
};

QUARBOR_SUITE(TreeLayoutTest)
#include "tree_layout_test.moc"
