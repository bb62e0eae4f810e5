#pragma once

#include "model/options.h"

namespace quarbor {

/// A model as a textbook draws it: the author's variables, joined by their constraints.
///
/// The compiled model also has helpers, such as the one for `abs(q[1] - q[2])`. A textbook has none, so here each is
/// computed from the variables that it depends on, and a constraint that uses it counts as a constraint on those. The
/// network is therefore the same however a constraint is spelt. A cost or a total is computed in the same way.
class Network {
public:
    /// The constraint that computes a variable.
    struct Definition {
        ConstraintId constraint = none;
        VarId variable = none;
    };

    /// An argument of `alldifferent` that depends on just one variable of the network, as `q[2] + 2` does.
    struct Member {
        VarId variable = none;
        /// The solver's variable that holds the argument's value, and what computes it.
        VarId value = none;
        std::vector<Definition> definitions = {};
    };

    /// One thing that must hold of some variables of the network.
    struct Link {
        enum class Kind : std::uint8_t {
            /// It can be checked only when all its variables have values.
            Whole,
            /// Some of its variables may already break it, as too many equal values break a `gcc`.
            Partial,
            /// It is an `alldifferent`, which says something of each pair of its members separately.
            Pairwise,
            /// It has helpers that no constraint computes, so checking it means searching for their values.
            Searched
        };

        Kind kind = Kind::Whole;
        /// The constraint that is checked, or for the kind Searched, the first of them.
        ConstraintId constraint = none;
        /// In rising order.
        Scope variables = {};
        /// What has to be computed before the check, in order.
        std::vector<Definition> definitions = {};
        /// For the kind Pairwise, one for each of the variables.
        std::vector<Member> members = {};
        /// For the kind Searched, all the constraints that share its helpers, with their definitions.
        std::vector<ConstraintId> searched = {};
        /// For the kind Searched, the computed variables of those constraints.
        Scope helpers = {};
    };

    /// It leaves out the constraints that the options disable.
    Network(const Model& model, const SearchOptions& options);

    /// The variables that the search assigns, in rising order.
    const Scope& variables() const { return variables_; }
    /// Whether the variable is not one of those, because its value follows from theirs.
    bool isComputed(VarId x) const { return isComputed_[x] != 0; }

    const std::vector<Link>& links() const { return links_; }
    /// The numbers of the links that a variable of the network is in, in rising order.
    const std::vector<int>& linksOn(VarId x) const { return linksOn_[x]; }
    /// The links that both are in. Together they are the edge between the two.
    std::vector<int> linksBetween(VarId x, VarId y) const;
    /// The links that depend on the objective, if that is computed.
    const std::vector<int>& linksOnObjective() const { return linksOnObjective_; }
    /// The other variables that share a link with x, in rising order.
    Scope neighboursOf(VarId x) const;
    /// The enabled constraints that mention a computed variable.
    const std::vector<ConstraintId>& constraintsOnComputed() const { return constraintsOnComputed_; }

private:
    class Builder;

    Scope variables_;
    std::vector<std::uint8_t> isComputed_;
    std::vector<Link> links_;
    std::vector<std::vector<int>> linksOn_;
    std::vector<int> linksOnObjective_;
    std::vector<ConstraintId> constraintsOnComputed_;
};

/// What a sentence calls some links: "WA ≠ NT", "row 3", or several joined by "or".
std::string linksText(const Model& model, const Network& network, const std::vector<int>& links,
                      std::string_view conjunction = "or");

/// What a sentence or a figure calls one constraint of the network.
std::string constraintWords(const Model& model, ConstraintId constraint);

} // namespace quarbor
