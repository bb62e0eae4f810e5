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
    /// Branches that another solver jumped back over. They are no failures.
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

    /// Notes the constraint that failed at the node that will be added next. It takes 4 more bytes a node, and goes
    /// with every node or with none.
    void blameNext(ConstraintId culprit);

    /// None if no constraint failed there, or nobody noted it.
    ConstraintId culprit(NodeId node) const;
    NodeId parent(NodeId node) const { return at(node).parent; }
    Outcome outcome(NodeId node) const { return static_cast<Outcome>(at(node).outcome); }
    /// No sibling waits behind it. The start of a run is one, since nobody knows yet whether another will follow.
    bool isLastChild(NodeId node) const { return at(node).isLastChild != 0; }
    Decision decision(NodeId node) const;
    int depth(NodeId node) const;
    /// From the root down to the node.
    std::vector<NodeId> pathTo(NodeId node) const;
    DecisionPath decisionsTo(NodeId node) const;

private:
    struct Node {
        Value value;
        NodeId parent;
        /// The fields fill the word, so writing a node never has to read a page that is not there yet.
        std::int32_t variable : 26;
        std::uint32_t relation : 3;
        std::uint32_t outcome : 2;
        std::uint32_t isLastChild : 1;
    };
    static_assert(sizeof(Node) == bytesPerNode);

    /// Block k holds 2^(k + firstBlockBits) nodes. Memory that no node has touched costs nothing.
    static constexpr unsigned firstBlockBits = 8;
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
