#pragma once

#include "filter/filter.h"
#include "search/tree_source.h"

namespace quarbor {

/// By statement, from the counts by constraint. Those may be empty.
std::vector<ConstraintCounts> countsByStatement(const Statements& statements,
                                                const std::vector<ConstraintCounts>& counts);

/// Every constraint as written, even one that left nothing to run, and the declarations that did leave something.
std::vector<int> profiledStatements(const Statements& statements);

/// Subtrees of one shape: the same outcomes in the same places, whatever the decisions (Shishmarev et al., "Visual
/// search tree profiling", 2016). The search did the same work in each, so what tells them apart made no difference.
struct Repeat {
    static constexpr int mostListed = 1000;

    std::int64_t count = 0;
    /// Of one.
    NodeId nodes = 0;
    /// The first ones.
    std::vector<NodeId> roots = {};
    bool hasSolutions = false;
    /// The decisions on the way to every one of those.
    std::vector<Decision> shared = {};
    /// The variables of the other decisions on the way, and those that every one branches on inside.
    /// They go by branchVariable().
    std::vector<int> varying = {}, inside = {};
};

/// Repeats are looked for among this many nodes.
inline constexpr NodeId mostNodesCompared = 2'000'000;

/// Among the finished subtrees of the first `size` nodes, the largest first. A set whose members all lie inside those
/// of larger sets is left out. Within a StopScope it may throw Stopped.
std::vector<Repeat> findRepeats(const TreeSource& tree, NodeId size, int most);

/// "All come after x = 1. They differ in y, and branch on z."
std::string repeatText(const Model& model, const Repeat& repeat);

} // namespace quarbor
