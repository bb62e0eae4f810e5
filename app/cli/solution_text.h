#pragma once

#include "model/model.h"

namespace quarbor {

/// A solution as the terminal shows it: a grid, a table, a tour or a list.
std::string solutionText(const Model& model, const std::vector<Value>& solution);

} // namespace quarbor
