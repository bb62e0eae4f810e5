#pragma once

#include "walk/quantum_run.h"

namespace quarbor {

/// Beyond this, rounding would show in the smallest phase.
inline constexpr int deepestCalculated = 36;

/// The mean work of a search that proves that a full binary tree has no solution, calculated instead of sampled, for
/// trees far larger than the simulator holds.
///
/// On such a tree the walk treats all the nodes of a level alike, so its exact distributions need one amplitude a
/// level. For Montanaro and Jarret–Wan the result is the exact mean. The parts that Ambainis–Kokainis and chunky search
/// cut out have no such symmetry: there each size estimate is taken as right, and each test has the chance of 0 at its
/// proved bound. It is by depth, at each even one, and empty for bounded depth, whose marks break the symmetry.
/// Within a StopScope it may throw Stopped.
std::map<int, double> expectedWork(const std::function<QuantumSearchOptions(int depth)>& optionsAt, double error);

} // namespace quarbor
