#pragma once

#include "model/recording.h"

#include <map>
#include <memory>
#include <unordered_map>

namespace quarbor {

/// Makes a tree of the nodes that a solver reports. Members throw InputError, and then leave the tree as it was.
class RecordingBuilder {
public:
    /// A solver may use its numbers again after a restart, and Chuffed misnumbers the restart of a skipped node's
    /// parent. So a name is a thread and a number, and means the newest node that had them.
    struct Name {
        int id = none;
        int thread = 0;
    };
    struct Report {
        Name name, parent;
        int children = 0;
        Recording::Status status = Recording::Status::Branch;
        std::string_view label = {}, nogood = {}, info = {};
    };
    struct Counts {
        std::int64_t nodes = 0, solutions = 0, failures = 0, skipped = 0;
        int restarts = 0;
    };

    /// The tree so far. A new Recording takes its place whenever the nodes have to be renumbered, which happens at the
    /// first restart and at the end of a parallel search.
    std::shared_ptr<const Recording> recording() const { return recording_; }
    const Counts& counts() const { return counts_; }
    /// Whether nodes have arrived out of depth-first order, as they do from several threads. Those nodes are only shown
    /// once the search is finished.
    bool hasNodesOutOfOrder() const { return !isInOrder_; }
    bool hasUntriedBranches() const { return untriedBranches_ > 0 || counts_.nodes == 0; }

    void setName(std::string_view name);
    void add(const Report& report);
    void finish(Recording::State state);

private:
    /// Maps one thread's numbers for its nodes to ours. Most solvers count upwards, which suits a plain list. A number
    /// far beyond the list goes into the hash map.
    struct Numbers {
        std::deque<NodeId> dense;
        std::unordered_map<int, NodeId> sparse;
    };
    struct TextHash {
        using is_transparent = void; // NOLINT(readability-identifier-naming)
        std::size_t operator()(std::string_view text) const { return std::hash<std::string_view>()(text); }
    };
    using IndexByText = std::unordered_map<std::string, int, TextHash, std::equal_to<>>;

    NodeId find(Name name) const;
    void remember(Name name, NodeId node);
    NodeId parentOf(const Report& report) const;
    int labelOf(std::string_view text);
    void addDetails(Recording::Node& node, const Report& report);
    void append(const Recording::Node& node);
    void putRootAboveRuns();
    void sortDepthFirst();
    void replaceNodes(std::deque<Recording::Node> nodes, NodeId shown);

    std::shared_ptr<Recording> recording_ = std::make_shared<Recording>();
    Counts counts_;
    std::map<int, Numbers> numbers_;
    IndexByText labels_, variables_;
    /// The path from the root to the newest node, from which append() sees whether the order is still depth first.
    std::vector<NodeId> path_;
    bool isInOrder_ = true;
    /// The branches that have been announced since the last restart, and not yet reported.
    std::int64_t untriedBranches_ = 0;
    /// The first node since the last restart.
    NodeId runStart_ = 0;
    std::int64_t textBytes_ = 0;
};

} // namespace quarbor
