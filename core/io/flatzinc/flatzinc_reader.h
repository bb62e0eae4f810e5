#pragma once

#include "model/model.h"

#include <set>

namespace quarbor {

/// What MiniZinc compiled.
struct FlatZincOrigin {
    /// The .ozn that it wrote.
    std::string outputModel = {};
    std::shared_ptr<const std::vector<SourceFile>> sources = {};
    /// The statements that it was not given.
    std::set<int> leftOut = {};
};

/// Throws InputError.
Model readFlatZinc(std::string text, FlatZincOrigin origin = {});

/// A solution as the FlatZinc specification has solvers print it, without the line of dashes.
std::string flatZincSolution(const FlatModel& model, const std::vector<Value>& solution);

} // namespace quarbor
