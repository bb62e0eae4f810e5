#pragma once

#include "circuit/blocks.h"
#include "circuit/registers.h"

namespace quarbor {

/// What a circuit's gates have built into them.
struct GateSettings {
    double alpha = 1;
    /// B. The child count is added modulo B + 1.
    int mostChildren = 2;
    /// The branches to the last and the first node of the part that the walk is confined to.
    std::vector<int> lastPath = {};
    std::vector<int> firstPath = {};
};

/// Applies blocks to sparse superpositions, for the stars at one parity of depth.
class Gates {
public:
    /// The functions must outlive it.
    Gates(NodeFunctions& functions, GateSettings settings, int parity)
        : functions_(functions), settings_(std::move(settings)), parity_(parity) {}

    Superposition apply(const Block& block, const Superposition& state) const;

private:
    /// The level of the centre of the state's star. It is −1 for the root under W_B, which is in no star.
    int centreOf(const Registers& state) const { return state.level - ((state.level + parity_) % 2); }
    bool follows(const Registers& state, const std::vector<int>& path) const;
    int branchAfter(const Registers& state, const std::vector<int>& path) const;
    int countAddedBy(Block::Kind kind, const Registers& state) const;

    void applyGate(const Block& gate, Registers state, double amplitude, Superposition& sum) const;
    void filter(Registers& state) const;
    void enterChild(Registers& state) const;
    void rotate(Registers state, double amplitude, bool isInverse, Superposition& sum) const;
    void prepareUniform(Registers state, double amplitude, Superposition& sum) const;

    NodeFunctions& functions_;
    GateSettings settings_;
    int parity_;
};

} // namespace quarbor
