#pragma once

#include "model/model.h"
#include "zinc/evaluator.h"

// How the author's variables relate to the solver's.
namespace quarbor {

/// Whether the solver's variable is one that the author never wrote and that can change. The objective is not one.
bool isHelper(const Model& model, VarId x);

/// Null if the model declares no such variable.
const DeclaredVariable* findDeclared(const Model& model, std::string_view name);
/// The declared variable that the cell is a part of. Null for the cell `none`.
const DeclaredVariable* declaredOf(const Model& model, int cell);

/// How many variables the author would say that the model has. An entry of an array counts as one, and so does a set.
int authorsVariableCount(const Model& model);

/// How far userVariablesOf() follows definitions.
enum class Reach : std::uint8_t {
    /// It stops at any variable that has a name.
    FirstNamed,
    /// It also goes on through a defined array, such as `end = [start[i] + 3 | i in tasks]`, and lists both.
    Decisions
};

/// The author's variables that the constraints mention, directly or through the definitions of helpers. Sorted.
std::vector<VarId> userVariablesOf(const Model& model, const std::vector<ConstraintId>& constraints,
                                   Reach reach = Reach::Decisions);

/// The solver's variables that make up the cell.
std::vector<VarId> variablesOf(const Cell& cell);

/// "Ash in on[Mon]".
std::string memberName(const Cell& set, Value member);

/// The cell's value in a solution, which has a value for each of the solver's variables.
zinc::Datum valueIn(const std::vector<Value>& solution, const Cell& cell);

/// Puts the values of some cells together into the array, tuple or record that they form.
zinc::Datum assembled(const CellShape& shape, const std::function<zinc::Datum(int cell)>& valueOfCell);

/// Tells an evaluator what the model's variables are, without any values. The model must outlive the result.
zinc::Decisions unvaluedDecisionsOf(const Model& model);

} // namespace quarbor
