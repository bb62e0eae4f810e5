#pragma once

#include "model/model.h"

#include <compare>

namespace quarbor {

/// One number that an answer can give, by the author's names. A name outlasts a compilation, in which two cells may
/// become one variable, and a member of a set may become a constant.
struct Entry {
    enum class Part : std::uint8_t {
        /// The value of a variable or of a cell.
        Number,
        /// 1 if an optional value is present, and 0 if it is absent.
        Presence,
        /// 1 if a set holds `member`, and 0 if it does not.
        Membership
    };

    /// Such as "r1c2" or "x[Ash,Tue]".
    std::string name;
    Part part = Part::Number;
    Value member = 0;

    auto operator<=>(const Entry&) const = default;
};

/// What it does not list is open.
using Answer = std::map<Entry, Value>;

/// The solver's variable, or the constant, that each entry stands for. A value that a set can never hold is not listed.
std::map<Entry, Operand> entriesOf(const Model& model);

/// The answer that gives every entry its value in a solution, which has a value for each of the solver's variables.
Answer answerOf(const Model& model, const std::vector<Value>& solution);

/// An answer in the terms of one model. It leaves out the names that the model does not have.
struct PlacedAnswer {
    PlacedAnswer(const Model& model, const Answer& answer);

    std::vector<Literal> literals;
    /// The entries that were given a value which their variable never had.
    std::vector<Entry> valuesOutsideDomains;
    /// It gives every variable whose value does not follow from the others.
    bool isWhole = true;
};

/// The number of the cell with that name, or none.
int findCell(const Model& model, std::string_view name);

/// "x[2] = 7", "3 not in s", "duty is absent".
std::string entryText(const Model& model, const Entry& entry, Value value);

} // namespace quarbor
