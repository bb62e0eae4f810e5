#include "constraints/matching/alldifferent_words.h"

#include "base/instruction_sets.h"

#include <algorithm>

namespace quarbor {
namespace {

std::uint64_t lowestBit(std::uint64_t word) {
    return word & (0 - word);
}

bool hasManyBits(std::uint64_t word) {
    return (word & (word - 1)) != 0;
}

/// Which way these loops would branch is a coin toss, so they mask instead.
std::uint64_t onlyIf(bool condition, std::uint64_t word) {
    return word & (0 - static_cast<std::uint64_t>(condition));
}

/// Calls `visit` with the number of each bit, and with the bit.
template <class Visit>
void forEachBit(std::uint64_t word, Visit visit) {
    for (; word != 0; word &= word - 1)
        visit(std::countr_zero(word), lowestBit(word));
}

} // namespace

std::optional<WordAllDifferent> WordAllDifferent::create(const Scope& vars, Domains& domains) {
    if (countOf(vars) > wordBits)
        return std::nullopt;
    WordAllDifferent kernel;
    for (const VarId x : vars)
        kernel.lowest_ = std::min(kernel.lowest_, domains.min(x));
    for (const VarId x : vars) {
        if (!domains.isWord(x) || domains.max(x) - kernel.lowest_ >= wordBits)
            return std::nullopt;
        kernel.everyone_ |= Word{1} << kernel.members_.size();
        kernel.members_.push_back({x});
    }
    kernel.settledNote_ = domains.addNotes(1);
    return kernel;
}

QUARBOR_FOR_EACH_PROCESSOR bool WordAllDifferent::run(Domains& domains) {
    Words domain; // Clearing it would cost as much as the filter
    const Word unsettled = everyone_ & ~domains.bitsNote(settledNote_);
    Word open = unsettled;
    Word changed = 0;
    Word taken = 0;
    Word clash = 0;
    const auto settleIfFixed = [&](Word values, Word member) {
        const bool isFixed = !hasManyBits(values);
        clash |= onlyIf(isFixed, values & taken) | static_cast<Word>(values == 0);
        taken |= onlyIf(isFixed, values);
        open ^= onlyIf(isFixed, member);
    };
    forEachBit(open, [&](int member, Word bit) { settleIfFixed(domain[member] = aligned(domains, member), bit); });
    while (taken != 0 && clash == 0) {
        const Word gone = std::exchange(taken, 0);
        forEachBit(open, [&](int member, Word bit) {
            changed |= onlyIf((domain[member] & gone) != 0, bit);
            settleIfFixed(domain[member] &= ~gone, bit);
        });
    }
    if (clash != 0)
        return false;
    // Two variables with a choice each can always make room for one another.
    if (std::popcount(open) > 2) {
        Word used = 0;
        if (!match(domain, open, used))
            return false;
        changed |= keepSupported(domain, used);
    }
    forEachBit(changed,
               [&](int member, Word) { domains.narrowWord(members_[member].variable, lowest_, domain[member]); });
    if (open != unsettled)
        domains.setBitsNote(settledNote_, ~open);
    return true;
}

inline bool WordAllDifferent::match(const Words& domain, Word open, Word& used) {
    Word unmatched = 0;
    forEachBit(open, [&](int member, Word bit) {
        Word& matched = members_[member].matched;
        const Word free = domain[member] & ~used;
        matched = (matched & free) != 0 ? matched : lowestBit(free);
        used |= matched;
        if (matched != 0)
            owner_[std::countr_zero(matched)] = static_cast<std::uint8_t>(member);
        else
            unmatched |= bit;
    });
    for (; unmatched != 0; unmatched &= unmatched - 1)
        if (!augment(domain, std::countr_zero(unmatched), used))
            return false;
    return true;
}

/// A breadth-first search over variables, which takes in each one's values at once.
inline bool WordAllDifferent::augment(const Words& domain, int start, Word& used) {
    std::array<std::uint8_t, wordBits> queue;
    std::array<std::uint8_t, wordBits> cameFrom;
    queue[0] = static_cast<std::uint8_t>(start);
    Word seen = 0;
    for (int head = 0, tail = 1; head < tail; ++head) {
        int at = queue[head];
        if (Word value = lowestBit(domain[at] & ~used); value != 0) {
            used |= value;
            while (true) {
                owner_[std::countr_zero(value)] = static_cast<std::uint8_t>(at);
                std::swap(value, members_[at].matched);
                if (at == start)
                    return true;
                at = cameFrom[at];
            }
        }
        forEachBit(domain[at] & ~seen, [&](int value, Word) {
            queue[tail] = owner_[value];
            cameFrom[queue[tail++]] = static_cast<std::uint8_t>(at);
        });
        seen |= domain[at];
    }
    return false;
}

/// Works on values alone: one leads to another if its variable could move there.
inline WordAllDifferent::Word WordAllDifferent::keepSupported(Words& domain, Word used) const {
    // By matched value, which spares the loops below a dependent load.
    Words domainOf;
    Word all = 0;
    forEachBit(used, [&](int value, Word) { all |= domainOf[value] = domain[owner_[value]]; });
    const auto leadingTo = [&](Word target, Word candidates) {
        for (Word before = 0; before != target;) {
            before = target;
            forEachBit(candidates & ~target,
                       [&](int value, Word bit) { target |= onlyIf((domainOf[value] & target) != 0, bit); });
        }
        return target;
    };
    Word remaining = used;
    Word changed = 0;
    const auto settle = [&](Word group) {
        forEachBit(group & used, [&](int value, Word) {
            changed |= onlyIf((domainOf[value] & ~group) != 0, Word{1} << owner_[value]);
            domain[owner_[value]] = domainOf[value] & group;
        });
        remaining &= ~group;
    };

    if (all != used)
        settle(leadingTo(all & ~used, used));
    while (remaining != 0) {
        const Word pivot = lowestBit(remaining);
        Word reached = pivot;
        for (Word frontier = pivot; frontier != 0 && reached != remaining;) {
            const Word fresh = domainOf[std::countr_zero(frontier)] & remaining & ~reached;
            reached |= fresh;
            frontier = (frontier & (frontier - 1)) | fresh;
        }
        const Word component = leadingTo(pivot, reached);
        if (component == all)
            break;
        settle(component);
    }
    return changed;
}

} // namespace quarbor
