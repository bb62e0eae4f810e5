#pragma once

#include "analysis/conflicts.h"

namespace quarbor {

/// Treats the bounds of the declarations as suspects. It finds which of them a conflict needs, and how far one of them
/// must move for the model to have a solution.
///
/// Each claim rests on a search of the model with some domains widened. A MiniZinc model is compiled again for that, so
/// `ub` and `dom` mean what they would after the author had made the same edit. Every search keeps the inquiry's
/// answer. The functions may throw Stopped.
class BoundFinder {
public:
    /// The inquiry and the signal must outlive it. Each search may take about `effort`.
    BoundFinder(const Inquiry& inquiry, Effort effort, const StopSignal& stop);

    /// The declarations with a minimal set of bounds within which the statements still have no solution. `variables`
    /// are those of the conflict, and tell which entries of an array are concerned.
    std::vector<Finding> neededBy(const Members& conflict, const std::vector<VarId>& variables);

    /// The ways to give the statements a solution by moving one of the bounds that neededBy() last found. No other
    /// bound can do that, because the conflict would stay.
    std::vector<Widening> widenings(const Members& statements);

private:
    enum class Side : std::uint8_t { Upper, Lower, Gaps };

    struct Bound {
        /// Its place in `domains_`.
        int domain;
        Side side;
    };

    bool isGivenByAnswer(const DeclaredDomain& domain) const;
    /// The bounds that can move, of the variables that the statements or any definitions mention.
    std::vector<Bound> suspectsOf(const Members& statements) const;
    /// How far the bound can move. For the gaps it is 1 if they can be filled.
    Value roomOf(Bound bound) const;
    /// A distance that is enough for most mistakes, and leaves the model about as easy to compile and to search.
    Value modestDistanceOf(Bound bound) const;
    /// The domains of these bounds, with each bound moved by the distance that the function gives it.
    std::vector<DeclaredDomain> moved(const std::vector<Bound>& bounds,
                                      const std::function<Value(Bound)>& distanceOf) const;
    Trial search(const Members& statements, const std::vector<DeclaredDomain>& wider, Effort effort,
                 Recompiler::Detail detail);
    Solvability decide(const Members& statements, const std::vector<DeclaredDomain>& wider, Effort effort) {
        return search(statements, wider, effort, inquiry_.detailForDeciding()).verdict;
    }
    /// Whether the statements have a solution once these bounds are out of the way.
    Solvability decideWithout(const Members& statements, const std::vector<Bound>& bounds);
    /// How far beyond the bound some solution lies once the bound is out of the way. Nothing if none is found.
    std::optional<Value> distanceOfSomeSolution(const Members& statements, Bound bound);
    std::optional<Widening> leastMove(const Members& statements, Bound bound);
    std::optional<Widening> leastFilling(const Members& statements, Bound gaps);
    Widening wideningTo(const DeclaredDomain& wider, Bound bound, bool isLeast) const;
    Finding findingFor(int domain, const std::vector<VarId>& variables, bool isProved) const;
    /// Allows the work that follows a fixed number of searches and amount of effort.
    void renewBudget();
    bool isOverBudget() const { return searchesLeft_ <= 0 || prover_.spent() > lastEffort_; }

    const Inquiry& inquiry_;
    const Model& model_;
    Prover prover_;
    Effort effort_, lastEffort_ = 0;
    int searchesLeft_ = 0;
    std::vector<DeclaredDomain> domains_;
    std::vector<Bound> needed_;
};

/// The finding for a declaration, with its values.
Finding findingOf(const Model& model, const DeclaredDomain& domain);

/// Such as "staff[2] is declared 0..4 (0..n-1, where n = 5)". With no entries, it speaks of the whole variable.
std::string declaredText(const DeclaredDomain& domain, const std::vector<std::string>& entries);

/// The inquiry's model with wider domains and without some statements. Null if it cannot be compiled.
std::shared_ptr<const Model> widenedModel(const Inquiry& inquiry, const std::vector<DeclaredDomain>& wider,
                                          const std::set<int>& leftOut, Recompiler::Detail detail);

} // namespace quarbor
