#pragma once

#include "io/minizinc/flat_program.h"

#include <unordered_map>

namespace quarbor::flatzinc {

/// A constraint in a standard form, in which a variable that has one value left counts as that number.
/// Two constraints with the same text and no unknowns allow the same values.
struct Shape {
    std::string text;
    /// The variables that have no identity yet. The text calls them ?0, ?1 and so on.
    Scope unknowns;
};

/// Compares the constraints of one program with those of another, within the domains that the program has now.
class ConstraintShapes {
public:
    /// `identities` has, for each variable, a number that its counterpart in the other program shares, or none.
    /// Both must outlive it, and the identities may change.
    ConstraintShapes(FlatProgram& program, const std::vector<VarId>& identities)
        : program_(program), identities_(identities), values_(program.model().variables.size()) {}

    Shape shapeOf(const FlatProgram::Item& item);
    /// True only if every choice of values from the domains satisfies it. It may fail to notice that.
    bool alwaysHolds(const FlatProgram::Item& item);

private:
    struct Sum;

    std::optional<Sum> sumOf(const Rule& rule) const;
    Sum standardSum(const Linear& linear) const;
    bool alwaysHolds(const Sum& sum) const;
    bool holdsForEachChoice(const Rule& rule);
    void append(Shape& shape, VarId x);
    void append(Shape& shape, const Expression& expression);

    FlatProgram& program_;
    const std::vector<VarId>& identities_;
    /// Room for one choice of values.
    std::vector<Value> values_;
    /// For the shape that is being made: the place of each of its unknowns.
    std::unordered_map<VarId, int> placeOfUnknown_;
    /// The texts of the named arrays that hold no variable, since many constraints often share one table.
    std::unordered_map<std::string_view, std::string> textOfTable_;
};

} // namespace quarbor::flatzinc
