#pragma once

#include "model/model.h"

namespace quarbor {

/// The problem of colouring a graph with the fewest colours, so that the two ends of each edge differ.
///
/// The variables are v1 to vn and the objective `colours`. The edges join vertices that count from 0. Each edge must be
/// given once, and none may join a vertex to itself.
Model graphColouringModel(int vertexCount, const std::vector<std::pair<int, int>>& edges);

} // namespace quarbor
