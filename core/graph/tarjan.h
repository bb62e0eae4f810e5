#pragma once

#include "base/assert.h"
#include "graph/neighbour_finder.h"
#include "graph/observer.h"

#include <algorithm>
#include <optional>

namespace quarbor {

/// The strongly connected components (SCCs) of a directed graph: the largest sets whose vertices all reach each other.
struct Components {
    /// Each vertex's component. They are numbered as they are finished, so an arc never leads to a higher number,
    /// unless a quantum finder has overlooked it.
    std::vector<int> of;
    int count = 0;
};

/// Tarjan, "Depth-first search and linear graph algorithms" (1972), in the shape of Booth et al.'s Q-FindSCC:
/// first every undiscovered neighbour, then the neighbour on the stack with the smallest index.
///
/// A depth-first search gives each vertex an index in the order of discovery, and pushes it on a stack. The low link of
/// a vertex is the least index on the stack that it is known to reach. If that is still its own index when its search
/// ends, nothing below it leads further back, so it and the vertices pushed after it are one component.
///
/// Invariant: the stack holds exactly the discovered vertices that have no component yet, in the order of their
/// indices, and each of them reaches the vertex that its low link names.
template <class Digraph, class Finder>
class Tarjan {
public:
    Tarjan(const Digraph& directed, Finder& finder, GraphObserver* observer)
        : graph_(directed), finder_(finder), observer_(observer), index_(directed.vertexCount(), none),
          lowLink_(directed.vertexCount(), none) {
        components_.of.assign(directed.vertexCount(), none);
    }

    Components run() && {
        finder_.begin(Routine::Scc);
        for (int vertex = 0; vertex < graph_.vertexCount(); ++vertex)
            if (index_[vertex] == none)
                strongConnect(vertex);
        QUARBOR_ASSERT(isPartitioned());
        if (observer_ != nullptr)
            observer_->see({.kind = GraphEvent::Kind::Decomposed, .number = components_.count});
        return std::move(components_);
    }

private:
    /// Whether every vertex has left the stack into a component, and each component has exactly one root: a vertex
    /// whose low link is its own index.
    [[gnu::cold, gnu::noinline]] bool isPartitioned() const {
        std::vector<int> roots(components_.count, 0);
        for (int vertex = 0; vertex < graph_.vertexCount(); ++vertex) {
            if (components_.of[vertex] == none || lowLink_[vertex] > index_[vertex])
                return false;
            roots[components_.of[vertex]] += lowLink_[vertex] == index_[vertex] ? 1 : 0;
        }
        return stack_.empty() && std::ranges::count(roots, 1) == components_.count;
    }

    /// One call of the paper's recursive Q-StrongConnect. An explicit stack of them lets the search go to any depth.
    struct Call {
        int vertex;
        int cursor;
    };

    void strongConnect(int root) {
        discover(root, none);
        while (!calls_.empty()) {
            const int vertex = calls_.back().vertex;
            const std::span<const Arc> arcs = graph_.arcs(vertex);
            const auto undiscovered = [&](const Arc& arc) {
                return index_[arc.to] == none && graph_.follows(vertex, arc);
            };
            if (const std::optional<Arc> arc = finder_.findOne(vertex, arcs, calls_.back().cursor, undiscovered)) {
                discover(arc->to, vertex);
                continue;
            }
            const auto onStack = [&](const Arc& arc) {
                return index_[arc.to] != none && components_.of[arc.to] == none && graph_.follows(vertex, arc);
            };
            const auto indexOf = [&](const Arc& arc) { return index_[arc.to]; };
            if (const std::optional<Arc> arc = finder_.findMinimum(vertex, arcs, onStack, indexOf))
                lowerLink(vertex, index_[arc->to], arc->to);
            calls_.pop_back();
            if (lowLink_[vertex] == index_[vertex])
                popComponent(vertex);
            else
                lowerLink(calls_.back().vertex, lowLink_[vertex], vertex);
        }
    }

    void discover(int vertex, int from) {
        index_[vertex] = lowLink_[vertex] = ++discovered_;
        stack_.push_back(vertex);
        calls_.push_back({vertex, 0});
        finder_.noteUpdates(2);
        if (observer_ != nullptr)
            observer_->see({.kind = GraphEvent::Kind::Visited, .vertex = vertex, .other = from, .number = discovered_});
    }

    void lowerLink(int vertex, int link, int neighbour) {
        if (link >= lowLink_[vertex])
            return;
        lowLink_[vertex] = link;
        if (observer_ != nullptr)
            observer_->see({.kind = GraphEvent::Kind::Lowered, .vertex = vertex, .other = neighbour, .number = link});
    }

    void popComponent(int root) {
        auto first = stack_.end();
        while (components_.of[root] == none)
            components_.of[*--first] = components_.count;
        ++components_.count;
        if (observer_ != nullptr)
            observer_->see({.kind = GraphEvent::Kind::Component, .vertex = root, .vertices = {first, stack_.end()}});
        finder_.noteUpdates(2 * static_cast<int>(stack_.end() - first));
        stack_.erase(first, stack_.end());
    }

    const Digraph& graph_;
    Finder& finder_;
    GraphObserver* observer_;
    std::vector<int> index_, lowLink_, stack_;
    std::vector<Call> calls_;
    Components components_;
    int discovered_ = 0;
};

template <class Digraph, class Finder>
Components findSCC(const Digraph& directed, Finder& finder, GraphObserver* observer) {
    return Tarjan<Digraph, Finder>(directed, finder, observer).run();
}

} // namespace quarbor
