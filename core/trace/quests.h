#pragma once

#include "trace/timeline.h"

// The ways to move along the timeline. The caller sets each quest's cursor to where it starts.
namespace quarbor {

enum class StepSize : std::uint8_t { Algorithm, Constraint, Node, Solution, Iteration };

/// A constraint step ends on a filter's last step, and a node or solution step on the node's, where results show.
Quest stepQuest(StepSize size, Direction direction);

/// Never finds anything, so it explores the whole tree.
Quest exhaustQuest();

/// To whichever of the two is found first. They must go in the same direction.
Quest eitherQuest(Quest first, Quest second);

/// Explores up to the position.
Quest positionQuest(Position target);

/// To the next removal that a Hall set of two or more variables explains.
Quest hallSetQuest(Direction direction);

/// To the next wrong result or fallback of a quantum filter.
Quest mistakeQuest(Direction direction);

/// To the next quantum search that finds something after at least one iteration.
Quest groverSearchQuest(Direction direction);

/// Past what the current step opens: a node's propagation, a filter's run, or the rest of a filter's stage.
Quest stepOverQuest(const NodeStory& story, int step);

/// To the end of what the current step is inside: the filter, the node, or the parent's subtree.
Quest stepOutQuest(const NodeStory& story, int step);

} // namespace quarbor
