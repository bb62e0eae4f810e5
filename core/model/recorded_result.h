#pragma once

#include "model/recording.h"

// What another solver's tree proves. The CP-Profiler protocol carries no objective and no verdict, so both are read
// from the way in which Chuffed searches. When it optimises, it restarts after every solution. It then posts the bound
// that the next solution must meet, such as "cost<=19", as the first of two branches, and it never tries the second.
namespace quarbor {

/// The messages that came after the last node.
struct StreamEnd {
    bool hasRestart = false;
    bool hasDone = false;
};

/// Whether the solver finished its search, although it announced branches that it never sent.
/// The recording must hold every node of a search that ran on one thread.
bool endsWithProof(const Recording& recording, StreamEnd end);

/// Whether the solver ruled this solution out with a nogood, as it does when it lists all the solutions. Otherwise a
/// later solution may be a better one, and is never a worse one.
bool isListedSolution(const Recording& recording, NodeId solution);

/// Whether the solver restarted after its last solution, and saw at once that there can be no better one.
bool endsAtOptimum(const Recording& recording);

/// Whether the solver is known to have looked for ever better solutions.
bool isOptimisation(const Recording& recording);

} // namespace quarbor
