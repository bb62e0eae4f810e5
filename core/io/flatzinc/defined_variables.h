#pragma once

#include "io/flatzinc/syntax.h"
#include "zinc/program.h"

#include <set>

// Makes the compiler say which FlatZinc variables stand for a variable that the model defines by an expression.
//
// Of `array[tasks] of var int: end = [start[i] + 3 | i in tasks]` the compiler keeps at most some helpers, and forgets
// their name. So the model is compiled with one more item, a call of a predicate that has no body. It reaches the
// FlatZinc as quarbor_defined_ints("end", [...]), and constrains nothing.
namespace quarbor::flatzinc {

/// MiniZinc items with such a call for each defined variable whose entries are integers or Booleans, for each parameter
/// that is marked to be printed, and for the further single variables that are named.
std::string itemsForDefinedVariables(const zinc::Program& source, const std::set<std::string>& furtherNames = {});

/// What one such call says.
struct DefinedVariable {
    std::string name;
    bool isBoolean = false;
    /// The call itself, whose second argument is the array of entries.
    ConstraintItem item;

    const Expression& entries() const { return item.call.items[1]; }
};

/// Takes the calls out of the program's constraints.
std::vector<DefinedVariable> takeDefinedVariables(Program& program);

} // namespace quarbor::flatzinc
