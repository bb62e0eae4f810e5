#pragma once

#include "model/model.h"

namespace quarbor {

/// Values by the names that the user knows: "r1c2", "x[Ash,Tue]", and 0 or 1 for "3 in s". Names outlast a
/// compilation, in which two entries may become one variable and a member of a set may become a constant.
using Answer = std::map<std::string, Value>;

/// What each such name stands for.
std::map<std::string, Operand> entriesOf(const Model& model);

/// "3 in s".
std::string memberName(const FlatModel::Output& sets, std::size_t place, Value member);

/// An answer in the terms of one model. It leaves out the names that the model does not have.
struct PlacedAnswer {
    PlacedAnswer(const Model& model, const Answer& answer);

    std::vector<Literal> literals;
    /// The entries whose variable never had that value.
    std::vector<std::string> valuesOutsideDomains;
    /// It gives every variable that a solution shows.
    bool isWhole = true;
};

/// "x[2] = 7", "3 not in s".
std::string entryText(const std::string& name, Value value);

} // namespace quarbor
