#pragma once

#include "base/types.h"

#include <map>
#include <string>
#include <vector>

namespace quarbor {

struct Model;

/// Something that the author wrote, which may have become many constraints or none.
struct Statement {
    enum class Kind : std::uint8_t {
        Constraint,
        /// A clue, a fixed duty or a fixture.
        Given,
        /// It introduces variables or an objective, and so cannot be dropped.
        Declaration
    };

    Kind kind = Kind::Constraint;
    /// "line 5", "cover on Fri", "clue r1c2 = 5".
    std::string label;
    /// What a MiniZinc model calls the constraint, or the variable that it declares.
    std::string name = {};
    /// Its MiniZinc source, on one line.
    std::string text = {};
    /// As in Constraint.
    std::string file = {};
    int line = 0, lastLine = 0;
    /// Sorted.
    std::vector<ConstraintId> constraints = {};
    std::vector<Literal> givens = {};
    /// The model was compiled without it.
    bool isLeftOut = false;

    bool isIn(const std::string& fileName) const { return line > 0 && (file.empty() || file == fileName); }
    bool covers(int number) const { return line <= number && number <= lastLine; }
};

/// A model as its author sees it.
class Statements {
public:
    explicit Statements(const Model& model);

    int size() const { return countOf(all_); }
    const Statement& operator[](int statement) const { return all_[statement]; }
    auto begin() const { return all_.begin(); }
    auto end() const { return all_.end(); }
    /// The one that the constraint came from.
    int of(ConstraintId constraint) const { return owners_[constraint]; }
    /// Those with that label or name. "line 5" also names any that goes on over that line of the model's own file.
    std::vector<int> named(const std::string& name) const;
    /// The one that declares "x[2]" or "3 in s", or none.
    int declarationOf(std::string_view entry) const;

private:
    std::vector<Statement> all_;
    std::vector<int> owners_;
    /// By the name that each declares.
    std::map<std::string, int, std::less<>> declarations_;
};

/// Its source, or the constraint as a person would write it. Empty if the label says it all.
std::string statementText(const Model& model, const Statement& statement);

/// The user's variables that the constraints mention, directly or through helpers. Sorted.
std::vector<VarId> userVariablesOf(const Model& model, const std::vector<ConstraintId>& constraints);

/// The same problem without these clues, duties or fixtures. Its other constraints keep their numbers.
Model withoutGivens(const Model& model, const std::vector<Literal>& givens);

} // namespace quarbor
