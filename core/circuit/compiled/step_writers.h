#pragma once

#include "circuit/compiled/path.h"
#include "model/options.h"

#include <memory>

namespace quarbor::gates {

/// What the compiler knows of a model: the domains at the root, and the rules that make the nodes below it.
struct Plan {
    /// A group of variables to branch on. Search takes the one with the fewest values, or else the first that is open.
    struct Picker {
        Scope variables;
        bool takesFewestValues = false;
    };

    std::shared_ptr<const Model> model;
    SearchOptions options;
    /// The values that each variable has after the root is filtered, in the order in which they are tried.
    std::vector<std::vector<Value>> values = {};
    /// Search moves on to the next group when all the variables of one are fixed. Those fixed at the root are left out.
    std::vector<Picker> pickers = {};
    std::vector<const Constraint*> constraints = {};
    /// How many times the filters run at each node.
    int rounds = 1;
    /// The greatest depth that the domains allow, and the most children.
    int depth = 0, children = 0;
};

/// For plain backtracking with a child for each value. Each level then belongs to one variable, so the path is itself
/// the assignment, and the circuit needs no domains.
std::vector<Path::Level> levelsInFixedOrder(const Plan& plan);
std::unique_ptr<StepWriter> makeFixedOrderWriter(Builder& builder, Path& path, const Plan& plan);

/// For every other strategy. The circuit replays the path from the root, and works out the domains level by level.
std::vector<Path::Level> levelsOfReplay(const Plan& plan);
std::unique_ptr<StepWriter> makeReplayWriter(Builder& builder, Path& path, const Plan& plan);

/// For a bare tree, which is given as a list of nodes and has no constraints.
std::vector<Path::Level> levelsOf(const TreeShape& tree);
std::unique_ptr<StepWriter> makeBareTreeWriter(Builder& builder, Path& path, const TreeShape& tree);

} // namespace quarbor::gates
