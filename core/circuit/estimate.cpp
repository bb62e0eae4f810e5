#include "circuit/estimate.h"

#include "analysis/scaling.h"
#include "authored/wording.h"
#include "circuit/compiled/compiler.h"
#include "search/search.h"
#include "search/tree_bounds.h"
#include "walk/tuning.h"

#include <fmt/core.h>

#include <chrono>
#include <cmath>

namespace quarbor {
namespace {

/// Each Toffoli gate consumes a special state, which a factory must prepare. That of Gidney and Fowler (2019) makes one
/// every 5.5d cycles, where d is the code distance. It takes 72 patches of 2d² physical qubits.
constexpr double cyclesPerToffoli = 5.5;
constexpr int factoryPatches = 72;
constexpr double allowedFailure = 0.01;

struct DetectionCost {
    double walkCalls = 0;
    int phaseBits = 0;
};

/// The cost of one tuned detection, with the size of the tree known. The tuning cannot count the calls for more than
/// `largest` nodes, so beyond that the cost is scaled up, as the square root of the size.
DetectionCost detectionCostOf(const Estimate& estimate, double growth) {
    constexpr double largest = 1e20;
    const double nodes = std::max(1.0, estimate.tree.nodes * growth);
    const Detection test =
        Tuning(false).detection(std::max(1, estimate.depth), std::min(nodes, largest), estimate.error);
    const double further = std::sqrt(std::max(1.0, nodes / largest));
    return {test.runs * static_cast<double>(test.walkCalls()) * further,
            test.bits + static_cast<int>(std::ceil(std::log2(further)))};
}

struct ClassicalTrial {
    double seconds = 0;
    double nodes = 0;
    bool hasAnswer = false;
    std::optional<Value> best;
};

ClassicalTrial tryClassically(const Model& model, SearchOptions options, const StopSignal& stop) {
    options.quantum.mode = FilterMode::Classical;
    Search search(std::make_shared<Model>(model), std::move(options), stop);
    const auto start = std::chrono::steady_clock::now();
    search.run({model.objective ? SearchGoal().solutions : 1, nodeBudgetOf(model)});
    const std::chrono::duration<double> taken = std::chrono::steady_clock::now() - start;
    stop.throwIfRaised();
    return {taken.count(), static_cast<double>(search.counts().nodes),
            search.isComplete() || (!model.objective && search.counts().solutions > 0),
            search.improvements().empty() ? std::nullopt : std::optional(search.improvements().back().objective)};
}

/// The model restricted to solutions better than `best`. The last search of an optimisation shows that it has none.
Model modelBeating(Model model, Value best, Estimate& estimate) {
    const Objective objective = model.objective.value_or(Objective());
    Variable& variable = model.variables[objective.variable];
    Domains domains(model);
    domains.remove(objective.variable,
                   objective.sense == Sense::Minimize ? Interval{best, maxValue + 1} : Interval{-maxValue - 1, best});
    if (domains.isEmpty(objective.variable))
        return model;
    variable.domain = narrowedTo(model, domains).variables[objective.variable].domain;
    estimate.changes.push_back(
        fmt::format("The question is whether anything beats {} = {}, the best that classical search found. "
                    "A whole optimisation asks several such questions.",
                    variable.label, groupedText(best)));
    return model;
}

/// Compiles the user's strategy if possible, and otherwise plain backtracking. It notes each change in the estimate.
gates::CompiledWalk compileNearest(const Model& model, SearchOptions options, Estimate& estimate,
                                   const StopSignal& stop) {
    constexpr int usualRounds = 2;
    const gates::Request oneControlledStep{.bits = 1};
    const bool setsRounds =
        options.inference == Inference::Filters && options.propagationRounds == 0 && model.constraints.size() > 1;
    if (setsRounds)
        options.propagationRounds = usualRounds;
    try {
        gates::CompiledWalk walk = gates::compileWalk(model, options, oneControlledStep, stop);
        if (setsRounds)
            estimate.changes.push_back(fmt::format("The walk filters for {} rounds at each node, since a circuit "
                                                   "cannot notice when nothing changes any more.",
                                                   usualRounds));
        return walk;
    } catch (const gates::NotCompilable& error) {
        options.propagationRounds = 0;
        if (gates::asPlainBacktracking(options) == options)
            throw;
        estimate.changes.push_back(fmt::format("{}. So the walk takes plain backtracking's tree.", error.what()));
        return gates::compileWalk(model, gates::asPlainBacktracking(options), oneControlledStep, stop);
    }
}

} // namespace

std::vector<Machine> machinesWith(double cycleSeconds, double errorRate) {
    return {{"Realistic", 200e-9, 1e-3},
            {"Plausible", 20e-9, 1e-4},
            {"Optimistic", 2e-9, 1e-5},
            {"Your own", cycleSeconds, errorRate}};
}

double Estimate::walkCalls(double growth) const {
    return detectionCostOf(*this, growth).walkCalls;
}

int Estimate::logicalQubits(double growth) const {
    return circuitQubits + detectionCostOf(*this, growth).phaseBits;
}

MachineCost Estimate::costOn(const Machine& machine, double growth) const {
    constexpr double threshold = 0.01;
    const DetectionCost detection = detectionCostOf(*this, growth);
    const double toffolis = detection.walkCalls * toffolisPerCall;
    const double qubits = circuitQubits + detection.phaseBits;
    // A logical qubit errs in one cycle with a probability of about 0.1 (p / threshold)^((d + 1) / 2). Take the
    // smallest odd distance d at which all the qubits, over all the cycles, stay within the allowed failure.
    int d = 3;
    while (qubits * toffolis * cyclesPerToffoli * d * 0.1 * std::pow(machine.errorRate / threshold, (d + 1) / 2.0) >
           allowedFailure)
        d += 2;
    return {d, 2.0 * d * d * (qubits + factoryPatches), toffolis * cyclesPerToffoli * d * machine.cycleSeconds};
}

std::optional<double> Estimate::crossingOn(const Machine& machine) const {
    std::vector<std::pair<double, double>> ratios;
    // Four sizes for each power of ten, up to 10⁶⁰.
    for (int quarter = 0; quarter <= 240; ++quarter) {
        const double nodes = std::pow(10, quarter / 4.0);
        ratios.emplace_back(nodes, costOn(machine, nodes / classicalTree.nodes).seconds / (nodes * secondsPerNode));
    }
    return crossingOf(ratios);
}

Estimate estimateAdvantage(const Model& model, const SearchOptions& options, const StopSignal& stop) {
    Estimate estimate;
    estimate.error = options.quantum.error;
    const ClassicalTrial classical = tryClassically(model, options, stop);
    estimate.secondsPerNode = classical.seconds / classical.nodes;
    estimate.measuredSeconds = classical.hasAnswer ? std::optional(classical.seconds) : std::nullopt;
    SearchOptions usual = defaultOptions(model);
    usual.disabled = options.disabled;
    usual.seed = options.seed;
    usual.quantum = options.quantum;
    if (const ClassicalTrial other = usual == options ? ClassicalTrial() : tryClassically(model, usual, stop);
        other.hasAnswer)
        estimate.defaultSeconds = other.seconds;

    const Model asked = classical.best ? modelBeating(model, *classical.best, estimate) : model;
    const gates::CompiledWalk walk = compileNearest(asked, options, estimate, stop);
    estimate.depth = walk.plan.depth;
    estimate.toffolisPerCall = walk.stepBlock().counts.of(gates::Kind::CCX);
    estimate.rotationsPerCall = walk.stepBlock().counts.rotations();
    estimate.circuitQubits = walk.program.width() - 1;
    estimate.tree = sampleTreeSize(asked, walk.plan.options, nodeBudgetOf(model), stop);
    // Plain backtracking branches on helpers only in a circuit.
    const bool isSameTree =
        options.inference == Inference::Filters && walk.plan.options.inference == options.inference &&
        walk.plan.options.branching == options.branching && walk.plan.options.variableOrder == options.variableOrder &&
        walk.plan.options.propagationRounds == options.propagationRounds;
    estimate.classicalTree = isSameTree ? estimate.tree : sampleTreeSize(asked, options, nodeBudgetOf(model), stop);
    if (!estimate.tree.isExact() && estimate.tree.nodes < estimate.classicalTree.nodes) {
        estimate.changes.emplace_back(
            "The estimate came out below the size of the classical tree, which it cannot be, so that size is used.");
        estimate.tree = estimate.classicalTree;
    }
    return estimate;
}

} // namespace quarbor
