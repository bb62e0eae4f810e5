#include "constraints/kernels.h"

#include <numeric>

namespace quarbor {
namespace {

/// The kernel for a table of two columns whose domains are one word each. For each value of x it has a word with the
/// values of y that may go with it.
class PairTable final : public Filter {
public:
    PairTable(const Table& rule, const Domains& domains) {
        const int first = domains.size(rule.vars[0]) <= domains.size(rule.vars[1]) ? 0 : 1;
        x_ = rule.vars[first];
        y_ = rule.vars[1 - first];
        xBase_ = domains.min(x_);
        yBase_ = domains.min(y_);
        partners_.resize(domains.max(x_) - xBase_ + 1);
        for (const std::vector<Value>& row : *rule.tuples)
            if (domains.contains(x_, row[first]) && domains.contains(y_, row[1 - first]))
                partners_[row[first] - xBase_] |= Word{1} << (row[1 - first] - yBase_);
    }

    CostClass costClass() const override { return partners_.size() <= 2 ? CostClass::Constant : CostClass::Linear; }

    bool run(Pruner& pruner) override {
        Domains& domains = pruner.rawDomains();
        const Word ys = domains.wordFrom(y_, yBase_);
        Word goneXs = 0;
        Word keptYs = 0;
        for (Word rest = domains.wordFrom(x_, xBase_); rest != 0; rest &= rest - 1) {
            const Word partners = partners_[std::countr_zero(rest)] & ys;
            keptYs |= partners;
            goneXs |= partners == 0 ? lowestBit(rest) : 0;
        }
        if (goneXs != 0 && !domains.removeBits(x_, xBase_, goneXs))
            return false;
        if (keptYs != ys && !domains.removeBits(y_, yBase_, ~keptYs))
            return false;
        // Once either variable is fixed, every value that the other has left is allowed with it.
        if (domains.isFixed(x_) || domains.isFixed(y_))
            return sleep(domains);
        return true;
    }

private:
    VarId x_, y_;
    Value xBase_, yBase_;
    std::vector<Word> partners_;
};

/// For each column and value, the set of the rows that have that value there, as bits. Constraints with the same rows
/// share one.
struct RowSets {
    /// If the sets would take more words than this, `words` stays empty and the plain filter is used instead.
    static constexpr Value mostWords = Value{1} << 24;

    struct Column {
        Interval range{maxValue, -maxValue};
        /// The sets are numbered by column and then by value. This is the number of the column's first.
        Value firstSet = 0;
    };

    explicit RowSets(const Tuples& rows)
        : wordCount((countOf(rows) + wordBits - 1) / wordBits), columns(rows.front().size()) {
        for (const std::vector<Value>& row : rows)
            for (std::size_t i = 0; i < row.size(); ++i)
                columns[i].range = {std::min(columns[i].range.min, row[i]), std::max(columns[i].range.max, row[i])};
        for (Column& column : columns) {
            column.firstSet = setCount;
            setCount += column.range.max - column.range.min + 1;
            if (setCount > mostWords / wordCount)
                return;
        }
        words.resize(setCount * wordCount);
        for (int row = 0; row < countOf(rows); ++row)
            for (int column = 0; column < countOf(columns); ++column)
                words[(setOf(column, rows[row][column]) * wordCount) + (row / wordBits)] |= Word{1} << (row % wordBits);
    }

    Value setOf(int column, Value value) const { return columns[column].firstSet + value - columns[column].range.min; }
    const Word* rowsOf(Value set) const { return &words[set * wordCount]; }

    Value wordCount, setCount = 0;
    std::vector<Column> columns;
    std::vector<Word> words;
};

/// Demeulenaere et al., "Compact-Table" (2016). A row is valid while all its entries are still in their domains. The
/// valid rows are a set of bits, and a value has support while its own set of rows meets that set.
///
/// Invariant: the first `nonZeroCount_` entries of `nonZeroWords_` are the places of the words of `validRows_` that are
/// not zero, and only those words are looked at. A word that becomes zero is swapped behind them, so backtracking has
/// to restore only the count.
class CompactTable final : public Filter {
public:
    CompactTable(const Scope& vars, std::shared_ptr<const RowSets> sets)
        : vars_(vars), sets_(std::move(sets)), validRows_(sets_->wordCount, Value{-1}),
          nonZeroWords_(validRows_.size()), mask_(validRows_.size()), nonZeroCount_(countOf(validRows_)),
          lastSupport_(sets_->setCount) {
        std::iota(nonZeroWords_.begin(), nonZeroWords_.end(), 0);
    }

    CostClass costClass() const override { return CostClass::Quadratic; }

    /// Removes the rows that a change has made invalid. The tag is the column.
    Advice advise(Domains& domains, const Delta& delta, Value tag) override {
        if (hasStarted_ == 0)
            return Advice::Run;
        const auto column = static_cast<int>(tag);
        Word lost = delta.wasWord ? delta.word & ~domains.bitsFrom(delta.variable, delta.min) : 0;
        bool hasShrunk = false;
        // Either remove the rows of the lost values or keep those of the remaining values, whichever are fewer.
        if (delta.wasWord && std::popcount(lost) < domains.size(delta.variable))
            for (; lost != 0; lost &= lost - 1)
                hasShrunk |= keepRows(domains, sets_->rowsOf(sets_->setOf(column, delta.min + std::countr_zero(lost))),
                                      ~Word{0});
        else
            hasShrunk = keepRowsOfDomain(domains, column);
        if (nonZeroCount_ == 0)
            return Advice::Fail;
        return hasShrunk ? Advice::Run : Advice::Ignore;
    }

