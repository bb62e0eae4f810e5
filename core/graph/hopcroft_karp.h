#pragma once

#include "base/assert.h"
#include "graph/matching.h"
#include "graph/neighbour_finder.h"
#include "graph/observer.h"

#include <optional>

namespace quarbor {

/// Hopcroft and Karp, "An n^5/2 algorithm for maximum matchings in bipartite graphs" (1973), with capacities.
///
/// An augmenting path leads from a left vertex with room to a right vertex with room, along edges that are alternately
/// unmatched and matched. Flipping its edges makes the matching one larger, and a matching is maximum exactly if it has
/// no such path. Each phase sorts the vertices into layers by their distance from the left vertices with room, and then
/// flips paths that go from each layer to the next until none is left. O(√n) phases are enough.
///
/// Invariant: between flips, `matching_` is a valid matching, and no vertex ever loses a partner without gaining
/// another. This holds even with a quantum finder that overlooks an arc, though the result may then not be maximum.
template <class Finder>
class HopcroftKarp {
public:
    HopcroftKarp(const BipartiteGraph& bipartite, Finder& finder, GraphObserver* observer)
        : bipartite_(bipartite), graph_(bipartite.graph), finder_(finder), observer_(observer), matching_(bipartite) {}

    Matching run() && {
        finder_.begin(Routine::Matching);
        // With an exact finder every phase finds a path. A quantum one may miss it, and the loop must then still end.
        bool grew = true;
        while (grew && buildLayers()) {
            grew = false;
            cursor_.assign(graph_.vertexCount(), 0);
            for (int start = 0; start < bipartite_.leftCount; ++start)
                while (matching_.hasRoom(start) && findAugmentingPath(start)) {
                    augment(start);
                    grew = true;
                }
        }
        QUARBOR_ASSERT(matching_.isValid());
        if (observer_ != nullptr)
            observer_->see({.kind = GraphEvent::Kind::Matched, .number = matching_.size()});
        return std::move(matching_);
    }

private:
    /// A breadth-first search from all the left vertices with room, which stops at the first layer that holds a right
    /// vertex with room. Returns whether there is such a layer.
    bool buildLayers() {
        layer_.assign(graph_.vertexCount(), none);
        queue_.clear();
        const auto enter = [&](int vertex, int layer) {
            layer_[vertex] = layer;
            queue_.push_back(vertex);
        };
        for (int vertex = 0; vertex < bipartite_.leftCount; ++vertex)
            if (matching_.hasRoom(vertex))
                enter(vertex, 0);
        int lastLayer = none;
        for (std::size_t next = 0; next < queue_.size() && layer_[queue_[next]] != lastLayer; ++next) {
            const int vertex = queue_[next];
            if (!bipartite_.isLeft(vertex)) {
                for (const Arc& mate : matching_.mates(vertex))
                    if (layer_[mate.to] == none)
                        enter(mate.to, layer_[vertex] + 1);
                continue;
            }
            finder_.findAll(
                vertex, graph_.arcs(vertex),
                [&](const Arc& arc) { return layer_[arc.to] == none && !matching_.holds(arc.edge); },
                [&](const Arc& arc) {
                    enter(arc.to, layer_[vertex] + 1);
                    if (matching_.hasRoom(arc.to))
                        lastLayer = layer_[arc.to];
                });
        }
        finder_.noteUpdates(countOf(queue_));
        return lastLayer != none;
    }

    /// An arc into the next layer: an unmatched one from a left vertex, or a matched one from a right vertex.
    std::optional<Arc> nextArc(int vertex) {
        const auto entersNextLayer = [&](const Arc& arc) { return layer_[arc.to] == layer_[vertex] + 1; };
        if (bipartite_.isLeft(vertex))
            return finder_.findOne(vertex, graph_.arcs(vertex), cursor_[vertex],
                                   [&](const Arc& arc) { return entersNextLayer(arc) && !matching_.holds(arc.edge); });
        for (const Arc& mate : matching_.mates(vertex))
            if (entersNextLayer(mate))
                return mate;
        return std::nullopt;
    }

    /// A depth-first search through the layers. If it returns true, `path_` holds the arcs of an augmenting path.
    bool findAugmentingPath(int start) {
        path_.clear();
        while (true) {
            const int vertex = path_.empty() ? start : path_.back().to;
            if (!bipartite_.isLeft(vertex) && matching_.hasRoom(vertex))
                return true;
            if (const std::optional<Arc> arc = nextArc(vertex)) {
                path_.push_back(*arc);
                continue;
            }
            layer_[vertex] = none; // A dead end for the rest of this phase.
            finder_.noteUpdates(1);
            if (path_.empty())
                return false;
            path_.pop_back();
        }
    }

    void augment(int start) {
        for (const Arc& arc : path_)
            matching_.flip(arc.edge);
        finder_.noteUpdates(countOf(path_));
        if (observer_ == nullptr)
            return;
        GraphEvent event{.kind = GraphEvent::Kind::Augmented, .vertices = {start}};
        for (const Arc& arc : path_) {
            event.vertices.push_back(arc.to);
            event.edges.push_back(arc.edge);
        }
        observer_->see(std::move(event));
    }

    const BipartiteGraph& bipartite_;
    const Graph& graph_;
    Finder& finder_;
    GraphObserver* observer_;
    Matching matching_;
    /// Each vertex's layer in this phase, or none if it was not reached or is a dead end.
    std::vector<int> layer_;
    /// How far each left vertex's arcs have been searched in this phase. No arc needs to be tried twice.
    std::vector<int> cursor_;
    std::vector<int> queue_;
    std::vector<Arc> path_;
};

template <class Finder>
Matching findMaximumMatching(const BipartiteGraph& bipartite, Finder& finder, GraphObserver* observer) {
    return HopcroftKarp<Finder>(bipartite, finder, observer).run();
}

} // namespace quarbor
