#pragma once

#include "circuit/gates.h"
#include "circuit/register_tree.h"
#include "circuit/resources.h"
#include "walk/explored_tree.h"

namespace quarbor {

struct CircuitOptions {
    /// If it is not given, α is the depth L.
    std::optional<double> alpha = std::nullopt;
    /// How many times W_B · W_A is applied to the root.
    int walkSteps = 2;
    /// LastPath confines the walk to everything up to the end of a chunk, and BothPaths to the chunk itself.
    Bounds bounds = Bounds::WholeTree;
    int chunkSize = 4;
    /// The chunks count from 1. A number past the last chunk means the last.
    int chunk = 1;

    bool operator==(const CircuitOptions&) const = default;
};

/// The superposition after one block.
struct CircuitFrame {
    struct Term {
        Registers registers;
        double amplitude = 0;
        NodeId node = 0;
    };
    static constexpr int mostTermsKept = 24;

    /// The reflections count from 0. The even ones are W_A, and the odd ones W_B.
    int reflection = 0;
    /// Where the block is in the reflection's circuit, as Block::at() takes it. It is empty before the first block. The
    /// frame of a block that is made of others comes after theirs.
    std::vector<int> path;
    std::string text;
    int termCount = 0;
    /// The terms with the largest amplitudes, in the order of their nodes.
    std::vector<Term> terms;
    /// One amplitude for each node, for drawing. A node with several terms gets their norm, with the sign of the
    /// largest.
    std::vector<std::pair<NodeId, float>> amplitudes;
};

struct CircuitRun {
    std::array<Block, 2> circuits;
    std::shared_ptr<const TreeIndex> tree;
    std::vector<Literal> edges;
    TreeBounds bounds;
    RegisterWidths widths;
    /// The part that the walk is confined to, if there is one.
    std::optional<TreePart> part;
    std::vector<CircuitFrame> frames;

    const Block& circuitOf(const CircuitFrame& frame) const { return circuits[frame.reflection % 2]; }
};

/// Simulates the circuits block by block, and checks each reflection against the abstract walk. Throws TreeTooLarge and
/// Stopped.
CircuitRun runCircuit(const std::shared_ptr<const Model>& model, const SearchOptions& searchOptions,
                      const CircuitOptions& options, const StopSignal& stop);

} // namespace quarbor
