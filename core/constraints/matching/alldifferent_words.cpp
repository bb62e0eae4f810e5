#include "constraints/matching/alldifferent_words.h"

#include "base/assert.h"
#include "base/instruction_sets.h"

#include <algorithm>

namespace quarbor {
namespace {

bool hasManyBits(Word word) {
    return (word & (word - 1)) != 0;
}

/// The word if the condition holds, and otherwise 0. It uses a mask, because the processor could not predict a branch.
Word onlyIf(bool condition, Word word) {
    return word & (0 - static_cast<Word>(condition));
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
        kernel.allMembers_ |= Word{1} << kernel.members_.size();
        kernel.members_.push_back({x});
    }
    kernel.fixedMembersNote_ = domains.addNotes(1);
    return kernel;
}

QUARBOR_FOR_EACH_PROCESSOR bool WordAllDifferent::run(Domains& domains) {
    Words domain; // It is not initialised, because that would take as long as the whole filter.
    const Word openBefore = allMembers_ & ~domains.bitsNote(fixedMembersNote_);
    Word open = openBefore;
    Word changed = 0;
    // First remove the values of the fixed variables from the others, until no more become fixed. `taken` holds the
    // values that are still to be removed. `clash` is not 0 once a domain is empty or two fixed variables are equal.
    Word taken = 0;
    Word clash = 0;
    const auto noteIfFixed = [&](Word values, Word member) {
        const bool isFixed = !hasManyBits(values);
        clash |= onlyIf(isFixed, values & taken) | static_cast<Word>(values == 0);
        taken |= onlyIf(isFixed, values);
        open ^= onlyIf(isFixed, member);
    };
    forEachBitAndMask(open, [&](int member, Word bit) {
        domain[member] = domainBits(domains, member);
        noteIfFixed(domain[member], bit);
    });
    while (taken != 0 && clash == 0) {
        const Word gone = taken;
        taken = 0;
        forEachBitAndMask(open, [&](int member, Word bit) {
            changed |= onlyIf((domain[member] & gone) != 0, bit);
            domain[member] &= ~gone;
            noteIfFixed(domain[member], bit);
        });
    }
    if (clash != 0)
        return false;
    // If only two variables are open, each has at least two values, and so every value has support.
    if (std::popcount(open) > 2) {
        Word used = 0;
        if (!match(domain, open, used))
            return false;
        changed |= keepSupported(domain, used);
        QUARBOR_ASSERT(isValidMatching(domain, open, used));
    }
    forEachBit(changed, [&](int member) { domains.narrowWord(members_[member].variable, lowest_, domain[member]); });
    if (open != openBefore)
        domains.setBitsNote(fixedMembersNote_, ~open);
    return true;
}

bool WordAllDifferent::isValidMatching(const Words& domain, Word open, Word used) const {
    bool isValid = std::popcount(used) == std::popcount(open);
    forEachBit(open, [&](int member) {
        const Word matched = members_[member].matched;
        isValid = isValid && std::has_single_bit(matched) && (matched & domain[member] & used) != 0 &&
                  owner_[std::countr_zero(matched)] == member;
    });
    return isValid;
}

/// Each open member keeps its last value if it still can, or else takes any free one. Those that find none look for
/// augmenting paths. `used` receives the matched values.
inline bool WordAllDifferent::match(const Words& domain, Word open, Word& used) {
    Word unmatched = 0;
    forEachBitAndMask(open, [&](int member, Word bit) {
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

/// Finds an augmenting path from an unmatched member by breadth-first search, and flips it. One member leads to another
/// if its domain holds the value that the other is matched to.
inline bool WordAllDifferent::augment(const Words& domain, int start, Word& used) {
    std::array<std::uint8_t, wordBits> queue;
    std::array<std::uint8_t, wordBits> cameFrom;
    queue[0] = static_cast<std::uint8_t>(start);
    Word seen = 0;
    for (int head = 0, tail = 1; head < tail; ++head) {
        int at = queue[head];
        if (Word value = lowestBit(domain[at] & ~used); value != 0) {
            used |= value;
            // Each member on the path takes the value on offer, and hands its old one to the member before it.
            while (true) {
                owner_[std::countr_zero(value)] = static_cast<std::uint8_t>(at);
                std::swap(value, members_[at].matched);
                if (at == start)
                    return true;
                at = cameFrom[at];
            }
        }
        forEachBit(domain[at] & ~seen, [&](int value) {
            queue[tail] = owner_[value];
            cameFrom[queue[tail++]] = static_cast<std::uint8_t>(at);
        });
        seen |= domain[at];
    }
    return false;
}

/// The paper's RemoveEdges, on a graph of the values alone: one value leads to another if the member that is matched to
/// it could move there. The values that lead to a free value form one group, and each SCC of the rest is another. A
/// member keeps only the values of the group that its own value is in.
inline Word WordAllDifferent::keepSupported(Words& domain, Word used) const {
    // The domains again, indexed by matched value, which saves the loops below a look-up in `owner_`.
    Words domainOf;
    Word allValues = 0;
    forEachBit(used, [&](int value) {
        domainOf[value] = domain[owner_[value]];
        allValues |= domainOf[value];
    });
    // Returns `target` together with all the candidates that lead to it, directly or through each other.
    const auto leadingTo = [&](Word target, Word candidates) {
        for (Word before = 0; before != target;) {
            before = target;
            forEachBitAndMask(candidates & ~target,
                              [&](int value, Word bit) { target |= onlyIf((domainOf[value] & target) != 0, bit); });
        }
        return target;
    };
    Word remaining = used;
    Word changed = 0;
    const auto restrictToGroup = [&](Word group) {
        forEachBit(group & used, [&](int value) {
            changed |= onlyIf((domainOf[value] & ~group) != 0, Word{1} << owner_[value]);
            domain[owner_[value]] = domainOf[value] & group;
        });
        remaining &= ~group;
    };

    // If some value is free, the first group is the free values and all that lead to one.
    if (allValues != used)
        restrictToGroup(leadingTo(allValues & ~used, used));
    // The SCC of a value is the set of values that it reaches and that lead back to it.
    while (remaining != 0) {
        const Word pivot = lowestBit(remaining);
        Word reached = pivot;
        for (Word frontier = pivot; frontier != 0 && reached != remaining;) {
            const Word fresh = domainOf[std::countr_zero(frontier)] & remaining & ~reached;
            reached |= fresh;
            frontier = (frontier & (frontier - 1)) | fresh;
        }
        const Word component = leadingTo(pivot, reached);
        // One SCC that holds every value is the usual case, and then nothing can be removed.
        if (component == allValues)
            break;
        restrictToGroup(component);
    }
    return changed;
}

} // namespace quarbor
