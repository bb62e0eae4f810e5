#pragma once

#include "filter/descriptor.h"
#include "graph/dulmage_mendelsohn.h"

namespace quarbor {

/// The mechanism that the matching family shares (Cymer, 2012): match the left side of a bipartite graph, take the
/// Dulmage–Mendelsohn decomposition, and map the forbidden edges back to values.
/// A constraint fills `bipartite_`, calls prune(), and says what its vertices and edges mean.
class MatchingFilter : public Filter {
public:
    CostClass costClass() const override { return CostClass::Cubic; }

protected:
    struct Analysis {
        Matching matching;
        Decomposition parts;
    };

    /// Starts a graph in which every capacity is 1.
    void resetGraph(int leftCount, int rightCount);

    /// Fails the constraint, and returns nothing, if the left side cannot be filled.
    std::optional<Analysis> analyse(Pruner& pruner);
    bool removeForbidden(Pruner& pruner, const Analysis& analysis);
    bool prune(Pruner& pruner);

    /// The reason why only its Hall set may use the vertex `right`.
    Reason reasonAround(const Pruner& pruner, const Analysis& analysis, int right) const;

    /// The labels of the graph; its edges are added afterwards.
    virtual GraphStory describe(const Pruner& pruner) const = 0;
    /// The set uses up its neighbours or, if `deficient`, needs more than they offer.
    virtual Reason explain(const Pruner& pruner, const HallSet& set, bool deficient) const = 0;
    /// The assignments that an edge stands for.
    virtual std::array<Literal, 2> literalsOf(const Edge& edge) const = 0;
    virtual bool forbid(Pruner& pruner, const Edge& edge, const std::function<Reason()>& why);

    BipartiteGraph bipartite_;

private:
    Reason reasonFor(const Pruner& pruner, const HallSet& set, bool deficient) const;

    /// A quantum search spoilt the last analysis, so its sets are no Hall sets and must not be told as such.
    bool isSpoilt_ = false;
};

/// The family's pseudocode, in a constraint's own words for building the graph, marking paths and so on.
CodeLines matchingCode(std::string_view build, std::string_view paths = "mark paths from free values",
                       std::string_view check = "if |M| < |X|: fail",
                       std::string_view remove = "remove all other edges");
/// Adds the family's stages, ahead of any `later` ones, and lets the filter be quantum.
Descriptor asMatching(Descriptor descriptor, const std::vector<StageGroup>& later = {});

} // namespace quarbor
