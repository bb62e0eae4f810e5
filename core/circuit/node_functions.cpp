#include "circuit/node_functions.h"

#include "authored/wording.h"
#include "walk/explored_tree.h"

#include <fmt/core.h>

#include <algorithm>
#include <numeric>

namespace quarbor {
namespace {

SearchOptions withoutHistory(SearchOptions options) {
    options.steering.clear();
    options.quantum.mode = FilterMode::Classical;
    if (options.variableOrder == VariableOrder::DomWdeg)
        options.variableOrder = VariableOrder::DomDeg;
    if (options.variableOrder >= VariableOrder::Cost)
        options.variableOrder = VariableOrder::FirstFail;
    if (options.valueOrder == ValueOrder::Cost)
        options.valueOrder = ValueOrder::Min;
    return options;
}

std::vector<Literal> edgesOf(const Model& model) {
    std::vector<Literal> edges;
    for (VarId x = 0; x < countOf(model.variables); ++x) {
        if (model.variables[x].domain.size() > NodeFunctions::mostEdges - countOf(edges))
            throw TreeTooLarge(
                fmt::format("The domains hold more than {} values, which is the most that the circuit simulator takes",
                            groupedText(NodeFunctions::mostEdges)));
        for (const Value value : model.variables[x].domain.values())
            edges.push_back({x, value});
    }
    return edges;
}

} // namespace

EdgeSet united(const EdgeSet& a, const EdgeSet& b) {
    EdgeSet both;
    std::ranges::set_union(a, b, std::back_inserter(both));
    return both;
}

EdgeSet without(const EdgeSet& a, const EdgeSet& b) {
    EdgeSet rest;
    std::ranges::set_difference(a, b, std::back_inserter(rest));
    return rest;
}

NodeFunctions::NodeFunctions(std::shared_ptr<const Model> model, const SearchOptions& options, const StopSignal& stop)
    : model_(std::move(model)), options_(withoutHistory(options)), edges_(edgesOf(*model_)),
      propagator_(*model_, options_, stop, Scheduling::AsInStories), brancher_(*model_, options_, propagator_),
      initialDomains_(propagator_.domains().mark()) {}

EdgeSet NodeFunctions::allEdges() const {
    EdgeSet all(edges_.size());
    std::iota(all.begin(), all.end(), 0);
    return all;
}

void NodeFunctions::load(const EdgeSet& domains) {
    propagator_.domains().restore(initialDomains_);
    for (const int edge : without(allEdges(), domains))
        propagator_.domains().remove(edges_[edge].variable, {edges_[edge].value, edges_[edge].value});
}

const NodeFunctions::Filtered& NodeFunctions::filter(const EdgeSet& domains) {
    if (const auto known = filtered_.find(domains); known != filtered_.end())
        return known->second;
    load(domains);
    const std::optional<Outcome> outcome = propagator_.propagate(0, 0, nullptr);
    if (!outcome)
        throw Stopped();
    Filtered result{domains, *outcome};
    if (result.flag != Outcome::Failed)
        std::erase_if(result.domains, [&](int edge) {
            return !propagator_.domains().contains(edges_[edge].variable, edges_[edge].value);
        });
    return filtered_[domains] = std::move(result);
}

const std::vector<NodeFunctions::Child>& NodeFunctions::children(const EdgeSet& filtered) {
    const auto [entry, isNew] = children_.try_emplace(filtered);
    // With as many edges as variables, every variable is fixed, and there is nothing to branch on.
    if (!isNew || filtered.size() == model_->variables.size())
        return entry->second;
    load(filtered);
    for (const Decision& decision : brancher_.branch(nullptr)) {
        EdgeSet kept = filtered;
        decision.forEachExcluded([&](Interval gone) {
            std::erase_if(kept, [&](int edge) {
                return edges_[edge].variable == decision.variable && gone.contains(edges_[edge].value);
            });
        });
        entry->second.push_back({decision, std::move(kept)});
    }
    return entry->second;
}

} // namespace quarbor
