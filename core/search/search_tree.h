#pragma once

#include "model/decision.h"

#include <array>
#include <atomic>
#include <bit>
#include <memory>
#include <vector>

namespace quarbor {

struct SearchCounts {
    std::int64_t nodes = 0;
    std::int64_t failures = 0;
    std::int64_t solutions = 0;
    int depth = 0;
    int restarts = 0;
    /// Branches that another solver skipped by backjumping. They do not count as failures.
    std::int64_t skipped = 0;
    bool operator==(const SearchCounts&) const = default;
};

/// A solution that beat all the earlier ones.
struct Improvement {
    NodeId node = 0;
    Value objective = 0;
};

/// The nodes in depth-first order, 16 bytes each: how each was reached and how it turned out.
///
/// Nodes never move or change once added, so one thread may add while others read those below size().
class SearchTree {
public:
    static constexpr NodeId capacity = 2'000'000'000;
    static constexpr int bytesPerNode = 16;

    NodeId size() const { return size_.load(std::memory_order_acquire); }
    NodeId add(NodeId parent, const Decision& decision, bool isLastChild, Outcome outcome);

    /// Notes the constraint that failed at the node that will be added next. This takes 4 more bytes a node. Call it
    /// either before every node or never.
    void setNextCulprit(ConstraintId culprit);

    /// The constraint that failed at the node. It is none if no constraint failed there, or if culprits are not noted.
    ConstraintId culprit(NodeId node) const;
    NodeId parent(NodeId node) const { return at(node).parent; }
    Outcome outcome(NodeId node) const { return static_cast<Outcome>(at(node).outcome); }
    /// Whether the node has no later sibling. The start of a run counts as a last child, since it is not yet known
    /// whether another run will follow.
    bool isLastChild(NodeId node) const { return at(node).isLastChild != 0; }
    Decision decision(NodeId node) const;
    int depth(NodeId node) const;
    /// The nodes from the root down to this one, both included.
    std::vector<NodeId> pathTo(NodeId node) const;
    DecisionPath decisionsTo(NodeId node) const;

private:
    struct Node {
        Value value;
        NodeId parent;
        /// These bit fields fill all 32 bits, so a node is written without first reading the old bits. Reading memory
        /// that has never been touched would cost an extra page fault.
        std::int32_t variable : 26;
        std::uint32_t relation : 3;
        std::uint32_t outcome : 2;
        std::uint32_t isLastChild : 1;
    };
    static_assert(sizeof(Node) == bytesPerNode);

    /// Block k holds 2^(k + firstBlockBits) nodes. Memory that no node has touched costs nothing.
    static constexpr unsigned firstBlockBits = 8;
    /// The block that holds the node, and its offset in that block.
    static std::pair<unsigned, std::uint32_t> placeOf(NodeId node) {
        const std::uint32_t shifted = static_cast<std::uint32_t>(node) + (1U << firstBlockBits);
        return {std::bit_width(shifted) - 1 - firstBlockBits, shifted - std::bit_floor(shifted)};
    }
    const Node& at(NodeId node) const {
        const auto [block, offset] = placeOf(node);
        return blocks_[block][offset];
    }

    std::array<std::unique_ptr<Node[]>, 32 - firstBlockBits> blocks_;           // NOLINT(modernize-avoid-c-arrays)
    std::array<std::unique_ptr<ConstraintId[]>, 32 - firstBlockBits> culprits_; // NOLINT(modernize-avoid-c-arrays)
    std::atomic<std::int32_t> size_ = 0;
};

} // namespace quarbor
