#pragma once

#include "model/decision.h"
#include "model/model.h"

#include <span>
#include <string>

// Says things in the model's own language.
namespace quarbor {

class Domains;

/// "a", "a and b", "a, b and c". A long list ends in "and 7 more".
std::string listText(const std::vector<std::string>& items, std::string_view conjunction = "and");

/// "1 value", "3,000 values".
std::string countText(std::int64_t count, std::string_view singular, std::string_view plural = {});

/// 1234567 as "1,234,567".
std::string groupedText(std::int64_t number);

/// Entry v names the value v, unless it is empty or missing.
std::span<const std::string> valueNamesOf(const Model& model, VarId variable);
std::string valueText(const Model& model, VarId variable, Value value);
std::string variablesText(const Model& model, std::span<const VarId> variables);
/// `owner` is any variable that takes these values.
std::string valuesText(const Model& model, VarId owner, std::span<const Value> values,
                       std::string_view conjunction = "and");

/// "r1c2 = 5", or with the short label.
std::string comparisonText(const Model& model, VarId variable, Relation relation, Value value, bool brief = false);
std::string decisionText(const Model& model, const Decision& decision, bool brief = false);
/// What a decision is about, or none. Another solver's tree has these in its labels only, and not as variables.
int branchVariable(const Model& model, const Decision& decision);
std::string branchName(const Model& model, int variable, bool brief = false);
/// What is left of a decision once its variable is named: "5", "≠5".
std::string choiceText(const Model& model, const Decision& decision);

/// "r1c2 cannot be 5", "Ash in round 1 cannot play Birch".
std::string exclusionText(const Model& model, Literal literal);

/// "x is 4", "x is at least 3", "2 is not in s": what is left of a variable, as against what it began with.
std::string stateText(const Model& model, const Domains& domains, VarId x);

/// "alldifferent: row 6", or the label alone if it already names the type.
std::string constraintTitle(const Model& model, ConstraintId constraint);

/// Names the first two clues of a Sudoku that clash. Empty if none do.
std::string clashText(const Model& model);

/// Any constraint as a person would write it: "x ≤ y + 2", "alldifferent(x, y, z)".
std::string ruleText(const Model& model, const Rule& rule);
/// "x ≤ y + 2".
std::string linearText(const Model& model, const Linear& linear);
/// "(y + 2)", which the equation makes of the variable. Empty if that would take a division.
std::string definitionText(const Model& model, const Linear& equation, VarId defined);
/// "a mod b".
std::string operationText(const Model& model, const Arithmetic& rule);
/// "b" or "not b".
std::string truthText(const Model& model, Literal literal);

/// "2", "1 to 3".
std::string intervalText(Interval interval);

/// What to tell the user of a result that rests on the cap on values.
std::string capText();

} // namespace quarbor
