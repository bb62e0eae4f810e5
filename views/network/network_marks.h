#pragma once

#include "network/network_graph.h"
#include "trace/moment.h"

namespace quarbor {

/// How the line from a variable to one of its joints is drawn. Later marks are painted over earlier ones.
enum class ArcMark : std::uint8_t { Plain, Consistent, Waiting, Active, Failed };

/// What one step marks in the network: the constraint or arc that it is about, and the state of the other arcs.
class NetworkMarks {
public:
    /// The graph and the moment must outlive it.
    NetworkMarks(const NetworkGraph& graph, const Moment& moment);

    /// The check, revision or filter's run that the step is in or, at a failure, the one that failed. It may be null.
    const Call* call() const { return call_; }
    /// The arc that this call revises. Its first variable is none if there is no such arc.
    NetworkArc arc() const { return call_ != nullptr && call_->check ? call_->check->arc : NetworkArc{}; }
    bool hasFailed() const { return call_ != nullptr && call_->failed && moment_.index() >= call_->lastStep; }
    bool isActive(int joint) const { return std::ranges::binary_search(activeJoints_, joint); }

    /// Whether the queue of arcs is known at this step. Without it, no arc can be called consistent.
    bool knowsQueue() const { return knowsQueue_; }
    /// The arcs that wait, with the next one first.
    const std::vector<NetworkArc>& queue() const { return queue_; }

    ArcMark markOf(int joint, VarId from) const;
    /// The first arc from the variable through the joint that waits to be revised.
    std::optional<NetworkArc> waitingArc(int joint, VarId from) const;
    /// The part of the graph around the step.
    NetworkPart neighbourhood(int mostVariables) const;

private:
    bool isConsistent(const Joint& joint, VarId from) const;

    const NetworkGraph& graph_;
    const Moment& moment_;
    const Call* call_ = nullptr;
    std::vector<int> activeJoints_;
    /// By joint and first variable.
    std::map<std::pair<int, VarId>, NetworkArc> waiting_;
    std::vector<NetworkArc> queue_;
    bool knowsQueue_ = false;
};

} // namespace quarbor
