#pragma once

#include "lessons/exercise.h"

// The exercises that go with the first lecture on constraints. Each is the `draw` of an ExerciseTopic.
namespace quarbor {

std::optional<Exercise> drawForwardChecking(Random& random, Difficulty level);
std::optional<Exercise> drawArcConsistency(Random& random, Difficulty level);
std::optional<Exercise> drawHeuristics(Random& random, Difficulty level);

} // namespace quarbor
