#pragma once

#include "search/branching.h"

namespace quarbor {

/// Goes to any node of a model's tree by its decisions, and records nothing. That tree has no bound from an objective,
/// no restarts, no choices by hand and no quantum filters, so a node depends on its path alone.
class NodeVisitor {
public:
    /// The stop signal must outlive the visitor.
    NodeVisitor(Model model, SearchOptions options, const StopSignal& stop);

    /// The model without its objective, and the options without those features.
    const std::shared_ptr<const Model>& model() const { return model_; }
    const SearchOptions& options() const { return options_; }
    /// The domains at the current node. To go back up the tree, restore them to an earlier mark.
    Domains& domains() { return propagator_.domains(); }

    /// Applies the decision and propagates. Pass an empty decision to enter the root. Throws Stopped.
    Outcome enter(const Decision& decision);
    /// The decisions of the children of the node that was just entered, which must be open.
    std::vector<Decision> children() { return brancher_.branch(nullptr, {last_}); }

private:
    std::shared_ptr<const Model> model_;
    SearchOptions options_;
    Propagator propagator_;
    Brancher brancher_;
    Decision last_;
};

} // namespace quarbor
