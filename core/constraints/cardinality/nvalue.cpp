#include "base/limits.h"
#include "constraints/cardinality/disjoint_entries.h"
#include "constraints/cardinality/value_flow.h"

#include <set>

namespace quarbor {
namespace {

/// The filter of `nvalue`. FewestValues and DisjointEntries bound the count from below.
///
/// Entries with different values form a matching between entries and values, so the size of a maximum matching bounds
/// the count from above. If the count needs all of that, an entry that every maximum matching covers keeps only the
/// values that it has in one of them (Petit, Régin and Bessiere's soft alldifferent, 2001). When there are too many
/// values to build the graph, the upper bound assumes that each open entry brings a new value.
class NValueFilter final : public Filter {
public:
    explicit NValueFilter(const NValue& rule) : rule_(rule), fewest_(rule) {}

    bool isIdempotent() const override { return false; }
    CostClass costClass() const override { return CostClass::Quadratic; }

    bool run(Pruner& pruner) override {
        if (!isPrepared_) {
            isPrepared_ = true;
            prepare(pruner.model());
        }
        const std::int64_t before = pruner.domains().clock();
        if (!fewest_.run(pruner))
            return false;
        // The later parts rely on the list of used values, which a removal may have made stale. It is safe to stop
        // here, because this filter is not idempotent and so runs again after its own changes.
        if (pruner.domains().clock() != before)
            return true;
        if (!matching_)
            return boundByOpenEntries(pruner);
        matching_->rows.read(pruner.domains());
        return matching_->disjoint.run(pruner) && (pruner.domains().clock() != before || boundByMatching(pruner));
    }

private:
    /// The matching is a flow in which each value has room for one entry. The entries that it cannot place stay behind
    /// on overloaded values, so its size is the number of values that have any entry.
    struct Matcher {
        Matcher(const NValue& rule, std::vector<Value> values, const FewestValues& fewest)
            : rows(rule.entries, std::move(values)), flow(rows), disjoint(rule, rows, fewest) {
            for (int place = 0; place < rows.unlisted(); ++place)
                flow.setBounds(place, {0, 1});
        }

        ValueRows rows;
        ValueFlow flow;
        DisjointEntries disjoint;
    };

    /// Builds the graph unless it would be too large. That is decided by the declared domains and not the current ones,
    /// so that search and replay decide alike wherever the filter first runs.
    void prepare(const Model& model) {
        repeatsWideEntry_ = !repeatedWideVariables(variablesAmong(rule_.entries), model).empty();
        std::set<Value> values;
        for (const Operand& entry : rule_.entries) {
            const ValueSet domain =
                entry.variable == none ? ValueSet::single(entry.constant) : model.variables[entry.variable].domain;
            if (domain.size() > ValueFlow::mostValues)
                return;
            for (const Value value : domain.values())
                values.insert(value);
            if (countOf(values) > ValueFlow::mostValues ||
                std::ssize(values) * countOf(rule_.entries) > limits::graphEdges)
                return;
        }
        matching_ = std::make_unique<Matcher>(rule_, std::vector(values.begin(), values.end()), fewest_);
    }

    bool boundByMatching(Pruner& pruner) {
        const ValueRows& rows = matching_->rows;
        ValueFlow& flow = matching_->flow;
        flow.reassign();
        flow.relieveOverloads();
        int most = 0;
        isOversubscribed_.resize(rows.unlisted());
        for (int place = 0; place < rows.unlisted(); ++place) {
            most += flow.load(place) > 0 ? 1 : 0;
            isOversubscribed_[place] = flow.wasReached(place) ? 1 : 0;
        }
        pruner.setStage(Stage::Match);
        if (!lowerOperand(pruner, rule_.count, most, countRole, [&] { return explain(pruner, most, none); }))
            return false;
        if (OperandView{pruner.domains()}.min(rule_.count) < most)
            return true;
        pruner.setStage(Stage::Support);
        flow.findComponents();
        for (int entry = 0; entry < rows.entryCount(); ++entry) {
            // Some maximum matching leaves out an entry of an oversubscribed value, so that entry may take anything.
            if (!rows.isOpen(entry) || isOversubscribed_[flow.placeOf(entry)] != 0)
                continue;
            const std::span<const Word> kept = flow.supportedPlaces(entry);
            for (int word = 0; word < countOf(kept); ++word) {
                for (Word lost = rows.row(entry)[word] & ~kept[word]; lost != 0; lost &= lost - 1) {
                    const int place = (word * wordBits) + std::countr_zero(lost);
                    if (!pruner.remove(rule_.entries[entry].variable, rows.values()[place],
                                       [&] { return explain(pruner, most, place); }))
                        return false;
                }
            }
        }
        return true;
    }

