#include "constraints/common_values.h"
#include "constraints/kernels.h"

namespace quarbor {
namespace {

/// Keeps the positions, from 0, that pass the test.
template <class Test>
bool keepPositionsWhere(Domains& domains, VarId index, Test isKept) {
    for (std::optional<Value> base = domains.min(index); base; base = domains.atLeast(index, *base + wordBits)) {
        Word gone = 0;
        for (Word rest = domains.bitsFrom(index, *base); rest != 0; rest &= rest - 1)
            gone |= isKept(*base - 1 + std::countr_zero(rest)) ? 0 : rest & -rest;
        if (gone != 0 && !domains.removeBits(index, *base, gone))
            return false;
    }
    return true;
}

/// An array of constants.
class Lookup final : public Filter {
public:
    explicit Lookup(const Element& rule) : index_(rule.index), result_(rule.value.variable) {
        for (const Operand& entry : rule.array)
            entries_.push_back(entry.constant);
        distinct_ = entries_;
        std::ranges::sort(distinct_);
        distinct_.erase(std::ranges::unique(distinct_).begin(), distinct_.end());
        for (const Value entry : entries_)
            ranks_.push_back(static_cast<unsigned>(std::ranges::lower_bound(distinct_, entry) - distinct_.begin()));
        offered_.resize(1 + (distinct_.size() / wordBits));
    }

    bool run(Pruner& pruner) override {
        Domains& domains = pruner.rawDomains();
        if (!domains.keepWithin(index_, {1, countOf(entries_)}))
            return false;
        if (domains.isFixed(index_))
            return domains.fix(result_, entries_[domains.min(index_) - 1]);
        stopPoint(domains.size(index_));
        return domains.isWord(result_) ? runOnWord(domains) : runOnRanks(domains);
    }

private:
    bool runOnWord(Domains& domains) const {
        const Value base = domains.min(result_);
        const Word wanted = domains.wordFrom(result_, base);
        Word offered = 0;
        return keepPositionsWhere(domains, index_,
                                  [&](Value position) {
                                      const auto bit = static_cast<Word>(entries_[position] - base);
                                      const Word offer = bit < wordBits ? wanted & (Word{1} << bit) : 0;
                                      offered |= offer;
                                      return offer != 0;
                                  }) &&
               domains.removeBits(result_, base, ~offered);
    }

    bool runOnRanks(Domains& domains) {
        std::ranges::fill(offered_, 0);
        const auto isOffer = [&](Value position) {
            if (!domains.contains(result_, entries_[position]))
                return false;
            offered_[ranks_[position] / wordBits] |= Word{1} << (ranks_[position] % wordBits);
            return true;
        };
        if (!keepPositionsWhere(domains, index_, isOffer))
            return false;
        Value count = 0;
        for (const Word word : offered_)
            count += std::popcount(word);
        Value next = domains.min(result_);
        for (std::size_t place = 0; place < offered_.size() && count < domains.size(result_); ++place) {
            for (Word rest = offered_[place]; rest != 0; rest &= rest - 1) {
                const Value value = distinct_[(place * wordBits) + std::countr_zero(rest)];
                domains.remove(result_, {std::exchange(next, value + 1), value - 1});
            }
        }
        return count == domains.size(result_) || domains.keepAtMost(result_, next - 1);
    }

    VarId index_, result_;
    std::vector<Value> entries_, distinct_;
    /// Each entry's place among the distinct ones.
    std::vector<unsigned> ranks_;
    std::vector<Word> offered_;
};

/// An array with variables. An entry wakes it only while the index can pick that entry.
class Selection final : public Filter {
public:
    /// The other watches are tagged with the entry's position, from 1.
    static constexpr Value ownTag = 0;

    Selection(const Element& rule, bool isIdempotent)
        : array_(rule.array), index_(rule.index), result_(rule.value), isIdempotent_(isIdempotent) {}

    bool isIdempotent() const override { return isIdempotent_; }

    Advice advise(Domains& domains, const Delta& /*delta*/, Value tag) override {
        return tag == ownTag || domains.contains(index_, tag) ? Advice::Run : Advice::Ignore;
    }

    bool run(Pruner& pruner) override {
        Domains& domains = pruner.rawDomains();
        if (!domains.keepWithin(index_, {1, countOf(array_)}))
            return false;
        if (!domains.isFixed(index_)) {
            stopPoint(domains.size(index_));
            if (!(result_.variable == none || domains.isWord(result_.variable) ? runOnWord(domains)
                                                                               : runOnRanges(domains)))
                return false;
        }
        return !domains.isFixed(index_) || equate(pruner, array_[domains.min(index_) - 1]);
    }

private:
    static Word bitsOf(const Domains& domains, const Operand& operand, Value base) {
        return operand.variable == none ? Domains::shifted(1, operand.constant - base)
                                        : domains.bitsFrom(operand.variable, base);
    }

