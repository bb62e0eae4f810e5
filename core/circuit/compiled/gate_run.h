#pragma once

#include "circuit/compiled/compiler.h"
#include "circuit/compiled/sparse_state.h"
#include "search/tree_index.h"

#include <algorithm>

namespace quarbor::gates {

/// The top of the search tree, as far down as the circuit's steps can carry any amplitude. It tells the user which node
/// a basis state stands for, and the circuit's result is checked against the abstract walk on it. No gate looks at it.
class ReachedTree {
public:
    static constexpr int mostNodes = 5000;

    /// Throws NotCompilable and Stopped.
    ReachedTree(const CompiledWalk& walk, std::int64_t steps, const StopSignal& stop);

    std::shared_ptr<const TreeIndex> index() const { return index_; }
    /// The node that a term stands for. Inside a reflection its path may lead to no node, and this is then the last
    /// node along that path.
    NodeId nodeOf(const SparseState& state, int term) const;

private:
    std::vector<Register> levels_;
    /// The children of each node, keyed by their index in the register of the next level.
    std::vector<std::map<int, NodeId>> children_;
    std::shared_ptr<TreeIndex> index_;
};

/// Simulates a circuit once, so that the user can then step to any place in it.
///
/// There is a place at the start of each block, after each gate, and after each call. They are numbered in the order in
/// which the circuit runs. The state is saved at a few checkpoints, and the state at any other place is computed again
/// from the checkpoint before it.
class GateRun {
public:
    static constexpr double mostPlaces = 2'000'000;
    static constexpr int mostTerms = 50'000;

    /// A block that is being run. `done` is the index of its operation that has just ended, if any.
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
    /// The largest difference between the circuit's result and the abstract walk's, in any amplitude or probability.
    /// The amplitude of a term in which an ancilla is not 0 counts as a difference too.
    double difference() const { return difference_; }

    /// The number of places.
    int count() const { return countOf(nesting_); }
    /// How many blocks are open there.
    int nestingAt(int place) const { return nesting_[place]; }
    bool endsWalkStep(int place) const { return std::ranges::binary_search(stepEnds_, place); }
    /// The blocks that are open at the place, with the main block first. In an outer frame, `done` is the call under
    /// way.
    std::vector<Frame> framesAt(int place) const;
    /// Takes an operation of the innermost block at `place`. Returns the place after it if it is a gate, and the place
    /// at the start of its block if it is a call.
    int placeOfOp(int place, int op) const;
    SparseState stateAt(int place) const;
    std::string sentenceAt(int place) const;

private:
    void simulate(const Block& block, bool isInverse, int nesting, SparseState& state);
    /// Applies the block's gates that lie after the place `from` and up to the place `to`. `start` is the block's own
    /// place.
    void advance(const Block& block, bool isInverse, int start, int from, int to, SparseState& state) const;
    int placesOf(const Op& op) const {
        return op.kind == Kind::Call ? static_cast<int>(placeCounts_[op.block()]) + 1 : 1;
    }
    double differenceFromWalk(const SparseState& state, const StopSignal& stop) const;
    std::string gateSentence(const Op& gate) const;

    CompiledWalk walk_;
    Request request_;
    /// The number of places in each block, including those in the blocks that it calls.
    std::vector<double> placeCounts_;
    ReachedTree tree_;
    /// For each place, how many blocks are open there.
    std::vector<std::uint8_t> nesting_;
    std::vector<int> stepEnds_;
    std::map<int, SparseState> checkpoints_;
    std::int64_t workSinceCheckpoint_ = 0;
    std::size_t checkpointBytes_ = 0;
    double difference_ = 0;
};

} // namespace quarbor::gates