    /// Entries that are confined to a set of values bring no more different values than the set has, and every other
    /// entry brings at most one. By König's theorem, some set makes this bound equal the size of the matching: the
    /// oversubscribed values. To explain why `place` is removed, the set also takes in every value that an alternating
    /// path reaches from there.
    Reason explain(const Pruner& pruner, int most, int place) const {
        const ValueRows& rows = matching_->rows;
        const ValueFlow& flow = matching_->flow;
        std::vector<std::uint8_t> isInSet = isOversubscribed_;
        std::vector<int> queue;
        const auto reach = [&](int next) {
            if (isInSet[next] == 0) {
                isInSet[next] = 1;
                queue.push_back(next);
            }
        };
        if (place != none)
            reach(place);
        while (!queue.empty()) {
            const int from = queue.back();
            queue.pop_back();
            stopPoint(rows.entryCount() + rows.unlisted());
            for (int entry = 0; entry < rows.entryCount(); ++entry)
                for (int next = 0; flow.placeOf(entry) == from && next < rows.unlisted(); ++next)
                    if (hasBit(rows.row(entry), next))
                        reach(next);
        }
        Reason reason{Reason::Kind::Hall, {}};
        for (int each = 0; each < rows.unlisted(); ++each)
            if (isInSet[each] != 0)
                reason.values.push_back(rows.values()[each]);
        int confined = 0;
        for (int entry = 0; entry < rows.entryCount(); ++entry) {
            confined += isInSet[flow.placeOf(entry)];
            if (const VarId x = rule_.entries[entry].variable; x != none && isInSet[flow.placeOf(entry)] != 0) {
                reason.variables.push_back(x);
                reason.needsWithin(x, reason.values);
            }
        }
        reason.because = confinedText(pruner, reason, confined);
        if (place != none) {
            reason.because +=
                fmt::format(". To reach {}, every other entry must add a new one", countText(most, "different value"));
            citeWithin(reason, rule_.count, {most, maxValue});
        } else if (confined > 0) {
            reason.because += ", which leaves at most " + countText(most, "different value");
        }
        return reason;
    }

    std::string confinedText(const Pruner& pruner, const Reason& reason, int confined) const {
        if (confined == 0)
            return "The list has only " + countText(countOf(rule_.entries), "entry", "entries");
        const std::string who = confined == countOf(reason.variables) ? variablesText(pruner.model(), reason.variables)
                                                                      : countText(confined, "entry", "entries");
        return fmt::format("{} {} only {}", who, confined == 1 ? "has" : "have",
                           entryValuesText(pruner.model(), rule_.entries, reason.values));
    }

    /// The count is at most the number of used values plus the number of open entries. If it needs all of that, no open
    /// entry may take a used value.
    bool boundByOpenEntries(Pruner& pruner) {
        const OperandView view{pruner.domains()};
        open_.clear();
        for (const Operand& entry : rule_.entries)
            if (!view.isFixed(entry))
                open_.push_back(entry.variable);
        // scopeOf() lists each variable once, which drops the repeats.
        if (repeatsWideEntry_)
            open_ = scopeOf(AllDifferent{open_});
        const Value most = countOf(fewest_.used()) + countOf(open_);
        const auto why = [&](bool isAtLimit) {
            Reason reason = fewest_.explainUsed(pruner);
            for (const Operand& entry : rule_.entries)
                if (view.isFixed(entry))
                    citeDomain(reason, pruner.domains(), entry);
            reason.because +=
                fmt::format(", and {} not yet fixed", countText(countOf(open_), "entry is", "entries are"));
            if (isAtLimit) {
                citeWithin(reason, rule_.count, {most, maxValue});
                reason.because += ". Each of those must add a new value";
            }
            return reason;
        };
        pruner.setStage(Stage::Match);
        if (!lowerOperand(pruner, rule_.count, most, countRole, [&] { return why(false); }))
            return false;
        pruner.setStage(Stage::Support);
        return view.min(rule_.count) < most || std::ranges::all_of(open_, [&](VarId x) {
                   stopPoint(countOf(fewest_.used()));
                   return std::ranges::all_of(
                       fewest_.used(), [&](Value value) { return pruner.remove(x, value, [&] { return why(true); }); });
               });
    }

    const NValue& rule_;
    FewestValues fewest_;
    bool isPrepared_ = false;
    /// Whether a wide variable is listed twice. It brings at most one new value, and so must be counted only once.
    bool repeatsWideEntry_ = false;
    std::unique_ptr<Matcher> matching_;
    /// For each value, whether it belongs to an entry that some maximum matching leaves out.
    std::vector<std::uint8_t> isOversubscribed_;
    Scope open_;
};

Rule readNValue(RuleFields& fields) {
    fields.allow({"vars", "count"});
    return NValue{fields.operands("vars"), fields.operand("count")};
}

} // namespace

Descriptor describe(KindOf<NValue>) {
    const auto holds = definition<NValue>([](auto& c, Valuation of) {
        std::set<Value> values;
        for (const Operand& entry : c.entries)
            values.insert(of(entry));
        return countOf(values) == of(c.count);
    });
    return {.read = readNValue,
            .holds = holds,
            .makeFilter = construct<NValue, NValueFilter>,
            .strength = Descriptor::Strength::LastVariable,
            .code = {{"L ← values in use + new ones needed", Stage::Prepare},
                     {"keep count ≥ L", Stage::Tighten},
                     {"if L is the limit: remove other values", Stage::Remove, 1},
                     {"keep count ≤ size of a maximum matching", Stage::Match},
                     {"if that is needed: remove wasteful values", Stage::Support, 1}},
            .stages = {{"Before", {Stage::Filter, Stage::Prepare}},
                       {"Fewest", {Stage::Tighten, Stage::Remove}},
                       {"Most", {Stage::Match, Stage::Support, Stage::Wake}}},
            .picture = Descriptor::Picture::Tallies};
}

} // namespace quarbor
