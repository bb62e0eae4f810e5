#include "base/random.h"
#include "graph/assignment.h"
#include "graph/blossom.h"
#include "graph/hopcroft_karp.h"
#include "graph/neighbour_finder.h"
#include "graph/one_tree.h"
#include "graph/tarjan.h"
#include "support/suite.h"

#include <numeric>

using namespace quarbor;

class GraphTest : public QObject {
    Q_OBJECT

    /// The most edges, from `first` on, that fit in what is left of the capacities.
    static int largestMatching(const Graph& graph, std::vector<int>& room, int first = 0) {
        if (first == graph.edgeCount())
            return 0;
        int best = largestMatching(graph, room, first + 1);
        const auto [a, b] = graph.edge(first);
        if (room[a] > 0 && room[b] > 0) {
            --room[a], --room[b];
            best = std::max(best, 1 + largestMatching(graph, room, first + 1));
            ++room[a], ++room[b];
        }
        return best;
    }

    template <class Admits>
    static Graph randomGraph(int size, double density, Random& random, Admits admits) {
        Graph graph;
        graph.reset(size);
        for (int a = 0; a < size; ++a)
            for (int b = 0; b < size; ++b)
                if (admits(a, b) && random.chance(density))
                    graph.addEdge(a, b);
        return graph;
    }

    static CostMatrix randomCosts(int size, Random& random, bool symmetric) {
        CostMatrix cost(size);
        for (int a = 0; a < size; ++a)
            for (int b = 0; b < size; ++b)
                cost(a, b) = symmetric && b < a ? cost(b, a) : random.below(60) - 5;
        return cost;
    }

private slots:
    void hopcroftKarpFindsAMaximumMatching() {
        Random random(1);
        for (int instance = 0; instance < 400; ++instance) {
            const int left = 1 + random.below(5);
            BipartiteGraph bipartite{
                randomGraph(left + 5, 0.4, random, [&](int a, int b) { return a < left && b >= left; }), left, {}};
            bipartite.graph.finish();
            for (int vertex = 0; vertex < left + 5; ++vertex)
                bipartite.capacity.push_back((vertex < left) == (instance % 2 == 0) ? random.below(3) : 1);
            ScanFinder finder;
            std::vector<int> room = bipartite.capacity;
            QCOMPARE(findMaximumMatching(bipartite, finder, nullptr).size(), largestMatching(bipartite.graph, room));
        }
    }

    void tarjanGroupsVerticesThatReachEachOther() {
        Random random(2);
        for (int instance = 0; instance < 300; ++instance) {
            constexpr int size = 9;
            Graph graph = randomGraph(size, 0.17, random, [](int, int) { return true; });
            graph.finishDirected();
            SquareMatrix<int> reaches(size);
            for (const Edge& edge : graph.edges())
                reaches(edge.from, edge.to) = 1;
            for (int via = 0; via < size; ++via)
                for (int pair = 0; pair < size * size; ++pair)
                    reaches(pair / size, pair % size) |= reaches(pair / size, via) & reaches(via, pair % size);
            ScanFinder finder;
            const Components components = findSCC(graph, finder, nullptr);
            for (int a = 0; a < size; ++a)
                for (int b = 0; b < a; ++b)
                    QCOMPARE(components.of[a] == components.of[b], (reaches(a, b) & reaches(b, a)) == 1);
            for (const Edge& edge : graph.edges())
                QVERIFY(components.of[edge.to] <= components.of[edge.from]);
        }
    }

    void blossomsFindWhoCanBeLeftOver() {
        Random random(3);
        int perfect = 0;
        for (int instance = 0; instance < 300; ++instance) {
            constexpr int size = 10;
            Graph graph = randomGraph(size, 0.3, random, [](int a, int b) { return a < b; });
            graph.finish();
            std::vector<int> room(size, 1);
            BlossomMatcher matcher(graph, nullptr);
            const bool isPerfect = matcher.findPerfectMatching();
            QCOMPARE(isPerfect, largestMatching(graph, room) == size / 2);
            if (!isPerfect) {
                QCOMPARE(matcher.oddGroups().groups.size(), matcher.oddGroups().barrier.size() + 1);
                continue;
            }
            ++perfect;
            matcher.decomposeWithout(0);
            for (int other = 1; other < size; ++other) {
                room.assign(size, 1);
                room[0] = room[other] = 0;
                QCOMPARE(matcher.canBeUnmatched(other), largestMatching(graph, room) == (size / 2) - 1);
            }
        }
        QVERIFY(perfect > 50);
    }

    void theHungarianMethodIsOptimalAndProvesIt() {
        Random random(4);
        for (int instance = 0; instance < 300; ++instance) {
            const int size = 1 + random.below(6);
            CostMatrix cost = randomCosts(size, random, false);
            for (int holes = random.below(size * size); holes > 0; --holes)
                cost(random.below(size), random.below(size)) = forbiddenCost;
            std::vector<int> order(size);
            std::iota(order.begin(), order.end(), 0);
            WideValue best = forbiddenCost / 2;
            do {
                WideValue total = 0;
                for (int row = 0; row < size; ++row)
                    total += cost(row, order[row]);
                best = std::min(best, total);
            } while (std::ranges::next_permutation(order).found);
            const std::optional<Assignment> found = solveAssignment(cost);
            QCOMPARE(found ? found->total : forbiddenCost / 2, static_cast<Value>(best));
            for (int cell = 0; found && cell < size * size; ++cell)
                if (const Value entry = cost(cell / size, cell % size); entry != forbiddenCost)
                    QVERIFY(found->reducedCost(entry, cell / size, cell % size) >= 0);
        }
    }

    void theOneTreeBoundIsValidAndNearlyTight() {
        Random random(5);
        Value bounds = 0;
        Value optima = 0;
        for (int instance = 0; instance < 60; ++instance) {
            constexpr int size = 7;
            const CostMatrix distance = randomCosts(size, random, instance % 2 == 0);
            OneTreeBound oneTree(distance);
            oneTree.use = SquareMatrix(size, OneTreeBound::Use::Possible);
            QVERIFY(oneTree.improve(1000, 1000, 2));
            const CostMatrix withArc = oneTree.boundsWithArc();
            std::vector<int> tour{0, 1, 2, 3, 4, 5, 6, 0};
            Value best = maxValue;
            do {
                Value length = 0;
                for (int i = 0; i < size; ++i)
                    length += distance(tour[i], tour[i + 1]);
                for (int i = 0; i < size; ++i)
                    QVERIFY(withArc(tour[i], tour[i + 1]) <= length);
                best = std::min(best, length);
            } while (std::next_permutation(tour.begin() + 1, tour.end() - 1));
            QVERIFY(oneTree.bound() <= best);
            bounds += oneTree.bound();
            optima += best;
        }
        QVERIFY(100 * bounds >= 98 * optima);
    }
};

QUARBOR_SUITE(GraphTest)
#include "graph_test.moc"
