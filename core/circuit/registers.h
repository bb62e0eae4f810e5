#pragma once

#include "circuit/node_functions.h"

namespace quarbor {

/// The paper's *, in a register that holds a branch. Branches count from 1.
inline constexpr int noBranch = 0;

/// One basis state: the node (l, b, D, R) of Booth et al., §6.3.1, Table 1, and the ancillas.
struct Registers {
    int level = 0;
    std::vector<int> branches;
    EdgeSet domains;
    std::vector<EdgeSet> removed;

    /// The entries of R and b that lie just below the star's centre, while a reflection works on them.
    EdgeSet workingRemoved = {};
    int workingBranch = noBranch;
    Outcome flag = Outcome::Open;
    int childCount = 0;
    bool isOnLastPath = false;
    bool isOnFirstPath = false;

    bool hasCleanAncillas() const {
        return workingRemoved.empty() && workingBranch == noBranch && flag == Outcome::Open && childCount == 0 &&
               !isOnLastPath && !isOnFirstPath;
    }
    auto operator<=>(const Registers&) const = default;
};

/// Every gate is real, so amplitudes are too.
using Superposition = std::map<Registers, double>;

} // namespace quarbor
