#pragma once

#include "io/flatzinc/syntax.h"
#include "zinc/program.h"

#include <set>

// Makes the compiler say which FlatZinc variables stand for a variable that the model defines by an expression.
//
// Of `array[tasks] of var int: end = [start[i] + 3 | i in tasks]` the compiler keeps at most some helpers, and forgets
// their name. So the model is compiled with one more item, a call of a predicate that has no body. It reaches the
// FlatZinc as quarbor_defined_ints("end", [...]), and constrains nothing.
//
// Sets and optional values get calls even if they have no definition. Otherwise the compiler may drop one of their
// Booleans from the FlatZinc, and compute it only when it prints a solution.
namespace quarbor::flatzinc {

/// MiniZinc items with such a call for each defined variable, set or optional value, for each parameter that is marked
/// to be printed, and for the further single variables that are named. Floats get none. A defined record or tuple gets
/// a call for each field.
std::string itemsForDefinedVariables(const zinc::Program& source, const std::set<std::string>& furtherNames = {});

/// The calls for a field have its variable's name, then this mark, then the field's name or number. No name of
/// MiniZinc's can hold the mark.
inline constexpr char fieldMark = '\'';

/// What one such call says.
struct DefinedPart {
    enum class Kind : std::uint8_t {
        /// The values of all the variable's entries.
        Integers,
        Booleans,
        /// For each entry of an optional variable, whether it is present.
        Presence,
        /// The Booleans of one set, for the values from `firstMember` up.
        Set
    };

    Kind kind = Kind::Integers;
    ConstraintItem call;

    const Expression& entries() const { return call.call.items[1]; }
    Value firstMember() const { return call.call.items[3].number; }
};

/// The variable's name, the kind of call, and for a set its place in the array. No two calls have the same.
using DefinedParts = std::map<std::tuple<std::string, DefinedPart::Kind, Value>, DefinedPart>;

/// Takes the calls out of the program's constraints.
DefinedParts takeDefinedParts(Program& program);

} // namespace quarbor::flatzinc
