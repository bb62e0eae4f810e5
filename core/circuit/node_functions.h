#pragma once

#include "search/branching.h"

namespace quarbor {

/// Edges of the value graph, by number. Sorted, so that equal sets are equal basis states.
using EdgeSet = std::vector<int>;

EdgeSet united(const EdgeSet& a, const EdgeSet& b);
EdgeSet without(const EdgeSet& a, const EdgeSet& b);

/// The solver's propagation and branching as pure functions of the domains, which is what a circuit needs.
/// So it ignores the objective and choices by hand, and replaces the orders that depend on the search's history.
class NodeFunctions {
public:
    static constexpr int mostEdges = 2000;

    struct Filtered {
        /// A failed node keeps its domains, since what a failing filter leaves behind is arbitrary.
        EdgeSet domains;
        Outcome flag = Outcome::Open;
    };
    struct Child {
        Decision decision;
        EdgeSet domains;
    };

    /// Members throw TreeTooLarge and Stopped. The signal must outlive it.
    NodeFunctions(std::shared_ptr<const Model> model, const SearchOptions& options, const StopSignal& stop);

    const std::shared_ptr<const Model>& model() const { return model_; }
    /// Every pair of a variable and one of its first values, in order.
    const std::vector<Literal>& edges() const { return edges_; }
    EdgeSet allEdges() const;

    /// F and P.
    const Filtered& filter(const EdgeSet& domains);
    /// h_1, h_2, … of the filtered domains of an open node. Their number is h_nu.
    const std::vector<Child>& children(const EdgeSet& filtered);

private:
    void load(const EdgeSet& domains);

    std::shared_ptr<const Model> model_;
    SearchOptions options_;
    std::vector<Literal> edges_;
    Propagator propagator_;
    Brancher brancher_;
    Domains::Mark untouched_;
    std::map<EdgeSet, Filtered> filtered_;
    std::map<EdgeSet, std::vector<Child>> children_;
};

} // namespace quarbor
