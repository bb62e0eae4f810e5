#include "circuit/compiled/program.h"

#include <fmt/core.h>

#include <algorithm>
#include <numeric>

namespace quarbor::gates {
namespace {

/// Decomposes each gate into CX and one-qubit gates, and puts each of those into the earliest possible layer.
class DecomposedSchedule {
public:
    explicit DecomposedSchedule(int width) : freeFrom_(width, 0), endsInSingle_(width, 0) {}

    void add(const Op& op) {
        const auto [a, b, c] = op.operands;
        switch (op.kind) {
        case Kind::CX: cx(a, b); break;
        case Kind::CZ:
            single(b);
            cx(a, b);
            single(b);
            break;
        case Kind::CU1:
            single(a);
            cx(a, b);
            single(b);
            cx(a, b);
            single(b);
            break;
        case Kind::CCX: toffoli(a, b, c); break;
        default: single(a); break;
        }
    }
    std::int64_t depth() const { return std::ranges::max(freeFrom_); }

private:
    /// The decomposition with six CX gates, from Nielsen and Chuang's figure 4.9.
    void toffoli(int a, int b, int target) {
        for (const int control : {b, a, b, a}) {
            single(target);
            cx(control, target);
        }
        single(b);
        single(target);
        cx(a, b);
        single(a);
        single(b);
        cx(a, b);
    }
    /// A one-qubit gate merges with one that comes directly before it, and then needs no layer of its own.
    void single(int qubit) {
        if (endsInSingle_[qubit] == 0)
            ++freeFrom_[qubit];
        endsInSingle_[qubit] = 1;
    }
    void cx(int control, int target) {
        freeFrom_[control] = freeFrom_[target] = std::max(freeFrom_[control], freeFrom_[target]) + 1;
        endsInSingle_[control] = endsInSingle_[target] = 0;
    }

    std::vector<std::int64_t> freeFrom_;
    std::vector<std::uint8_t> endsInSingle_;
};

} // namespace

std::string_view nameOf(Kind kind) {
    static constexpr std::array<std::string_view, gateKinds> names{"x", "cx", "ccx", "z", "cz", "h", "ry", "cu1"};
    return names[static_cast<std::size_t>(kind)];
}

std::span<const int> Op::qubits() const {
    static constexpr std::array<std::size_t, gateKinds + 1> arities{1, 2, 3, 1, 2, 1, 1, 2, 0};
    return {operands.data(), arities[static_cast<std::size_t>(kind)]};
}

double Counts::total() const {
    return std::accumulate(begin(), end(), 0.0);
}

int Program::widthOf(Register::Role role) const {
    int width = 0;
    for (const Register& each : registers)
        width += each.role == role ? each.size : 0;
    return width;
}

int Program::registerOf(int qubit) const {
    return static_cast<int>(std::ranges::upper_bound(registers, qubit, {}, &Register::first) - registers.begin()) - 1;
}

std::string Program::nameOf(int qubit) const {
    const Register& home = registers[registerOf(qubit)];
    return fmt::format("{}[{}]", home.name, qubit - home.first);
}

std::string Program::labelOf(int qubit) const {
    const Register& home = registers[registerOf(qubit)];
    return home.labels.empty() ? nameOf(qubit) : home.labels[qubit - home.first];
}

Depths depthsOf(const Program& program, const Block& block) {
    std::vector<std::int64_t> freeFrom(program.width(), 0);
    DecomposedSchedule decomposed(program.width());
    program.forEachGate(block, false, [&](const Op& op) {
        std::int64_t layer = 0;
        for (const int qubit : op.qubits())
            layer = std::max(layer, freeFrom[qubit]);
        for (const int qubit : op.qubits())
            freeFrom[qubit] = layer + 1;
        decomposed.add(op);
    });
    return {std::ranges::max(freeFrom), decomposed.depth()};
}

} // namespace quarbor::gates
