#pragma once

#include "model/families.h"

namespace quarbor {

/// Points whose distances come close to the matrix's, for problems that give no coordinates.
std::vector<Point> embedDistances(const std::shared_ptr<const CostMatrix>& distance);

} // namespace quarbor
