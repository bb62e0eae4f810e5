#pragma once

#include "model/constraint.h"
#include "model/families.h"
#include "model/value_set.h"

#include <optional>
#include <string>
#include <vector>

// A model is a problem written down: variables, the values that each may take, constraints, and perhaps an objective.
//
// It is plain data, with no algorithm in it. A constraint here only says what must hold; the code that enforces it is
// in core/constraints. Variables and constraints go by their places in the model's lists, and carry the labels that
// sentences use. While a search runs, the values that are still possible live in Domains, and the model stays as it is.
namespace quarbor {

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
    /// A derived variable that the user never wrote. They come last, and are hidden by default.
    bool isIntroduced = false;
    /// A Boolean that says whether a set holds a value. Its label is then "3 in s".
    bool isMembership = false;
    /// For an introduced variable, the constraint that computes it from others, if there is one.
    ConstraintId definition = none;
    /// In place of the model's.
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
        /// The fewest values for each constraint; and the same with the constraints' failures added to them.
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
    /// The failures of the first run.
    Value scale = 100;
    double base = 1.5;
    bool operator==(const Restarts&) const = default;
};

struct SourceFile {
    std::string path;
    /// Decoded.
    std::string text;
    /// For a file that a MiniZinc model includes: its path from the model's folder.
    std::string includedAs = {};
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
    /// Sentences on what the file asks for and does not get.
    std::vector<std::string> warnings;
    /// What it was read from, with its data. Null for a Sudoku, and for a model that was made in the window.
    std::shared_ptr<const std::vector<SourceFile>> sources;

    /// Adds a variable whose labels are its name.
    VarId addVariable(std::string variableName, ValueSet domain);
    VarId addHelper(std::string variableName, const std::string& label, ValueSet domain);
    /// An empty label becomes the type and a number: "gcc 2".
    ConstraintId addConstraint(Rule rule, std::string label = {});
    VarId findVariable(std::string_view variableName) const;
};

} // namespace quarbor
