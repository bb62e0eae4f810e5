#include "constraints/bipartite_layout.h"

#include <map>
#include <numeric>

namespace quarbor {
namespace {

constexpr double bandGap = 8;
constexpr double bandPadding = 3;

void spread(const std::vector<int>& vertices, double top, double height, std::vector<double>& y) {
    for (int i = 0; i < countOf(vertices); ++i)
        y[vertices[i]] = top + (height * (i + 0.5) / countOf(vertices));
}

/// Numbers the parts of the Dulmage–Mendelsohn decomposition, and returns each vertex's part. The SCCs at the two ends
/// of a matched edge are joined, by union–find. All that the unmatched vertices reach forms one part, the spare one,
/// which has the highest number.
std::vector<int> partsOf(const GraphStory& graph, const GraphState& state) {
    const int spare = countOf(state.componentSizes);
    std::vector<int> parent(spare + 1);
    std::iota(parent.begin(), parent.end(), 0);
    const auto rootOf = [&](int vertex) {
        int part = state.vertices[vertex].isReached ? spare : state.vertices[vertex].component;
        while (parent[part] != part)
            part = parent[part];
        return part;
    };
    for (int edge = 0; edge < countOf(graph.edges); ++edge) {
        if (state.edges[edge].isMatched) {
            const auto [low, high] = std::minmax({rootOf(graph.edges[edge].from), rootOf(graph.edges[edge].to)});
            parent[low] = high;
        }
    }
    std::vector<int> parts(graph.vertices.size());
    for (int vertex = 0; vertex < countOf(parts); ++vertex)
        parts[vertex] = rootOf(vertex);
    return parts;
}

std::vector<BipartiteLayout::Band> bandsOf(const GraphStory& graph, const GraphState& state) {
    const std::vector<int> parts = partsOf(graph, state);
    const int spare = countOf(state.componentSizes);
    // Tarjan finishes the Hall sets last, so falling order puts them on top. The spare part goes below all.
    std::map<int, BipartiteLayout::Band, std::greater<>> bands;
    const auto bandOf = [&](int vertex) -> BipartiteLayout::Band& {
        return bands[parts[vertex] == spare ? -1 : parts[vertex]];
    };
    std::vector<int> firstMate(parts.size(), countOf(parts));
    for (int edge = 0; edge < countOf(graph.edges); ++edge) {
        const int from = graph.edges[edge].from;
        const int to = graph.edges[edge].to;
        if (state.edges[edge].isMatched) {
            firstMate[to] = std::min(firstMate[to], from);
            firstMate[from] = std::min(firstMate[from], to);
        }
        if (parts[from] != parts[to])
            bandOf(from).losesEdges = bandOf(to).othersLoseEdgesToIt = true;
    }
    for (int vertex = 0; vertex < countOf(parts); ++vertex) {
        BipartiteLayout::Band& band = bandOf(vertex);
        std::vector<int>& side = vertex < graph.leftCount ? band.left : band.right;
        side.push_back(vertex);
        band.isSpare = parts[vertex] == spare;
        // This only marks the part as an SCC. The numbers are given out below, once the parts are in order.
        if (!band.isSpare && state.componentSizes[state.vertices[vertex].component] > 1)
            band.sccNumber = 1;
    }
    std::vector<BipartiteLayout::Band> ordered;
    int sccs = 0;
    for (auto& [part, band] : bands) {
        std::ranges::stable_sort(band.right, {}, [&](int vertex) { return firstMate[vertex]; });
        band.sccNumber = band.sccNumber != 0 ? ++sccs : 0;
        ordered.push_back(std::move(band));
    }
    return ordered;
}

} // namespace

BipartiteLayout BipartiteLayout::inOrder(const GraphStory& graph, double leastHeight, double rowHeight) {
    BipartiteLayout layout;
    const int count = countOf(graph.vertices);
    const int rows = std::max(graph.leftCount, count - graph.leftCount);
    layout.height = std::max(leastHeight, rows * rowHeight);
    layout.y.resize(count);
    for (const auto& [first, end] : {std::pair(0, graph.leftCount), std::pair(graph.leftCount, count)}) {
        std::vector<int> side(end - first);
        std::iota(side.begin(), side.end(), first);
        const double used = std::min(layout.height, countOf(side) * 2.2 * rowHeight);
        spread(side, (layout.height - used) / 2, used, layout.y);
    }
    return layout;
}

BipartiteLayout BipartiteLayout::byParts(const GraphStory& graph, const GraphState& state, double leastHeight,
                                         double rowHeight) {
    BipartiteLayout layout;
    layout.y.resize(graph.vertices.size());
    layout.bands = bandsOf(graph, state);
    const auto rowsOf = [](const Band& band) { return std::max(countOf(band.left), countOf(band.right)); };
    const auto titleHeightOf = [](const Band& band) { return band.isSpare || band.sccNumber != 0 ? titleHeight : 0; };
    int rows = 0;
    double heightBesidesRows = -bandGap;
    for (const Band& band : layout.bands) {
        rows += rowsOf(band);
        heightBesidesRows += titleHeightOf(band) + (2 * bandPadding) + bandGap;
    }
    const double row = std::clamp((leastHeight - heightBesidesRows) / std::max(rows, 1), rowHeight, 2 * rowHeight);
    layout.height = std::max(leastHeight, heightBesidesRows + (rows * row));
    double top = (layout.height - heightBesidesRows - (rows * row)) / 2;
    for (Band& band : layout.bands) {
        band.top = top;
        top += titleHeightOf(band) + bandPadding;
        spread(band.left, top, rowsOf(band) * row, layout.y);
        spread(band.right, top, rowsOf(band) * row, layout.y);
        band.bottom = top + (rowsOf(band) * row) + bandPadding;
        top = band.bottom + bandGap;
    }
    return layout;
}

} // namespace quarbor