    bool equate(Pruner& pruner, const Operand& entry) {
        Domains& domains = pruner.rawDomains();
        if (entry.variable != none && result_.variable != none)
            return keepCommonValues(pruner, entry.variable, result_.variable, 0,
                                    [](VarId, Interval) { return Reason{}; }) &&
                   (!domains.isFixed(entry.variable) || sleep(domains));
        if (entry.variable == none && result_.variable == none)
            return entry.constant == result_.constant;
        return (entry.variable == none ? domains.fix(result_.variable, entry.constant)
                                       : domains.fix(entry.variable, result_.constant)) &&
               sleep(domains);
    }

    bool runOnWord(Domains& domains) const {
        const Value base = result_.variable == none ? result_.constant : domains.min(result_.variable);
        const Word wanted = bitsOf(domains, result_, base);
        Word offered = 0;
        const auto isOffer = [&](Value position) {
            const Word offer = wanted & bitsOf(domains, array_[position], base);
            offered |= offer;
            return offer != 0;
        };
        return keepPositionsWhere(domains, index_, isOffer) &&
               (offered == wanted || domains.removeBits(result_.variable, base, ~offered));
    }

    bool runOnRanges(Domains& domains) {
        const VarId result = result_.variable;
        offers_.clear();
        Interval hull{maxValue, -maxValue};
        const auto isOffer = [&](Value position) {
            const auto [x, constant] = array_[position];
            if (!(x == none ? domains.contains(result, constant) : domains.meet(x, result)))
                return false;
            const Interval range = x == none ? Interval{constant, constant} : domains.bounds(x);
            hull = {std::min(hull.min, range.min), std::max(hull.max, range.max)};
            offers_.push_back({range, x != none && domains.hasHoles(x) ? x : none});
            return true;
        };
        if (!keepPositionsWhere(domains, index_, isOffer) || !domains.keepWithin(result, hull))
            return false;
        return !domains.isListable(result) || keepOffered(domains);
    }

    /// Sweeps the result's values upwards. An entry without holes covers its whole range at once.
    bool keepOffered(Domains& domains) {
        const VarId result = result_.variable;
        for (std::optional<Value> from = domains.min(result); from;) {
            Value next = *from;
            Value nextStart = maxValue + 1;
            Word offered = 0;
            for (const auto& [range, holed] : offers_) {
                nextStart = range.min > *from ? std::min(nextStart, range.min) : nextStart;
                if (range.contains(*from) && holed == none)
                    next = std::max(next, range.max + 1);
                else if (range.contains(*from))
                    offered |= domains.bitsFrom(holed, *from);
            }
            stopPoint(countOf(offers_));
            if (next == *from) {
                next = std::min(nextStart, *from + wordBits);
                domains.removeBits(result, *from, ~offered & lowBits(next - *from));
            }
            from = domains.atLeast(result, next);
        }
        return !domains.isEmpty(result);
    }

    struct Offer {
        Interval range;
        /// The entry, if it has holes.
        VarId holed;
    };

    const std::vector<Operand>& array_;
    VarId index_;
    Operand result_;
    bool isIdempotent_;
    std::vector<Offer> offers_;
};

} // namespace

bool addElementKernels(const Rule& rule, Scheduler& scheduler) {
    const auto& element = std::get<Element>(rule);
    const Domains& domains = scheduler.domains();
    const VarId result = element.value.variable;
    const Scope scope = mentionedVariables(rule);
    if (domains.isWide(element.index))
        return false;
    if (result != none && scope.size() == 2 && result != element.index) {
        scheduler.watch(scheduler.add<Lookup>(element), scope, Event::Any);
        return true;
    }
    Filter& kernel =
        scheduler.add<Selection>(element, firstRepeated(scope) == none && !hasWideVariable(domains, scope));
    scheduler.advise(kernel, element.index, Event::Any, Selection::ownTag);
    if (result != none)
        scheduler.advise(kernel, result, Event::Any, Selection::ownTag);
    for (int position = 1; position <= countOf(element.array); ++position)
        if (const VarId x = element.array[position - 1].variable;
            x != none && domains.contains(element.index, position))
            scheduler.advise(kernel, x, Event::Any, position);
    return true;
}

} // namespace quarbor
