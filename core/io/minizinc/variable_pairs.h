#pragma once

#include "io/minizinc/constraint_shapes.h"

namespace quarbor::flatzinc {

/// Finds which variable of the labelled compile stands for which variable of the ordinary one (see reconcile.h).
///
/// The user's variables are paired by name. Helpers have other names in each compile, so they are paired when they
/// have the same place in constraints of the same shape. That is a guess, and may be wrong or miss a pair. No harm
/// comes of it, because the constraints are compared afterwards under whatever pairs were found.
///
/// Each labelled variable that gets a partner also gets the partner's domain.
class VariablePairs {
public:
    /// Both must outlive it.
    VariablePairs(FlatProgram& labelled, FlatProgram& ordinary);

    /// False if the two do not have the same variables, or if the labelled compile lacks one of their values.
    bool pairUsersVariables();
    /// Pairs the entries of defined arrays by name, and other helpers by the shapes of the constraints with these
    /// numbers.
    void pairHelpers(std::vector<int> labelledItems, std::vector<int> ordinaryItems);

    /// Both give none for a variable without a partner.
    VarId ordinaryOf(VarId labelled) const { return ordinaryOf_[labelled]; }
    VarId labelledOf(VarId ordinary) const { return labelledOf_[ordinary]; }
    /// Labelled variables that the ordinary compile has merged into one.
    const std::vector<std::pair<VarId, VarId>>& merged() const { return merged_; }

    ConstraintShapes& labelledShapes() { return labelledShapes_; }
    ConstraintShapes& ordinaryShapes() { return ordinaryShapes_; }

private:
    bool pairEntries(Operand labelled, Operand ordinary);
    void pairEntriesOfDefinedVariables();
    bool canPair(VarId labelled, VarId ordinary) const;
    void pair(VarId labelled, VarId ordinary);
    bool pairUnknowns(const Scope& labelled, const Scope& ordinary);

    FlatProgram& labelled_;
    FlatProgram& ordinary_;
    std::vector<VarId> ordinaryOf_, labelledOf_;
    /// An ordinary variable's own number once it has a partner, and none before.
    std::vector<VarId> ordinaryIdentities_;
    /// For each labelled variable, whether a name has led to it.
    std::vector<std::uint8_t> isNamed_;
    std::vector<std::pair<VarId, VarId>> merged_;
    ConstraintShapes labelledShapes_, ordinaryShapes_;
};

} // namespace quarbor::flatzinc
