#include "constraints/kernels.h"

#include <numeric>

namespace quarbor {
namespace {

/// Two columns whose domains are one word each, as a word of partners for each value of the first.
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
            goneXs |= partners == 0 ? rest & -rest : 0;
        }
        return (goneXs == 0 || domains.removeBits(x_, xBase_, goneXs)) &&
               (keptYs == ys || domains.removeBits(y_, yBase_, ~keptYs)) &&
               (!(domains.isFixed(x_) || domains.isFixed(y_)) || sleep(domains));
    }

private:
    VarId x_, y_;
    Value xBase_, yBase_;
    std::vector<Word> partners_;
};

/// For each column and value, a bit for every row that has it. Constraints on the same rows share one.
struct RowSets {
    /// With more than this the general filter runs, which needs no room of its own.
    static constexpr Value mostWords = Value{1} << 24;

    struct Column {
        Interval range{maxValue, -maxValue};
        /// The number of the set of its least value.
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

/// Demeulenaere et al., "Compact-Table" (2016). A bit stands for each row whose entries are all still possible, and a
/// value stays while one of its rows does. Only the words that are not yet zero are looked at.
class CompactTable final : public Filter {
public:
    CompactTable(const Scope& vars, std::shared_ptr<const RowSets> sets)
        : vars_(vars), sets_(std::move(sets)), rows_(sets_->wordCount, Value{-1}), live_(rows_.size()),
          mask_(rows_.size()), liveCount_(countOf(rows_)), lastSupport_(sets_->setCount) {
        std::iota(live_.begin(), live_.end(), 0);
    }

    CostClass costClass() const override { return CostClass::Quadratic; }

    /// The tag is the column.
    Advice advise(Domains& domains, const Delta& delta, Value tag) override {
        if (hasStarted_ == 0)
            return Advice::Run;
        const auto column = static_cast<int>(tag);
        Word lost = delta.wasWord ? delta.word & ~domains.bitsFrom(delta.variable, delta.min) : 0;
        bool hasShrunk = false;
        if (delta.wasWord && std::popcount(lost) < domains.size(delta.variable))
            for (; lost != 0; lost &= lost - 1)
                hasShrunk |= keepRows(domains, sets_->rowsOf(sets_->setOf(column, delta.min + std::countr_zero(lost))),
                                      ~Word{0});
        else
            hasShrunk = keepRowsOfDomain(domains, column);
        if (liveCount_ == 0)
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
        if (liveCount_ == 0)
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
    Word wordAt(int place) const { return static_cast<Word>(static_cast<Value>(rows_[place])); }

    /// Keeps the rows of the set, or with `flip` all the others. Tells whether any went.
    bool keepRows(Domains& domains, const Word* set, Word flip = 0) {
        bool hasShrunk = false;
        for (Value i = liveCount_; i-- > 0;) {
            const int place = live_[i];
            const Word kept = wordAt(place) & (set[place] ^ flip);
            if (kept == wordAt(place))
                continue;
            hasShrunk = true;
            domains.set(rows_[place], static_cast<Value>(kept));
            if (kept == 0) {
                domains.set(liveCount_, liveCount_ - 1);
                std::swap(live_[i], live_[liveCount_]);
            }
        }
        return hasShrunk;
    }

    bool keepRowsOfDomain(Domains& domains, int column) {
        const VarId x = vars_[column];
        if (domains.isFixed(x))
            return keepRows(domains, sets_->rowsOf(sets_->setOf(column, domains.min(x))));
        const std::span<const int> live(live_.data(), liveCount_);
        stopPoint(domains.size(x) * liveCount_);
        for (const int place : live)
            mask_[place] = 0;
        domains.forEach(x, [&](Value value) {
            const Word* set = sets_->rowsOf(sets_->setOf(column, value));
            for (const int place : live)
                mask_[place] |= set[place];
        });
        return keepRows(domains, mask_.data());
    }

    bool isSupported(Value set) {
        const Word* rows = sets_->rowsOf(set);
        const auto meets = [&](int place) { return (wordAt(place) & rows[place]) != 0; };
        if (meets(lastSupport_[set]))
            return true;
        const auto found = std::find_if(live_.begin(), live_.begin() + liveCount_, meets);
        if (found == live_.begin() + liveCount_)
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
                gone |= isSupported(sets_->setOf(column, *base + std::countr_zero(rest))) ? 0 : rest & -rest;
            domains.removeBits(x, *base, gone);
        }
    }

    const Scope& vars_;
    std::shared_ptr<const RowSets> sets_;
    std::vector<Trailed> rows_;
    /// The first liveCount_ are the places of the words that are not zero.
    std::vector<int> live_;
    std::vector<Word> mask_;
    Trailed liveCount_, hasStarted_ = 0;
    /// For each set, the word in which it last had a row.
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
