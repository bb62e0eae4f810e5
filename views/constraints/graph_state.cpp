#include "constraints/graph_state.h"

#include "trace/search_frames.h"

namespace quarbor {

GraphState::GraphState(const GraphStory& graph, int eventCount)
    : vertices(graph.vertices.size()), edges(graph.edges.size()) {
    for (int i = 0; i < eventCount; ++i) {
        apply(graph.events[i]);
        lastEvent_ = &graph.events[i];
    }
}

void GraphState::apply(const GraphEvent& event) {
    using enum GraphEvent::Kind;
    // Blossoms belong to one search, which an augmenting path or a decomposition ends.
    if (lastEvent_ != nullptr && lastEvent_->kind != Blossom && lastEvent_->kind != Searched && event.kind != Covered) {
        blossoms.clear();
        gallaiEdmonds = nullptr;
    }
    switch (event.kind) {
    case Augmented:
    case Relaxed:
        for (const int edge : event.edges)
            edges[edge].isMatched = !edges[edge].isMatched;
        break;
    case Directed: isDirected = true; break;
    case Reached:
        for (const int edge : event.edges)
            edges[edge].isOnPath = true;
        for (const int vertex : event.vertices)
            vertices[vertex].isReached = true;
        break;
    case Visited:
        vertices[event.vertex].index = vertices[event.vertex].lowLink = event.number;
        stack.push_back(event.vertex);
        break;
    case Lowered: vertices[event.vertex].lowLink = event.number; break;
    case Component:
        for (const int vertex : event.vertices)
            vertices[vertex].component = countOf(componentSizes);
        componentSizes.push_back(countOf(event.vertices));
        stack.resize(stack.size() - event.vertices.size());
        break;
    case Decomposed: isDecomposed = true; break;
    case Forbidden:
        for (const int edge : event.edges)
            edges[edge].isRemoved = true;
        break;
    case Blossom:
        blossoms.push_back(event.vertices);
        vertexSetAside = event.other;
        break;
    case GallaiEdmonds:
        gallaiEdmonds = &event;
        vertexSetAside = event.vertex;
        break;
    case SetAside:
        vertexSetAside = event.vertex;
        blossoms.clear();
        break;
    case FellBack: edges.assign(edges.size(), {}); break;
    case Built:
    case Searched:
    case Covered:
    case Matched: break;
    }
}

void GraphState::markCurrent(const GraphStory& graph, const GraphEvent& event, int frame) {
    using enum GraphEvent::Kind;
    if (event.kind == Covered)
        for (const int vertex : event.vertices)
            vertices[vertex].isInCover = true;
    if (event.search) {
        for (const int edge : event.edges)
            edges[edge].isSearched = true;
        const SearchFrame now = frameOf(*event.search, frame);
        const int outcome = event.search->rounds[now.round].outcome;
        // Frame 0 sums up the whole search, so it marks the measured edge only if the search succeeded.
        edges[event.edges[outcome]].isCurrent = now.isMeasured && (frame != 0 || event.search->isMarked[outcome] != 0);
    }
    currentVertex = event.kind == GallaiEdmonds ? none : event.vertex;
    if (event.kind == Augmented || event.kind == Blossom || event.kind == Covered)
        for (const int edge : event.edges)
            edges[edge].isCurrent = true;
    if (event.kind != Visited && event.kind != Lowered)
        return;
    for (int edge = 0; edge < countOf(edges); ++edge)
        edges[edge].isCurrent =
            std::minmax(graph.edges[edge].from, graph.edges[edge].to) == std::minmax(event.vertex, event.other);
}

void GraphState::markMoment(const GraphStory& graph, const Moment& moment) {
    if (moment.step().type == StepType::Graph && lastEvent_ != nullptr)
        markCurrent(graph, *lastEvent_, moment.frame());
    if (moment.step().type == StepType::Filtered) {
        blossoms.clear();
        gallaiEdmonds = nullptr;
        vertexSetAside = none;
    }
    const Removal* now = moment.removal();
    const Mistake* mistake = moment.story().mistakeAt(moment.index());
    for (int edge = 0; edge < countOf(edges); ++edge) {
        for (const Literal& literal : graph.edges[edge].literals) {
            edges[edge].isMistaken |= mistake != nullptr && literal.variable != none && literal == mistake->literal;
            if (literal.variable == none || moment.domains().contains(literal.variable, literal.value))
                continue;
            edges[edge].isRemoved = true;
            edges[edge].isCurrent |=
                now != nullptr && now->variable == literal.variable && now->gone.contains(literal.value);
        }
    }
    const Reason* reason = moment.reason();
    if (reason == nullptr)
        return;
    for (const int vertex : reason->vertices)
        vertices[vertex].isInReason = true;
    for (int vertex = 0; reason->vertices.empty() && vertex < countOf(vertices); ++vertex) {
        const StoryVertex& shown = graph.vertices[vertex];
        vertices[vertex].isInReason = std::ranges::count(reason->variables, shown.variable) > 0 ||
                                      (shown.value && std::ranges::count(reason->values, *shown.value) > 0);
    }
}

} // namespace quarbor
