#include "graph/blossom.h"

#include <algorithm>
#include <map>
#include <numeric>

namespace quarbor {

BlossomMatcher::BlossomMatcher(const Graph& graph, GraphObserver* observer)
    : graph_(graph), observer_(observer), mate_(graph.vertexCount(), none), base_(graph.vertexCount()) {}

bool BlossomMatcher::findPerfectMatching() {
    for (int vertex = 0; vertex < graph_.vertexCount(); ++vertex) {
        if (mate_[vertex] != none)
            continue;
        const int end = growTree(vertex);
        if (end == none) {
            reportDecomposition();
            return false;
        }
        augment(end);
    }
    if (observer_ != nullptr)
        observer_->see({.kind = GraphEvent::Kind::Matched, .number = graph_.vertexCount() / 2});
    return true;
}

void BlossomMatcher::decomposeWithout(int vertex) {
    // The former mate is now the one free vertex, so the even vertices of its tree are all that can be left over.
    const int root = mate_[vertex];
    aside_ = vertex;
    mate_[root] = none;
    growTree(root);
    mate_[root] = vertex;
    reportDecomposition();
}

/// Grows an alternating tree, and returns the free vertex that it runs into, if any.
int BlossomMatcher::growTree(int root) {
    parent_.assign(graph_.vertexCount(), none);
    isEven_.assign(graph_.vertexCount(), 0);
    std::iota(base_.begin(), base_.end(), 0);
    isEven_[root] = 1;
    queue_.assign(1, root);
    for (std::size_t next = 0; next < queue_.size(); ++next) {
        const int vertex = queue_[next];
        for (const Arc& arc : graph_.arcs(vertex)) {
            if (arc.to == aside_ || base_[vertex] == base_[arc.to] || mate_[vertex] == arc.to)
                continue;
            if (isEven_[arc.to] != 0) {
                shrinkBlossom(vertex, arc.to);
            } else if (parent_[arc.to] == none) {
                parent_[arc.to] = vertex;
                if (mate_[arc.to] == none)
                    return arc.to;
                isEven_[mate_[arc.to]] = 1;
                queue_.push_back(mate_[arc.to]);
            }
        }
    }
    return none;
}

int BlossomMatcher::commonBase(int first, int second) const {
    const auto baseAbove = [&](int base) { return mate_[base] == none ? none : base_[parent_[mate_[base]]]; };
    std::vector<std::uint8_t> aboveFirst(graph_.vertexCount(), 0);
    for (int base = base_[first]; base != none; base = baseAbove(base))
        aboveFirst[base] = 1;
    int base = base_[second];
    while (aboveFirst[base] == 0)
        base = baseAbove(base);
    return base;
}

/// Also points each even vertex the other way round the cycle, which is the route that a path through it will take.
void BlossomMatcher::markBlossomPath(int vertex, int base, int child, std::vector<std::uint8_t>& inBlossom) {
    while (base_[vertex] != base) {
        inBlossom[base_[vertex]] = inBlossom[base_[mate_[vertex]]] = 1;
        parent_[vertex] = child;
        child = mate_[vertex];
        vertex = parent_[child];
    }
}

void BlossomMatcher::shrinkBlossom(int first, int second) {
    const int base = commonBase(first, second);
    std::vector<std::uint8_t> inBlossom(graph_.vertexCount(), 0);
    inBlossom[base] = 1;
    markBlossomPath(first, base, second, inBlossom);
    markBlossomPath(second, base, first, inBlossom);
    GraphEvent event{.kind = GraphEvent::Kind::Blossom, .vertex = base, .other = aside_};
    for (int vertex = 0; vertex < graph_.vertexCount(); ++vertex) {
        if (inBlossom[base_[vertex]] == 0)
            continue;
        base_[vertex] = base;
        if (isEven_[vertex] == 0) {
            isEven_[vertex] = 1;
            queue_.push_back(vertex);
        }
        if (observer_ != nullptr)
            event.vertices.push_back(vertex);
    }
    if (observer_ != nullptr) {
        event.edges = {edgeBetween(first, second)};
        observer_->see(std::move(event));
    }
}

void BlossomMatcher::augment(int end) {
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
        return;
    for (std::size_t i = 1; i < event.vertices.size(); ++i)
        event.edges.push_back(edgeBetween(event.vertices[i - 1], event.vertices[i]));
    observer_->see(std::move(event));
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
            byBase[base_[vertex]].push_back(vertex);
        else if (parent_[vertex] != none || vertex == aside_)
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
    GraphEvent event{.kind = GraphEvent::Kind::GallaiEdmonds, .vertex = aside_, .barrier = witness.barrier};
    std::erase(event.barrier, aside_);
    for (const std::vector<int>& group : witness.groups)
        event.vertices.insert(event.vertices.end(), group.begin(), group.end());
    std::ranges::sort(event.vertices);
    observer_->see(std::move(event));
}

} // namespace quarbor
