#include "base/assert.h"
#include "constraints/kernels.h"
#include "constraints/matching/alldifferent_words.h"
#include "constraints/matching/bit_components.h"

namespace quarbor {
namespace {

/// Rows of bits over more values than this cost more than the general filter's graph.
constexpr Value widestMatchedByRows = 1 << 14;

/// Whenever a variable becomes fixed, this removes its value from all the others.
class PairwiseDifference final : public ConstantTimeKernel {
public:
    PairwiseDifference(const Scope& vars, std::optional<Value> exempt) : vars_(vars), exempt_(exempt) {}

    bool isIdempotent() const override { return false; }

    Advice advise(Domains& domains, const Delta& delta, Value /*tag*/) override {
        return removeValueFromOthers(domains, delta.variable) ? Advice::Ignore : Advice::Fail;
    }

    bool run(Pruner& pruner) override {
        Domains& domains = pruner.rawDomains();
        return std::ranges::all_of(vars_,
                                   [&](VarId x) { return !domains.isFixed(x) || removeValueFromOthers(domains, x); });
    }

private:
    bool removeValueFromOthers(Domains& domains, VarId fixed) const {
        const Value value = domains.min(fixed);
        stopPoint(countOf(vars_));
        return value == exempt_ ||
               std::ranges::all_of(vars_, [&](VarId x) { return x == fixed || domains.exclude(x, value); });
    }

    Scope vars_;
    std::optional<Value> exempt_;
};

/// Offers WordAllDifferent to the scheduler.
class WordMatching final : public Filter {
public:
    explicit WordMatching(WordAllDifferent kernel) : kernel_(std::move(kernel)) {}

    CostClass costClass() const override { return CostClass::Quadratic; }
    bool run(Pruner& pruner) override { return kernel_.run(pruner.rawDomains()); }

private:
    WordAllDifferent kernel_;
};

/// Régin's algorithm for values that do not fit in one word, with each domain as a row of bits. It relies on
/// PairwiseDifference to have removed the values of the fixed variables. It repairs the last matching instead of
/// building a new one, and leaves out every variable whose domain is too large to be in a Hall set.
///
/// Invariant after match(): each row is matched to a value that it holds, that value is in the set Used, and `owners_`
/// leads from the value back to the row. So no two rows share a value.
class RowMatching final : public Filter {
public:
    RowMatching(Scope vars, std::optional<Value> exempt)
        : vars_(std::move(vars)), exempt_(exempt), lastValues_(vars_.size(), maxValue + 1) {}

    CostClass costClass() const override { return CostClass::Quadratic; }

    bool run(Pruner& pruner) override {
        Domains& domains = pruner.rawDomains();
        if (!loadSmallDomains(domains))
            return true;
        if (!match())
            return false;
        QUARBOR_ASSERT(isValidMatching());
        removeOutsideComponents(domains);
        return true;
    }

private:
    /// The rows of `sets_`, each a set of values: those that are matched, those that are not, those that the search for
    /// an augmenting path has seen, and those that a Hall set uses up.
    enum Set : std::uint8_t { Used, Free, Seen, UsedUp, SetCount };

    [[gnu::cold, gnu::noinline]] bool isValidMatching() const {
        for (int row = 0; row < countOf(small_); ++row) {
            const Value value = lastValues_[small_[row]] - base_;
            if (!hasBit(rows_[row], value) || !hasBit(sets_[Used], value) || owners_[value] != row)
                return false;
        }
        return true;
    }

