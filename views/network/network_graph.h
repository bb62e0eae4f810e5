#pragma once

#include "propagation/network.h"

#include <algorithm>
#include <memory>

namespace quarbor {

/// All that the model says about one set of variables. For two variables it is drawn as an edge, and otherwise as a box
/// with a line to each.
struct Joint {
    /// In rising order.
    Scope variables;
    /// Their numbers in the Network.
    std::vector<int> links;

    bool isEdge() const { return variables.size() == 2; }
    bool has(VarId x) const { return std::ranges::binary_search(variables, x); }
};

/// The variables and joints that a figure draws. Both are in rising order.
struct NetworkPart {
    Scope variables;
    std::vector<int> joints;
    bool operator==(const NetworkPart&) const = default;
};

/// A model's network as a graph to draw. It is the same at every step of a search.
class NetworkGraph {
public:
    NetworkGraph(const Model& model, const SearchOptions& options);
    /// Returns the same graph as the last call did, if nothing has changed that the graph depends on.
    static std::shared_ptr<const NetworkGraph> of(const std::shared_ptr<const Model>& model,
                                                  const SearchOptions& options);

    const Network& network() const { return network_; }
    const Joint& joint(int number) const { return joints_[number]; }
    /// The joints that stand for a compiled constraint. One that only computes a helper goes with those that use it.
    const std::vector<int>& jointsOf(ConstraintId constraint) const { return jointsOf_[constraint]; }
    /// The joint on which an arc is drawn: the edge between its variables, or else a box that has both. It prefers a
    /// box that stands for the constraint. Returns none if there is no such joint.
    int jointOf(NetworkArc arc, ConstraintId constraint = none) const;

    /// Whether it is too large to be drawn whole.
    bool isLarge() const;
    NetworkPart whole() const;
    /// The given variables and joints, and those that are nearest to the first variable, up to `mostVariables`.
    NetworkPart around(const Scope& centre, const std::vector<int>& joints, int mostVariables) const;

private:
    void findJointsOfConstraints();

    Network network_;
    std::vector<Joint> joints_;
    /// The numbers of the joints, by variable and by constraint.
    std::vector<std::vector<int>> jointsOn_, jointsOf_;
    int boxCount_ = 0;
};

/// Whether the inference works by revising arcs, as forward checking and AC-3 do.
inline bool revisesArcs(Inference inference) {
    return inference == Inference::Forward || inference == Inference::Arc;
}

} // namespace quarbor
