#pragma once

#include "model/options.h"

namespace quarbor {

/// Which variables, statements and constraints of a model are which in another version of it. None where one has gone.
class Correspondence {
public:
    Correspondence(const Model& from, const Model& to);

    /// By name.
    VarId variable(VarId x) const { return x == none ? none : variables_[x]; }
    /// By the author's name for it, else by its text, else by its place between two that are known. Lines may move.
    int statement(int statement) const { return statement == none ? none : statements_[statement]; }
    /// By its statement, its loop values and its kind.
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
