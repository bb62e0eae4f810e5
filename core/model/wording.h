#pragma once

#include "model/model.h"

#include <span>
#include <string>

// Says things in the model's own language.
namespace quarbor {

/// "a", "a and b", "a, b and c". A long list ends in "and 7 more".
std::string listText(const std::vector<std::string>& items, std::string_view conjunction = "and");

/// "1 value", "3,000 values".
std::string countText(std::int64_t count, std::string_view singular, std::string_view plural = {});

/// 1234567 as "1,234,567".
std::string groupedText(std::int64_t number);

std::string valueText(const Model& model, VarId variable, Value value);
std::string variablesText(const Model& model, std::span<const VarId> variables);
/// `owner` is any variable that takes these values.
std::string valuesText(const Model& model, VarId owner, std::span<const Value> values,
                       std::string_view conjunction = "and");

/// "r1c2 = 5", or with the short label.
std::string comparisonText(const Model& model, VarId variable, Relation relation, Value value, bool brief = false);

/// "r1c2 cannot be 5", "Ash in round 1 cannot play Birch".
std::string exclusionText(const Model& model, Literal literal);

/// "alldifferent: row 6", or the label alone if it already names the type.
std::string constraintTitle(const Model& model, ConstraintId constraint);

/// "2", "1 to 3".
std::string intervalText(Interval interval);

} // namespace quarbor
