#pragma once

#include "analysis/recompiler.h"
#include "io/minizinc/compile_error.h"

#include <set>

namespace quarbor {

/// Compiles a model, which comes first, and its data with our library, by running `minizinc`.
/// The user's files that it includes join its sources. Throws a CompileError or another InputError, which name the
/// file and line themselves, or within a StopScope, Stopped.
Model compileMiniZinc(std::vector<SourceFile> sources);

/// A model with the name and the sources of the one that did not compile, and with no variables or constraints. The
/// window holds it while the user mends the text.
Model standInFor(const CompileError& error);
bool isStandIn(const Model& model);

/// The model compiled again, from all but these of its statements. Throws likewise.
///
/// Switching their constraints off would not do. Even in its debug mode the compiler merges equal variables, fixes
/// the members of sets, and drops a constraint that it has seen before, all without a trace.
Model compileWithout(const Model& model, const std::set<int>& leftOut);

/// The statements that it was compiled without.
std::set<int> leftOutOf(const Model& model);

/// Whether it came from MiniZinc with its statements, and `minizinc` is there to compile it again.
bool canRecompile(const Model& model);

/// Null unless canRecompile().
std::shared_ptr<const Recompiler> recompilerOf(const std::shared_ptr<const Model>& model);

} // namespace quarbor
