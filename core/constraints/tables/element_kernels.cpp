#include "constraints/common_values.h"
#include "constraints/kernels.h"
#include "constraints/operands.h"

namespace quarbor {
namespace {

/// Keeps the values of the index whose positions pass the test, which is given positions counted from 0.
template <class Test>
bool keepPositionsWhere(Domains& domains, VarId index, Test isKept) {
    for (std::optional<Value> base = domains.min(index); base; base = domains.atLeast(index, *base + wordBits)) {
        Word gone = 0;
        for (Word rest = domains.bitsFrom(index, *base); rest != 0; rest &= rest - 1)
            gone |= isKept(*base - 1 + std::countr_zero(rest)) ? 0 : lowestBit(rest);
        if (gone != 0 && !domains.removeBits(index, *base, gone))
            return false;
    }
    return true;
}

/// The kernel for an array of constants. It keeps the positions whose entries the result can take, and then the values
/// of the result that those entries offer.
class ConstantArrayElement final : public Filter {
public:
    explicit ConstantArrayElement(const Element& rule) : index_(rule.index), result_(rule.value.variable) {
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
    /// The result's domain is one word, so the offered values are gathered in a word too.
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

    /// The result's domain is larger, so the offered values are marked by their ranks among the distinct entries.
    bool runOnRanks(Domains& domains) {
        std::ranges::fill(offered_, 0);
        const auto supportsResult = [&](Value position) {
            if (!domains.contains(result_, entries_[position]))
                return false;
            addBit(offered_, ranks_[position]);
            return true;
        };
        if (!keepPositionsWhere(domains, index_, supportsResult))
            return false;
        Value count = 0;
        for (const Word word : offered_)
            count += std::popcount(word);
        // Remove the gaps between the offered values, until the result has no others left.
        Value next = domains.min(result_);
        for (std::size_t place = 0; place < offered_.size() && count < domains.size(result_); ++place) {
            for (Word rest = offered_[place]; rest != 0; rest &= rest - 1) {
                const Value value = distinct_[(place * wordBits) + std::countr_zero(rest)];
                domains.remove(result_, {next, value - 1});
                next = value + 1;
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

/// The kernel for an array with variables. A change of an entry wakes it only while the index can pick that entry.
class VariableArrayElement final : public Filter {
public:
    /// The tag of the index and the result. An entry's tag is its position, counted from 1.
    static constexpr Value indexOrResultTag = 0;

    VariableArrayElement(const Element& rule, bool isIdempotent)
        : array_(rule.array), index_(rule.index), result_(rule.value), isIdempotent_(isIdempotent) {}

    bool isIdempotent() const override { return isIdempotent_; }

    Advice advise(Domains& domains, const Delta& /*delta*/, Value tag) override {
        return tag == indexOrResultTag || domains.contains(index_, tag) ? Advice::Run : Advice::Ignore;
    }

    bool run(Pruner& pruner) override {
        Domains& domains = pruner.rawDomains();
        if (!domains.keepWithin(index_, {1, countOf(array_)}))
            return false;
        if (!domains.isFixed(index_)) {
            stopPoint(domains.size(index_));
            const bool isResultSmall = result_.variable == none || domains.isWord(result_.variable);
            if (!(isResultSmall ? runOnWord(domains) : runOnRanges(domains)))
                return false;
        }
        return !domains.isFixed(index_) || equate(pruner, array_[domains.min(index_) - 1]);
    }

private:
    /// Makes the entry that the fixed index picks equal to the result, and sleeps once both are fixed.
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
        const OperandView view{domains};
        const Value base = view.min(result_);
        const Word wanted = view.bitsFrom(result_, base);
        Word offered = 0;
        const auto supportsResult = [&](Value position) {
            const Word offer = wanted & view.bitsFrom(array_[position], base);
            offered |= offer;
            return offer != 0;
        };
        return keepPositionsWhere(domains, index_, supportsResult) &&
               (offered == wanted || domains.removeBits(result_.variable, base, ~offered));
    }

    /// The result's domain is larger than a word. This keeps the positions whose entries meet it, and then the values
    /// that those entries offer.
    bool runOnRanges(Domains& domains) {
        const VarId result = result_.variable;
        offers_.clear();
        Interval hull{maxValue, -maxValue};
        const auto supportsResult = [&](Value position) {
            const auto [x, constant] = array_[position];
            if (!(x == none ? domains.contains(result, constant) : domains.meet(x, result)))
                return false;
            const Interval range = OperandView{domains}.bounds(array_[position]);
            hull = {std::min(hull.min, range.min), std::max(hull.max, range.max)};
            offers_.push_back({range, x != none && domains.hasHoles(x) ? x : none});
            return true;
        };
        if (!keepPositionsWhere(domains, index_, supportsResult) || !domains.keepWithin(result, hull))
            return false;
        return !domains.isListable(result) || keepOffered(domains);
    }

    /// Removes the values of the result that no entry offers, sweeping upwards. An entry without holes lets the sweep
    /// skip its whole range, and elsewhere it goes up to 64 values at a time.
    bool keepOffered(Domains& domains) {
        const VarId result = result_.variable;
        for (std::optional<Value> from = domains.min(result); from;) {
            Value next = *from;
            Value nextStart = maxValue + 1;
            Word offered = 0;
            for (const auto& [range, variableWithHoles] : offers_) {
                nextStart = range.min > *from ? std::min(nextStart, range.min) : nextStart;
                if (range.contains(*from) && variableWithHoles == none)
                    next = std::max(next, range.max + 1);
                else if (range.contains(*from))
                    offered |= domains.bitsFrom(variableWithHoles, *from);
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

    /// The values of an entry that the index can still pick.
    struct Offer {
        Interval range;
        /// The entry's variable if its domain has holes, and otherwise none.
        VarId variableWithHoles;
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
    // If the index and the result are the only variables, the array is all constants.
    if (result != none && scope.size() == 2 && result != element.index) {
        scheduler.watch(scheduler.add<ConstantArrayElement>(element), scope, Event::Any);
        return true;
    }
    Filter& kernel =
        scheduler.add<VariableArrayElement>(element, firstRepeated(scope) == none && !hasWideVariable(domains, scope));
    scheduler.advise(kernel, element.index, Event::Any, VariableArrayElement::indexOrResultTag);
    if (result != none)
        scheduler.advise(kernel, result, Event::Any, VariableArrayElement::indexOrResultTag);
    for (int position = 1; position <= countOf(element.array); ++position)
        if (const VarId x = element.array[position - 1].variable;
            x != none && domains.contains(element.index, position))
            scheduler.advise(kernel, x, Event::Any, position);
    return true;
}

} // namespace quarbor
