#include "constraints/kernels.h"
#include "filter/descriptor.h"

namespace quarbor {
namespace {

/// Keeps the values that appear in a row whose every entry is still possible. Domain consistent.
class TableFilter final : public Filter {
public:
    explicit TableFilter(const Table& rule)
        : vars_(rule.vars), rows_(*rule.tuples), supported_(rule.vars.size()), words_(rule.vars.size()) {
        for (const VarId variable : vars_)
            firstColumn_.push_back(static_cast<int>(std::ranges::find(vars_, variable) - vars_.begin()));
    }

    bool run(Pruner& pruner) override {
        stopPoint(std::ssize(rows_) * countOf(vars_));
        const auto isWord = [&](VarId x) { return pruner.domains().isWord(x); };
        if (pruner.isClassicalAndUnwatched() && std::ranges::all_of(vars_, isWord))
            return runOnWords(pruner.rawDomains());
        bool anyRow = false;
        for (std::vector<Value>& values : supported_)
            values.clear();
        for (const std::vector<Value>& row : rows_) {
            if (firstImpossibleColumn(pruner.domains(), row) != none)
                continue;
            anyRow = true;
            for (int column = 0; column < countOf(vars_); ++column)
                supported_[column].push_back(row[column]);
        }
        pruner.setStage(Stage::Check);
        if (!anyRow)
            return pruner.fail([&] { return explain(pruner, none, 0); });
        pruner.setStage(Stage::Remove);
        for (int column = 0; column < countOf(vars_); ++column)
            keepSupported(pruner, column);
        return true;
    }

private:
    /// A faster way to the same domains when each is one word. It gathers each column's supported values in a word.
    bool runOnWords(Domains& domains) {
        bool anyRow = false;
        for (int column = 0; column < countOf(vars_); ++column)
            words_[column] = {domains.min(vars_[column]), 0};
        for (const std::vector<Value>& row : rows_) {
            if (firstImpossibleColumn(domains, row) != none)
                continue;
            anyRow = true;
            for (int column = 0; column < countOf(vars_); ++column)
                words_[column].supported |= Word{1} << (row[column] - words_[column].base);
        }
        for (int column = 0; anyRow && column < countOf(vars_); ++column)
            if (words_[column].supported != domains.wordFrom(vars_[column], words_[column].base))
                domains.narrowWord(vars_[column], words_[column].base, words_[column].supported);
        return anyRow;
    }

    /// The first entry that rules the row out, or none.
    int firstImpossibleColumn(const Domains& domains, const std::vector<Value>& row) const {
        for (int column = 0; column < countOf(vars_); ++column)
            if (!domains.contains(vars_[column], row[column]) || row[column] != row[firstColumn_[column]])
                return column;
        return none;
    }

    void keepSupported(Pruner& pruner, int column) {
        std::vector<Value>& kept = supported_[column];
        stopPoint(countOf(kept));
        std::ranges::sort(kept);
        const VarId variable = vars_[column];
        if (pruner.recorder() == nullptr || pruner.domains().size(variable) > largestExplainedByValue) {
            pruner.keepOnly(variable, kept, [&] { return explain(pruner, none, 0, column); });
            return;
        }
        pruner.domains().forEach(variable, [&](Value value) {
            if (!std::ranges::binary_search(kept, value))
                pruner.remove(variable, value, [&] { return explain(pruner, column, value, column); });
        });
    }

    /// The reason cites one lost value from each impossible row that has `value` in `column`, or from every impossible
    /// row if `column` is none. `prunedColumn` is the column that loses values, or none for a failure.
    Reason explain(const Pruner& pruner, int column, Value value, int prunedColumn = none) const {
        Reason reason{Reason::Kind::Unsupported, {}};
        for (const std::vector<Value>& row : rows_) {
            stopPoint();
            const int impossible =
                column == none || row[column] == value ? firstImpossibleColumn(pruner.domains(), row) : none;
            if (impossible == none || pruner.domains().contains(vars_[impossible], row[impossible]))
                continue;
            const Premise premise{vars_[impossible], {row[impossible], row[impossible]}};
            if (std::ranges::find(reason.premises, premise) == reason.premises.end())
                reason.premises.push_back(premise);
            if (std::ranges::find(reason.variables, vars_[impossible]) == reason.variables.end())
                reason.variables.push_back(vars_[impossible]);
        }
        if (prunedColumn == none) {
            reason.because = "No allowed combination is left for " + variablesText(pruner.model(), vars_);
            return reason;
        }
        const std::string what =
            column == none ? "such a value" : comparisonText(pruner.model(), vars_[column], Relation::Equal, value);
        if (reason.variables.size() == 1 && pruner.domains().isFixed(reason.variables.front())) {
            const VarId cause = reason.variables.front();
            reason.because = fmt::format("{}, which may not be combined with {}",
                                         pruner.statement(cause, pruner.domains().min(cause)), what);
        } else if (reason.variables.empty()) {
            reason.because = fmt::format("No allowed combination has {}", what);
        } else {
            reason.because =
                fmt::format("Every allowed combination with {} needs a value that has been removed from {}", what,
                            variablesText(pruner.model(), reason.variables));
        }
        return reason;
    }

    /// A larger domain loses all its unsupported values for one common reason.
    static constexpr Value largestExplainedByValue = 64;

    struct ColumnWord {
        Value base = 0;
        Word supported = 0;
    };

    const Scope& vars_;
    const Tuples& rows_;
    /// Where each column's variable first appears, so that a repeated one takes a single value.
    std::vector<int> firstColumn_;
    std::vector<std::vector<Value>> supported_;
    std::vector<ColumnWord> words_;
};

Rule readTable(RuleFields& fields) {
    fields.allow({"vars", "tuples"});
    const Scope vars = fields.variables("vars", {});
    return Table{vars, std::make_shared<Tuples>(fields.rows("tuples", vars))};
}

bool fitsNoRow(const Rule& rule, const FixedValues& fixed) {
    const auto& table = std::get<Table>(rule);
    return std::ranges::none_of(*table.tuples, [&](const std::vector<Value>& row) {
        stopPoint(countOf(row));
        return std::ranges::equal(table.vars, row,
                                  [&](VarId x, Value value) { return fixed(x).value_or(value) == value; });
    });
}

} // namespace

Descriptor describe(KindOf<Table>) {
    return {.read = readTable,
            .holds =
                definition<Table>([](auto& c, Valuation of) { return std::ranges::count(*c.tuples, of(c.vars)) > 0; }),
            .isBroken = fitsNoRow,
            .makeFilter = construct<Table, TableFilter>,
            .addKernels = addTableKernels,
            .strength = Descriptor::Strength::Domain,
            .code = {{"R ← table rows that are still possible", Stage::Prepare},
                     {"if R is empty: fail", Stage::Check},
                     {"remove values that no row of R has", Stage::Remove}},
            .picture = Descriptor::Picture::TableRows};
}

} // namespace quarbor
