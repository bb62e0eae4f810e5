#pragma once

#include "filter/story.h"

// MiniZinc states one constraint through many variables of its own. Their steps are folded into the step that at last
// takes a value from one of the user's.
namespace quarbor {

/// Whether the model has helper variables, and so any steps to fold.
bool foldsHelpers(const Model& model);

/// Introduced, and neither a constant nor the objective.
bool isHelper(const Model& model, VarId x);

/// The step belongs to a run of a filter that involves helpers, and neither fails nor changes a variable of the user's.
bool isFoldedAway(const Model& model, const NodeStory& story, int step);

/// Its reason speaks of helpers, or of the Booleans that stand for a set.
bool needsFolding(const Model& model, const Reason& reason);

/// "By line 4, card(on[Mon]) = 2 must hold", or with `fails`, "cannot hold".
std::string demandText(const Model& model, ConstraintId constraint, bool fails);

/// Whether it only computes a helper, which some other constraint then uses.
bool definesHelper(const Model& model, ConstraintId constraint);

/// The step's reason in terms of the user's variables, as a clause that can stand before ", so". Empty if it needs no
/// folding.
std::string foldedReason(const Model& model, const NodeStory& story, int step);

} // namespace quarbor
