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

/// The model, an option or the size stands in the way. The text says which.
struct NotCompilable : std::runtime_error {
    using std::runtime_error::runtime_error;
};

enum class Kind : std::uint8_t { X, CX, CCX, Z, CZ, H, RY, CU1, Call };
inline constexpr int gateKinds = 8;

/// As OpenQASM's qelib1.inc has it.
std::string_view nameOf(Kind kind);

struct Op {
    Kind kind = Kind::X;
    /// Of a call.
    bool isInverse = false;
    /// The controls and then the target; for a call, the block.
    std::array<int, 3> operands = {none, none, none};
    double angle = 0;

    /// None for a call.
    std::span<const int> qubits() const;
    int block() const { return operands[0]; }
    Op inverse() const { return {kind, kind == Kind::Call && !isInverse, operands, -angle}; }
};

/// By kind. They are doubles, because a phase estimation may have more than any integer holds.
struct Counts : std::array<double, gateKinds> {
    double of(Kind kind) const { return (*this)[static_cast<std::size_t>(kind)]; }
    double total() const;
    /// Seven for a Toffoli, with no ancilla. Rotations are left out, since their cost depends on the precision.
    double tGates() const { return 7 * of(Kind::CCX); }
    double rotations() const { return of(Kind::RY) + of(Kind::CU1); }
};

struct Naming {
    /// For OpenQASM, which gets a number added: "check".
    std::string name;
    /// For a box in a figure: "Check r1c2". It may hold the user's text.
    std::string title;
    /// What it does, after "This block": "adds 1 to x".
    std::string purpose;
};

struct Block : Naming {
    std::vector<Op> ops = {};
    /// All that it touches, sorted; and the same with every call expanded.
    std::vector<int> qubits = {};
    Counts counts = {};

    /// The inverse block runs backwards.
    Op opAt(int index, bool isInverse) const { return isInverse ? ops[ops.size() - 1 - index].inverse() : ops[index]; }
};

struct Register {
    enum class Role : std::uint8_t { Phase, Control, Path, Domains, Work };

    std::string name;
    Role role = Role::Work;
    int first = 0;
    int size = 0;
    /// What figures call it and, if they have names of their own, its qubits.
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
    /// "level3[2]", and "r1c2 = 3" where it has such a label.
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
    /// In the gates as they are, and with each written as CX and one-qubit gates, runs of which count as one.
    std::int64_t asWritten = 0, inCxAndU = 0;
};

/// Any two qubits may interact. It takes time in proportion to the gates.
Depths depthsOf(const Program& program, const Block& block);

} // namespace quarbor::gates
