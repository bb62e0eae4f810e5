#include "circuit/compiled/qasm.h"

#include "circuit/resources.h"

#include <fmt/format.h>

#include <algorithm>

namespace quarbor::gates {
namespace {

/// A comment line. The text may hold the user's names, so anything that a reader might take for the end of the comment
/// or of a statement becomes "?". So does each character outside ASCII, which older readers refuse.
std::string comment(std::string_view text) {
    std::string line = "// ";
    // The bytes 10xxxxxx continue a UTF-8 character. Skipping them gives one "?" for each character.
    for (const char each : text)
        if (const auto byte = static_cast<unsigned char>(each); (byte & 0xC0U) != 0x80U)
            line +=
                byte >= ' ' && byte < 0x7F && std::string_view(";{}").find(each) == std::string_view::npos ? each : '?';
    return line + '\n';
}

class QasmWriter {
public:
    explicit QasmWriter(const Program& program) : program_(program), isUsed_(program.blocks.size()) {
        isUsed_.back()[0] = true;
        double bytes = 0;
        for (int block = countOf(isUsed_) - 1; block >= 0; --block)
            for (const bool isInverse : {false, true})
                bytes += isUsed_[block][isInverse ? 1 : 0] ? markCallees(block, isInverse) : 0;
        if (bytes > mostBytes)
            throw NotCompilable(fmt::format("The OpenQASM file would take an estimated {} MB, and the limit is {}",
                                            sizeText(bytes / 1e6), sizeText(mostBytes / 1e6)));
    }

    std::string definitions() const {
        std::string text;
        const auto formal = [](int qubit) { return fmt::format("q{}", qubit); };
        for (int block = 0; block + 1 < countOf(isUsed_); ++block) {
            const Block& defined = program_.blocks[block];
            for (const bool isInverse : {false, true}) {
                if (!isUsed_[block][isInverse ? 1 : 0])
                    continue;
                text += comment(isInverse ? "The inverse of " + nameOfBlock(block, false)
                                          : "This " + defined.purpose + ".");
                text += fmt::format("gate {} {{\n", line({Kind::Call, isInverse, {block}}, formal));
                for (int index = 0; index < countOf(defined.ops); ++index, stopPoint())
                    text.append("  ").append(line(defined.opAt(index, isInverse), formal)).append(";\n");
                text += "}\n";
            }
        }
        return text;
    }

    template <class Name>
    std::string line(const Op& op, Name name) const {
        std::string text = op.kind == Kind::Call ? nameOfBlock(op.block(), op.isInverse) : std::string(nameOf(op.kind));
        // Use fixed notation, because OpenQASM 2.0 does not accept a number such as 1e-05, which has no decimal point.
        text += op.kind == Kind::RY || op.kind == Kind::CU1 ? fmt::format("({:.17f})", op.angle) : "";
        char separator = ' ';
        for (const int qubit : op.kind == Kind::Call ? std::span(program_.blocks[op.block()].qubits) : op.qubits()) {
            text.append(1, separator).append(name(qubit));
            separator = ',';
        }
        return text;
    }

private:
    static constexpr double mostBytes = 250e6;

    std::string nameOfBlock(int block, bool isInverse) const {
        return fmt::format("{}_{}{}", program_.blocks[block].name, block, isInverse ? "_inverse" : "");
    }

    /// Marks the blocks that this one calls as used, and returns roughly how many bytes its own definition takes.
    double markCallees(int block, bool isInverse) {
        const Block& caller = program_.blocks[block];
        const auto bytesOfName = static_cast<double>(2 + std::to_string(program_.width()).size());
        double bytes = bytesOfName * countOf(caller.qubits);
        for (const Op& op : caller.ops) {
            if (op.kind == Kind::Call)
                isUsed_[op.block()][op.isInverse != isInverse ? 1 : 0] = true;
            bytes += 7 + (bytesOfName *
                          (op.kind == Kind::Call ? countOf(program_.blocks[op.block()].qubits) : countOf(op.qubits())));
        }
        return bytes;
    }

    const Program& program_;
    /// For each block, whether it is called forwards and whether it is called backwards. OpenQASM 2.0 cannot invert a
    /// gate, so each direction needs a definition of its own.
    std::vector<std::array<bool, 2>> isUsed_;
};

} // namespace

std::string qasmText(const CompiledWalk& walk) {
    const Program& program = walk.program;
    const QasmWriter writer(program);
    std::string text = "OPENQASM 2.0;\ninclude \"qelib1.inc\";\n";
    text += comment(fmt::format("The quantum walk on the search tree of {}, with alpha = {}, from Quarbor.",
                                walk.plan.model->name, walk.alpha));
    text += comment("A node is its path. In each level, qubit 0 means blank and each other qubit is one branch.");
    for (const Register& each : program.registers) {
        if (each.role == Register::Role::Path)
            text += comment(fmt::format("{}", fmt::join(each.labels, ", ")));
        text += fmt::format("qreg {}[{}];\n", each.name, each.size);
    }
    const int bits = program.widthOf(Register::Role::Phase);
    text += bits > 0 ? fmt::format("creg outcome[{}];\n", bits) : "";
    text += writer.definitions();
    for (const Op& op : program.main().ops)
        text += writer.line(op, [&](int qubit) { return program.nameOf(qubit); }) + ";\n";
    for (int bit = 0; bit < bits; ++bit)
        text += fmt::format("measure phase[{0}] -> outcome[{0}];\n", bit);
    return text;
}

} // namespace quarbor::gates
