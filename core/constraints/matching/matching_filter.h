#pragma once

#include "filter/descriptor.h"
#include "graph/dulmage_mendelsohn.h"

// This folder holds the constraints whose solutions are matchings in a graph: alldifferent and its variants, inverse,
// same and used_by.
//
// In alldifferent, for example, each variable is joined to its values, and a solution gives every variable a value of
// its own. The constraint fails if no matching covers the variables, and a value is removed if its edge is in no such
// matching. The reason is always a Hall set: some variables that have only as many values between them as there are
// variables, so that nobody else can have those values.
//
// MatchingFilter does this with the algorithms of core/graph, which can be narrated and can run on Grover search. The
// kernels (the files named *_kernel*, and alldifferent_words) reach the same domains faster with operations on bits.
// symmetric_alldifferent needs a graph that is not bipartite, and has a filter of its own.
namespace quarbor {

/// The base of the filters on bipartite graphs (Cymer, 2012). It matches the left side, takes the Dulmage–Mendelsohn
/// decomposition, and removes the values that the forbidden edges stand for. A subclass fills `bipartite_`, calls
/// prune(), and says what its vertices and edges mean.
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
    /// analyse(), and then removeForbidden().
    bool prune(Pruner& pruner);

    /// The reason why `right` is used up by a Hall set, so that no vertex outside that set can have it.
    Reason reasonAround(const Pruner& pruner, const Analysis& analysis, int right) const;

    /// The vertices and captions of the graph, for the story. analyse() adds the edges.
    virtual GraphStory describe(const Pruner& pruner) const = 0;
    /// Words the reason that the set uses up its neighbours or, if `deficient`, needs more than they can accept.
    virtual Reason explain(const Pruner& pruner, const HallSet& set, bool deficient) const = 0;
    /// The assignments that an edge stands for.
    virtual std::array<Literal, 2> literalsOf(const Edge& edge) const = 0;
    /// Removes the value that a forbidden edge stands for.
    virtual bool forbid(Pruner& pruner, const Edge& edge, const std::function<Reason()>& why);

    BipartiteGraph bipartite_;

private:
    Reason reasonFor(const Pruner& pruner, const HallSet& set, bool deficient) const;

    /// A Grover search gave a wrong result in the last analysis. Its sets may then not be Hall sets, and no reason may
    /// say that they are.
    bool wasQuantumWrong_ = false;
};

/// The family's pseudocode, in a constraint's own words for building the graph, marking paths and so on.
CodeLines matchingCode(std::string_view build, std::string_view paths = "mark paths from free values",
                       std::string_view check = "if a variable is unmatched: fail",
                       std::string_view remove = "remove all other edges");
/// Adds the family's stages, ahead of any `later` ones, and lets the filter be quantum.
Descriptor asMatching(Descriptor descriptor, const std::vector<StageGroup>& later = {});

} // namespace quarbor
