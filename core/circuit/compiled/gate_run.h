#pragma once

#include "circuit/compiled/compiler.h"
#include "circuit/compiled/sparse_state.h"
#include "search/tree_index.h"

#include <algorithm>

namespace quarbor::gates {

/// The top of the tree that a circuit walks on, as far down as it can get. It gives names to basis states, and is what
/// the result is checked against. No gate looks at it.
class ReachedTree {
public:
    static constexpr int mostNodes = 5000;

    /// Throws NotCompilable and Stopped.
    ReachedTree(const CompiledWalk& walk, std::int64_t steps, const StopSignal& stop);

    std::shared_ptr<const TreeIndex> index() const { return index_; }
    /// Inside a reflection a state may be no node. It then goes by the last node on its path.
    NodeId nodeOf(const SparseState& state, int term) const;

private:
    std::vector<Register> levels_;
    /// For each node, its children by their qubits in the next level.
    std::vector<std::map<int, NodeId>> children_;
    std::shared_ptr<TreeIndex> index_;
};

/// A circuit, simulated once, so that any place in it can then be visited. The places are the start of each block,
/// and the end of each gate and of each call.
class GateRun {
public:
    static constexpr double mostPlaces = 2'000'000;
    static constexpr int mostTerms = 50'000;

    /// A block that is being run, and the op of it that has just ended, if any.
    struct Frame {
        int block = none;
        bool isInverse = false;
        int done = none;
    };

    /// Throws NotCompilable and Stopped.
    GateRun(CompiledWalk walk, const Request& request, const StopSignal& stop);

    const CompiledWalk& walk() const { return walk_; }
    const Program& program() const { return walk_.program; }
    const ReachedTree& tree() const { return tree_; }
    const Depths& depths() const { return depths_; }
    /// Between its result and the abstract walk's, in any amplitude or chance. An ancilla that is not 0 counts too.
    double difference() const { return difference_; }

    int count() const { return countOf(nesting_); }
    /// How many blocks are open there.
    int nestingAt(int place) const { return nesting_[place]; }
    bool endsWalkStep(int place) const { return std::ranges::binary_search(stepEnds_, place); }
    /// From the whole circuit inwards. An outer frame's `done` is the call that is under way.
    std::vector<Frame> framesAt(int place) const;
    /// Where an op of the innermost block of that place ends or, if it is a call, begins.
    int placeOfOp(int place, int op) const;
    SparseState stateAt(int place) const;
    std::string sentenceAt(int place) const;

private:
    void simulate(const Block& block, bool isInverse, int nesting, SparseState& state);
    /// Applies the gates that end after `from` and up to `to`. The block starts at `start`.
    void advance(const Block& block, bool isInverse, int start, int from, int to, SparseState& state) const;
    int placesOf(const Op& op) const { return op.kind == Kind::Call ? static_cast<int>(places_[op.block()]) + 1 : 1; }
    double differenceFromWalk(const SparseState& state, const StopSignal& stop) const;
    std::string gateSentence(const Op& gate) const;

    CompiledWalk walk_;
    Request request_;
    /// By block.
    std::vector<double> places_;
    ReachedTree tree_;
    Depths depths_;
    std::vector<std::uint8_t> nesting_;
    std::vector<int> stepEnds_;
    std::map<int, SparseState> checkpoints_;
    /// The work since the last one, and their memory.
    std::int64_t work_ = 0;
    std::size_t bytes_ = 0;
    double difference_ = 0;
};

} // namespace quarbor::gates
