#pragma once

#include "circuit/compiled/step_writers.h"

#include <optional>

// Compiles the walk of Booth et al., §6.3, from a model's constraints. It filters the root, and sees no other node.
namespace quarbor::gates {

struct Request {
    /// Left out, it is the greatest depth that the domains allow.
    std::optional<double> alpha = std::nullopt;
    /// With bits it is phase estimation, and else so many steps from the root.
    int steps = 1;
    int bits = 0;
};

struct CompiledWalk {
    Program program;
    /// Its model has no objective, and its options are those of the tree that the circuit walks on.
    Plan plan;
    double alpha = 1;
    /// The block that is one walk step, under the control if there is one.
    int step = none;

    const Block& stepBlock() const { return program.blocks[step]; }
};

/// The tree of a circuit has no bound from an objective, no restarts and no choices by hand.
/// Throws NotCompilable and Stopped.
CompiledWalk compileWalk(const Model& model, const SearchOptions& options, const Request& request,
                         const StopSignal& stop);

/// The options whose circuit is the smallest, and which suit the most kinds of constraint.
SearchOptions asPlainBacktracking(SearchOptions options);

} // namespace quarbor::gates
