#pragma once

#include "base/stop_signal.h"
#include "base/types.h"

#include <array>
#include <span>
#include <stdexcept>
#include <string>
#include <vector>

// A circuit of real gates, as named blocks that call each other.
namespace quarbor::gates {

/// The model, an option or the circuit's size prevents compiling or simulating it. The message says which.
struct NotCompilable : std::runtime_error {
    using std::runtime_error::runtime_error;
};

enum class Kind : std::uint8_t { X, CX, CCX, Z, CZ, H, RY, CU1, Call };
inline constexpr int gateKinds = 8;

/// The gate's name in OpenQASM's library qelib1.inc.
std::string_view nameOf(Kind kind);

/// One operation: a gate, or a call of a block.
struct Op {
    Kind kind = Kind::X;
    /// Whether a call runs its block backwards.
    bool isInverse = false;
    /// For a gate, its controls and then its target. For a call, the index of the block.
    std::array<int, 3> operands = {none, none, none};
    double angle = 0;

    /// The qubits of a gate. It is empty for a call.
    std::span<const int> qubits() const;
    int block() const { return operands[0]; }
    Op inverse() const { return {kind, kind == Kind::Call && !isInverse, operands, -angle}; }
};

/// The number of gates of each kind. They are doubles, because a phase estimation may have more than an integer holds.
struct Counts : std::array<double, gateKinds> {
    double of(Kind kind) const { return (*this)[static_cast<std::size_t>(kind)]; }
    double total() const;
    /// A Toffoli gate takes seven T gates without ancillas. Rotations are left out, since their cost depends on the
    /// precision.
    double tGates() const { return 7 * of(Kind::CCX); }
    double rotations() const { return of(Kind::RY) + of(Kind::CU1); }
};

struct Naming {
    /// Its name in OpenQASM, such as "check". A number is added to make it unique.
    std::string name;
    /// The label of its box in a figure, such as "Check r1c2". It may hold the user's text.
    std::string title;
    /// What it does, worded to follow "This block", such as "adds 1 to x".
    std::string purpose;
};

struct Block : Naming {
    std::vector<Op> ops = {};
    /// Every qubit that it or a block that it calls touches, sorted.
    std::vector<int> qubits = {};
    /// Its gates, including those of the blocks that it calls.
    Counts counts = {};

    /// The operation at that index when the block runs forwards, or backwards if `isInverse` is set.
    Op opAt(int index, bool isInverse) const { return isInverse ? ops[ops.size() - 1 - index].inverse() : ops[index]; }
};

struct Register {
    enum class Role : std::uint8_t { Phase, Control, Path, Domains, Work };

    std::string name;
    Role role = Role::Work;
    int first = 0;
    int size = 0;
    /// What figures call the register, and what they call each of its qubits, if those have names of their own.
    std::string title = {};
    std::vector<std::string> labels = {};
};

struct Program {
    std::vector<Register> registers;
    /// A block calls only earlier ones, and the last is the whole circuit.
    std::vector<Block> blocks;

    int width() const { return registers.back().first + registers.back().size; }
    int widthOf(Register::Role role) const;
    const Block& main() const { return blocks.back(); }
    int registerOf(int qubit) const;
    /// A qubit's name is like "level3[2]". Its label is like "r1c2 = 3", or else the same as its name.
    std::string nameOf(int qubit) const;
    std::string labelOf(int qubit) const;

    /// Visits every gate in order. Within a StopScope it may throw Stopped.
    template <class Visit>
    void forEachGate(const Block& block, bool isInverse, Visit&& visit) const {
        stopPoint(countOf(block.ops));
        for (int index = 0; index < countOf(block.ops); ++index) {
            if (const Op op = block.opAt(index, isInverse); op.kind == Kind::Call)
                forEachGate(blocks[op.block()], op.isInverse, visit);
            else
                visit(op);
        }
    }
};

struct Depths {
    /// The number of layers of gates, when gates on different qubits run at the same time.
    std::int64_t asWritten = 0;
    /// The same after each gate is decomposed into CX and one-qubit gates. A run of one-qubit gates counts as one.
    std::int64_t inCxAndU = 0;
};

/// It assumes that any two qubits can interact. Its time is proportional to the number of gates, with calls expanded.
Depths depthsOf(const Program& program, const Block& block);

} // namespace quarbor::gates
