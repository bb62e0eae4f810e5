#include "circuit/compiled/gate_run.h"

#include "authored/wording.h"
#include "base/assert.h"
#include "circuit/resources.h"
#include "quantum/normalisation.h"
#include "search/node_visitor.h"
#include "walk/explored_tree.h"

#include <fmt/core.h>

#include <numbers>

namespace quarbor::gates {
namespace {

std::vector<double> placesOfBlocks(const Program& program) {
    std::vector<double> places;
    for (const Block& block : program.blocks) {
        double own = 1;
        for (const Op& op : block.ops)
            own += op.kind == Kind::Call ? places[op.block()] + 1 : 1;
        places.push_back(own);
    }
    if (places.back() > GateRun::mostPlaces)
        throw NotCompilable(fmt::format("The circuit has {} gates, and the simulator steps through up to {}",
                                        sizeText(program.main().counts.total()), sizeText(GateRun::mostPlaces)));
    return places;
}

} // namespace

ReachedTree::ReachedTree(const CompiledWalk& walk, std::int64_t steps, const StopSignal& stop) {
    std::ranges::copy_if(walk.program.registers, std::back_inserter(levels_),
                         [](const Register& each) { return each.role == Register::Role::Path; });
    const Plan& plan = walk.plan;
    const bool goesByValue = !plan.values.empty() && plan.options.branching == Branching::Nary;
    NodeVisitor visitor(*plan.model, plan.options, stop);
    std::vector<FixedTree::Entry> entries;
    const std::function<void(NodeId, const Decision&, int)> visit = [&](NodeId parent, const Decision& decision,
                                                                        int depth) {
        const NodeId node = countOf(entries);
        if (node == mostNodes)
            throw NotCompilable(
                fmt::format("The walk can reach more than {} nodes, which is the most that the gate simulator shows",
                            groupedText(mostNodes)));
        entries.push_back({parent, visitor.enter(decision),
                           parent == none || plan.values.empty() ? "" : decisionText(*plan.model, decision)});
        children_.emplace_back();
        // A reflection carries amplitude only one level down, and a step has two reflections.
        if (entries.back().outcome != Outcome::Open || depth == 2 * steps)
            return;
        const Domains::Mark mark = visitor.domains().mark();
        for (int index = 0; const Decision& child : visitor.children()) {
            const auto placeOfValue = [&] {
                return std::ranges::find(plan.values[child.variable], child.value) -
                       plan.values[child.variable].begin();
            };
            children_[node][goesByValue ? static_cast<int>(placeOfValue()) : index++] = countOf(entries);
            visit(node, child, depth + 1);
            visitor.domains().restore(mark);
        }
    };
    visit(none, {}, 0);
    index_ = std::make_shared<TreeIndex>(std::make_shared<FixedTree>(plan.model->name, std::move(entries)));
    index_->catchUp(mostNodes);
}

NodeId ReachedTree::nodeOf(const SparseState& state, int term) const {
    NodeId node = 0;
    for (const Register& level : levels_) {
        const auto taken = std::ranges::find_if(
            children_[node], [&](const auto& child) { return state.bit(term, level.first + 1 + child.first); });
        if (taken == children_[node].end())
            break;
        node = taken->second;
    }
    return node;
}

GateRun::GateRun(CompiledWalk walk, const Request& request, const StopSignal& stop)
    : walk_(std::move(walk)), request_(request), placeCounts_(placesOfBlocks(walk_.program)),
      tree_(walk_, request.bits > 0 ? (1 << request.bits) - 1 : request.steps, stop) {
    const StopScope scope(stop);
    SparseState state(program().width());
    checkpoints_.emplace(0, state);
    simulate(program().main(), false, 1, state);
    QUARBOR_ASSERT(isNearlyOne(state.totalProbability()));
    difference_ = differenceFromWalk(state, stop);
}

void GateRun::simulate(const Block& block, bool isInverse, int nesting, SparseState& state) {
    // Save a checkpoint after every few milliseconds of work, until the checkpoints have used up their memory.
    constexpr std::int64_t workBetweenCheckpoints = 1'000'000;
    constexpr std::size_t mostBytes = 200'000'000;
    constexpr int costOfMixing = 30;
    nesting_.push_back(nesting);
    for (int index = 0; index < countOf(block.ops); ++index) {
        const Op op = block.opAt(index, isInverse);
        if (op.kind == Kind::Call)
            simulate(program().blocks[op.block()], op.isInverse, nesting + 1, state);
        else
            state.apply(op);
        if (state.size() > mostTerms)
            throw NotCompilable(fmt::format(
                "The state has more than {} amplitudes that are not 0, which is the most that the gate simulator holds",
                groupedText(mostTerms)));
        if (op.kind == Kind::Call && op.block() == walk_.step)
            stepEnds_.push_back(count());
        workSinceCheckpoint_ +=
            std::int64_t{state.size() + 4} * (op.kind == Kind::H || op.kind == Kind::RY ? costOfMixing : 1);
        if (workSinceCheckpoint_ > workBetweenCheckpoints && checkpointBytes_ < mostBytes) {
            workSinceCheckpoint_ = 0;
            checkpointBytes_ += checkpoints_.emplace(count(), state).first->second.bytes();
        }
        nesting_.push_back(nesting);
    }
}

double GateRun::differenceFromWalk(const SparseState& state, const StopSignal& stop) const {
    const Walk abstract(ExploredTree(tree_.index()->sharedTree()).subtree(0), walk_.alpha);
    const bool estimates = request_.bits > 0;
    std::vector<double> wanted = estimates ? phaseDistribution(abstract, request_.bits, stop)
                                           : abstract.afterHalfSteps(2 * std::int64_t{request_.steps});
    double largest = 0;
    for (int term = 0; term < state.size(); ++term) {
        // At the end, each level of the path must have exactly one qubit set, and every ancilla none.
        for (const Register& each : program().registers) {
            int ones = 0;
            for (int place = 0; place < each.size; ++place)
                ones += state.bit(term, each.first + place) ? 1 : 0;
            if (each.role != Register::Role::Phase && ones != (each.role == Register::Role::Path ? 1 : 0))
                largest = std::max(largest, std::abs(state.amplitude(term)));
        }
        if (estimates)
            wanted[state.valueOf(term, program().registers.front())] -= std::norm(state.amplitude(term));
        // On a tree of one node the walk changes only the sign of the whole state, which the circuit leaves out.
        else if (wanted.size() == 1)
            wanted[0] = std::abs(wanted[0]) - std::abs(state.amplitude(term));
        else
            wanted[tree_.nodeOf(state, term)] -= state.amplitude(term).real();
    }
    for (const double left : wanted)
        largest = std::max(largest, std::abs(left));
    return largest;
}

std::vector<GateRun::Frame> GateRun::framesAt(int place) const {
    std::vector<Frame> frames{{countOf(program().blocks) - 1}};
    while (place > 0) {
        Frame& frame = frames.back();
        const Op op = program().blocks[frame.block].opAt(++frame.done, frame.isInverse);
        const bool isInside = place < placesOf(op);
        place -= isInside ? 1 : placesOf(op);
        if (isInside)
            frames.push_back({op.block(), op.isInverse});
    }
    return frames;
}

int GateRun::placeOfOp(int place, int op) const {
    const Frame frame = framesAt(place).back();
    const Block& block = program().blocks[frame.block];
    for (int index = 0; index <= frame.done; ++index)
        place -= placesOf(block.opAt(index, frame.isInverse));
    for (int index = 0; index < op; ++index)
        place += placesOf(block.opAt(index, frame.isInverse));
    return place + 1;
}

void GateRun::advance(const Block& block, bool isInverse, int start, int from, int to, SparseState& state) const {
    for (int index = 0; index < countOf(block.ops) && start < to; ++index) {
        const Op op = block.opAt(index, isInverse);
        const int end = start + placesOf(op);
        if (end > from && op.kind == Kind::Call)
            advance(program().blocks[op.block()], op.isInverse, start + 1, from, to, state);
        else if (end > from)
            state.apply(op);
        start = end;
    }
}

SparseState GateRun::stateAt(int place) const {
    auto [from, state] = *std::prev(checkpoints_.upper_bound(place));
    advance(program().main(), false, 0, from, place, state);
    return state;
}

std::string GateRun::gateSentence(const Op& gate) const {
    const auto label = [&](int place) { return "“" + program().labelOf(gate.operands[place]) + "”"; };
    const double degrees = gate.angle * 180 / std::numbers::pi;
    switch (gate.kind) {
    case Kind::X: return fmt::format("An X gate flips the qubit {}.", label(0));
    case Kind::CX: return fmt::format("A CX gate flips the qubit {} if {} is 1.", label(1), label(0));
    case Kind::CCX:
        return fmt::format("A Toffoli gate flips the qubit {} if {} and {} are both 1.", label(2), label(0), label(1));
    case Kind::Z: return fmt::format("A Z gate flips the sign of the amplitudes in which {} is 1.", label(0));
    case Kind::CZ:
        return fmt::format("A CZ gate flips the sign of the amplitudes in which {} and {} are both 1.", label(0),
                           label(1));
    case Kind::H:
        return fmt::format(
            "An H gate mixes the amplitudes for 0 and 1 of the qubit {} into their sum and their difference.",
            label(0));
    case Kind::RY:
        return fmt::format("An Ry gate rotates the qubit {} by {:.1f}°, which moves amplitude between its 0 and its 1.",
                           label(0), degrees);
    default: return fmt::format("The phase turns by {:.1f}° if {} and {} are both 1.", degrees, label(0), label(1));
    }
}

std::string GateRun::sentenceAt(int place) const {
    const Frame frame = framesAt(place).back();
    const Block& open = program().blocks[frame.block];
    const auto describe = [](const Block& block, bool isInverse) {
        return isInverse ? fmt::format("This undoes the block “{}”, which {}", block.title, block.purpose)
                         : fmt::format("The block “{}” {}", block.title, block.purpose);
    };
    if (place + 1 == count()) {
        const char* const what = request_.bits > 0 ? "outcomes have the chances" : "nodes have the amplitudes";
        return difference_ < 1e-9
                   ? fmt::format(
                         "The circuit ends, with every work qubit back at 0. The {} that the walk on the tree gives.",
                         what)
                   : fmt::format("The circuit ends, but differs from the walk on the tree by {:.2g}.", difference_);
    }
    if (place == 0)
        return "Every qubit starts at 0.";
    if (frame.done == none)
        return fmt::format("{}. It has {}.", describe(open, frame.isInverse),
                           countText(std::llround(open.counts.total()), "gate"));
    const Op op = open.opAt(frame.done, frame.isInverse);
    return op.kind == Kind::Call ? describe(program().blocks[op.block()], op.isInverse) + "." : gateSentence(op);
}

} // namespace quarbor::gates
