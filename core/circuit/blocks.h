#pragma once

#include <cstdint>
#include <span>
#include <string>
#include <vector>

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

/// A gate, or a circuit of further blocks.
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
        // The rest are circuits.
        WalkA,
        WalkB,
        Branch,
        PartCount,
    };

    Kind kind = Kind::WalkA;
    bool isInverse = false;
    std::vector<Block> inside = {};

    Block inverse() const;
    /// The block that these indices lead to, level by level.
    const Block& at(std::span<const int> path) const;

    /// "U_F⁻¹".
    std::string name() const;
    /// The registers that it may change, and those that it only reads.
    std::vector<Wire> targets() const;
    std::vector<Wire> controls() const;
};

/// How many paths bound the part of the tree that the walk runs on.
enum class Bounds : std::uint8_t { WholeTree, LastPath, BothPaths };

/// U_hnu, or the circuit of the modified count.
Block countCircuit(Bounds bounds);
Block branchCircuit(Bounds bounds);
/// W_A for parity 0 and W_B for parity 1 (Booth et al., §6.3.2). U_br takes a node to its star, so U_br⁻¹, a change of
/// sign on the node, and U_br reflect about that star. Every ancilla ends blank.
Block reflectionCircuit(int parity, Bounds bounds);

} // namespace quarbor
