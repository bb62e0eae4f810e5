#include "search/node_visitor.h"

#include "search/node_entry.h"

namespace quarbor {
namespace {

std::shared_ptr<const Model> withoutObjective(Model model) {
    model.objective.reset();
    return std::make_shared<Model>(std::move(model));
}

SearchOptions withoutHistory(SearchOptions options) {
    options.steering.clear();
    options.restarts = {};
    options.quantum.mode = FilterMode::Classical;
    options.defersUnconstrained = false;
    return options;
}

} // namespace

NodeVisitor::NodeVisitor(Model model, SearchOptions options, const StopSignal& stop)
    : model_(withoutObjective(std::move(model))), options_(withoutHistory(std::move(options))),
      propagator_(*model_, options_, stop), brancher_(*model_, options_, propagator_) {}

Outcome NodeVisitor::enter(const Decision& decision) {
    last_ = decision;
    const std::optional<Outcome> outcome =
        enterNode(*model_, propagator_, {decision.variable == none ? 0 : 1, decision, std::nullopt}, nullptr);
    if (!outcome)
        throw Stopped();
    return *outcome;
}

} // namespace quarbor
