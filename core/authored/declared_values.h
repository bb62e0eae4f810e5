#pragma once

#include "model/model.h"

#include <set>

// The values that the author's declarations allow, as they were written and before any constraint has narrowed them.
namespace quarbor {

/// The values that one declaration gives a variable, the entries of an array, or the members of a set.
struct DeclaredDomain {
    /// An end of `limit` that is this far out stands for no limit at all.
    static constexpr Value infinity = maxValue + 1;

    std::string name;
    /// If the domain is empty, `max` is less than `min`.
    Interval bounds;
    /// The runs of values between the bounds that are not allowed, in rising order.
    std::vector<Interval> gaps = {};
    /// How far it makes sense to widen the bounds. An enum has only so many members, and an index only so many entries.
    Interval limit = {-infinity, infinity};
    EnumPointer type = {};
    /// The domain in the source, with the values of its parameters: "0..n-1, where n = 5". It is empty if that would
    /// say no more than the values do.
    std::string written = {};
    /// The statement of a MiniZinc declaration, or none for a variable of a JSON model.
    int statement = none;
    bool isOfSet = false;

    bool contains(Value value) const;
    /// The runs of allowed values, in rising order.
    std::vector<Interval> runs() const;
    /// The same, with its nearer bound moved out to the value, or the value taken out of its gap.
    DeclaredDomain including(Value value) const;
    /// "0..4", "{1, 3, 5}", "Mon..Wed".
    std::string text() const;
};

/// Those of a MiniZinc or a JSON model. A declaration such as `var int` or `var bool` has none, and neither has a
/// puzzle, whose values are a part of its rules.
std::vector<DeclaredDomain> declaredDomainsOf(const Model& model);

/// The names of the variables that the statements mention, directly or through functions and definitions.
std::set<std::string> variableNamesIn(const Model& model, const std::vector<int>& statements);

/// A copy of a JSON model with these domains in place of its own. Its sources stay as they are.
Model withDomainsReplaced(Model model, const std::vector<DeclaredDomain>& domains);

} // namespace quarbor
