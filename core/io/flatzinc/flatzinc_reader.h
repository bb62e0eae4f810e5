#pragma once

#include "model/model.h"

#include <set>

// Reads FlatZinc, the language that MiniZinc compiles to: declarations, calls of predicates, and one solve item.
//
// The text is parsed into a Program (syntax.h). Symbols turns its declarations into the model's variables, and Builtins
// turns each call into constraints.
//
// The other files fill in the author's model (core/authored), so that users see the model as they wrote it:
// - source_items parses the MiniZinc source and lists its statements.
// - declared_reader finds the author's variables, from output_model and defined_variables, and cell_names names the
//   solver's variables after them.
// - origin_finder follows a source_path to the expression that a constraint came from. From that, locator gives the
//   constraint its statement and instance, and helper_names labels the compiler's own variables.
namespace quarbor {

/// Where the FlatZinc came from, if we compiled it from MiniZinc ourselves.
struct FlatZincOrigin {
    /// The text of the .ozn file that the compiler wrote.
    std::string outputModel = {};
    std::shared_ptr<const std::vector<SourceFile>> sources = {};
    /// The statements that were removed from the source before compiling.
    std::set<int> leftOut = {};
};

/// Throws InputError.
Model readFlatZinc(std::string text, FlatZincOrigin origin = {});

/// A solution as the FlatZinc specification has solvers print it, without the line of dashes.
std::string flatZincSolution(const FlatModel& model, const std::vector<Value>& solution);

} // namespace quarbor
