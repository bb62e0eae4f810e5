#include "quantum/grover_finder.h"

#include <cmath>

namespace quarbor {
namespace {

/// A search can err only when it has something to find, so this bounds how many such searches are expected.
double searchesOf(Routine routine, const Graph& graph, bool isBipartite) {
    const double vertices = std::max(graph.vertexCount(), 1);
    // At most n trees are grown, and each takes in at most n/2 pairs and n/2 blossoms.
    if (!isBipartite)
        return vertices * vertices;
    switch (routine) {
    // Each of at most 2√n + 2 phases makes 4n: n to layer the vertices, n at dead ends, and at most 2n along paths.
    case Routine::Matching: return ((2 * std::sqrt(vertices)) + 2) * 4 * vertices;
    // Each vertex is discovered once, and a minimum takes a harmonic number of improvements.
    case Routine::Scc: return vertices * (2 + std::log(vertices));
    case Routine::Remove: break;
    }
    return std::max(graph.edgeCount(), 1);
}

} // namespace

GroverFinder::GroverFinder(const Graph& graph, int leftCount, const GroverSettings& settings, Random& random,
                           FilterLedger& ledger, GraphObserver* observer)
    : graph_(graph), leftCount_(leftCount), settings_(settings), ledger_(ledger), observer_(observer),
      matrixRandom_(random.next()), list_(random, spent_.list), matrix_(matrixRandom_, spent_.matrix) {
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
    const int rowLength = isLeft || leftCount_ == none ? graph_.vertexCount() - std::max(0, leftCount_) : leftCount_;
    // In G_M a left vertex leads only to its mates, which are known classically in either model.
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
