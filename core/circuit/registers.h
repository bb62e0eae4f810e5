#pragma once

#include "circuit/node_functions.h"

namespace quarbor {

/// A register that holds a branch is blank when it has this value, which the paper writes as *. Branches count from 1.
inline constexpr int noBranch = 0;

/// One basis state. It holds the node (l, b, D, R) of Booth et al., §6.3.1, Table 1, and the ancillas, which are the
/// registers that a reflection uses as scratch space.
struct Registers {
    /// l, the depth of the node.
    int level = 0;
    /// b, the branch that the path to the node takes at each level.
    std::vector<int> branches;
    /// D, the node's domains before they are filtered.
    EdgeSet domains;
    /// R, the edges that were removed at each level. They are kept so that filtering and branching can be undone.
    std::vector<EdgeSet> removed;

    /// The entries of R and b that lie just below the star's centre, while a reflection works on them.
    EdgeSet workingRemoved = {};
    int workingBranch = noBranch;
    /// p, the result of filtering the star's centre, and n, the number of its children.
    Outcome flag = Outcome::Open;
    int childCount = 0;
    /// u and v: whether the centre lies on the path to the last node of the part, and on the path to its first.
    bool isOnLastPath = false;
    bool isOnFirstPath = false;

    bool hasCleanAncillas() const {
        return workingRemoved.empty() && workingBranch == noBranch && flag == Outcome::Open && childCount == 0 &&
               !isOnLastPath && !isOnFirstPath;
    }
    auto operator<=>(const Registers&) const = default;
};

/// The basis states that have an amplitude. Every block is a real matrix, so the amplitudes are real too.
using Superposition = std::map<Registers, double>;

} // namespace quarbor
