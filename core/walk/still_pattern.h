#pragma once

#include "walk/walk_tree.h"

// Think of each edge of a tree as a resistor of 1 Ω, and send a current from the root to the marked nodes. The currents
// give the one pattern of amplitudes that the walk leaves unchanged (Jarret and Wan, 2018).
namespace quarbor {

/// For each node, the conductance (1/R) between it and the marked nodes below it.
std::vector<double> conductancesBelow(const WalkTree& tree);

/// The part of the walk's starting state that has phase 0, as an amplitude for each node. Their squares add up to its
/// share, α / (α + R). They are all 0 if no node is marked.
std::vector<double> stillPattern(const WalkTree& tree, double alpha);

} // namespace quarbor
