#pragma once

#include "model/model.h"

// The author's model: what stands between the model that the solver works on and the people who read about it.
//
// The solver has integers, Booleans and helpers, which are variables that a compiler added. People should see their own
// variables and constraints instead. The readers and the built-in families record those in the Model as plain data:
// its declared variables and their cells (model/declared.h), and its statements and their instances
// (model/statement.h). This folder answers questions from that record, and no other code works it out again.
//
// - statements says which statement each constraint belongs to.
// - cells relates the author's variables to the solver's, and cell_tables lays them out for a board.
// - answer holds values by the author's names, solution_data writes a solution, and broken_values says why an
//   instance is false.
// - wording turns variables, values and constraints into words.
// - correspondence and named_decision carry things from one version of a model to another.
namespace quarbor {

/// All the statements of a model, each with its constraints. First come the constraints that stand for themselves, such
/// as a row of a Sudoku, and then the statements that the model lists.
class Statements {
public:
    explicit Statements(const Model& model);

    int size() const { return countOf(all_); }
    const Statement& operator[](int statement) const { return all_[statement]; }
    auto begin() const { return all_.begin(); }
    auto end() const { return all_.end(); }
    /// The statement that the constraint came from.
    int of(ConstraintId constraint) const { return owners_[constraint]; }
    /// The statements with that label, name or place. If there are none, "line 5" names any that covers that line.
    std::vector<int> named(const std::string& name) const;
    /// The statement that declares the variable, or none.
    int declarationOf(const DeclaredVariable* declared) const {
        return declared == nullptr || declared->statement == none ? int{none} : firstListed_ + declared->statement;
    }

private:
    std::vector<Statement> all_;
    std::vector<int> owners_;
    /// The number here of the first statement that the model lists.
    int firstListed_ = 0;
};

/// Whether the model's labels say more than its constraints would when written out, as "row 6" of a Sudoku does.
bool hasTellingLabels(const Model& model);

/// Its source, shortened to fit a row of a list, or the constraint as a person would write it. It is empty if the label
/// says it all.
std::string briefTextOf(const Model& model, const Statement& statement);
/// The same, but a source is not shortened.
std::string statementText(const Model& model, const Statement& statement);

/// Null unless the constraint came from a part of a MiniZinc statement that can be quoted.
const WrittenInstance* instanceOf(const Model& model, ConstraintId constraint);

/// "line 5", or for any file but the first, "line 3 of rules.mzn".
std::string lineText(const std::vector<SourceFile>& sources, int source, int line);

/// The compiler writes every inequality with ≤. This turns the sum back the way that the constraint's author wrote it.
Linear linearAsWritten(const Model& model, ConstraintId constraint, Linear sum);

/// Equal for two constraints if the author would call them one: the compiler made both of one instance, or one line of
/// a FlatZinc file became both.
using InstanceKey = std::array<int, 3>;
InstanceKey instanceKeyOf(const Model& model, ConstraintId id);

inline bool areOneAsWritten(const Model& model, ConstraintId first, ConstraintId second) {
    return instanceKeyOf(model, first) == instanceKeyOf(model, second);
}

/// How many constraints the author would say that these are. The pieces of one instance count once.
int countAsWritten(const Model& model, const std::vector<ConstraintId>& constraints);

} // namespace quarbor
