#pragma once

#include "base/types.h"

#include <memory>
#include <vector>

namespace quarbor {

struct NeighbourSearch;

/// One thing that a graph algorithm did.
struct GraphEvent {
    enum class Kind : std::uint8_t {
        /// The graph has been built.
        Built,
        /// `edges` were flipped; `vertices` is the path from the end that needed a partner.
        Augmented,
        /// The matching is maximum, with `number` edges.
        Matched,
        /// The edges now point one way if they are matched, and the other way if not.
        Directed,
        /// Alternating paths from the free `vertex` newly reach `edges` and `vertices`. If no vertex is free, `vertex`
        /// is none.
        Reached,
        /// Tarjan's search gave `vertex` the index `number`, coming from `other`.
        Visited,
        /// The low link of `vertex` fell to `number`, because of `other`.
        Lowered,
        /// `vertices` left the stack as one SCC.
        Component,
        /// All `number` SCCs are known.
        Decomposed,
        /// `edges` are in no matching that satisfies the constraint.
        Forbidden,
        /// The odd cycle through `vertices` shrank into its base, `vertex`.
        Blossom,
        /// With `vertex` set aside, `vertices` can be left unmatched and `barrier` are their neighbours.
        GallaiEdmonds,
        /// `edges` solve the relaxation behind a bound on the cost.
        Relaxed,
        /// A quantum `search` among the `edges` of `vertex`, which lead to `vertices`.
        Searched,
        /// Quantum searches will grow a tree from `other`, whose mate `vertex` is set aside.
        SetAside,
        /// `vertices` cover every edge and weigh `number`, against a matching of `other` edges. In a general graph,
        /// `number` odd groups have `other` neighbours, unless one of the `edges` leads elsewhere.
        Covered,
        /// The quantum matching was not maximum, and is thrown away.
        FellBack,
    };

    Kind kind = Kind::Built;
    int vertex = none;
    int other = none;
    int number = 0;
    std::vector<int> vertices = {};
    std::vector<int> edges = {};
    std::vector<int> barrier = {};
    std::shared_ptr<const NeighbourSearch> search = {};
};

/// Graph algorithms take a pointer to one of these; null means that nobody is watching.
class GraphObserver {
public:
    virtual ~GraphObserver() = default;
    virtual void see(GraphEvent event) = 0;
};

} // namespace quarbor
