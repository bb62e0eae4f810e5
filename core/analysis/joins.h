#pragma once

#include "analysis/instances.h"
#include "model/options.h"

// Which constraints join some variables? If there are none, the model may be missing one.
namespace quarbor {

/// The statements that mention some chosen variables, directly or through helpers and defined variables. Each finding
/// lists its instances that do. Within each list, those that mention the fewest variables come first.
struct Joins {
    /// What the author calls the chosen variables.
    std::vector<std::string> names;
    /// The constraints with an instance that mentions all of the variables.
    std::vector<Finding> ofAll = {};
    /// The definitions and the objective that mention all of them. These compute a value, and forbid nothing.
    std::vector<Finding> definitions = {};
    /// The constraints with an instance that mentions some of them, and not all.
    std::vector<Finding> ofSome = {};
    /// Whether an instance in `ofAll` mentions no other variable.
    bool hasExactJoin = false;
    /// Sentences on chosen variables that the compiler merged with others.
    std::vector<std::string> notes = {};
};

/// A part of a set or of an optional value stands for the whole. Within a StopScope it may throw Stopped.
Joins findJoins(const Model& model, const SearchOptions& options, const std::vector<VarId>& chosen);

/// Such as "No constraint joins x[1] and x[3]."
std::string joinsText(const Joins& joins);

/// The name of the author's variable that this one is, or is a part of.
const std::string& authorsNameOf(const Model& model, VarId x);
/// All the solver's variables that make up that variable of the author's.
std::vector<VarId> partsOfSameVariable(const Model& model, VarId x);

} // namespace quarbor
