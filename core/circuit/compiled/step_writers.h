#pragma once

#include "circuit/compiled/path.h"
#include "model/options.h"

#include <memory>

namespace quarbor::gates {

/// What is known of a model before any branch: the root, and the rules for the nodes below it.
struct Plan {
    /// The variables that are picked from first, and whether by the fewest values or in their order.
    struct Picker {
        Scope variables;
        bool takesFewestValues = false;
    };

    std::shared_ptr<const Model> model;
    SearchOptions options;
    /// By variable, after the root's filtering, in the order in which they are tried.
    std::vector<std::vector<Value>> values = {};
    /// Only of the variables that are open at the root.
    std::vector<Picker> pickers = {};
    std::vector<const Constraint*> constraints = {};
    int rounds = 1;
    /// The greatest depth that the domains allow, and the most children.
    int depth = 0, children = 0;
};

/// With no inference and a child for each value, each level has its own variable, and no domains need be kept.
std::vector<Path::Level> levelsInFixedOrder(const Plan& plan);
std::unique_ptr<StepWriter> makeFixedOrderWriter(Builder& builder, Path& path, const Plan& plan);

/// Otherwise the domains are worked out again along the path, level by level.
std::vector<Path::Level> levelsOfReplay(const Plan& plan);
std::unique_ptr<StepWriter> makeReplayWriter(Builder& builder, Path& path, const Plan& plan);

/// For a bare tree, which is its own model.
std::vector<Path::Level> levelsOf(const TreeShape& tree);
std::unique_ptr<StepWriter> makeBareTreeWriter(Builder& builder, Path& path, const TreeShape& tree);

} // namespace quarbor::gates
