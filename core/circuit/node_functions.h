#pragma once

#include "search/branching.h"

namespace quarbor {

/// A set of pairs of a variable and a value, which are the edges of the value graph. They are given as indices into
/// NodeFunctions::edges(), and are sorted so that equal sets compare equal.
using EdgeSet = std::vector<int>;

EdgeSet united(const EdgeSet& a, const EdgeSet& b);
EdgeSet without(const EdgeSet& a, const EdgeSet& b);

/// The solver's propagation and branching, as functions of the domains alone. A circuit needs them in that form, since
/// a basis state knows nothing of the rest of the search. So they ignore the objective and the choices made by hand,
/// and replace the branching orders that depend on the search's history.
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

    /// The constructor and the other functions may throw TreeTooLarge and Stopped. The signal must outlive this object.
    NodeFunctions(std::shared_ptr<const Model> model, const SearchOptions& options, const StopSignal& stop);

    const std::shared_ptr<const Model>& model() const { return model_; }
    /// Every pair of a variable and a value of its initial domain, in order.
    const std::vector<Literal>& edges() const { return edges_; }
    EdgeSet allEdges() const;

    /// The paper's propagation function F, and its predicate P, which says whether the node is open, failed or solved.
    const Filtered& filter(const EdgeSet& domains);
    /// The children h_1, h_2, … of an open node, given its filtered domains. The paper calls their number h_nu.
    const std::vector<Child>& children(const EdgeSet& filtered);

private:
    /// Sets the propagator's domains to exactly these edges.
    void load(const EdgeSet& domains);

    std::shared_ptr<const Model> model_;
    SearchOptions options_;
    std::vector<Literal> edges_;
    Propagator propagator_;
    Brancher brancher_;
    Domains::Mark initialDomains_;
    std::map<EdgeSet, Filtered> filtered_;
    std::map<EdgeSet, std::vector<Child>> children_;
};

} // namespace quarbor
