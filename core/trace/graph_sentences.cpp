#include "trace/graph_sentences.h"

#include "authored/wording.h"
#include "trace/search_frames.h"

#include <fmt/core.h>

#include <algorithm>

namespace quarbor {
namespace {

class GraphNarrator {
public:
    GraphNarrator(const GraphStory& graph, const GraphEvent& event) : graph_(graph), event_(event) {}

    std::string sentence() const {
        using enum GraphEvent::Kind;
        switch (event_.kind) {
        case Built: return graph_.introduction + ".";
        case Augmented: return augmented();
        case Matched: return matched();
        case Directed:
            return fmt::format("Point each matched edge from {0} to {1}, and every other edge from {1} to {0}.",
                               graph_.leftNoun, graph_.rightNoun);
        case Reached: return reached();
        case Visited: return visited();
        case Lowered:
            return fmt::format("The low link of {0} falls to {1}, because a path through {2} leads back to index {1}.",
                               name(event_.vertex), event_.number, name(event_.other));
        case Component: return component();
        case Decomposed: return decomposed();
        case Forbidden: return forbidden();
        case Blossom:
            return fmt::format("The cycle through {} has an odd length. Such a cycle is called a blossom. Shrink it "
                               "into one vertex, {}.",
                               names(event_.vertices), name(event_.vertex));
        case GallaiEdmonds: return gallaiEdmonds();
        case Searched: return searchSentence(graph_, event_, 0);
        case SetAside:
            return fmt::format("Set {0} aside, which frees its partner {1}. Search from {1} for others who could be "
                               "freed to pair with {0}.",
                               name(event_.vertex), name(event_.other));
        case Covered: return covered();
        case FellBack:
            return "Fall back on the classical algorithm: throw the quantum matching away, and find a new one.";
        case Relaxed: break;
        }
        return relaxed();
    }

private:
    const std::string& name(int vertex) const { return graph_.vertices[vertex].name; }

    std::string names(const std::vector<int>& vertices) const {
        std::vector<std::string> all;
        all.reserve(vertices.size());
        for (const int vertex : vertices)
            all.push_back(name(vertex));
        return listText(all);
    }

    std::string augmented() const {
        const std::vector<int>& path = event_.vertices;
        if (path.size() == 2)
            return fmt::format("Match {} with {}, which is free.", name(path[0]), name(path[1]));
        std::vector<std::string> moves;
        for (std::size_t i = 2; i < path.size(); i += 2)
            moves.push_back(fmt::format("{} {}to {}", name(path[i]), i == 2 ? "moves " : "", name(path[i + 1])));
        return fmt::format("Follow an augmenting path: {} takes {}. To make room, {}.", name(path[0]), name(path[1]),
                           listText(moves));
    }

    std::string covered() const {
        if (graph_.shape != GraphStory::Shape::General)
            return event_.number == event_.other ? "A Grover search can miss an edge, so the matching is checked "
                                                   "classically. The check proves that no matching is larger."
                                                 : "A classical check cannot confirm that the matching is maximum, so "
                                                   "a Grover search must have missed an edge.";
        if (event_.number == 0)
            return "The matching leaves nobody out, so it needs no classical check.";
        if (event_.edges.empty())
            return fmt::format(
                "A classical check confirms that somebody must be left out. It finds {} of odd size, and {} outside.",
                countText(event_.number, "group"),
                event_.other == 0 ? "no partner" : "only " + countText(event_.other, "partner"));
        const StoryEdge& missed = graph_.edges[event_.edges.front()];
        return fmt::format(
            "A classical check finds that {} could still pair with {}, so a Grover search must have missed an edge.",
            name(missed.from), name(missed.to));
    }

    std::string matched() const {
        if (graph_.shape == GraphStory::Shape::General)
            return fmt::format("The matching is perfect: with {}, it leaves nobody out.",
                               countText(event_.number, "pair"));
        int needed = 0;
        for (int vertex = 0; vertex < graph_.leftCount; ++vertex)
            needed += graph_.vertices[vertex].capacity;
        if (event_.number < needed)
            return fmt::format("No further augmenting path is found. The matching has only {} of the {} that it needs.",
                               event_.number, countText(needed, "edge"));
        return fmt::format("The matching is maximum, with {}. Every {} is matched{}.", countText(event_.number, "edge"),
                           graph_.leftNoun, graph_.valuesFirst ? " as often as it must be" : "");
    }

