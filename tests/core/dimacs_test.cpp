#include "io/file_format.h"
#include "io/input_error.h"
#include "support/models.h"
#include "support/suite.h"

#include <fmt/core.h>

using namespace quarbor;
using namespace quarbor::test;

class DimacsTest : public QObject {
    Q_OBJECT

    using Edges = std::vector<std::pair<int, int>>;

    static QString verdict(const std::string& text, const std::string& fileName = "g.col") {
        try {
            return QString::fromStdString(readAs(*parsed(text, fileName)));
        } catch (const InputError& error) {
            return QString::fromUtf8(error.what());
        }
    }

    /// Tries every way to extend the colours of the first vertices to all of them.
    static bool canColour(std::vector<int> colours, int vertices, int count, const Edges& edges) {
        for (const auto& [a, b] : edges)
            if (std::max(a, b) < countOf(colours) && colours[a] == colours[b])
                return false;
        if (countOf(colours) == vertices)
            return true;
        for (colours.push_back(0); colours.back() < count; ++colours.back())
            if (canColour(colours, vertices, count, edges))
                return true;
        return false;
    }

private slots:
    void randomGraphsGetTheirFewestColours() {
        Random random(5);
        for (int round = 0; round < 150; ++round) {
            const int vertices = 1 + random.below(10);
            const double density = 0.7 * random.fraction();
            Edges edges;
            std::string lines;
            for (int a = 0; a < vertices; ++a) {
                for (int b = 0; b < a; ++b) {
                    if (random.chance(density)) {
                        edges.emplace_back(a, b);
                        lines += fmt::format("e {} {}\n", a + 1, b + 1);
                    }
                }
            }
            int fewest = 1;
            while (!canColour({}, vertices, fewest, edges))
                ++fewest;
            const Solved solved(parsed(fmt::format("p edge {} {}\n{}", vertices, edges.size(), lines), "g.col"));
            const std::vector<Value> solution(solved.search.solution().begin(), solved.search.solution().end());
            QCOMPARE(solution.back(), fewest);
            for (const auto& [a, b] : edges)
                QVERIFY(solution[a] != solution[b]);
        }
    }

    void filesAreReadAsPeopleSaveThem() {
        for (const char* text :
             {"p edge 4 2\ne 1 2\ne 2 3", "c a path\r\nc\r\np col 4 2\r\n\r\ne 1 2\r\nc half way\r\ne\t2\t3\r\n",
              "p edge 4 4\ne 1 2\ne 2 1\ne 3 2\ne 2 3\n", "p edges 4 2\ne 1 2\ne 2 1\ne 3 2\ne 2 3\n",
              "p edge 4 4\ne 1 2\ne 2 3\n", "My graph\nP EDGE 4 3\nE 1 2\nE 2 3\nE 4 4\n"})
            for (const char* name : {"g.col", "g.txt"})
                QCOMPARE(verdict(text, name), "a graph to colour, with 4 vertices and 2 edges");
        QCOMPARE(parsed("p edge 2 2\ne 1 2\ne 2 2\n", "g.col")->warnings.size(), 1U);
    }

    void aFaultIsNamedWithItsLine() {
        for (const auto& [text, wanted] :
             {std::pair("p edge 3 1\ne 0 1\n", "g.col:2: a vertex must be 1 to 3"),
              {"p edge 3 3\ne 1 2\n", "g.col:1: this line announces 3 edges"},
              {"c\ne 1 2\n", "g.col:2: the edges must come after"},
              {"p edge 3 1\ne 1 2 7\n", "g.col:2: an edge needs two vertices and no weight"},
              {"p edge 3 1\ne 1 2\np edge 3 1\n", "g.col:3: a file may hold one graph"},
              {"p edge 3 1\n1 2\n", "g.col:2: a line must be an edge"},
              {"p cnf 3 1\n1 2 0\n", "g.col:1: this line must be"},
              {"p edge 20000 0\n", "g.col:1: the number of vertices must be"}})
            QVERIFY2(verdict(text).contains(wanted), qPrintable(verdict(text)));
    }
};

QUARBOR_SUITE(DimacsTest)
#include "dimacs_test.moc"
