#pragma once

#include "model/model.h"

// Constraints as their author counts and names them, whatever pieces the compiler made of them.
namespace quarbor {

/// What a name stands for.
struct NamedConstraints {
    /// The statements that it names as a whole. Such a statement may have no constraints.
    std::vector<int> statements = {};
    /// All the constraints that it names, those of the statements included. Sorted.
    std::vector<ConstraintId> constraints = {};

    bool isEmpty() const { return statements.empty() && constraints.empty(); }
};

/// Finds constraints by anything that a pane or a command calls them. For "rest, line 13, n=Ash, d=Mon" that is the
/// whole label, the label without its name or without its last loop values, "rest", "line 13", "line 13 of ward.mzn",
/// the constraint's text, a label with the text after it, or the constraint's number from 1.
NamedConstraints findConstraints(const Model& model, std::string_view name);

/// The model's constraints in groups, one for each instance that the author wrote, in the order of their first pieces.
std::vector<std::vector<ConstraintId>> constraintsAsWritten(const Model& model);

/// All the pieces of the instance that this constraint is a piece of.
std::vector<ConstraintId> piecesOf(const Model& model, ConstraintId constraint);

/// The pieces to switch off in order to drop them all. That spares those which compute a helper, because other
/// constraints may use the helper too. If all of them compute helpers, it spares none.
std::vector<ConstraintId> demandsAmong(const Model& model, std::vector<ConstraintId> pieces);

} // namespace quarbor
