#pragma once

#include "io/minizinc/compilation.h"

// Makes one model out of two compiles of the same MiniZinc source.
//
// The *ordinary* compile is what every solver gets, and so defines what the model means. But it does not say which line
// a constraint came from, and a constraint on one variable has vanished into that variable's domain.
//
// The *labelled* compile has the lines and keeps those constraints, but it may mean something else. In debug mode the
// domains never narrow, so `ub`, `dom` and `is_fixed` give other values, in the user's text and in MiniZinc's library.
// And while it records lines, the compiler merges two helpers that come from the same place with the same loop values.
//
// So the labelled compile is trusted for nothing. Take the *box*: the domains of the ordinary compile, which hold all
// of its solutions. The result has
//   1. each labelled constraint that says the same as an ordinary one within the box, or holds throughout the box;
//   2. each ordinary constraint that is then still missing;
//   3. a constraint for each domain that those do not narrow to the box by themselves.
// By 3 its solutions lie in the box, and there by 1 and 2 its constraints allow just what the ordinary ones allow.
// For most models 1 keeps everything, and 2 and 3 add nothing.
namespace quarbor::minizinc {

/// Compiles the model in the ordinary way once more, and keeps these variables even if nothing uses them.
using CompileKeeping = std::function<Compiled(const std::set<std::string>& names)>;

/// The result has exactly the solutions and the objective of `ordinary`. Nothing if the two compiles do not even have
/// the same variables. Throws InputError, or within a StopScope, Stopped.
std::optional<Compiled> reconcile(const Compiled& labelled, const Compiled& ordinary, const SourceItems& source,
                                  const CompileKeeping& compileOrdinarily);

} // namespace quarbor::minizinc
