#pragma once

#include "model/decision.h"
#include "model/model.h"

#include <span>
#include <string>

// Turns variables, values and constraints into the words that the model's author would use.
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

/// "Ash,Tue", for the entry at that place of an array. Places count from 0, row by row.
std::string indicesText(const std::vector<IndexSet>& indexSets, Value place);

/// The rows as lines of text, with each column as wide as its longest entry.
std::string alignedRows(const std::vector<std::vector<std::string>>& rows, std::string_view indent = {});

/// "r1c2 = 5". With `brief`, it uses the short label.
std::string comparisonText(const Model& model, VarId variable, Relation relation, Value value, bool brief = false);
std::string decisionText(const Model& model, const Decision& decision, bool brief = false);
/// The variable that a decision is about, or none. In another solver's tree it is the number of a name in the
/// recording, because such a tree has no variables.
int branchVariable(const Model& model, const Decision& decision);
std::string branchName(const Model& model, int variable, bool brief = false);
/// A decision without its variable, for an edge below a node that names it: "5", "≠5".
std::string choiceText(const Model& model, const Decision& decision);

/// "r1c2 cannot be 5", "Ash in round 1 cannot play Birch".
std::string exclusionText(const Model& model, Literal literal);

/// What is known of a variable now: "x is 4", "x is at least 3", "2 is not in s".
std::string stateText(const Model& model, const Domains& domains, VarId x);

/// Whether a constraint's label needs its type beside it. It does not if it names the type, or if the author gave a
/// relation between two variables a label, such as "WA ≠ NT".
bool needsTypeBesideLabel(const Model& model, ConstraintId constraint);

/// "alldifferent: row 6", or the label alone if that is enough. For MiniZinc it is "line 3: SA ≠ WA".
std::string constraintTitle(const Model& model, ConstraintId constraint);

/// What a sentence calls a constraint: its label, or for MiniZinc a short instance's own text. A longer one goes by its
/// line, as in "the constraint of line 13 (n=Ash)", because a name made from a comment may be a sentence of its own.
std::string nameInSentence(const Model& model, ConstraintId constraint);

/// Names the first two clues of a Sudoku that clash. Empty if none do.
std::string clashText(const Model& model);

/// Any constraint as a person would write it: "x ≤ y + 2", "alldifferent(x, y, z)".
std::string ruleText(const Model& model, const Rule& rule);
/// "x ≤ y + 2".
std::string linearText(const Model& model, const Linear& linear);
/// The equation solved for one of its variables, such as "(y + 2)". Empty if that would take a division.
std::string definitionText(const Model& model, const Linear& equation, VarId defined);
/// "a mod b".
std::string operationText(const Model& model, const Arithmetic& rule);
/// "b" or "not b"; "3 in s" or "3 not in s".
std::string truthText(const Model& model, Literal literal);

/// Whether a bound lies at the cap on values, and so stands for no bound at all.
inline bool isUnbounded(Value bound) {
    return std::abs(bound) >= maxValue;
}

/// "2", "1 to 3".
std::string intervalText(Interval interval);

/// The sentence for a result that is not proved, because the search left out values beyond ±maxValue.
std::string capText();

} // namespace quarbor
