#include "graph/graph.h"

#include <numeric>

namespace quarbor {

void Graph::reset(int vertexCount) {
    vertexCount_ = vertexCount;
    edges_.clear();
}

/// A counting sort of the arcs by vertex. The arcs of v end up from firstArc_[v] up to firstArc_[v + 1].
void Graph::buildArcs(bool bothEnds) {
    firstArc_.assign(vertexCount_ + 1, 0);
    for (const Edge& edge : edges_) {
        stopPoint();
        ++firstArc_[edge.from];
        firstArc_[edge.to] += bothEnds ? 1 : 0;
    }
    std::partial_sum(firstArc_.begin(), firstArc_.end(), firstArc_.begin());
    arcs_.resize(firstArc_.back());
    // Filling each list from its end leaves firstArc_ at its start, with the edges in order.
    for (int index = edgeCount() - 1; index >= 0; --index) {
        stopPoint();
        const Edge& edge = edges_[index];
        arcs_[--firstArc_[edge.from]] = {edge.to, index};
        if (bothEnds)
            arcs_[--firstArc_[edge.to]] = {edge.from, index};
    }
}

} // namespace quarbor
