#pragma once

#include "analysis/recompiler.h"

// Compiles a copy of a MiniZinc model in which some declarations have other domains. The user's files are not touched.
namespace quarbor {

/// The model compiled again with these domains, and without the statements that it was compiled without. Its sources
/// are the changed copies. Throws InputError or, within a StopScope, Stopped.
Model compileWithDomains(const Model& model, const std::vector<DeclaredDomain>& domains);

/// Null unless canRecompile().
Widener widenerOf(const std::shared_ptr<const Model>& model);

} // namespace quarbor
