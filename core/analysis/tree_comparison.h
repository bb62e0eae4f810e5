#pragma once

#include "search/search_tree.h"

#include <algorithm>

namespace quarbor {

/// How many nodes two searches of one model share before they first differ, in a decision or in an outcome.
/// It looks no further than `limit`, and takes the first `known` nodes on trust.
inline NodeId sharedNodes(const SearchTree& first, const SearchTree& second, NodeId limit, NodeId known = 0) {
    limit = std::min({limit, first.size(), second.size()});
    NodeId node = known;
    while (node < limit && first.parent(node) == second.parent(node) && first.decision(node) == second.decision(node) &&
           first.outcome(node) == second.outcome(node))
        ++node;
    return node;
}

} // namespace quarbor
