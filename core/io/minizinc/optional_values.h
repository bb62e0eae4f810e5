#pragma once

#include <string>
#include <string_view>

// A way round a fault of MiniZinc 2.6.
//
// It compiles the argument of `absent` and `occurs` as if it had to be defined in the whole model. In
// `k > 1 -> absent(x[k - 1])` it therefore demands that k - 1 is an index of x even when k is 1, and loses solutions.
// It treats `x[k - 1] = <>` in the same way. The fault goes away when the argument passes through a predicate of our
// own, or when `<>` has a name, and neither changes what a model means to a compiler that does not have the fault.
namespace quarbor::minizinc {

/// The text with our own names in place of `absent`, `occurs` and a `<>` that is compared with something.
/// Every character keeps its line and column.
std::string withSafeOptionalTests(std::string text);

/// The MiniZinc items that define those names.
std::string_view safeOptionalTests();

} // namespace quarbor::minizinc