    /// Loads a row for each variable that could be in a Hall set, and returns false if there are none. Each member of a
    /// Hall set of k variables has at most k values. So this finds the largest k for which k variables are that small.
    /// A variable that can take the exempt value is never in a Hall set.
    bool loadSmallDomains(const Domains& domains) {
        const auto sizeOf = [&](VarId x) {
            return exempt_ && domains.contains(x, *exempt_) ? maxValue : domains.size(x);
        };
        countOfSize_.assign(vars_.size() + 2, 0);
        for (const VarId x : vars_)
            ++countOfSize_[std::min<Value>(sizeOf(x), countOf(vars_) + 1)];
        int largest = 0;
        for (int size = 2, count = 0; size <= countOf(vars_); ++size) {
            count += countOfSize_[size];
            largest = count >= size ? size : largest;
        }
        stopPoint(countOf(vars_));
        if (largest == 0)
            return false;
        small_.clear();
        Interval span{maxValue, -maxValue};
        for (int member = 0; member < countOf(vars_); ++member) {
            if (const VarId x = vars_[member]; !domains.isFixed(x) && sizeOf(x) <= largest) {
                small_.push_back(member);
                span = {std::min(span.min, domains.min(x)), std::max(span.max, domains.max(x))};
            }
        }
        base_ = span.min;
        const Value width = span.max - base_ + 1;
        rows_.reshape(countOf(small_), width);
        sets_.reshape(SetCount, width);
        owners_.resize(std::max<std::size_t>(owners_.size(), width));
        for (std::size_t row = 0; row < small_.size(); ++row)
            loadBits(rows_[row], domains, vars_[small_[row]], base_);
        return true;
    }

    void assign(int row, int value) {
        lastValues_[small_[row]] = base_ + value;
        owners_[value] = row;
    }

    /// Each row keeps its last value if it still can, and the others look for augmenting paths. Returns false if one
    /// finds none.
    bool match() {
        const BitRow used = sets_[Used];
        std::ranges::fill(used, 0);
        unmatched_.clear();
        for (int row = 0; row < countOf(small_); ++row) {
            const auto last = static_cast<std::size_t>(lastValues_[small_[row]] - base_);
            if (last < used.size() * wordBits && hasBit(rows_[row], last) && !hasBit(used, last)) {
                addBit(used, last);
                owners_[last] = row;
            } else {
                unmatched_.push_back(row);
            }
        }
        return std::ranges::all_of(unmatched_, [&](int row) { return augment(row); });
    }

    /// Finds an augmenting path from an unmatched row by breadth-first search, and flips it. One row leads to another
    /// if it holds the value that the other is matched to.
    bool augment(int start) {
        const BitRow seen = sets_[Seen];
        std::ranges::fill(seen, 0);
        cameFrom_.resize(std::max(cameFrom_.size(), small_.size()));
        queue_.assign(1, start);
        for (std::size_t head = 0; head < queue_.size(); ++head) {
            int row = queue_[head];
            stopPoint(countOf(seen));
            if (int value = firstOutside(rows_[row], sets_[Used]); value != none) {
                addBit(sets_[Used], value);
                // Each row on the path takes the value on offer, and hands its old one to the row before it.
                for (; row != start; row = cameFrom_[row]) {
                    const auto oldValue = static_cast<int>(lastValues_[small_[row]] - base_);
                    assign(row, value);
                    value = oldValue;
                }
                assign(start, value);
                return true;
            }
            for (std::size_t i = 0; i < seen.size(); ++i) {
                for (Word fresh = rows_[row][i] & ~seen[i]; fresh != 0; fresh &= fresh - 1) {
                    const int owner = owners_[(i * wordBits) + std::countr_zero(fresh)];
                    queue_.push_back(owner);
                    cameFrom_[owner] = row;
                }
                seen[i] |= rows_[row][i];
            }
        }
        return false;
    }

    /// The paper's RemoveEdges, on a graph of the values alone: one value leads to another if the variable that is
    /// matched to it could move there. A component from which no free value can be reached is used up by its own
    /// variables. They keep only its values, and all the other variables lose them.
    void removeOutsideComponents(Domains& domains) {
        const BitRow usedUp = sets_[UsedUp];
        for (std::size_t i = 0; i < usedUp.size(); ++i) {
            sets_[Free][i] = ~sets_[Used][i];
            usedUp[i] = 0;
        }
        const auto keepInside = [&](BitRow component) {
            for (std::size_t i = 0; i < usedUp.size(); ++i) {
                usedUp[i] |= component[i];
                for (Word rest = component[i]; rest != 0; rest &= rest - 1)
                    keepWithinComponent(domains, owners_[(i * wordBits) + std::countr_zero(rest)], component);
            }
            return true;
        };
        components_.find(
            sets_[Used], sets_[Free], countOf(small_), [&](int value) { return rows_[owners_[value]]; }, keepInside);
        for (std::size_t i = 0; i < usedUp.size(); ++i)
            if (usedUp[i] != 0)
                removeUsedUpValues(domains, i);
    }

