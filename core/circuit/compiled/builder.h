#pragma once

#include "circuit/compiled/program.h"

#include <functional>
#include <set>

namespace quarbor::gates {

/// A qubit that holds a classical bit, or its negation. Without a qubit it is a constant, which costs no gate.
struct Bit {
    int qubit = none;
    bool isNegated = false;

    static Bit of(bool value) { return {none, value}; }
    bool is(bool value) const { return qubit == none && isNegated == value; }
    Bit operator!() const { return {qubit, !isNegated}; }
    auto operator<=>(const Bit&) const = default;
};
using Bits = std::vector<Bit>;

/// Writes blocks, and reversible logic inside them. Each result of logic takes a work qubit, which stays in use until
/// its block has been run backwards and release() is called (Bennett, "Logical reversibility of computation", 1973).
class Builder {
public:
    /// As written, before any call is expanded. It takes about 100 MB.
    static constexpr std::int64_t mostOps = 4'000'000;

    /// All registers must come before the first work qubit. Returns the first qubit.
    int addRegister(Register added);
    /// How much of the whole has been written, for estimating the size of a circuit that is refused.
    void setProgress(double share) { progress_ = share; }
    /// Writes the last block. Nothing may follow.
    Program finish(const Naming& naming, const std::function<void()>& write);

    /// Throws NotCompilable past mostOps.
    int define(const Naming& naming, const std::function<void()>& write);
    void call(int block, bool isInverse = false);
    /// Defines and calls.
    int block(const Naming& naming, const std::function<void()>& write);
    /// Computes some bits, copies them to work qubits, and runs the computation backwards, which frees its own.
    Bits keepOnly(const Naming& naming, const std::function<Bits()>& compute);

    /// Marks the work qubits in use. Those taken since must be 0 again when they are released.
    std::size_t mark() const { return inUse_.size(); }
    void release(std::size_t mark);
    int takeWorkQubit();

    void gate(Kind kind, int first, int second = none, double angle = 0);
    /// target ⊕= a ∧ b.
    void flip(int target, Bit a, Bit b = Bit::of(true));
    /// Changes the sign where both hold.
    void negate(Bit a, Bit b);

    Bit all(Bits bits);
    Bit any(Bits bits);
    /// Exclusive or: of the bits, or of the ands of pairs. Where at most one can hold, it is a cheaper or.
    Bit parity(const Bits& bits);
    Bit parityOfPairs(const std::vector<std::pair<Bit, Bit>>& pairs);
    /// Only the first that holds.
    Bits firstOf(Bits bits);
    /// Entry k says that exactly k hold, and the last entry, `top`, that at least so many do.
    Bits tally(const Bits& bits, int top);
    /// Takes one more bit into a tally. Entry k of the result says that it holds and that k did before.
    Bits addToTally(Bits& tally, Bit bit);

private:
    /// A gate whose operands may be negated.
    struct Draft {
        Op op;
        std::array<bool, 3> isNegated = {};
    };

    void add(const Draft& draft);
    std::vector<Op> lower(const std::vector<Draft>& drafts) const;

    Program program_;
    std::vector<std::vector<Draft>> open_;
    int firstWorkQubit_ = 0, workQubits_ = 0;
    std::vector<int> inUse_;
    std::set<int> free_;
    std::int64_t ops_ = 0;
    double progress_ = 1;
};

} // namespace quarbor::gates
