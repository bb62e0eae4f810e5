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
        /// The number in the part's title, counting from 1. It is 0 unless the part has an SCC of two or more vertices.
        int sccNumber = 0;
        /// An edge between two parts is in no maximum matching. These say whether such an edge starts on the left side
        /// of this part, and whether one ends on its right side.
        bool losesEdges = false;
        bool othersLoseEdgesToIt = false;
    };

    static constexpr double usualRow = 44;
    static constexpr double titleHeight = 20;

    std::vector<double> y;
    std::vector<Band> bands;
    double height = 0;

    /// Places each side in the order of its vertices, spread over at least `leastHeight`.
    static BipartiteLayout inOrder(const GraphStory& graph, double leastHeight, double rowHeight = usualRow);
    /// Places the parts one below the other, with each vertex level with its mate. The state must be decomposed.
    static BipartiteLayout byParts(const GraphStory& graph, const GraphState& state, double leastHeight,
                                   double rowHeight = usualRow);
};

} // namespace quarbor