    void keepWithinComponent(Domains& domains, int row, BitRow component) {
        for (std::size_t i = 0; i < component.size(); ++i)
            if (const Word gone = rows_[row][i] & ~component[i]; gone != 0)
                domains.removeBits(vars_[small_[row]], base_ + static_cast<Value>(i * wordBits), gone);
    }

    /// Removes one word of the used-up values from every variable that is not matched to such a value.
    void removeUsedUpValues(Domains& domains, std::size_t place) {
        const BitRow usedUp = sets_[UsedUp];
        for (int member = 0, row = 0; member < countOf(vars_); ++member) {
            const bool isSmall = row < countOf(small_) && small_[row] == member;
            row += isSmall ? 1 : 0;
            if (!isSmall || !hasBit(usedUp, lastValues_[member] - base_))
                domains.removeBits(vars_[member], base_ + static_cast<Value>(place * wordBits), usedUp[place]);
        }
    }

    Scope vars_;
    std::optional<Value> exempt_;
    /// Each variable's value when it was last matched.
    std::vector<Value> lastValues_;
    /// The places in vars_ of the variables that have a row.
    std::vector<int> small_;
    /// The value of bit 0.
    Value base_ = 0;
    BitRows rows_, sets_;
    /// The row that each used value is matched to.
    std::vector<int> owners_;
    std::vector<int> countOfSize_, unmatched_, queue_, cameFrom_;
    BitComponents components_;
};

/// Adds the fastest kernels for domain consistency that suit these domains, or returns false if none does.
bool addMatching(Scheduler& scheduler, const Scope& vars, std::optional<Value> exempt) {
    Domains& domains = scheduler.domains();
    Interval span{maxValue, -maxValue};
    for (const VarId x : vars)
        if (domains.size(x) > 1)
            span = {std::min(span.min, domains.min(x)), std::max(span.max, domains.max(x))};
    const auto isSparse = [&](VarId x) { return domains.max(x) - domains.min(x) > 64 * domains.size(x); };
    // A row has a bit for every value of the span. Past the usual limit that pays only if the domains are dense, and
    // then up to eight times as far.
    if (firstRepeated(vars) != none || hasWideVariable(domains, vars) ||
        (span.max - span.min >= widestMatchedByRows &&
         (span.max - span.min >= 8 * widestMatchedByRows || std::ranges::any_of(vars, isSparse))))
        return false;
    if (std::optional<WordAllDifferent> kernel = exempt ? std::nullopt : WordAllDifferent::create(vars, domains)) {
        scheduler.watch(scheduler.add<WordMatching>(std::move(*kernel)), vars, Event::Any);
        return true;
    }
    addPairwiseDifference(scheduler, vars, exempt);
    scheduler.watch(scheduler.add<RowMatching>(vars, exempt), vars, Event::Any);
    return true;
}

} // namespace

void addPairwiseDifference(Scheduler& scheduler, const Scope& vars, std::optional<Value> exempt) {
    Filter& kernel = scheduler.add<PairwiseDifference>(vars, exempt);
    for (const VarId x : vars)
        scheduler.advise(kernel, x, Event::Fixed, 0);
}

bool addAllDifferentKernels(const Rule& rule, Scheduler& scheduler) {
    return addMatching(scheduler, std::get<AllDifferent>(rule).vars, std::nullopt);
}

bool addExcept0Kernels(const Rule& rule, Scheduler& scheduler) {
    return addMatching(scheduler, std::get<AllDifferentExcept0>(rule).vars, 0);
}

bool addValueAllDifferentKernels(const Rule& rule, Scheduler& scheduler) {
    const Scope& vars = std::get<AllDifferent>(rule).vars;
    if (firstRepeated(vars) != none || hasWideVariable(scheduler.domains(), vars))
        return false;
    addPairwiseDifference(scheduler, vars);
    return true;
}

} // namespace quarbor
