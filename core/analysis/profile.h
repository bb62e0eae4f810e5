#pragma once

#include "authored/statements.h"
#include "filter/filter.h"
#include "search/tree_source.h"

namespace quarbor {

/// Adds up the counts of each statement's constraints. `counts` has an entry for each constraint, or is empty.
std::vector<ConstraintCounts> countsByStatement(const Statements& statements,
                                                const std::vector<ConstraintCounts>& counts);

/// The statements that a profile lists: every constraint that the author wrote, even if it compiled to nothing, and
/// each declaration that compiled to some constraint.
std::vector<int> profiledStatements(const Statements& statements);

/// A set of subtrees that have the same shape: the same outcomes in the same places, whatever the decisions (Shishmarev
/// et al., "Visual search tree profiling", 2016). The search did the same work in each, which suggests that the
/// decisions in which they differ did not matter.
struct Repeat {
    static constexpr int mostListed = 1000;

    std::int64_t count = 0;
    /// The size of each subtree.
    NodeId nodes = 0;
    /// The roots of the first mostListed subtrees.
    std::vector<NodeId> roots = {};
    bool hasSolutions = false;
    /// The decisions that lie on the path to every one of those roots.
    std::vector<Decision> shared = {};
    /// The variables of the other decisions on the way, and those that every one branches on inside.
    /// They go by branchVariable().
    std::vector<int> varying = {}, inside = {};
};

/// Repeats are looked for among this many nodes.
inline constexpr NodeId mostNodesCompared = 2'000'000;

/// Finds up to `most` repeats among the finished subtrees of the first `size` nodes, with the largest subtrees first. A
/// set is left out if all its subtrees lie inside those of larger sets. Within a StopScope it may throw Stopped.
std::vector<Repeat> findRepeats(const TreeSource& tree, NodeId size, int most);

/// "All come after x = 1. They differ in y, and branch on z."
std::string repeatText(const Model& model, const Repeat& repeat);

} // namespace quarbor
