#pragma once

#include "base/stop_signal.h"
#include "filter/bit_rows.h"

namespace quarbor {

/// Strongly connected components of a graph whose arcs are rows of bits, in a few row operations for each vertex.
/// As in Tarjan's search, a vertex is the root of a component when nothing below it reaches the stack above it. Here
/// the two are sets, so the test is one intersection and no arc is looked at by itself.
class BitComponents {
public:
    /// Calls `found` with each component from which no sink can be reached, until it returns false. It uses up
    /// `unvisited`, the vertices, and `stack`, the sinks.
    template <class ArcsOf, class Found>
    void find(BitRow unvisited, BitRow stack, int vertexCount, ArcsOf arcsOf, Found found) {
        reached_.reshape(vertexCount, std::ssize(stack) * wordBits);
        above_.reshape(vertexCount, std::ssize(stack) * wordBits);
        path_.clear();
        stopPoint(vertexCount * countOf(stack));
        while (true) {
            const std::size_t depth = path_.size();
            if (const int next = firstShared(depth == 0 ? unvisited : arcsOf(path_.back()), unvisited); next != none) {
                const BitRow arcs = arcsOf(next);
                for (std::size_t i = 0; i < stack.size(); ++i) {
                    reached_[depth][i] = arcs[i];
                    above_[depth][i] = stack[i];
                }
                dropBit(unvisited, next);
                addBit(stack, next);
                path_.push_back(next);
            } else if (depth == 0 || !leave(stack, found)) {
                return;
            }
        }
    }

private:
    template <class Found>
    bool leave(BitRow stack, Found& found) {
        path_.pop_back();
        const BitRow reached = reached_[path_.size()];
        const BitRow above = above_[path_.size()];
        if (firstShared(reached, above) != none) {
            for (std::size_t i = 0; i < stack.size() && !path_.empty(); ++i)
                reached_[path_.size() - 1][i] |= reached[i];
            return true;
        }
        for (std::size_t i = 0; i < stack.size(); ++i)
            reached[i] = std::exchange(stack[i], above[i]) ^ above[i];
        return found(reached);
    }

    /// For each vertex on the path: what its subtree has arcs to, and the stack as it was when it was entered.
    BitRows reached_, above_;
    std::vector<int> path_;
};

} // namespace quarbor
