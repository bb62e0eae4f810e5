#pragma once

#include "constraints/graph_state.h"

namespace quarbor {

/// The heights at which the vertices of a two-column graph stand.
struct BipartiteLayout {
    /// One part of the Dulmage–Mendelsohn decomposition.
    struct Band {
        std::vector<int> left, right;
        double top = 0;
        double bottom = 0;
        bool isSpare = false;
        /// Counting from 1; 0 for a part that is no SCC of two or more vertices.
        int sccNumber = 0;
        /// Whether some edge to another part starts on this part's left side, or ends on its right side.
        bool losesEdges = false;
        bool takesFromOthers = false;
    };

    static constexpr double usualRow = 44;
    static constexpr double titleHeight = 20;

    std::vector<double> y;
    std::vector<Band> bands;
    double height = 0;

    /// Each side in its own order, spread over at least `leastHeight`.
    static BipartiteLayout inOrder(const GraphStory& graph, double leastHeight, double rowHeight = usualRow);
    /// Part by part, with each vertex level with its mate. The state must be decomposed.
    static BipartiteLayout byParts(const GraphStory& graph, const GraphState& state, double leastHeight,
                                   double rowHeight = usualRow);
};

} // namespace quarbor