    std::string reached() const {
        if (event_.vertex == none)
            return fmt::format("No {0} is free, so there is no path from a free {0} to follow.", graph_.rightNoun);
        const char* const state =
            graph_.vertices[event_.vertex].capacity > 1 ? "could be matched more often" : "is free";
        if (event_.edges.empty())
            return fmt::format("Although {} {}, no path leads on from it.", name(event_.vertex), state);
        return fmt::format("Since {} {}, every edge on a path from it can stay.", name(event_.vertex), state);
    }

    std::string visited() const {
        if (event_.other == none)
            return fmt::format("Start Tarjan's search for cycles at {}, which gets index {}.", name(event_.vertex),
                               event_.number);
        return fmt::format("Go from {} to {}, which gets index {}.", name(event_.other), name(event_.vertex),
                           event_.number);
    }

    std::string component() const {
        if (event_.vertices.size() == 1)
            return fmt::format(
                "No path from {} leads back to it, so it is a strongly connected component (SCC) by itself.",
                name(event_.vertex));
        std::vector<int> members = event_.vertices;
        std::ranges::sort(members);
        return fmt::format("These can all reach each other, so they form a strongly connected component (SCC): {}.",
                           names(members));
    }

    /// A lone vertex is an SCC too, but it has no edge inside, and is not drawn as one.
    std::string decomposed() const {
        const auto large = std::ranges::count_if(graph_.events, [](const GraphEvent& each) {
            return each.kind == GraphEvent::Kind::Component && each.vertices.size() > 1;
        });
        if (large == 0)
            return "Tarjan's search is done, and has found no cycle.";
        return fmt::format("Tarjan's search is done, and has found cycles in {}. An edge inside an SCC lies on a "
                           "cycle, so it can stay.",
                           countText(large, "SCC"));
    }

    std::string forbidden() const {
        if (event_.edges.empty())
            return fmt::format(
                "Every edge is matched, or on a path from a free {}, or inside an SCC. So they all stay.",
                graph_.rightNoun);
        return fmt::format("{} not matched, not on a path from a free {}, and not inside an SCC. {} must go.",
                           countText(countOf(event_.edges), "edge is", "edges are"), graph_.rightNoun,
                           event_.edges.size() == 1 ? "It" : "They");
    }

    std::string gallaiEdmonds() const {
        if (event_.vertex == none)
            return fmt::format("No further augmenting path is found, so {}{} must stay without a partner.",
                               event_.vertices.size() == 1 ? "" : "at least one of ", names(event_.vertices));
        if (event_.vertices.size() == 1)
            return fmt::format("Set {0} aside, and pair up the rest. Only {1} can be left over, so nobody else can be "
                               "the partner of {0}.",
                               name(event_.vertex), names(event_.vertices));
        return fmt::format(
            "Set {0} aside, and pair up the rest. The partner of {0} must be one that can be left over: {1}.",
            name(event_.vertex), names(event_.vertices));
    }

    std::string relaxed() const {
        if (graph_.shape != GraphStory::Shape::Tour)
            return "Find the cheapest matching. It gives a lower bound on the cost of every solution below this node.";
        std::vector<int> degree(graph_.vertices.size(), 0);
        for (const StoryEdge& edge : graph_.edges) {
            ++degree[edge.from];
            ++degree[edge.to];
        }
        const bool isTour = std::ranges::all_of(degree, [](int edges) { return edges == 2; });
        return fmt::format("With the tolls, this 1-tree is the cheapest. It {} {}.",
                           isTour ? "is a round trip itself, and" : "is no tour, but",
                           event_.number > 0
                               ? fmt::format("it shows that every tour below this node is at least {} long",
                                             groupedText(event_.number))
                               : "it gives a lower bound on the length of a tour");
    }

    const GraphStory& graph_;
    const GraphEvent& event_;
};

} // namespace

std::string graphSentence(const GraphStory& graph, int event) {
    return GraphNarrator(graph, graph.events[event]).sentence();
}

} // namespace quarbor
