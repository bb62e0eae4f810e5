#include "circuit/compiled/builder.h"

#include "base/assert.h"
#include "circuit/resources.h"

#include <fmt/core.h>

#include <algorithm>
#include <unordered_set>

namespace quarbor::gates {

int Builder::addRegister(Register added) {
    added.first = firstWorkQubit_;
    firstWorkQubit_ += added.size;
    if (added.size > 0)
        program_.registers.push_back(added);
    return added.first;
}

Program Builder::finish(const Naming& naming, const std::function<void()>& write) {
    define(naming, write);
    QUARBOR_ASSERT(openBlocks_.empty());
    addRegister({"work", Register::Role::Work, 0, std::max(workQubits_, firstWorkQubit_ == 0 ? 1 : 0), "work"});
    return std::move(program_);
}

/// A negated control needs an X gate before it and another after it. The second is delayed until the qubit is next
/// needed the right way round, so that a run of gates with the same negated control shares one pair.
std::vector<Op> Builder::withNegationsAsGates(const std::vector<Draft>& drafts) const {
    std::vector<Op> ops;
    std::set<int> flipped;
    const auto setFlipped = [&](int qubit, bool isFlipped) {
        const bool changes = isFlipped ? flipped.insert(qubit).second : flipped.erase(qubit) > 0;
        if (changes)
            ops.push_back({Kind::X, false, {qubit, none, none}});
    };
    const auto restore = [&] {
        while (!flipped.empty())
            setFlipped(*flipped.begin(), false);
    };
    for (const auto& [op, isNegated] : drafts) {
        stopPoint();
        // X, CX and CCX only flip their target, so it does not matter whether an X is still pending on it.
        const int controls = countOf(op.qubits()) - (op.kind <= Kind::CCX ? 1 : 0);
        for (int place = 0; place < controls; ++place)
            setFlipped(op.operands[place], isNegated[place]);
        if (op.kind == Kind::Call)
            restore();
        ops.push_back(op);
    }
    restore();
    return ops;
}

int Builder::define(const Naming& naming, const std::function<void()>& write) {
    openBlocks_.emplace_back();
    write();
    Block block{naming, withNegationsAsGates(openBlocks_.back())};
    openBlocks_.pop_back();
    std::unordered_set<int> called;
    for (const Op& op : block.ops) {
        block.qubits.insert(block.qubits.end(), op.qubits().begin(), op.qubits().end());
        if (op.kind != Kind::Call) {
            ++block.counts[static_cast<std::size_t>(op.kind)];
            continue;
        }
        const Block& inner = program_.blocks[op.block()];
        std::ranges::transform(block.counts, inner.counts, block.counts.begin(), std::plus());
        if (called.insert(op.block()).second)
            block.qubits.insert(block.qubits.end(), inner.qubits.begin(), inner.qubits.end());
    }
    stopPoint(countOf(block.qubits));
    // Remove the repeats from the list of qubits.
    std::vector<bool> isTouched(firstWorkQubit_ + workQubits_);
    std::erase_if(block.qubits, [&](int qubit) {
        const bool isRepeat = isTouched[qubit];
        isTouched[qubit] = true;
        return isRepeat;
    });
    std::ranges::sort(block.qubits);
    block.qubits.shrink_to_fit();
    // OpenQASM names each of these qubits in the block's header, so they count towards the limit too.
    opCount_ += countOf(block.qubits) / 4;
    program_.blocks.push_back(std::move(block));
    return countOf(program_.blocks) - 1;
}

void Builder::add(const Draft& draft) {
    stopPoint();
    if (++opCount_ > mostOps)
        throw NotCompilable(
            fmt::format("The circuit would take an estimated {} gates or more to write down, and the limit is {}",
                        sizeText(mostOps / std::min(progress_, 1.0)), sizeText(mostOps)));
    openBlocks_.back().push_back(draft);
}

void Builder::call(int block, bool isInverse) {
    if (!program_.blocks[block].ops.empty())
        add({{Kind::Call, isInverse, {block, none, none}}});
}

int Builder::block(const Naming& naming, const std::function<void()>& write) {
    const int defined = define(naming, write);
    call(defined);
    return defined;
}

Bits Builder::keepOnly(const Naming& naming, const std::function<Bits()>& compute) {
    Bits results;
    block(naming, [&] {
        const std::size_t start = mark();
        const int computation =
            block({"compute", "Compute", "works the result out on work qubits"}, [&] { results = compute(); });
        const std::vector<int> scratch(qubitsInUse_.begin() + static_cast<std::ptrdiff_t>(start), qubitsInUse_.end());
        qubitsInUse_.resize(start);
        block({"keep", "Keep", "copies the result, so that the work qubits can be cleared"}, [&] {
            for (Bit& bit : results)
                if (bit.qubit != none) {
                    const int copy = takeWorkQubit();
                    flip(copy, bit);
                    bit = {copy};
                }
        });
        call(computation, true);
        freeQubits_.insert(scratch.begin(), scratch.end());
    });
    return results;
}

void Builder::release(std::size_t mark) {
    freeQubits_.insert(qubitsInUse_.begin() + static_cast<std::ptrdiff_t>(mark), qubitsInUse_.end());
    qubitsInUse_.resize(mark);
}

int Builder::takeWorkQubit() {
    const int qubit =
        freeQubits_.empty() ? firstWorkQubit_ + workQubits_++ : freeQubits_.extract(freeQubits_.begin()).value();
    qubitsInUse_.push_back(qubit);
    return qubit;
}

void Builder::gate(Kind kind, int first, int second, double angle) {
    add({{kind, false, {first, second, none}, angle}});
}

void Builder::flip(int target, Bit a, Bit b) {
    if (a.is(false) || b.is(false) || a == !b)
        return;
    if (a.is(true))
        std::swap(a, b);
    if (a.is(true))
        gate(Kind::X, target);
    else if (b.is(true) || a == b)
        add({{Kind::CX, false, {a.qubit, target, none}}, {a.isNegated}});
    else
        add({{Kind::CCX, false, {a.qubit, b.qubit, target}}, {a.isNegated, b.isNegated}});
}

void Builder::negate(Bit a, Bit b) {
    if (a.is(false) || b.is(false) || a == !b)
        return;
    if (a.is(true))
        std::swap(a, b);
    // Changing the sign of the whole state changes nothing that can be measured, so it needs no gate.
    if (a.is(true))
        return;
    if (b.is(true) || a == b)
        add({{Kind::Z, false, {a.qubit, none, none}}, {a.isNegated}});
    else
        add({{Kind::CZ, false, {a.qubit, b.qubit, none}}, {a.isNegated, b.isNegated}});
}

Bit Builder::all(Bits bits) {
    stopPoint(countOf(bits));
    // Drop the repeats and the constant true. If a bit occurs together with its negation, the result is false.
    std::set<Bit> seen{Bit::of(true)};
    std::erase_if(bits, [&](Bit bit) { return !seen.insert(bit).second; });
    if (std::ranges::any_of(bits, [&](Bit bit) { return seen.contains(!bit); }))
        return Bit::of(false);
    // Combine pairs from the front and append each result. That makes a balanced tree of gates, which has little depth.
    for (std::size_t next = 0; next + 1 < bits.size(); next += 2) {
        bits.push_back({takeWorkQubit()});
        flip(bits.back().qubit, bits[next], bits[next + 1]);
    }
    return bits.empty() ? Bit::of(true) : bits.back();
}

Bit Builder::any(Bits bits) {
    for (Bit& bit : bits)
        bit = !bit;
    return !all(std::move(bits));
}

Bit Builder::parity(const Bits& bits) {
    std::vector<std::pair<Bit, Bit>> pairs;
    pairs.reserve(bits.size());
    for (const Bit bit : bits)
        pairs.emplace_back(bit, Bit::of(true));
    return parityOfPairs(pairs);
}

Bit Builder::parityOfPairs(const std::vector<std::pair<Bit, Bit>>& pairs) {
    stopPoint(countOf(pairs));
    bool isNegated = false;
    std::vector<std::pair<Bit, Bit>> terms;
    for (auto [a, b] : pairs) {
        if (a.is(true))
            std::swap(a, b);
        if (a.is(false) || b.is(false))
            continue;
        // ¬a is a ⊕ 1, so the negation of a bit that stands alone can move to the result, and needs no gate.
        if (b.is(true)) {
            isNegated = isNegated != a.isNegated;
            a.isNegated = false;
        }
        if (a.qubit != none)
            terms.emplace_back(a, b);
    }
    if (terms.empty() || (terms.size() == 1 && terms.front().second.is(true)))
        return {terms.empty() ? none : terms.front().first.qubit, isNegated};
    const int sum = takeWorkQubit();
    for (const auto& [a, b] : terms)
        flip(sum, a, b);
    return {sum, isNegated};
}

Bits Builder::firstOf(Bits bits) {
    Bit seen = Bit::of(false);
    for (Bit& bit : bits) {
        const bool isCertain = bit.is(true);
        bit = all({bit, !seen});
        if (&bit != &bits.back())
            seen = isCertain ? Bit::of(true) : parity({seen, bit});
    }
    return bits;
}

Bits Builder::addToTally(Bits& tally, Bit bit) {
    // The count moves up from k to k + 1 where rises[k] is true. The last entry means "at least", so nothing leaves it.
    Bits rises;
    for (int count = 0; count + 1 < countOf(tally); ++count)
        rises.push_back(all({tally[count], bit}));
    for (int count = 0; count < countOf(tally); ++count) {
        const Bit stays = count + 1 < countOf(tally) && bit.is(true) ? Bit::of(false) : tally[count];
        const Bit leaves = count + 1 < countOf(tally) && !bit.is(true) ? rises[count] : Bit::of(false);
        tally[count] = parity({stays, leaves, count > 0 ? rises[count - 1] : Bit::of(false)});
    }
    return rises;
}

Bits Builder::tally(const Bits& bits, int top) {
    Bits counts(top + 1, Bit::of(false));
    counts.front() = Bit::of(true);
    for (const Bit bit : bits)
        addToTally(counts, bit);
    return counts;
}

} // namespace quarbor::gates
