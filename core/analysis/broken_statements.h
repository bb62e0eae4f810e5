#pragma once

#include "analysis/conflicts.h"

namespace quarbor {

/// What can be said of a whole answer by looking at each statement alone.
struct BrokenStatements {
    /// One for each statement that the answer breaks, with its first few broken instances.
    std::vector<Narrowing> found;
    /// The statements that need no further look. The others may still be broken in ways that take a search to see.
    Members settled;
};

/// The parts must have been made with the inquiry's answer. The work grows in step with the size of the model, as long
/// as the answer decides the value of every variable. Throws Stopped.
BrokenStatements findBrokenStatements(const ModelParts& parts, const Inquiry& inquiry, const StopSignal& stop);

} // namespace quarbor
