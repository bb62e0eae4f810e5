#include "quantum/grover_finder.h"

#include <cmath>

namespace quarbor {
namespace {

/// A bound on how many searches the routine is expected to make that have something to find. Only those can err, so the
/// routine's error is divided by this number.
double searchesOf(Routine routine, const Graph& graph, bool isBipartite) {
    const double vertices = std::max(graph.vertexCount(), 1);
    // Edmonds' algorithm grows at most n trees, and each takes in at most n/2 matched pairs and n/2 blossoms.
    if (!isBipartite)
        return vertices * vertices;
    switch (routine) {
    // Hopcroft–Karp has at most 2√n + 2 phases. Each makes up to 4n searches: n to put the vertices in layers, n that
    // lead to dead ends, and 2n along augmenting paths.
    case Routine::Matching: return ((2 * std::sqrt(vertices)) + 2) * 4 * vertices;
    // Each vertex is discovered once, and finding its lowest neighbour improves the minimum about 1 + ln n times.
    case Routine::Scc: return vertices * (2 + std::log(vertices));
    case Routine::Remove: break;
    }
    // Each search of Q-IdentifyEdges that finds something finds a different edge.
    return std::max(graph.edgeCount(), 1);
}

} // namespace

GroverFinder::GroverFinder(const Graph& graph, int leftCount, const GroverSettings& settings, Random& random,
                           FilterLedger& ledger, GraphObserver* observer)
    : graph_(graph), leftCount_(leftCount), settings_(settings), ledger_(ledger), observer_(observer),
      matrixRandom_(random.next()), list_(random, spent_.list), matrix_(matrixRandom_, spent_.matrix) {
    // Each edge is in the lists of both of its ends.
    ledger_.qramLoads += 2 * std::int64_t{graph.edgeCount()};
}

void GroverFinder::begin(Routine routine) {
    routine_ = routine;
    stopping_ =
        StoppingRule::forError(settings_.error / searchesOf(routine, graph_, leftCount_ != none), settings_.mostRounds);
    stopping_.isFixedPoint = settings_.isFixedPoint;
}

void GroverFinder::prepare(int vertex, std::span<const Arc> arcs, NeighbourSearch::Purpose purpose) {
    const bool isLeft = vertex < leftCount_;
    // A row of the adjacency matrix has an entry for each vertex on the other side, or for every vertex if the graph is
    // not bipartite.
    const int rowLength = isLeft || leftCount_ == none ? graph_.vertexCount() - std::max(0, leftCount_) : leftCount_;
    // In the directed graph G_M, a left vertex has arcs only to its mates. Those are known classically, so the matrix
    // model need not search a whole row for them either.
    matrix_.loadLike(list_, isLeft && routine_ == Routine::Scc ? countOf(arcs) : rowLength);
    if (observer_ == nullptr)
        return;
    list_.onSearch = [=, this](GroverRecord record) {
        GraphEvent event{.kind = GraphEvent::Kind::Searched,
                         .vertex = vertex,
                         .search = std::make_shared<NeighbourSearch>(NeighbourSearch{std::move(record), purpose})};
        for (const Arc& arc : arcs) {
            event.vertices.push_back(arc.to);
            event.edges.push_back(arc.edge);
        }
        observer_->see(std::move(event));
    };
}

} // namespace quarbor
