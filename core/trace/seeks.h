#pragma once

#include "trace/timeline.h"

// The ways to move along the timeline. The caller sets each seek's cursor to where it starts.
namespace quarbor {

enum class StepSize : std::uint8_t { Algorithm, Constraint, Node, Solution, Iteration };

/// A constraint step ends on a filter's last step, and a node or solution step on the node's, where results show.
Seek stepSeek(StepSize size, Direction direction);

/// The same seek, passing over the steps that are folded away. The model must outlive it.
Seek skippingHelpers(Seek seek, const Model& model);

/// To where the search loses these values: on a path whose decisions they all follow, the first step that removes one
/// of them, or else the failure or the solution at its end.
Seek lossSeek(const std::vector<Literal>& answer);

/// Never finds anything, so it explores the whole tree.
Seek exhaustSeek();

/// To whichever of the two is found first. They must go in the same direction.
Seek eitherSeek(Seek first, Seek second);

/// Explores up to the position.
Seek positionSeek(Position target);

/// To the next removal that a Hall set of two or more variables explains.
Seek hallSetSeek(Direction direction);

/// To the next wrong result or fallback of a quantum filter.
Seek mistakeSeek(Direction direction);

/// To the next quantum search that finds something after at least one iteration.
Seek groverSearchSeek(Direction direction);

/// Past what the current step opens: a node's propagation, a filter's run, or the rest of a filter's stage.
Seek stepOverSeek(const NodeStory& story, int step);

/// To the end of what the current step is inside: the filter, the node, or the parent's subtree.
Seek stepOutSeek(const NodeStory& story, int step);

} // namespace quarbor
