#include "circuit/resources.h"

#include "authored/wording.h"
#include "filter/filter.h"
#include "walk/phase_estimation.h"

#include <fmt/core.h>

#include <algorithm>
#include <cmath>
#include <numeric>

namespace quarbor {
namespace {

struct GraphSize {
    double variables = 0, values = 0, edges = 0;

    /// Each edge is in two adjacency lists.
    double words() const { return 2 * edges; }
    double wordBits() const { return std::max(1.0, bitsFor(variables + values)); }
};

GraphSize graphSizeOf(const Model& model, const Scope& scope) {
    GraphSize size{static_cast<double>(scope.size())};
    std::vector<std::pair<Value, Value>> intervals;
    for (const VarId x : scope) {
        const ValueSet& domain = model.variables[x].domain;
        size.edges += static_cast<double>(domain.size());
        if (domain.isRange())
            intervals.emplace_back(domain.min(), domain.max());
        else
            for (const Value value : domain.values())
                intervals.emplace_back(value, value);
    }
    // Count the distinct values as the size of the union of the intervals.
    std::ranges::sort(intervals);
    Value countedUpTo = -maxValue - 1;
    for (const auto& [min, max] : intervals) {
        size.values += static_cast<double>(std::max<Value>(0, max - std::max(countedUpTo, min - 1)));
        countedUpTo = std::max(countedUpTo, max);
    }
    return size;
}

std::vector<QramCost> qramCostsOf(const GraphSize& graph) {
    const double cells = graph.words() * graph.wordBits();
    const double address = bitsFor(graph.words());
    return {{"hardware", "Special hardware", cells, address + graph.wordBits(), graph.words()},
            {"explicit", "Explicit circuit", cells, address + bitsFor(graph.wordBits()), graph.words()},
            {"implicit", "Implicit circuit", address + graph.wordBits(), cells, 0}};
}

std::vector<Scheme> schemesOf(const Model& model, const Resources& resources) {
    double oneConstraint = 0;
    double everyConstraint = 0;
    for (const Constraint& constraint : model.constraints) {
        if (!hasQuantumFilter(constraint.rule, {}))
            continue;
        const double qubits = qramCostsOf(graphSizeOf(model, scopeOf(constraint.rule))).front().qubits;
        oneConstraint = std::max(oneConstraint, qubits);
        everyConstraint += qubits;
    }
    const RegisterWidths& widths = resources.widths;
    const double whole = widths.total() + widths.ancillas();
    const double oneLevel = 1 + widths.branchEntry + widths.domains + widths.removedEntry;
    std::vector<Scheme> schemes{{"Classical search", 0, "–", "T·f"}};
    if (oneConstraint > 0) {
        schemes.push_back({"Co-processor filter", oneConstraint, "–", "T·q"});
        schemes.push_back({"All filters quantum", everyConstraint, "–", "T·q"});
    }
    schemes.push_back({"Grover over children", oneLevel, "–", "T·F/√B to T·F"});
    schemes.push_back({"Chunky search", whole, "log √(χL)", "T√(L³/χ)·F"});
    schemes.push_back({"Quantum search", whole, "log √(TL)", "√(TL³)·F"});
    if (oneConstraint > 0)
        schemes.push_back({"Fully quantum", whole + oneConstraint, "log √(TL)", "√(TL³)·Q"});
    return schemes;
}

} // namespace

double RegisterWidths::of(Wire wire) const {
    constexpr double flag = 2;
    // The widths are listed in the order of the enumeration Wire.
    return std::array{level, branches, removed, domains, removedEntry, branchEntry, flag, branchEntry, 1.0, 1.0}
        [static_cast<std::size_t>(wire)];
}

double RegisterWidths::ancillas() const {
    double sum = 0;
    for (int wire = static_cast<int>(Wire::WorkingRemoved); wire <= static_cast<int>(Wire::OnFirst); ++wire)
        sum += of(static_cast<Wire>(wire));
    return sum;
}

Resources estimateResources(const Model& model, TreeBounds bounds) {
    Scope all(model.variables.size());
    std::iota(all.begin(), all.end(), 0);
    const GraphSize graph = graphSizeOf(model, all);
    // A set is stored as its size, followed by a slot for each value that it may hold.
    const auto bitsOfSet = [&](double size) { return bitsFor(size + 1) + (size * bitsFor(graph.values)); };
    RegisterWidths widths;
    widths.level = bitsFor(bounds.depth + 1);
    widths.branchEntry = bitsFor(bounds.children + 1);
    widths.branches = bounds.depth * widths.branchEntry;
    for (const Variable& variable : model.variables)
        widths.domains += bitsOfSet(static_cast<double>(variable.domain.size()));
    widths.removedEntry = bitsOfSet(graph.edges);
    widths.removed = bounds.depth * widths.removedEntry;
    Resources resources{bounds, graph.variables, graph.values, graph.edges, widths, qramCostsOf(graph), {}};
    resources.schemes = schemesOf(model, resources);
    return resources;
}

std::optional<std::int64_t> largestChunkFor(int phaseBits, double depth) {
    // No chunk of a tree this deep fits in the bits that can be planned for.
    if (depth > std::ldexp(1.0, mostPlannedPhaseBits))
        return std::nullopt;
    // Find the largest size that fits one binary digit at a time, from the highest.
    std::int64_t fits = 0;
    for (int bit = 2 * mostPlannedPhaseBits; bit >= 0; --bit)
        if (const std::int64_t size = fits + (std::int64_t{1} << bit);
            detectionBits(depth, static_cast<double>(size) + depth) <= phaseBits)
            fits = size;
    return fits > 0 ? std::optional(fits) : std::nullopt;
}

std::string sizeText(double size) {
    return size < 1e15 ? groupedText(std::llround(size)) : fmt::format("{:.2e}", size);
}

} // namespace quarbor
