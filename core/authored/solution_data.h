#pragma once

#include "model/model.h"

// Writes a solution in the author's names. A solution has a value for each of the solver's variables.
namespace quarbor {

/// The text of a .dzn file that gives every variable of the author's its value. MiniZinc accepts it as data for the
/// model, so it leaves out the variables that the model itself defines.
std::string solutionData(const Model& model, const std::vector<Value>& solution);

/// The same for people to read: a line for each variable, defined ones included, with a table for a matrix.
std::string solutionListing(const Model& model, const std::vector<Value>& solution);

} // namespace quarbor