    bool run(Pruner& pruner) override {
        Domains& domains = pruner.rawDomains();
        for (int column = 0; hasStarted_ == 0 && column < countOf(vars_); ++column) {
            if (!domains.keepWithin(vars_[column], sets_->columns[column].range))
                return false;
            keepRowsOfDomain(domains, column);
        }
        if (hasStarted_ == 0)
            domains.set(hasStarted_, 1);
        if (nonZeroCount_ == 0)
            return false;
        int openCount = 0;
        for (int column = 0; column < countOf(vars_); ++column) {
            if (!domains.isFixed(vars_[column]))
                keepSupported(domains, column);
            openCount += domains.isFixed(vars_[column]) ? 0 : 1;
        }
        return openCount > 1 || sleep(domains);
    }

private:
    Word wordAt(int place) const { return static_cast<Word>(static_cast<Value>(validRows_[place])); }

    /// Keeps the valid rows that are in the set or, if `flip` has every bit set, those that are not. Returns whether
    /// any row was removed.
    bool keepRows(Domains& domains, const Word* set, Word flip = 0) {
        bool hasShrunk = false;
        for (Value i = nonZeroCount_; i-- > 0;) {
            const int place = nonZeroWords_[i];
            const Word kept = wordAt(place) & (set[place] ^ flip);
            if (kept == wordAt(place))
                continue;
            hasShrunk = true;
            domains.set(validRows_[place], static_cast<Value>(kept));
            if (kept == 0) {
                domains.set(nonZeroCount_, nonZeroCount_ - 1);
                std::swap(nonZeroWords_[i], nonZeroWords_[nonZeroCount_]);
            }
        }
        return hasShrunk;
    }

    bool keepRowsOfDomain(Domains& domains, int column) {
        const VarId x = vars_[column];
        if (domains.isFixed(x))
            return keepRows(domains, sets_->rowsOf(sets_->setOf(column, domains.min(x))));
        const std::span<const int> nonZero(nonZeroWords_.data(), nonZeroCount_);
        stopPoint(domains.size(x) * nonZeroCount_);
        for (const int place : nonZero)
            mask_[place] = 0;
        domains.forEach(x, [&](Value value) {
            const Word* set = sets_->rowsOf(sets_->setOf(column, value));
            for (const int place : nonZero)
                mask_[place] |= set[place];
        });
        return keepRows(domains, mask_.data());
    }

    bool isSupported(Value set) {
        const Word* rows = sets_->rowsOf(set);
        const auto meets = [&](int place) { return (wordAt(place) & rows[place]) != 0; };
        if (meets(lastSupport_[set]))
            return true;
        const auto found = std::find_if(nonZeroWords_.begin(), nonZeroWords_.begin() + nonZeroCount_, meets);
        if (found == nonZeroWords_.begin() + nonZeroCount_)
            return false;
        lastSupport_[set] = *found;
        return true;
    }

    void keepSupported(Domains& domains, int column) {
        const VarId x = vars_[column];
        stopPoint(domains.size(x));
        for (std::optional<Value> base = domains.min(x); base; base = domains.atLeast(x, *base + wordBits)) {
            Word gone = 0;
            for (Word rest = domains.bitsFrom(x, *base); rest != 0; rest &= rest - 1)
                gone |= isSupported(sets_->setOf(column, *base + std::countr_zero(rest))) ? 0 : lowestBit(rest);
            domains.removeBits(x, *base, gone);
        }
    }

    const Scope& vars_;
    std::shared_ptr<const RowSets> sets_;
    std::vector<Trailed> validRows_;
    std::vector<int> nonZeroWords_;
    std::vector<Word> mask_;
    Trailed nonZeroCount_, hasStarted_ = 0;
    /// For each set, the word in which it last had a valid row. That word is tried first.
    std::vector<int> lastSupport_;
};

} // namespace

bool addTableKernels(const Rule& rule, Scheduler& scheduler) {
    const auto& table = std::get<Table>(rule);
    const Domains& domains = scheduler.domains();
    if (table.vars.empty() || table.tuples->empty() || firstRepeated(table.vars) != none ||
        hasWideVariable(domains, table.vars))
        return false;
    if (table.vars.size() == 2 && domains.isWord(table.vars[0]) && domains.isWord(table.vars[1])) {
        scheduler.watch(scheduler.add<PairTable>(table, domains), table.vars, Event::Any);
        return true;
    }
    std::shared_ptr<const RowSets> sets = scheduler.shared<RowSets>(*table.tuples);
    if (sets->words.empty())
        return false;
    Filter& kernel = scheduler.add<CompactTable>(table.vars, std::move(sets));
    for (int column = 0; column < countOf(table.vars); ++column)
        scheduler.advise(kernel, table.vars[column], Event::Any, column);
    return true;
}

} // namespace quarbor
