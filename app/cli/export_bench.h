#pragma once

#include "cli/job.h"
#include "workbench/workbench.h"

namespace quarbor {

/// A workbench with the model or the saved run that a command names. Every search in it stays within the command's
/// limits on nodes, memory and time.
class ExportBench {
public:
    explicit ExportBench(const Arguments& arguments);

    Workbench& bench() { return bench_; }
    /// Searches on to the saved run's position, under the strategy that is set now.
    void findSavedPosition();
    /// The position that findSavedPosition() found. It is the start if the command names a model, or if this search
    /// never comes there. If a limit came first, it is in a node that the tree does not have.
    Position savedPosition() const { return savedPosition_; }

    /// Waits until the workbench is at rest, and presses Stop if the time limit comes first.
    void waitWithinTimeLimit();
    bool ranOutOfTime() const { return ranOutOfTime_; }

    /// Searches on to the node that an option names, and tells whether it got there before a limit. Throws InputError
    /// if the whole tree has no such node.
    bool reach(NodeId node, std::string_view option);
    /// The nodes for which reach() was false.
    const std::set<NodeId>& unreachedNodes() const { return unreachedNodes_; }
    /// The same as reach(), for a node that the figure cannot do without, so it also throws if a limit comes first.
    void require(NodeId node);

    /// Goes to a position in a node that has been reached.
    void replay(Position position);
    /// Waits for work on a node that has been reached. Throws Stopped if the time limit ends that work.
    void waitForReplay();

private:
    SavedRun run_;
    Job job_;
    Workbench bench_;
    Position savedPosition_;
    bool ranOutOfTime_ = false;
    std::set<NodeId> unreachedNodes_;
};

} // namespace quarbor
