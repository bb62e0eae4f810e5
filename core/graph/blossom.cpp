#include "graph/blossom.h"

#include "base/assert.h"

#include <algorithm>
#include <map>
#include <numeric>

namespace quarbor {

BlossomMatcher::BlossomMatcher(const Graph& graph, GraphObserver* observer)
    : graph_(graph), observer_(observer), mate_(graph.vertexCount(), none), base_(graph.vertexCount()),
      isMarked_(graph.vertexCount(), 0), isNeighbourOfRemoved_(graph.vertexCount(), 0) {}

int BlossomMatcher::setAside(int vertex, bool mayEndEarly) {
    // The former mate is now the one free vertex, so the even vertices of its tree are all that can be left over.
    const int root = mate_[vertex];
    removedVertex_ = vertex;
    mate_[root] = none;
    for (const Arc& arc : graph_.arcs(vertex))
        isNeighbourOfRemoved_[arc.to] = 1;
    neighboursNotEven_ = mayEndEarly ? countOf(graph_.arcs(vertex)) : none;
    return root;
}

void BlossomMatcher::putBack() {
    std::ranges::fill(isNeighbourOfRemoved_, 0);
    // The removed vertex still names its old mate, so this restores the matched edge.
    mate_[mate_[removedVertex_]] = removedVertex_;
    // A search that ended early knows only a part of the decomposition.
    if (neighboursNotEven_ != 0)
        reportDecomposition();
    QUARBOR_ASSERT(isValidMatching());
}

bool BlossomMatcher::isValidMatching() const {
    for (int vertex = 0; vertex < graph_.vertexCount(); ++vertex) {
        const int partner = mate_[vertex];
        if (partner != none && (partner == vertex || mate_[partner] != vertex ||
                                std::ranges::count(graph_.arcs(vertex), partner, &Arc::to) == 0))
            return false;
    }
    return true;
}

/// The "find" of a union–find structure, which halves the path as it goes.
int BlossomMatcher::baseOf(int vertex) const {
    while (base_[vertex] != vertex) {
        base_[vertex] = base_[base_[vertex]];
        vertex = base_[vertex];
    }
    return vertex;
}

void BlossomMatcher::makeEven(int vertex) {
    isEven_[vertex] = 1;
    queue_.push_back(vertex);
    neighboursNotEven_ -= isNeighbourOfRemoved_[vertex];
}

void BlossomMatcher::startTree(int root) {
    parent_.assign(graph_.vertexCount(), none);
    isEven_.assign(graph_.vertexCount(), 0);
    std::iota(base_.begin(), base_.end(), 0);
    queue_.clear();
    makeEven(root);
}

bool BlossomMatcher::followEdge(int from, int to) {
    // An edge between two even vertices closes a cycle of odd length.
    if (isEven_[to] != 0) {
        shrinkBlossom(from, to);
        return false;
    }
    parent_[to] = from;
    if (mate_[to] != none)
        makeEven(mate_[to]);
    return mate_[to] == none;
}

/// The base at which the paths from two even vertices to the root meet. It becomes the base of their blossom.
int BlossomMatcher::commonBase(int first, int second) {
    const auto baseAbove = [&](int base) { return mate_[base] == none ? none : baseOf(parent_[mate_[base]]); };
    const auto markPathToRoot = [&](std::uint8_t mark) {
        for (int base = baseOf(first); base != none; base = baseAbove(base))
            isMarked_[base] = mark;
    };
    markPathToRoot(1);
    int base = baseOf(second);
    while (isMarked_[base] == 0)
        base = baseAbove(base);
    markPathToRoot(0);
    return base;
}

/// Walks from `vertex` up to `base`, and collects in `cycle_` the blossoms that it passes. It also gives each even
/// vertex a parent the other way round the cycle, which is the route that an augmenting path through it will take.
void BlossomMatcher::markBlossomPath(int vertex, int base, int child) {
    while (baseOf(vertex) != base) {
        cycle_.push_back(baseOf(vertex));
        cycle_.push_back(baseOf(mate_[vertex]));
        parent_[vertex] = child;
        child = mate_[vertex];
        vertex = parent_[child];
    }
}

/// Every vertex of an odd cycle can be reached by an even path, going one way round or the other. So they all become
/// even, and from now on count as one vertex.
void BlossomMatcher::shrinkBlossom(int first, int second) {
    const int base = commonBase(first, second);
    cycle_.clear();
    markBlossomPath(first, base, second);
    markBlossomPath(second, base, first);
    std::ranges::sort(cycle_);
    for (const int member : cycle_) {
        base_[member] = base;
        if (isEven_[member] == 0)
            makeEven(member);
    }
    if (observer_ == nullptr)
        return;
    GraphEvent event{.kind = GraphEvent::Kind::Blossom, .vertex = base, .other = removedVertex_};
    for (int vertex = 0; vertex < graph_.vertexCount(); ++vertex)
        if (baseOf(vertex) == base)
            event.vertices.push_back(vertex);
    event.edges = {edgeBetween(first, second)};
    observer_->see(std::move(event));
}

bool BlossomMatcher::augment(int end) {
    if (end == none) {
        reportDecomposition();
        return false;
    }
    GraphEvent event{.kind = GraphEvent::Kind::Augmented};
    while (end != none) {
        const int partner = parent_[end];
        const int displaced = mate_[partner];
        mate_[end] = partner;
        mate_[partner] = end;
        if (observer_ != nullptr)
            event.vertices.insert(event.vertices.begin(), {partner, end});
        end = displaced;
    }
    if (observer_ == nullptr)
        return true;
    for (std::size_t i = 1; i < event.vertices.size(); ++i)
        event.edges.push_back(edgeBetween(event.vertices[i - 1], event.vertices[i]));
    observer_->see(std::move(event));
    return true;
}

int BlossomMatcher::edgeBetween(int first, int second) const {
    const std::span<const Arc> arcs = graph_.arcs(first);
    return std::ranges::find(arcs, second, &Arc::to)->edge;
}

OddGroups BlossomMatcher::oddGroups() const {
    OddGroups witness;
    std::map<int, std::vector<int>> byBase;
    for (int vertex = 0; vertex < graph_.vertexCount(); ++vertex) {
        if (isEven_[vertex] != 0)
            byBase[baseOf(vertex)].push_back(vertex);
        else if (parent_[vertex] != none || vertex == removedVertex_)
            witness.barrier.push_back(vertex);
    }
    for (auto& [base, group] : byBase)
        witness.groups.push_back(std::move(group));
    return witness;
}

void BlossomMatcher::reportDecomposition() const {
    if (observer_ == nullptr)
        return;
    const OddGroups witness = oddGroups();
    GraphEvent event{.kind = GraphEvent::Kind::GallaiEdmonds, .vertex = removedVertex_, .barrier = witness.barrier};
    std::erase(event.barrier, removedVertex_);
    for (const std::vector<int>& group : witness.groups)
        event.vertices.insert(event.vertices.end(), group.begin(), group.end());
    std::ranges::sort(event.vertices);
    observer_->see(std::move(event));
}

} // namespace quarbor
