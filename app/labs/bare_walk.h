#pragma once

#include "options/settings.h"

// The walk by itself, without a search around it, on a tree that is built whole. The walk lab and the commands `walk`
// and `chunks` share these.
namespace quarbor {

/// Divides the nodes from `root` to `last` into chunks as a quantum computer would have to, by estimating the sizes of
/// subtrees (Booth et al., §6.2.2). The walk calls that this takes are added to `ledger`.
std::vector<TreePart> estimateChunks(ExploredTree& tree, NodeId root, NodeId last, const QuantumSearchOptions& options,
                                     const SearchOptions& searchOptions, WalkLedger& ledger, const StopSignal& stop);

/// The result of one simulation in the walk lab.
struct WalkResult {
    QuantumRun run;
    /// These two are set only if WalkSettings::forExport asks for them.
    std::optional<int> requestedStep = std::nullopt;
    std::vector<TreePart> estimatedChunks = {};
};

/// Throws NoSuchNode, TreeTooLarge and Stopped.
WalkResult simulateBareWalk(const QuantumJob& job, const WalkSettings& settings, const StopSignal& stop);

} // namespace quarbor
