#pragma once

#include "model/decision.h"
#include "model/model.h"

namespace quarbor {

/// A decision in the author's names. It means the same in every version of the model that still has those names.
struct NamedDecision {
    /// Empty for the start of a run, whose number is the value.
    std::string variable;
    Relation relation = Relation::Equal;
    Value value = 0;
    /// Set if the value has a name, such as "Night". The name then counts, and not the number.
    std::string valueName = {};

    bool operator==(const NamedDecision&) const = default;
};

using NamedPath = std::vector<NamedDecision>;

NamedDecision nameOf(const Model& model, const Decision& decision);
NamedPath namesOf(const Model& model, const DecisionPath& path);

/// Nothing if the model lacks one of the variables, or one of the named values.
std::optional<DecisionPath> decisionsNamed(const Model& model, const NamedPath& path);

} // namespace quarbor
