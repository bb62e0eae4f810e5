#pragma once

#include "model/model.h"

#include <set>

// Reads FlatZinc, the language that MiniZinc compiles to: declarations, calls of predicates, and one solve item.
//
// The text is parsed into a Program (syntax.h). Symbols turns its declarations into the model's variables, and Builtins
// turns each call into constraints.
//
// The other files recover what compiling has lost, so that users see the model as they wrote it. The output model
// (.ozn) gives back the names of arrays and of enum values (user_names.h, enums.h). The MiniZinc source gives the
// statements (source_items.h), and Locator finds the statement that each constraint came from.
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
