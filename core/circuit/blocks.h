#pragma once

#include <cstdint>
#include <span>
#include <string>
#include <vector>

// The quantum walk as a circuit (Booth et al., "Quantum-accelerated constraint programming", §6.3), and what that
// circuit would cost.
//
// The folder `walk` treats the search tree as given, with one amplitude for each node. A real machine has no list of
// nodes. It holds a node in registers of qubits, and must work out from those whether the node fails and what its
// children are. So the propagation and the branching of the solver become parts of the circuit.
//
// This folder follows the paper's design. A basis state is a node with its domains (registers.h), and a reflection is a
// sequence of blocks such as U_F, which propagates, and U_br, which branches (this file). The blocks are not broken
// down into elementary gates: gates.h applies each one by calling the solver. circuit_run.h runs them, and compares the
// result with the abstract walk. resources.h and estimate.h work out the qubits and the time that a model would need.
//
// The subfolder `compiled` builds the same walk from elementary gates, which other programs can run.
namespace quarbor {

/// The registers, in the order in which a circuit draws them.
enum class Wire : std::uint8_t {
    Level,
    Branches,
    Removed,
    Domains,
    WorkingRemoved,
    WorkingBranch,
    Flag,
    Count,
    OnLast,
    OnFirst
};

/// One box in a circuit diagram. It is either applied as a whole, or made of the blocks `inside` it.
struct Block {
    enum class Kind : std::uint8_t {
        SwapRemoved,
        SwapBranch,
        Filter,
        Phase,
        Count,
        Rotate,
        Uniform,
        UniformInChunk,
        Child,
        MatchLast,
        MatchFirst,
        AddLast,
        CountOffPath,
        SubtractFirst,
        // These four are made of other blocks.
        WalkA,
        WalkB,
        Branch,
        PartCount,
    };

    Kind kind = Kind::WalkA;
    bool isInverse = false;
    std::vector<Block> inside = {};

    Block inverse() const;
    /// The block that is reached by taking each index in turn as an index into `inside`.
    const Block& at(std::span<const int> path) const;

    /// The label of its box, such as "U_F⁻¹".
    std::string name() const;
    /// The registers that it may change, and those that it only reads.
    std::vector<Wire> targets() const;
    std::vector<Wire> controls() const;
};

/// Which paths bound the part of the tree that the walk runs on: none, the path to its last node, or the paths to both
/// its first and its last node.
enum class Bounds : std::uint8_t { WholeTree, LastPath, BothPaths };

/// The block that counts a node's children: U_hnu on the whole tree, or U_h̃, which counts only those inside the part.
Block countCircuit(Bounds bounds);
/// U_br, which takes a node to the state ψ of its star. It counts the children, rotates some amplitude down to their
/// level, spreads that over the branches, clears the count, and applies each branch to the domains.
Block branchCircuit(Bounds bounds);
/// W_A for parity 0, and W_B for parity 1 (Booth et al., §6.3.2). Since U_br takes a node to its star, applying U_br⁻¹,
/// changing the sign of the node and applying U_br again reflects about that star. Invariant: every ancilla is blank
/// again at the end.
Block reflectionCircuit(int parity, Bounds bounds);

} // namespace quarbor
