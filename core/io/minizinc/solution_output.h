#pragma once

#include "model/model.h"

// Has MiniZinc print a solution, so that the text is exactly what a run of MiniZinc itself would show.
//
// MiniZinc is run on the model as its author wrote it, but without its constraints and with the solution's values
// assigned to its variables. That leaves next to nothing to compile, and seldom anything for its built-in solver to do.
// It then prints the output and runs the solution checker. Running a saved output model (.ozn) instead would not do,
// because in that file "\(x)" shows the members of an enum as numbers.
namespace quarbor {

struct SolutionOutput {
    /// What MiniZinc prints for the solution, without the line of dashes. Nothing if it could not be asked.
    std::optional<std::string> text = {};
    /// What the solution checker says. Nothing if there is no checker, or it could not be run.
    std::optional<std::string> checkerReport = {};
    /// A sentence on why one of the two is missing, or empty.
    std::string problem = {};
};

/// Whether the author says how to print a solution, by an output item or by marking variables. If not, MiniZinc lists
/// the variables.
bool hasOwnOutput(const Model& model);
bool hasChecker(const Model& model);

/// The model must have come from MiniZinc. It throws nothing but, within a StopScope, Stopped.
SolutionOutput outputOf(const Model& model, const std::vector<Value>& solution);

} // namespace quarbor
