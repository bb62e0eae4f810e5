#pragma once

#include "circuit/blocks.h"
#include "search/tree_bounds.h"

// What a quantum computer would need for a model. Sizes are doubles, because wide domains overflow any integer.
namespace quarbor {

/// The paper's Table 1 of registers, with each logarithm rounded up. These are exact counts.
struct RegisterWidths {
    double level = 0, branches = 0, domains = 0, removed = 0;
    /// One entry of R, and one of b or the child count.
    double removedEntry = 0, branchEntry = 0;

    double total() const { return level + branches + domains + removed; }
    double of(Wire wire) const;
    /// Of W_A on a chunk, without the scratch space of F and h.
    double ancillas() const;
};

/// Booth et al., §4: orders of growth, evaluated with every constant set to 1.
struct QramCost {
    std::string_view word, title;
    double qubits = 0, depth = 0, loadTime = 0;
};

/// One of the paper's ways to share the work. All of it is theory.
struct Scheme {
    std::string name;
    double qubits = 0;
    /// Orders of growth.
    std::string phaseBits, time;
};

struct Resources {
    TreeBounds bounds;
    /// |X|, |V| and m.
    double variables = 0, values = 0, edges = 0;
    RegisterWidths widths;
    /// For the adjacency lists of the whole value graph.
    std::vector<QramCost> qram;
    std::vector<Scheme> schemes;
};

Resources estimateResources(const Model& model, TreeBounds bounds);

/// The largest χ for which textbook detection, which takes the fewest bits, in χ + L nodes fits in the bits. Nothing if
/// not even χ = 1 does.
std::optional<std::int64_t> largestChunkFor(int phaseBits, double depth);

inline constexpr int mostPlannedPhaseBits = 24;

/// With separators, or as a power of ten if it is huge.
std::string sizeText(double size);

} // namespace quarbor
