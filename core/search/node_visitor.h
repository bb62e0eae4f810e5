#pragma once

#include "search/branching.h"

namespace quarbor {

/// Goes to any node of a model's tree by its decisions, and records nothing. That tree has no bound from an objective,
/// no restarts, no choices by hand and no quantum filters, so a node depends on its path alone.
class NodeVisitor {
public:
    /// The signal must outlive it.
    NodeVisitor(Model model, SearchOptions options, const StopSignal& stop);

    /// The model without its objective, and the options without those features.
    const std::shared_ptr<const Model>& model() const { return model_; }
    const SearchOptions& options() const { return options_; }
    /// To go back up the tree, restore them to an earlier mark.
    Domains& domains() { return propagator_.domains(); }

    /// An empty decision is the root's. Throws Stopped.
    Outcome enter(const Decision& decision);
    /// Of the node just entered, which must be open.
    std::vector<Decision> children() { return brancher_.branch(nullptr, {last_}); }

private:
    std::shared_ptr<const Model> model_;
    SearchOptions options_;
    Propagator propagator_;
    Brancher brancher_;
    Decision last_;
};

} // namespace quarbor
