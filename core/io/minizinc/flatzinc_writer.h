#pragma once

#include "io/flatzinc/syntax.h"
#include "model/value_set.h"

// FlatZinc for our own reader. It writes false and true as 0 and 1, which another solver would refuse.
namespace quarbor::flatzinc {

/// Without the variables that the compiler introduced and that nothing in the program uses.
std::string programText(const Program& program);

/// A range or a set with these values.
Expression domainExpression(const ValueSet& values);

} // namespace quarbor::flatzinc
