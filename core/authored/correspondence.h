#pragma once

#include "model/options.h"

namespace quarbor {

/// Finds the variables, statements and constraints of a model again in another version of it. Each function takes a
/// number in the old version, and returns the number in the new one, or none if the thing is no longer there.
class Correspondence {
public:
    Correspondence(const Model& from, const Model& to);

    /// A variable is found by its name.
    VarId variable(VarId x) const { return x == none ? none : variables_[x]; }
    /// A statement is found by its name, else by its text, else by its place between two that were found.
    int statement(int statement) const { return statement == none ? none : statements_[statement]; }
    /// A constraint is found by its statement, its loop values and its kind.
    ConstraintId constraint(ConstraintId id) const { return id == none ? none : constraints_[id]; }

    /// The same strategy, with the same constraints switched off and the same choices made by hand.
    SearchOptions options(SearchOptions options) const;

private:
    Steering steering(const Steering& before) const;

    std::vector<VarId> variables_;
    std::vector<int> statements_;
    std::vector<ConstraintId> constraints_;
};

} // namespace quarbor
