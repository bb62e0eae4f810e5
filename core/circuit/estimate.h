#pragma once

#include "analysis/tree_sampling.h"

// Estimates whether the walk would beat classical search on an error-corrected quantum computer. The costs are those of
// the surface code, after Campbell, Khurana and Montanaro, "Applying quantum algorithms to constraint satisfaction
// problems", Quantum 3, 167 (2019).
namespace quarbor {

struct Machine {
    std::string name;
    /// The time of one round of error correction.
    double cycleSeconds = 0;
    /// The probability that a physical gate errs. It must be under 0.01, the threshold above which the code does not
    /// help.
    double errorRate = 0;
};

/// The three machines of that paper, followed by the user's own.
std::vector<Machine> machinesWith(double cycleSeconds, double errorRate);

struct MachineCost {
    int codeDistance = 0;
    double physicalQubits = 0;
    double seconds = 0;
};

/// What it takes to decide whether a model has a solution, or a better one than classical search has found.
struct Estimate {
    /// The tree that the walk runs on, and that of classical search with the user's options.
    SampledSize tree, classicalTree;
    /// How the walk's tree or the question differs from the user's, as sentences.
    std::vector<std::string> changes;
    double error = 0.01;
    int depth = 0;
    /// The gates and the qubits of one controlled walk step. The qubits do not include the phase register.
    double toffolisPerCall = 0, rotationsPerCall = 0;
    int circuitQubits = 0;

    double secondsPerNode = 0;
    /// The time that classical search took, if it reached an answer. It may find a solution long before the tree ends.
    std::optional<double> measuredSeconds;
    /// The time that it took with the model's default strategy, if the user's is different and it reached an answer.
    std::optional<double> defaultSeconds;

    double classicalSeconds() const { return measuredSeconds.value_or(classicalTree.nodes * secondsPerNode); }

    // `growth` asks what would happen if both trees were that many times larger, with the same depth and circuit.
    double walkCalls(double growth = 1) const;
    int logicalQubits(double growth = 1) const;
    MachineCost costOn(const Machine& machine, double growth = 1) const;
    /// The number of classical nodes from which the machine is faster. Returns nothing if it is still slower at 10⁶⁰.
    std::optional<double> crossingOn(const Machine& machine) const;
};

/// If the user's strategy cannot be compiled to gates, the walk uses the nearest one that can. Throws NotCompilable and
/// Stopped.
Estimate estimateAdvantage(const Model& model, const SearchOptions& options, const StopSignal& stop);

} // namespace quarbor
