#pragma once

#include "authored/cells.h"
#include "filter/story.h"

// MiniZinc states one of the author's constraints through several of its own, which are linked by helpers. A reader
// does not want to see those. So the steps that only change helpers are passed over, or "folded away", and the step
// that at last changes a variable of the author's gives the whole reason in the author's terms.
namespace quarbor {

/// Whether the model was compiled, and so may have steps to fold.
bool foldsHelpers(const Model& model);

/// Whether the step belongs to a run of a filter that is only a piece of a written constraint, and neither fails nor
/// changes a variable of the author's.
bool isFoldedAway(const Model& model, const NodeStory& story, int step);

/// Whether the filter's own words for this reason would mention something that the author never wrote.
bool needsFolding(const Model& model, ConstraintId constraint, const Reason& reason);

/// "By line 4, card(on[Mon]) = 2 must hold", or with `fails`, "cannot hold".
std::string demandText(const Model& model, ConstraintId constraint, bool fails);

/// Whether the constraint only computes a helper, which some other constraint then uses.
bool definesHelper(const Model& model, ConstraintId constraint);

/// The author's variables that the step's reason rests on, found by following its helpers back. It must have a reason.
std::vector<VarId> variablesBehindReason(const Model& model, const NodeStory& story, int step);

/// The step's reason in terms of the author's variables, as a clause that can stand before ", so". It is empty if the
/// reason needs no folding. `demanding` is set to the constraint that the clause quotes.
std::string foldedReason(const Model& model, const NodeStory& story, int step, ConstraintId& demanding);

} // namespace quarbor
