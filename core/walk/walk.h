#pragma once

#include "walk/walk_tree.h"

#include <array>

namespace quarbor {

/// Montanaro's walk operators W_A(α) and W_B (Booth et al., §6.2.1), applied to real amplitudes without a matrix.
///
/// A star is a node with its children, weighted √α at the root. W_A applies 1 − 2|ψ⟩⟨ψ| to each unmarked node's star ψ
/// at even depth, and W_B at odd depth. The root overlaps a state that both fix exactly when some node is marked.
/// States are kept in level order, where the children of a node lie side by side.
class Walk {
public:
    using State = std::vector<double>;

    Walk(const WalkTree& tree, double alpha);

    State rootState() const;
    /// Each returns ⟨before|after⟩, which costs nothing extra.
    double applyA(State& state) const;
    double applyB(State& state) const { return reflect(state, 1); }
    /// U = W_B · W_A(α).
    void step(State& state) const {
        applyA(state);
        applyB(state);
    }

    std::vector<double> inDepthFirstOrder(const State& state) const;
    /// The amplitudes in depth-first order after W_A, W_B, W_A, … so many times in all.
    std::vector<double> afterHalfSteps(std::int64_t count) const;

private:
    struct Star {
        int centre, firstChild, childCount;
    };

    double reflect(State& state, int parity) const;

    double rootWeight_;
    bool isRootMarked_;
    int rootChildren_ = 0;
    std::vector<int> placeOf_;
    /// By parity of depth, without the root's.
    std::array<std::vector<Star>, 2> stars_;
    /// An unmarked leaf is a star by itself, and just changes sign.
    std::array<std::vector<int>, 2> leaves_;
};

} // namespace quarbor
