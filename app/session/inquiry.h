#pragma once

#include "analysis/conflicts.h"
#include "authored/constraint_names.h"
#include "session/session.h"

// Helpers for work on a model's statements: diagnosing them, switching them off, and keeping those choices on a reload.
namespace quarbor {

/// The input for finding conflicts or checking an answer. For a MiniZinc model it includes the means to compile parts
/// of the model.
Inquiry inquiryOf(const Setup& setup);

/// The setup with these statements switched on or off. A given that is switched off is removed, and cannot be switched
/// on again. MiniZinc may have to compile it again, so it can throw InputError and Stopped.
Setup withStatements(const Setup& setup, const std::vector<int>& chosen, bool areOn);

/// The setup with wider domains for some declarations. It too can throw InputError and Stopped.
Setup withDomains(const Setup& setup, const std::vector<DeclaredDomain>& domains);

/// The constraints that a user's word names, as findConstraints() finds them. If there are none it throws InputError,
/// which names the `option` that the word was given to.
NamedConstraints constraintsNamed(const Model& model, std::string_view option, const std::string& name);

/// The setup for a new version of the model, with the strategy that the user chose and the same statements switched
/// off. It too can throw InputError and Stopped.
Setup carriedOver(const Setup& old, std::shared_ptr<const Model> model);

/// The old options, carried over to another version of the model. An option that was at the old model's default takes
/// the new model's default, so that an edited search annotation has its effect.
SearchOptions carriedOptions(const Setup& old, const Model& model);

/// Whether at least a part of the statement is switched on.
bool isOn(const Statement& statement, const SearchOptions& options);

/// The lines, variables and constraints to light up for some findings of the model.
Blame blameOf(const Model& model, const std::vector<Finding>& findings, std::vector<VarId> variables);

} // namespace quarbor
