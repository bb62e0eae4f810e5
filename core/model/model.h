#pragma once

#include "model/constraint.h"
#include "model/declared.h"
#include "model/families.h"
#include "model/statement.h"
#include "model/value_set.h"

#include <optional>
#include <string>
#include <vector>

// A model is a problem written down: variables, the values that each may take, constraints, and perhaps an objective.
//
// It is plain data, with no algorithm in it. A constraint here only says what must hold; the code that enforces it is
// in core/constraints. Variables and constraints go by their places in the model's lists, and carry the labels that
// sentences use. While a search runs, the values that are still possible live in Domains, and the model stays as it is.
//
// Beside the solver's variables and constraints, a model records what its author wrote: declared variables, statements
// and their instances. core/authored works from that record.
namespace quarbor {

namespace zinc {
class Program;
}

/// What a Boolean variable says about one of the author's sets or optional values: "3 is in s", or "duty is absent".
struct Claim {
    /// The words before and after "is".
    std::string subject, predicate;
    /// The value that the variable has when the claim is true.
    Value valueIfTrue = 1;
    /// The claim in symbols, for figures: "3∈s" and "3∉s".
    std::string briefIfTrue, briefIfFalse;
};

struct Variable {
    /// What files and JSON output call it: "n2d5".
    std::string name;
    /// What sentences call it: "Nurse 2 on Fri".
    std::string label;
    /// What figures call it, where room is short: "Nurse 2 Fri".
    std::string shortLabel;
    ValueSet domain;
    /// Set by a clue, a fixed duty or a fixture.
    bool given = false;
    /// Follows from the others, as a total cost does. It takes no value names and is branched on last.
    bool derived = false;
    /// A compiler or a builder added it. Solutions that differ only in such variables count as one.
    bool isIntroduced = false;
    /// The first of the author's cells that it is a part of, or none. An introduced variable may have one too, if it is
    /// the entry of an array that the author defined by an expression.
    int cell = none;
    /// Null unless it is a Boolean that stands for a part of a set or of an optional value.
    std::shared_ptr<const Claim> claim;
    /// For an introduced variable, the constraint that computes it from others, if there is one.
    ConstraintId definition = none;
    /// If it is not null, it replaces the model's `valueNames` for this variable.
    ValueNames valueNames;
};

enum class Sense : std::uint8_t { Minimize, Maximize };

struct Objective {
    VarId variable = none;
    Sense sense = Sense::Minimize;
};

/// One search annotation: which of these variables to pick, and which of its values to try.
struct SearchPhase {
    enum class Pick : std::uint8_t {
        First,
        FewestValues,
        MostValues,
        Smallest,
        Largest,
        MostConstraints,
        MostRegret,
        FewestValuesThenMostConstraints,
        /// The least ratio of values to constraints. The second also counts a constraint once more for each failure.
        Degree,
        WeightedDegree
    };
    enum class Try : std::uint8_t { Min, Max, Median, Random, LowerHalf, UpperHalf };

    Scope variables;
    Pick pick = Pick::First;
    Try first = Try::Min;
};

/// When the search gives a run up and starts again from the root.
struct Restarts {
    enum class Kind : std::uint8_t { None, Luby, Geometric, Linear, Constant };
    static constexpr Value largestScale = 1'000'000'000;
    static constexpr int largestBase = 1000;

    Kind kind = Kind::None;
    /// How many failures the first run may have.
    Value scale = 100;
    double base = 1.5;
    bool operator==(const Restarts&) const = default;
};

struct SourceFile {
    enum class Role : std::uint8_t {
        /// A model, its data, or a file that it includes.
        Ordinary,
        /// Values for parameters that the user typed. There is no such file on disk, and `path` is only a title.
        Typed,
        /// A MiniZinc solution checker, or a file that only the checker includes. It is no part of the model.
        Checker
    };

    std::string path;
    /// In UTF-8, whatever the encoding of the file.
    std::string text;
    /// For a file that a MiniZinc model includes: its path from the model's folder.
    std::string includedAs = {};
    Role role = Role::Ordinary;
    /// For a MiniZinc model: the folders in which an included file is looked for if it does not lie beside the model.
    std::vector<std::string> includeFolders = {};
};

/// A point of a drawing of the model. Neighbouring variables lie about 100 apart, and y grows downwards.
struct Spot {
    double x = 0, y = 0;
    bool operator==(const Spot&) const = default;
};

/// A problem as plain data. It never changes once it is built, so threads share it freely.
struct Model {
    std::string name;
    std::string description;
    std::vector<Variable> variables;
    std::vector<Constraint> constraints;
    std::optional<Objective> objective;
    /// valueNames[v] names the value v. Values outside it go by their numbers.
    std::vector<std::string> valueNames;
    /// Joins a variable to a value after "cannot": "be", "play".
    std::string verb = "be";
    Family family;
    std::vector<SearchPhase> searchPhases;
    Restarts restarts;
    /// Sentences for the user on what the file asks for and Quarbor does not do, such as an unknown annotation.
    std::vector<std::string> warnings;
    /// What it was read from, with its data. Null for a Sudoku, and for a model that was made in the window.
    std::shared_ptr<const std::vector<SourceFile>> sources;

    /// Where the author put the variables in a drawing of the network. Any of them may be missing.
    std::map<VarId, Spot> spots;
    /// For a map, the corners of the region that each variable colours.
    std::map<VarId, std::vector<Spot>> outlines;

    // What the author wrote. A variable or a constraint that none of this mentions stands for itself.

    /// The variables of a MiniZinc or FlatZinc model. Their cells are in the same order, with no gaps between.
    std::vector<DeclaredVariable> declared;
    std::vector<Cell> cells;
    /// For a variable into which the compiler merged several cells, those after the first.
    std::map<VarId, std::vector<int>> mergedCells;
    /// The items of a MiniZinc model, or the clues, duties or fixtures of a puzzle.
    std::vector<Statement> statements;
    std::vector<WrittenInstance> instances;
    /// The parsed source of a MiniZinc model. Null for any other.
    std::shared_ptr<const zinc::Program> program;
    /// What a MiniZinc model printed with trace() while it was compiled.
    std::string trace;

    /// Adds a variable whose labels are its name.
    VarId addVariable(std::string variableName, ValueSet domain);
    VarId addHelper(std::string variableName, const std::string& label, ValueSet domain);
    /// An empty label becomes the type and a number: "gcc 2".
    ConstraintId addConstraint(Rule rule, std::string label = {});
    /// Adds a constraint that only computes a value, such as a cost. A repair never offers to drop it.
    ConstraintId addDefinition(Rule rule, std::string label);
    /// None if there is no variable of that name.
    VarId findVariable(std::string_view variableName) const;
};

} // namespace quarbor
