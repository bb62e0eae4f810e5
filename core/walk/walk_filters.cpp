#include "walk/walk_filters.h"

#include "filter/descriptor.h"

#include <algorithm>

namespace quarbor {
namespace {

constexpr std::array everyCount{&NodeCost::filterCalls, &NodeCost::queries, &NodeCost::searches, &NodeCost::qramLoads,
                                &NodeCost::classicalReads};

NodeCost totalOf(const Search& search) {
    const FilterLedger& ledger = search.ledger();
    NodeCost total{0, ledger.total().list, ledger.searches, ledger.qramLoads};
    if (search.options().quantum.mode == FilterMode::Exact)
        total.classicalReads = ledger.checkQueries + ledger.total().classical;
    for (const ConstraintCounts& counts : search.constraintCounts())
        total.filterCalls += counts.calls;
    return total;
}

} // namespace

void NodeCost::raiseTo(const NodeCost& other) {
    for (const auto count : everyCount)
        this->*count = std::max(this->*count, other.*count);
}

void NodeCost::add(const NodeCost& each, std::int64_t times) {
    for (const auto count : everyCount)
        this->*count += times * each.*count;
}

std::optional<NodeCost> expandAndMeter(Search& search) {
    const NodeCost before = totalOf(search);
    if (!search.expandNext())
        return std::nullopt;
    NodeCost cost = totalOf(search);
    cost.add(before, -1);
    return cost;
}

SearchOptions withUnitaryFilters(const Model& model, SearchOptions options, std::int64_t walkCalls) {
    // Bound the number of graphs that are filtered at one node. A filter runs once, and then at most once more for each
    // value that its variables lose. The factor 2 is for gcc, which filters two graphs in a run.
    double mostGraphs = 0;
    for (const Constraint& constraint : model.constraints) {
        if (!hasQuantumFilter(constraint.rule, options))
            continue;
        mostGraphs += 2;
        for (const VarId x : scopeOf(constraint.rule))
            mostGraphs += 2 * static_cast<double>(model.variables[x].domain.size());
    }
    options.quantum.error /= std::max(1.0, mostGraphs * filteringsPerWalkCall * static_cast<double>(walkCalls));
    options.quantum.use = QuantumFilterOptions::Use::InWalk;
    return options;
}

} // namespace quarbor
