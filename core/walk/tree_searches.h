#pragma once

#include "walk/walk_algorithms.h"

namespace quarbor {

/// Runs the chosen one of the five searches below `start`, giving each solution to `take` until that returns false.
/// Tells whether it went on until nothing was left.
bool searchByWalks(ExploredTree& tree, WalkAlgorithms::Shared& shared, NodeId start, std::function<bool(NodeId)> take);

} // namespace quarbor
