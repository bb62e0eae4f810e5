#pragma once

#include "base/types.h"

#include <memory>
#include <string>
#include <vector>

namespace quarbor {

namespace zinc {
struct Binding;
struct Expr;
} // namespace zinc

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
    /// What lists and sentences call it: "line 5", "rest, line 13", "cover on Fri", "clue r1c2 = 5".
    std::string label;
    /// For a MiniZinc constraint, its name, or else the comment above it. For a declaration, the variable's name.
    std::string name = {};
    /// Its MiniZinc source on one line, and the same shortened to fit a row of a list.
    std::string text = {}, briefText = {};
    /// Where it is written, as in Constraint. `place` says so in words: "line 5", or "line 3 of rules.mzn".
    std::string file = {}, place = {};
    int line = 0, lastLine = 0;
    /// Its number among the items of the model's MiniZinc program, or none.
    int item = none;
    /// The constraints that it became, in rising order. Only the copies in a Statements object have this list.
    std::vector<ConstraintId> constraints = {};
    std::vector<Literal> givens = {};
    /// The model was compiled without it.
    bool isLeftOut = false;

    bool isIn(const std::string& fileName) const { return line > 0 && (file.empty() || file == fileName); }
    bool covers(int number) const { return line <= number && number <= lastLine; }
};

/// The smallest part of a MiniZinc statement that must hold by itself: one round of its `forall` loops, and one side of
/// each `/\`. It is what the author thinks of as one constraint, however many the compiler made of it.
struct WrittenInstance {
    /// With the values of its loop variables filled in, and shortened if it is long: "x[Ash] < x[Bo]".
    std::string text;
    /// Such as "n=Ash, d=Tue".
    std::string loopValues;
    /// The expression in the model's program, and the local names that it sees. It is null if there is no source.
    const zinc::Expr* expression = nullptr;
    std::shared_ptr<const zinc::Binding> bindings = {};
    /// If the instance defines a variable, its name. The expression is then only the right-hand side.
    std::string definedName = {};
    /// How many constraints the compiler made of it.
    int pieceCount = 0;
};

} // namespace quarbor
