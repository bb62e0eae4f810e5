#pragma once

#include "circuit/gates.h"
#include "circuit/register_tree.h"
#include "circuit/resources.h"
#include "walk/explored_tree.h"

namespace quarbor {

struct CircuitOptions {
    /// Left out, it is the depth L.
    std::optional<double> alpha = std::nullopt;
    /// How many times W_B · W_A is applied to the root.
    int walkSteps = 2;
    /// With a path, the walk is confined to a chunk, or to everything up to that chunk's end.
    Bounds bounds = Bounds::WholeTree;
    int chunkSize = 4;
    /// From 1. A number past the last chunk means the last.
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

    /// From 0; the even ones are W_A.
    int reflection = 0;
    /// Where the block is in the reflection's circuit. Empty before the first block.
    /// A circuit's own frame comes after those of its blocks.
    std::vector<int> path;
    std::string text;
    int termCount = 0;
    /// The largest, in the order of their nodes.
    std::vector<Term> terms;
    /// Where a node has several terms, their norm with the sign of the largest.
    std::vector<std::pair<NodeId, float>> amplitudes;
};

struct CircuitRun {
    std::array<Block, 2> circuits;
    std::shared_ptr<const TreeIndex> tree;
    std::vector<Literal> edges;
    TreeBounds bounds;
    RegisterWidths widths;
    /// Nothing on the whole tree.
    std::optional<TreePart> part;
    std::vector<CircuitFrame> frames;

    const Block& circuitOf(const CircuitFrame& frame) const { return circuits[frame.reflection % 2]; }
};

/// Simulates the circuits gate by gate, and checks each reflection against the abstract walk.
/// Throws TreeTooLarge and Stopped.
CircuitRun runCircuit(const std::shared_ptr<const Model>& model, const SearchOptions& searchOptions,
                      const CircuitOptions& options, const StopSignal& stop);

} // namespace quarbor
