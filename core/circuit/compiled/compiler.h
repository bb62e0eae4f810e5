#pragma once

#include "circuit/compiled/step_writers.h"

#include <optional>

// Compiles the walk (Booth et al., §6.3) from a model's constraints into elementary gates.
//
// The compiler filters the root and looks at no other node. So the circuit's size depends on the model, and stays
// manageable even when the tree is astronomically large.
//
// A node is stored as the path of branches that leads to it (path.h), which takes far fewer qubits than the paper's
// registers. To reflect about a star, the circuit must know whether its centre fails and which children it has. It
// computes that with ordinary Boolean logic, made reversible (builder.h). It then reflects, and runs the logic
// backwards so that every work qubit is 0 again. Without that last step, the leftover bits would tell the nodes apart,
// and their amplitudes could not interfere.
//
// There are three ways to write that logic, for three kinds of tree (step_writers.h). The result is a Program, which
// gate_run.h simulates and qasm.h writes as OpenQASM.
namespace quarbor::gates {

struct Request {
    /// If it is not given, α is the greatest depth that the domains allow.
    std::optional<double> alpha = std::nullopt;
    /// If `bits` is positive, the circuit is phase estimation. Otherwise it takes `steps` walk steps from the root.
    int steps = 1;
    int bits = 0;
};

struct CompiledWalk {
    Program program;
    /// Its model has no objective, and its options are those of the tree that the circuit walks on.
    Plan plan;
    double alpha = 1;
    /// The index of the block that is one walk step. In phase estimation, it acts only where the control qubit is 1.
    int step = none;

    const Block& stepBlock() const { return program.blocks[step]; }
};

/// The circuit ignores the objective, restarts and choices made by hand, since those depend on the history of a search.
/// Throws NotCompilable and Stopped.
CompiledWalk compileWalk(const Model& model, const SearchOptions& options, const Request& request,
                         const StopSignal& stop);

/// The options whose circuit is the smallest, and which suit the most kinds of constraint.
SearchOptions asPlainBacktracking(SearchOptions options);

} // namespace quarbor::gates
