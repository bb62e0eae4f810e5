#pragma once

#include "analysis/conflicts.h"
#include "session/session.h"

namespace quarbor {

/// With MiniZinc to compile its parts, if the model came from there.
Inquiry inquiryOf(const Setup& setup);

/// With these statements switched on or off. A given cannot come back.
/// MiniZinc may have to compile it again, so it can throw InputError and Stopped.
Setup withStatements(const Setup& setup, const std::vector<int>& chosen, bool areOn);

/// A new version of the model, with the strategy that the user chose and the same constraints switched off.
/// It throws likewise.
Setup carriedOver(const Setup& old, std::shared_ptr<const Model> model);

/// The old options for another version of the model. Where they were its defaults, they are the new one's.
SearchOptions carriedOptions(const Setup& old, const Model& model);

/// Whether any of the statement is in force.
bool isOn(const Statement& statement, const SearchOptions& options);

/// The lines, variables and constraints to light up for some findings of the model.
Blame blameOf(const Model& model, const std::vector<Finding>& findings, std::vector<VarId> variables);

} // namespace quarbor
