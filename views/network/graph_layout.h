#pragma once

#include "model/model.h"

#include <map>
#include <utility>
#include <vector>

namespace quarbor {

/// A place for each vertex of a graph. Neighbours lie about 100 apart, no two vertices are closer than about 70, and
/// the components are packed into rows. A pinned vertex stays exactly where it is. The same graph always gets the same
/// layout. The time is quadratic in the size of the largest component.
std::vector<Spot> layOutGraph(int vertexCount, const std::vector<std::pair<int, int>>& edges,
                              const std::map<int, Spot>& pinned = {});

} // namespace quarbor
