#pragma once

#include "circuit/blocks.h"
#include "search/tree_bounds.h"

// What a quantum computer would need for a model. Sizes are doubles, because wide domains overflow any integer.
namespace quarbor {

/// The number of qubits in each register of the paper's Table 1, with each logarithm rounded up. The counts are exact.
struct RegisterWidths {
    double level = 0, branches = 0, domains = 0, removed = 0;
    /// The width of one entry of R, and of one entry of b. The child count is as wide as the latter.
    double removedEntry = 0, branchEntry = 0;

    double total() const { return level + branches + domains + removed; }
    double of(Wire wire) const;
    /// The ancillas of W_A on a chunk. This leaves out the scratch space that filtering and branching need inside.
    double ancillas() const;
};

/// The cost of one way to build the memory that quantum queries read (Booth et al., §4). The numbers are orders of
/// growth, evaluated with every constant set to 1.
struct QramCost {
    std::string_view word, title;
    double qubits = 0, depth = 0, loadTime = 0;
};

/// One of the paper's ways to divide the work between a classical and a quantum computer. Nothing in it is measured.
struct Scheme {
    std::string name;
    double qubits = 0;
    /// Formulas for their orders of growth.
    std::string phaseBits, time;
};

struct Resources {
    TreeBounds bounds;
    /// The size of the value graph, which the paper calls |X|, |V| and m.
    double variables = 0, values = 0, edges = 0;
    RegisterWidths widths;
    /// The costs of storing the adjacency lists of the whole value graph.
    std::vector<QramCost> qram;
    std::vector<Scheme> schemes;
};

Resources estimateResources(const Model& model, TreeBounds bounds);

/// The largest chunk size χ that a machine with this many bits of phase can search, or nothing if not even χ = 1 fits.
/// A chunk has up to χ + L nodes with its ancestors. It assumes textbook detection, which needs the fewest bits.
std::optional<std::int64_t> largestChunkFor(int phaseBits, double depth);

inline constexpr int mostPlannedPhaseBits = 24;

/// The number with its thousands separated, or in scientific notation if it is huge.
std::string sizeText(double size);

} // namespace quarbor
