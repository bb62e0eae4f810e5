#pragma once

#include "boards/board.h"

// The compiler may turn one of the author's constraints into clauses, sums and tests over helpers. Unless helpers are
// shown, the picture, its title and the pseudocode all speak of what the author wrote, and this file decides how.
namespace quarbor {

enum class ShownForm : std::uint8_t {
    /// The picture and the pseudocode of its own filter.
    Own,
    /// It compares two variables, or a variable with a value.
    Comparison,
    /// It is shown as the instance that it is a piece of.
    WrittenInstance
};

ShownForm shownFormOf(const Scene& scene, ConstraintId constraint);

/// The sum that a rule compares with a number, or null if it is another kind of rule.
const Linear* linearOf(const Rule& rule);

/// The constraint's sum, turned the way its author wrote it. MiniZinc compiles `a + b > 4` as −a − b ≤ −5. The
/// constraint must be one for which linearOf() is not null.
Linear shownLinearOf(const Scene& scene, ConstraintId constraint);

/// The constraint as its author wrote it, such as "SA ≠ WA". With helpers shown it is the compiled one.
std::string shownTextOf(const Scene& scene, ConstraintId constraint);

/// The same with its place in front, for a pane's header or a row of a list: "line 3: SA ≠ WA".
std::string shownTitleOf(const Scene& scene, ConstraintId constraint);

} // namespace quarbor
