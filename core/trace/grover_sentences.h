#pragma once

#include "quantum/grover_state.h"

#include <string>

// The words for a state of Grover search, whether it is inside a filter or stands alone.
namespace quarbor {

/// With two decimals and a real minus sign, such as "−0.35".
std::string amplitudeText(double amplitude);
/// A whole percentage. Only a chance that is 0 or 1 is given as "0%" or "100%".
std::string groverChanceText(double chance);

/// Tells of the half step that led to the state, or of the start.
std::string halfStepSentence(const GroverState& state);
/// Tells what measurements of the state gave, with the items numbered from 1. There must be at least one outcome.
std::string outcomesSentence(const GroverState& state, const std::vector<int>& outcomes);
/// Says whether Grover search with so many iterations or a classical search takes fewer queries.
std::string queriesSentence(const GroverState& state);

} // namespace quarbor
