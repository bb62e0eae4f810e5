#pragma once

#include "base/random.h"
#include "filter/story.h"
#include "model/model.h"

#include <QString>

#include <set>

// Small random models for exercises, and their statement in words.
namespace quarbor {

/// A model with `count` variables a, b, c and so on. Each domain is a random subset of 1..values, with a size in
/// `sizes`.
Model randomVariables(Random& random, int count, int values, Interval sizes);

/// Leaves each pair of variables alone with the first chance. Otherwise it joins them by < with the second, or else by
/// ≠.
void addRandomComparisons(Random& random, Model& model, double chanceOfNone, double chanceOfOrder);

/// "a ∈ {1, 2}; b ∈ {2, 3}."
QString domainsText(const Model& model);

/// "The constraints are a < b; b ≠ c."
QString constraintsText(const Model& model);

/// Adds each value that the removal takes, in the form in which an ExercisePart lists it.
void addRemovedValues(const Model& model, const Removal& removal, std::set<QString>& removed);

} // namespace quarbor
