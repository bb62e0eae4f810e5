#pragma once

#include "analysis/tree_sampling.h"

// When would the walk pay? Surface-code costs after Campbell, Khurana and Montanaro, "Applying quantum algorithms to
// constraint satisfaction problems", Quantum 3, 167 (2019).
namespace quarbor {

struct Machine {
    std::string name;
    double cycleSeconds = 0;
    /// Of a physical gate. It must be under the threshold, 0.01.
    double errorRate = 0;
};

/// That paper's three, and then the user's own.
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
    /// Of one controlled walk step. The qubits leave the phase register out.
    double toffolisPerCall = 0, rotationsPerCall = 0;
    int circuitQubits = 0;

    double secondsPerNode = 0;
    /// If classical search came to its answer. That may be a solution, long before the end of the tree.
    std::optional<double> measuredSeconds;
    /// The same with the model's default strategy, if that is another and came to an answer.
    std::optional<double> defaultSeconds;

    double classicalSeconds() const { return measuredSeconds.value_or(classicalTree.nodes * secondsPerNode); }

    // With `growth`, both trees are that many times larger, with the same depth and circuit.
    double walkCalls(double growth = 1) const;
    int logicalQubits(double growth = 1) const;
    MachineCost costOn(const Machine& machine, double growth = 1) const;
    /// The nodes of classical search from which the machine is faster. Nothing if it is not by 10⁶⁰.
    std::optional<double> crossingOn(const Machine& machine) const;
};

/// Where the user's strategy has no gates, the walk takes the nearest that has. Throws NotCompilable and Stopped.
Estimate estimateAdvantage(const Model& model, const SearchOptions& options, const StopSignal& stop);

} // namespace quarbor
