#pragma once

#include "model/model.h"

namespace quarbor {

/// `outputModel` is the .ozn that MiniZinc wrote with it, or empty. Throws InputError.
Model readFlatZinc(std::string text, std::string outputModel = {}, Translation translation = Translation::Current);

/// A solution as the FlatZinc specification has solvers print it, without the line of dashes.
std::string flatZincSolution(const FlatModel& model, const std::vector<Value>& solution);

} // namespace quarbor
