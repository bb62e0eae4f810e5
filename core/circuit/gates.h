#pragma once

#include "circuit/blocks.h"
#include "circuit/registers.h"

namespace quarbor {

/// The constants that are built into a circuit.
struct GateSettings {
    double alpha = 1;
    /// B, the largest number of children. The count is added modulo B + 1, so that adding it can be undone.
    int mostChildren = 2;
    /// The branches to the last and the first node of the part that the walk is confined to.
    std::vector<int> lastPath = {};
    std::vector<int> firstPath = {};
};

/// Applies the blocks of W_A (parity 0) or of W_B (parity 1) to a superposition.
///
/// Each block is defined by what it does to one basis state, and is extended to superpositions by linearity. Invariant:
/// every block is unitary, so it keeps a state normalised.
class Gates {
public:
    /// The node functions must outlive this object.
    Gates(NodeFunctions& functions, GateSettings settings, int parity)
        : functions_(functions), settings_(std::move(settings)), parity_(parity) {}

    Superposition apply(const Block& block, const Superposition& state) const;

private:
    /// The level of the centre of the state's star. It is −1 for the root under W_B, which is in no star.
    int centreOf(const Registers& state) const { return state.level - ((state.level + parity_) % 2); }
    /// Whether the centre of the state's star lies on the path.
    bool follows(const Registers& state, const std::vector<int>& path) const;
    /// The branch that the path takes below the centre, or noBranch if it ends there.
    int branchAfter(const Registers& state, const std::vector<int>& path) const;
    int countAddedBy(Block::Kind kind, const Registers& state) const;

    /// Adds to `result` what the block makes of one basis state with that amplitude.
    void applyGate(const Block& gate, Registers state, double amplitude, Superposition& result) const;
    void filter(Registers& state) const;
    void enterChild(Registers& state) const;
    void rotate(Registers state, double amplitude, bool isInverse, Superposition& result) const;
    void prepareUniform(Registers state, double amplitude, Superposition& result) const;

    NodeFunctions& functions_;
    GateSettings settings_;
    int parity_;
};

} // namespace quarbor
