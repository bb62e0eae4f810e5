#pragma once

#include "base/stop_signal.h"
#include "filter/bit_rows.h"

namespace quarbor {

/// Strongly connected components of a graph whose arcs are rows of bits, in a few row operations for each vertex.
/// As in Tarjan's algorithm, a vertex is the root of a component if nothing in its subtree has an arc to a vertex that
/// was on the stack before it. Here both are sets of bits, so that test is one intersection, and no arc is looked at by
/// itself.
///
/// Invariant: `stack` holds the sinks, and the visited vertices that are not yet in a reported component. The sinks
/// never leave it, so neither does any vertex that can reach one.
class BitComponents {
public:
    /// Calls `found` with each component from which no sink can be reached, until it returns false. On entry
    /// `unvisited` holds the vertices and `stack` holds the sinks, and both are overwritten. `arcsOf` gives the
    /// successors of a vertex.
    template <class ArcsOf, class Found>
    void find(BitRow unvisited, BitRow stack, int vertexCount, ArcsOf arcsOf, Found found) {
        reached_.reshape(vertexCount, std::ssize(stack) * wordBits);
        stackBefore_.reshape(vertexCount, std::ssize(stack) * wordBits);
        path_.clear();
        stopPoint(vertexCount * countOf(stack));
        while (true) {
            const std::size_t depth = path_.size();
            if (const int next = firstShared(depth == 0 ? unvisited : arcsOf(path_.back()), unvisited); next != none) {
                const BitRow arcs = arcsOf(next);
                for (std::size_t i = 0; i < stack.size(); ++i) {
                    reached_[depth][i] = arcs[i];
                    stackBefore_[depth][i] = stack[i];
                }
                dropBit(unvisited, next);
                addBit(stack, next);
                path_.push_back(next);
            } else if (depth == 0 || !finishVertex(stack, found)) {
                return;
            }
        }
    }

private:
    /// Ends the search below the last vertex of the path. Returns false if `found` does.
    template <class Found>
    bool finishVertex(BitRow stack, Found& found) {
        path_.pop_back();
        const BitRow reached = reached_[path_.size()];
        const BitRow stackBefore = stackBefore_[path_.size()];
        if (firstShared(reached, stackBefore) != none) {
            // The vertex is not a root, so its parent inherits what its subtree reaches.
            for (std::size_t i = 0; i < stack.size() && !path_.empty(); ++i)
                reached_[path_.size() - 1][i] |= reached[i];
            return true;
        }
        // The component is all that has joined the stack since its root. It is written over `reached`, which is no
        // longer needed.
        for (std::size_t i = 0; i < stack.size(); ++i) {
            reached[i] = stack[i] ^ stackBefore[i];
            stack[i] = stackBefore[i];
        }
        return found(reached);
    }

    /// For each vertex on the path: what its subtree has arcs to, and the stack as it was when it was entered.
    BitRows reached_, stackBefore_;
    std::vector<int> path_;
};

} // namespace quarbor
