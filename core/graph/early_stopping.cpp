#include "graph/early_stopping.h"

#include "base/random.h"

#include <numeric>

namespace quarbor {
namespace {

/// The left vertices that could have an edge to a right vertex that is neither spare nor in their SCC.
std::vector<int> mayHaveForbiddenEdge(const BipartiteGraph& bipartite, const Decomposition& parts) {
    std::vector<int> usedUpIn(parts.components.count, 0);
    int usedUp = 0;
    for (int right = bipartite.leftCount; right < bipartite.graph.vertexCount(); ++right) {
        usedUpIn[parts.components.of[right]] += parts.isSpare[right] == 0 ? 1 : 0;
        usedUp += parts.isSpare[right] == 0 ? 1 : 0;
    }
    std::vector<int> vertices;
    for (int left = 0; left < bipartite.leftCount; ++left)
        if (usedUpIn[parts.components.of[left]] < usedUp)
            vertices.push_back(left);
    return vertices;
}

} // namespace

ProbeOrder::ProbeOrder(const Graph& graph) {
    Random random(graph.edgeCount());
    for (int vertex = 0; vertex < graph.vertexCount(); ++vertex) {
        const int degree = std::max(1, countOf(graph.arcs(vertex)));
        int stride = 1 + random.below(degree);
        // A stride with no factor in common with the degree visits every arc exactly once.
        while (std::gcd(stride, degree) != 1)
            ++stride;
        starts_.push_back(random.below(degree));
        strides_.push_back(stride);
    }
}

EarlyStoppingFilter::EarlyStoppingFilter(const BipartiteGraph& whole)
    : whole_(whole), order_(whole.graph), probes_(whole.leftCount, 0), sample_{{}, whole.leftCount, whole.capacity} {}

const Arc& EarlyStoppingFilter::arcAtProbe(int vertex, int probe) const {
    return whole_.graph.arcs(vertex)[order_.placeOf(vertex, probe, degreeOf(vertex))];
}

/// Gives each left vertex the first neighbours with room that it probes. Returns whether that fills the left side.
bool EarlyStoppingFilter::matchGreedily() {
    std::vector<int> room = whole_.capacity;
    bool fills = true;
    for (int left = 0; left < whole_.leftCount; ++left) {
        while (room[left] > 0 && probes_[left] < degreeOf(left)) {
            const int right = arcAtProbe(left, probes_[left]).to;
            ++probes_[left];
            ++reads_;
            if (room[right] > 0) {
                --room[right];
                --room[left];
            }
            stopPoint();
        }
        fills = fills && room[left] == 0;
    }
    return fills;
}

/// Reads further in the shortest of these vertices' lists. A dense random graph is decided after about ln n probes in
/// each list, so the first steps are small. A graph that takes more will probably be read in full, so later steps are
/// large, which saves time and adds few reads.
bool EarlyStoppingFilter::readMoreOf(const std::vector<int>& vertices) {
    constexpr int shortList = 32;
    const std::int64_t before = reads_;
    int fewest = std::numeric_limits<int>::max();
    for (const int vertex : vertices)
        if (probes_[vertex] < degreeOf(vertex))
            fewest = std::min(fewest, probes_[vertex]);
    const std::int64_t goal = fewest + (fewest < shortList ? 1 + (fewest / 4) : std::int64_t{3} * fewest);
    for (const int vertex : vertices) {
        const auto probes = static_cast<int>(std::clamp<std::int64_t>(goal, probes_[vertex], degreeOf(vertex)));
        reads_ += probes - probes_[vertex];
        probes_[vertex] = probes;
    }
    return reads_ > before;
}

/// Builds the graph of the edges that have been read, and of those of a matching that was given.
void EarlyStoppingFilter::buildSample() {
    wholeEdgeOf_.clear();
    for (int left = 0; left < whole_.leftCount; ++left) {
        for (const Arc& mate : knownMatching_ != nullptr ? knownMatching_->mates(left) : std::span<const Arc>())
            wholeEdgeOf_.push_back(mate.edge);
        for (int probe = 0; probe < probes_[left]; ++probe, stopPoint())
            if (const int edge = arcAtProbe(left, probe).edge;
                knownMatching_ == nullptr || !knownMatching_->holds(edge))
                wholeEdgeOf_.push_back(edge);
    }
    sample_.graph.reset(whole_.graph.vertexCount());
    for (const int edge : wholeEdgeOf_)
        sample_.graph.addEdge(whole_.graph.edge(edge).from, whole_.graph.edge(edge).to);
    sample_.graph.finish();
}

bool EarlyStoppingFilter::match() {
    if (matchGreedily())
        return true;
    for (ScanFinder scan;;) {
        buildSample();
        const Matching matching = findMaximumMatching(sample_, scan, nullptr);
        if (matching.fillsLeftSide())
            return true;
        // If the vertices that lack neighbours have been read in full, the whole graph has no matching either.
        if (std::ranges::all_of(deficientSet(sample_, matching).left,
                                [&](int left) { return probes_[left] == degreeOf(left); }))
            return false;
        // An augmenting path can leave the sample only at a left vertex that alternating paths reach from an unfilled
        // one. Those are the left vertices outside König's cover, so only their lists are read further.
        std::vector<int> reached(whole_.leftCount);
        std::iota(reached.begin(), reached.end(), 0);
        const std::vector<int> cover = koenigCover(sample_, matching).vertices;
        std::erase_if(reached, [&](int left) { return std::ranges::binary_search(cover, left); });
        readMoreOf(reached);
    }
}

void EarlyStoppingFilter::useMatching(const Matching& matching) {
    knownMatching_ = &matching;
}

/// Adding edges can only merge SCCs and make more values spare, so an edge that the sample allows is allowed in the
/// whole graph. An edge that the sample forbids is surely forbidden only once the lists of the Hall sets are read in
/// full.
std::vector<int> EarlyStoppingFilter::findForbidden() {
    std::vector<int> forbidden;
    for (bool isSettled = false; !isSettled;) {
        // Once every edge has been read, use the whole graph itself instead of building a copy.
        const bool isWhole = reads_ == whole_.graph.edgeCount();
        if (!isWhole)
            buildSample();
        const Decomposition parts = analyseGraph(isWhole ? whole_ : sample_, nullptr).parts.value_or(Decomposition());
        forbidden = parts.forbidden;
        if (isWhole)
            break;
        for (int& edge : forbidden)
            edge = wholeEdgeOf_[edge];
        std::vector<int> wanted = mayHaveForbiddenEdge(sample_, parts);
        for (int left = 0; left < whole_.leftCount && !forbidden.empty(); ++left)
            if (parts.isSpare[left] == 0)
                wanted.push_back(left);
        isSettled = !readMoreOf(wanted);
    }
    std::ranges::sort(forbidden);
    return forbidden;
}

std::int64_t readsToIdentifyEdges(const BipartiteGraph& bipartite, const Decomposition& parts) {
    std::int64_t reads = 0;
    for (const int left : mayHaveForbiddenEdge(bipartite, parts))
        reads += countOf(bipartite.graph.arcs(left));
    return reads;
}

} // namespace quarbor
