#include "base/random.h"
#include "network/graph_layout.h"
#include "support/suite.h"

#include <cmath>

using namespace quarbor;

class GraphLayoutTest : public QObject {
    Q_OBJECT

    using Edges = std::vector<std::pair<int, int>>;

    static double distance(Spot a, Spot b) { return std::hypot(a.x - b.x, a.y - b.y); }

private slots:
    void noTwoVerticesAreClose() {
        Random random(5);
        for (int round = 0; round < 40; ++round) {
            const int size = 1 + random.below(64);
            Edges edges(random.below(size * (round % 4 == 0 ? 12 : 2)));
            for (auto& edge : edges)
                edge = {random.below(size), random.below(size)};
            const std::vector<Spot> spots = layOutGraph(size, edges);
            QVERIFY(spots == layOutGraph(size, edges));
            for (int a = 0; a < size; ++a)
                for (int b = 0; b < a; ++b)
                    QVERIFY2(distance(spots[a], spots[b]) >= 68, qPrintable(QString::number(round)));
        }
    }

    void aGridComesOutUpright() {
        Edges edges;
        for (int cell = 0; cell < 30; ++cell) {
            if (cell % 6 > 0)
                edges.emplace_back(cell - 1, cell);
            if (cell >= 6)
                edges.emplace_back(cell - 6, cell);
        }
        const std::vector<Spot> spots = layOutGraph(30, edges);
        for (const auto& [a, b] : edges) {
            QVERIFY(std::abs(distance(spots[a], spots[b]) - 110) < 30);
            QVERIFY(std::min(std::abs(spots[a].x - spots[b].x), std::abs(spots[a].y - spots[b].y)) < 20);
        }
    }

    void pinnedVerticesStay() {
        const std::map<int, Spot> pinned{{0, {500, -40}}, {2, {700, -40}}};
        const std::vector<Spot> spots = layOutGraph(4, {{0, 1}, {1, 2}}, pinned);
        QVERIFY(spots[0] == pinned.at(0) && spots[2] == pinned.at(2));
        QVERIFY(distance(spots[1], {600, -40}) < 40);
        QVERIFY(spots[3].y > 40);
    }
};

QUARBOR_SUITE(GraphLayoutTest)
#include "graph_layout_test.moc"
