#include "filter/alldifferent_words.h"

#include <algorithm>

namespace quarbor {
namespace {

std::uint64_t lowestBit(std::uint64_t word) {
    return word & (0 - word);
}

bool hasManyBits(std::uint64_t word) {
    return (word & (word - 1)) != 0;
}

} // namespace

std::optional<WordAllDifferent> WordAllDifferent::create(const Scope& vars, const Domains& domains) {
    if (countOf(vars) > wordBits)
        return std::nullopt;
    Value lowest = maxValue;
    for (const VarId x : vars)
        lowest = std::min(lowest, domains.wordBase(x).value_or(lowest));
    WordAllDifferent kernel;
    for (const VarId x : vars) {
        const std::optional<Value> base = domains.wordBase(x);
        if (!base || domains.max(x) - lowest >= wordBits)
            return std::nullopt;
        kernel.members_.push_back({x, static_cast<unsigned>(*base - lowest)});
    }
    return kernel;
}

void WordAllDifferent::store(Domains& domains, int member, Word aligned) const {
    const Word word = aligned >> members_[member].shift;
    if (word != domains.word(members_[member].variable))
        domains.narrowWord(members_[member].variable, word);
}

bool WordAllDifferent::run(Domains& domains) {
    Open open; // Clearing the arrays would cost as much as the filter
    Word taken = 0;
    for (int member = 0; member < countOf(members_); ++member) {
        const Word domain = domains.word(members_[member].variable) << members_[member].shift;
        if (hasManyBits(domain)) {
            open.member[open.count] = static_cast<std::uint8_t>(member);
            open.domain[open.count++] = domain;
        } else if ((taken & domain) != 0) {
            return false;
        } else {
            taken |= domain;
        }
    }
    for (int i = 0; i < open.count; ++i)
        open.domain[i] &= ~taken;
    Word used = 0;
    if (!match(open, used))
        return false;
    keepSupported(open, used);
    for (int i = 0; i < open.count; ++i)
        store(domains, open.member[i], open.domain[i]);
    return true;
}

bool WordAllDifferent::match(const Open& open, Word& used) {
    Word unmatched = 0;
    for (int i = 0; i < open.count; ++i) {
        Word& matched = members_[open.member[i]].matched;
        matched &= open.domain[i] & ~used;
        used |= matched;
        if (matched != 0)
            owner_[std::countr_zero(matched)] = static_cast<std::uint8_t>(i);
        else
            unmatched |= Word{1} << i;
    }
    for (; unmatched != 0; unmatched &= unmatched - 1)
        if (!augment(open, std::countr_zero(unmatched), used))
            return false;
    return true;
}

/// A breadth-first search over variables, which takes in each one's values at once.
bool WordAllDifferent::augment(const Open& open, int start, Word& used) {
    std::array<std::uint8_t, wordBits> queue;
    std::array<std::uint8_t, wordBits> cameFrom;
    queue[0] = static_cast<std::uint8_t>(start);
    Word seen = 0;
    for (int head = 0, tail = 1; head < tail; ++head) {
        int at = queue[head];
        if (Word value = lowestBit(open.domain[at] & ~used); value != 0) {
            used |= value;
            while (true) {
                owner_[std::countr_zero(value)] = static_cast<std::uint8_t>(at);
                std::swap(value, members_[open.member[at]].matched);
                if (at == start)
                    return true;
                at = cameFrom[at];
            }
        }
        for (Word fresh = open.domain[at] & ~seen; fresh != 0; fresh &= fresh - 1) {
            queue[tail] = owner_[std::countr_zero(fresh)];
            cameFrom[queue[tail++]] = static_cast<std::uint8_t>(at);
        }
        seen |= open.domain[at];
    }
    return false;
}

/// Works on values alone: one leads to another if its variable could move there.
void WordAllDifferent::keepSupported(Open& open, Word used) const {
    const auto domainOf = [&](Word values) -> Word& { return open.domain[owner_[std::countr_zero(values)]]; };
    const auto leadingTo = [&](Word target, Word candidates) {
        for (Word before = 0; before != target;) {
            before = target;
            for (Word rest = candidates & ~target; rest != 0; rest &= rest - 1)
                target |= (domainOf(rest) & target) != 0 ? lowestBit(rest) : 0;
        }
        return target;
    };
    Word remaining = used;
    const auto settle = [&](Word group) {
        for (Word rest = group & used; rest != 0; rest &= rest - 1)
            domainOf(rest) &= group;
        remaining &= ~group;
    };

    Word all = 0;
    for (int i = 0; i < open.count; ++i)
        all |= open.domain[i];
    settle(leadingTo(all & ~used, used));
    while (remaining != 0) {
        const Word pivot = lowestBit(remaining);
        Word reached = pivot;
        for (Word frontier = pivot; frontier != 0 && reached != remaining;) {
            const Word fresh = domainOf(frontier) & remaining & ~reached;
            reached |= fresh;
            frontier = (frontier & (frontier - 1)) | fresh;
        }
        settle(leadingTo(pivot, reached));
    }
}

} // namespace quarbor
