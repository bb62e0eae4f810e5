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
            return fmt::format("The low link of {} falls to {}, by way of {}.", name(event_.vertex), event_.number,
                               name(event_.other));
        case Component: return component();
        case Decomposed: return decomposed();
        case Forbidden: return forbidden();
        case Blossom:
            return fmt::format("The odd cycle through {} is a blossom; shrink it into {}.", names(event_.vertices),
                               name(event_.vertex));
        case GallaiEdmonds: return gallaiEdmonds();
        case Searched: return searchSentence(graph_, event_, 0);
        case SetAside:
            return fmt::format(
                "Set {} aside, and grow a tree from its partner {} until it reaches all of {}'s neighbours, or stops.",
                name(event_.vertex), name(event_.other), name(event_.vertex));
        case Covered: return covered();
        case FellBack: return "Fall back: drop the quantum matching, and match classically.";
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
        return fmt::format("An augmenting path: {} takes {}, as {}.", name(path[0]), name(path[1]), listText(moves));
    }

    std::string covered() const {
        if (graph_.shape != GraphStory::Shape::General)
            return fmt::format(
                fmt::runtime(
                    event_.number == event_.other
                        ? "A vertex cover of size {} matches the matching's {}, which proves it maximum."
                        : "The vertex cover has size {} but the matching only {}, so a search missed something."),
                event_.number, event_.other);
        if (event_.number == 0)
            return "The matching leaves nobody out, so it is its own certificate.";
        if (event_.edges.empty())
            return fmt::format(
                "Reading their lists confirms {} with {} in all, which proves that no matching is perfect.",
                countText(event_.number, "odd group"), countText(event_.other, "outside partner"));
        const StoryEdge& missed = graph_.edges[event_.edges.front()];
        return fmt::format("Reading the odd groups' lists shows a way out, {}–{}, so a search missed something.",
                           name(missed.from), name(missed.to));
    }

    std::string matched() const {
        if (graph_.shape == GraphStory::Shape::General)
            return fmt::format("The matching is perfect, with {}.", countText(event_.number, "pair"));
        int needed = 0;
        for (int vertex = 0; vertex < graph_.leftCount; ++vertex)
            needed += graph_.vertices[vertex].capacity;
        if (event_.number < needed)
            return fmt::format("No further augmenting path is found, and the matching has only {} of the {} it needs.",
                               event_.number, countText(needed, "edge"));
        return fmt::format("The matching is maximum, with {}: every {} has what it needs.",
                           countText(event_.number, "edge"), graph_.leftNoun);
    }

    std::string reached() const {
        if (event_.vertex == none)
            return fmt::format("No {} is free, so no alternating path starts anywhere.", graph_.rightNoun);
        const char* const state = graph_.vertices[event_.vertex].capacity > 1 ? "has room to spare" : "is free";
        if (event_.edges.empty())
            return fmt::format("Although {} {}, no path leads on from it.", name(event_.vertex), state);
        return fmt::format("Since {} {}, the {} on paths from it can stay.", name(event_.vertex), state,
                           countText(countOf(event_.edges), "edge"));
    }

    std::string visited() const {
        if (event_.other == none)
            return fmt::format("Start Tarjan's search at {}, with index {}.", name(event_.vertex), event_.number);
        return fmt::format("Go from {} to {}, which gets index {}.", name(event_.other), name(event_.vertex),
                           event_.number);
    }

    std::string component() const {
        if (event_.vertices.size() == 1)
            return fmt::format("No path leads back from {}, so it is an SCC by itself.", name(event_.vertex));
        std::vector<int> members = event_.vertices;
        std::ranges::sort(members);
        return fmt::format("Pop an SCC off the stack: {}.", names(members));
    }

    /// A lone vertex is an SCC too, but it has no edge inside, and is not drawn as one.
    std::string decomposed() const {
        const auto large = std::ranges::count_if(graph_.events, [](const GraphEvent& each) {
            return each.kind == GraphEvent::Kind::Component && each.vertices.size() > 1;
        });
        if (large == 0)
            return "Tarjan's search is done, and has found no cycle.";
        return fmt::format("Tarjan's search is done, with {}{}. Edges inside an SCC can stay.", countText(large, "SCC"),
                           event_.number > large
                               ? " and " + countText(event_.number - large, "vertex", "vertices") + " on no cycle"
                               : "");
    }

    std::string forbidden() const {
        if (event_.edges.empty())
            return "Every edge is matched, on a path or inside an SCC, so they all stay.";
        return fmt::format("{} neither matched, on a path nor inside an SCC, and must go.",
                           countText(countOf(event_.edges), "edge is", "edges are"));
    }

    std::string gallaiEdmonds() const {
        if (event_.vertex == none)
            return fmt::format("No augmenting path is left; alternating paths reach only {}.", names(event_.vertices));
        return fmt::format(
            "Set {0} aside. The rest can be matched so as to leave over {1}{2}: the partners open to {0}.",
            name(event_.vertex), event_.vertices.size() == 1 ? "only " : "any of ", names(event_.vertices));
    }

    std::string relaxed() const {
        if (graph_.shape != GraphStory::Shape::Tour)
            return "Solve the assignment problem: no solution from here costs less than this matching.";
        std::vector<int> degree(graph_.vertices.size(), 0);
        for (const StoryEdge& edge : graph_.edges) {
            ++degree[edge.from];
            ++degree[edge.to];
        }
        const auto wrong = std::ranges::count_if(degree, [](int edges) { return edges != 2; });
        return wrong == 0
                   ? "The cheapest 1-tree gives every city two edges."
                   : fmt::format("The cheapest 1-tree is no tour, since {} not have two edges, but no tour is cheaper.",
                                 countText(wrong, "city does", "cities do"));
    }

    const GraphStory& graph_;
    const GraphEvent& event_;
};

} // namespace

std::string graphSentence(const GraphStory& graph, int event) {
    return GraphNarrator(graph, graph.events[event]).sentence();
}

} // namespace quarbor
