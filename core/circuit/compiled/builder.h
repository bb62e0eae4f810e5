#pragma once

#include "circuit/compiled/program.h"

#include <functional>
#include <set>

namespace quarbor::gates {

/// A Boolean value in a circuit: a qubit, or the negation of one. With no qubit it is a constant, which is true if
/// `isNegated` is set. Logic on constants is worked out while compiling, and costs no gate.
struct Bit {
    int qubit = none;
    bool isNegated = false;

    static Bit of(bool value) { return {none, value}; }
    bool is(bool value) const { return qubit == none && isNegated == value; }
    Bit operator!() const { return {qubit, !isNegated}; }
    auto operator<=>(const Bit&) const = default;
};
using Bits = std::vector<Bit>;

/// Writes a Program block by block, and turns Boolean logic into reversible gates.
///
/// A reversible gate cannot overwrite anything, so each result of the logic goes into a fresh work qubit. Running the
/// same block backwards returns those qubits to 0, and release() then lets them be used again (Bennett, "Logical
/// reversibility of computation", 1973). Invariant: a work qubit that is not in use is 0.
class Builder {
public:
    /// The limit on the operations as they are written, with a call counting as one. That many take about 100 MB.
    static constexpr std::int64_t mostOps = 4'000'000;

    /// Adds a register, and returns its first qubit. All registers must be added before any work qubit is taken.
    int addRegister(Register added);
    /// How much of the whole has been written, for estimating the size of a circuit that is refused.
    void setProgress(double share) { progress_ = share; }
    /// Defines the main block and returns the program. The builder must not be used afterwards.
    Program finish(const Naming& naming, const std::function<void()>& write);

    /// Makes a block of whatever `write` writes, and returns its index. Throws NotCompilable past mostOps.
    int define(const Naming& naming, const std::function<void()>& write);
    void call(int block, bool isInverse = false);
    /// Defines a block, and calls it at once.
    int block(const Naming& naming, const std::function<void()>& write);
    /// Computes some bits, copies them to fresh work qubits, and runs the computation backwards. Only the copies stay
    /// in use, so a long computation holds its work qubits only briefly.
    Bits keepOnly(const Naming& naming, const std::function<Bits()>& compute);

    /// release() frees the work qubits that were taken since mark() was called. They must all be 0 again by then.
    std::size_t mark() const { return qubitsInUse_.size(); }
    void release(std::size_t mark);
    int takeWorkQubit();

    void gate(Kind kind, int first, int second = none, double angle = 0);
    /// Flips the target where both bits are true.
    void flip(int target, Bit a, Bit b = Bit::of(true));
    /// Changes the sign of the amplitude where both bits are true.
    void negate(Bit a, Bit b);

    /// The conjunction and the disjunction of the bits.
    Bit all(Bits bits);
    Bit any(Bits bits);
    /// The exclusive or of the bits, or of the conjunctions of the pairs. If at most one of them can be true, this
    /// equals their disjunction, and takes fewer gates.
    Bit parity(const Bits& bits);
    Bit parityOfPairs(const std::vector<std::pair<Bit, Bit>>& pairs);
    /// The same bits, with all but the first true one made false.
    Bits firstOf(Bits bits);
    /// Counts the true bits in unary. Entry k says that exactly k are true, and the last entry that at least `top` are.
    Bits tally(const Bits& bits, int top);
    /// Counts one more bit into a tally. Entry k of the result says that this bit is true and that the count was k
    /// before.
    Bits addToTally(Bits& tally, Bit bit);

private:
    /// A gate whose operands may be negated.
    struct Draft {
        Op op;
        std::array<bool, 3> isNegated = {};
    };

    void add(const Draft& draft);
    std::vector<Op> withNegationsAsGates(const std::vector<Draft>& drafts) const;

    Program program_;
    /// The blocks that are being written, with the innermost last.
    std::vector<std::vector<Draft>> openBlocks_;
    int firstWorkQubit_ = 0, workQubits_ = 0;
    std::vector<int> qubitsInUse_;
    std::set<int> freeQubits_;
    std::int64_t opCount_ = 0;
    double progress_ = 1;
};

} // namespace quarbor::gates
