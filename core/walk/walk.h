#pragma once

#include "walk/walk_tree.h"

#include <array>

// Quantum backtracking: searching a tree with a quantum walk (Booth et al., "Quantum-accelerated constraint
// programming", §6.2).
//
// Classical search may have to visit all T nodes of a tree to learn whether one is marked, that is, a solution.
// Montanaro's algorithm learns it from about √(TL) steps of a walk, where L is the depth of the tree. The walk's state
// has one amplitude for each node, and one step is the operator U = W_B · W_A(α), defined below. If some node is
// marked, U leaves a certain state unchanged, and that state overlaps the root. If none is marked, no such state
// exists. Phase estimation, started on the root, tells the two cases apart: it often gives the outcome 0 in the first,
// and seldom in the second.
//
// This folder keeps the simulator apart from the algorithms. The simulator knows the whole tree. It computes the exact
// distribution of each measurement, draws one outcome from it, and counts the cost. The algorithms see only those
// outcomes, as they would on a real machine, so they can be wrong. Read the files in this order:
//
// - walk and phase_estimation: the operator U, and what measuring it gives.
// - explored_tree and walk_simulator: the simulator.
// - tuning: how many bits and repetitions keep the error small.
// - walk_algorithms, jarret_wan and tree_size: detecting a marked node, finding it, and estimating a tree's size.
// - tree_searches and quantum_search: the five searches that are built from those.
//
// Throughout, T is the number of nodes, L the depth, R the effective resistance between the root and the marked nodes,
// M = 2^bits the number of outcomes of a phase estimation, and P(0) the probability of the outcome 0. A "walk call" is
// one application of U.
namespace quarbor {

/// Montanaro's walk operators W_A(α) and W_B (Booth et al., §6.2.1), applied to real amplitudes without a matrix.
///
/// A star is a node, its centre, together with its children. The star's state ψ has the same amplitude on all of them,
/// except that the children of the root have √α times as much as the root. W_A applies the reflection 1 − 2|ψ⟩⟨ψ| to
/// the star of each unmarked node at even depth, and W_B does the same at odd depth. The stars of one parity share no
/// node, so their reflections do not affect each other.
///
/// Invariants: W_A and W_B are each their own inverse, and they keep a state normalised.
class Walk {
public:
    /// One amplitude for each node. The nodes are ordered level by level, so that a node's children lie side by side.
    using State = std::vector<double>;

    Walk(const WalkTree& tree, double alpha);

    /// The state |r⟩, which has all its amplitude on the root.
    State rootState() const;
    /// These apply W_A or W_B. Given a normalised state, they return the overlap ⟨before|after⟩, which phase estimation
    /// needs and which costs nothing extra here.
    double applyA(State& state) const;
    double applyB(State& state) const { return reflect(state, 1); }
    /// Applies U = W_B · W_A(α).
    void step(State& state) const {
        applyA(state);
        applyB(state);
    }

    /// The state's amplitudes, rearranged to match the numbering of the WalkTree.
    std::vector<double> inDepthFirstOrder(const State& state) const;
    /// Starts on the root and applies W_A, W_B, W_A, … until `count` reflections are done. Returns the amplitudes in
    /// depth-first order.
    std::vector<double> afterHalfSteps(std::int64_t count) const;

private:
    /// `centre` and `firstChild` are indices into a State.
    struct Star {
        int centre, firstChild, childCount;
    };

    /// Reflects about the stars at even depth (parity 0) or at odd depth (parity 1), except for the star of the root.
    double reflect(State& state, int parity) const;
    /// Checks the invariant on a state in which every node has a different amplitude.
    bool areReflectionsOwnInverses() const;

    /// √α.
    double rootWeight_;
    bool isRootMarked_;
    int rootChildCount_ = 0;
    /// For each node of the WalkTree, where its amplitude is in a State.
    std::vector<int> indexInState_;
    /// The stars of the unmarked nodes, at even and at odd depth. The root's star has other weights, and is left out.
    std::array<std::vector<Star>, 2> stars_;
    /// The unmarked leaves, likewise. A leaf is a star by itself, so its reflection just changes its sign.
    std::array<std::vector<int>, 2> leaves_;
};

} // namespace quarbor
