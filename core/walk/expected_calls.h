#pragma once

#include "walk/quantum_run.h"

#include <cmath>

namespace quarbor {

inline double nodesOfFullBinaryTree(int depth) {
    return std::exp2(depth + 1) - 1;
}

/// In a deeper tree, the smallest phase of the walk is so small that rounding errors would distort it.
inline constexpr int deepestCalculated = 36;

/// The mean work that a search needs to prove that a full binary tree has no solution. It is calculated instead of
/// sampled, so it reaches trees far larger than the simulator holds. The result has an entry for each even depth.
///
/// On such a tree the walk treats all the nodes of a level alike, so one amplitude for each level describes it exactly.
/// For Montanaro and Jarret–Wan the result is therefore the exact mean. The parts that Ambainis–Kokainis and chunky
/// search cut out have no such symmetry. For them, each size estimate is assumed to be right, and each P(0) to be at
/// its proved upper bound. For bounded-depth search, whose marks break the symmetry, the result is empty.
///
/// Within a StopScope it may throw Stopped.
std::map<int, double> expectedWork(const std::function<QuantumSearchOptions(int depth)>& optionsAt, double error);

} // namespace quarbor
