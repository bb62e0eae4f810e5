#pragma once

#include <string>

namespace quarbor::minizinc {

/// The text with spaces in place of `:: add_to_output`, `:: output` and `:: no_output`. With those marks the compiler
/// would say how to print only some of the variables, and we would not learn the names of the others.
std::string withoutOutputMarks(std::string text);

} // namespace quarbor::minizinc
