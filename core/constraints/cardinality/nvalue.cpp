#include "base/limits.h"
#include "constraints/cardinality/disjoint_entries.h"
#include "constraints/cardinality/value_flow.h"

#include <set>

namespace quarbor::counting {
namespace {

/// FewestValues and DisjointEntries bound the count from below. A maximum matching bounds it from above, and if the
/// count needs all of that, only the values of maximum matchings stay (Petit, Régin and Bessiere's soft alldifferent,
/// 2001). With too many values for the matching, each open entry is taken to bring a new one.
class NValueFilter final : public Filter {
public:
    explicit NValueFilter(const NValue& rule) : rule_(rule), fewest_(rule) {}

    bool isIdempotent() const override { return false; }
    CostClass costClass() const override { return CostClass::Quadratic; }

    bool run(Pruner& pruner) override {
        if (!std::exchange(isPrepared_, true))
            prepare(pruner.model());
        const std::int64_t before = pruner.domains().clock();
        if (!fewest_.run(pruner))
            return false;
        // Each part counts on the used values, and a change has it run again anyway.
        if (pruner.domains().clock() != before)
            return true;
        if (!matching_)
            return boundByOpenEntries(pruner);
        matching_->rows.read(pruner.domains());
        return matching_->disjoint.run(pruner) && (pruner.domains().clock() != before || boundByMatching(pruner));
    }

private:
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

    /// It goes by the model's domains, so that search and replay choose alike.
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
        isCrowded_.resize(rows.unlisted());
        for (int place = 0; place < rows.unlisted(); ++place) {
            most += flow.load(place) > 0 ? 1 : 0;
            isCrowded_[place] = flow.wasReached(place) ? 1 : 0;
        }
        pruner.setStage(Stage::Match);
        if (!lowerOperand(pruner, rule_.count, most, countRole, [&] { return explain(pruner, most, none); }))
            return false;
        if (OperandView{pruner.domains()}.min(rule_.count) < most)
            return true;
        pruner.setStage(Stage::Support);
        flow.findComponents();
        for (int entry = 0; entry < rows.entryCount(); ++entry) {
            // Some maximum matching leaves a crowded entry out, so it may take anything.
            if (!rows.isOpen(entry) || isCrowded_[flow.placeOf(entry)] != 0)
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

    /// By König's theorem: the entries that are confined to a set of values bring no more than its size. The set is
    /// the crowded values, with all that `place` leads to.
    Reason explain(const Pruner& pruner, int most, int place) const {
        const ValueRows& rows = matching_->rows;
        const ValueFlow& flow = matching_->flow;
        std::vector<std::uint8_t> isInSet = isCrowded_;
        std::vector<int> queue;
        const auto reach = [&](int next) {
            if (std::exchange(isInSet[next], 1) == 0)
                queue.push_back(next);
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
                fmt::format(", and {} need a new one from every other entry", countText(most, "different value"));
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

    bool boundByOpenEntries(Pruner& pruner) {
        const OperandView view{pruner.domains()};
        open_.clear();
        for (const Operand& entry : rule_.entries)
            if (!view.isFixed(entry))
                open_.push_back(entry.variable);
        if (repeatsWideEntry_)
            open_ = scopeOf(AllDifferent{open_});
        const Value most = countOf(fewest_.used()) + countOf(open_);
        const auto why = [&](bool isTight) {
            Reason reason = fewest_.explainUsed(pruner);
            for (const Operand& entry : rule_.entries)
                if (view.isFixed(entry))
                    citeDomain(reason, pruner.domains(), entry);
            reason.because += fmt::format(", and {} open", countText(countOf(open_), "entry is", "entries are"));
            if (isTight) {
                citeWithin(reason, rule_.count, {most, maxValue});
                reason.because += " and must bring a new value each";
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
    /// A variable brings at most one new value, however often it is listed.
    bool repeatsWideEntry_ = false;
    std::unique_ptr<Matcher> matching_;
    /// The values of the entries that a maximum matching can leave out.
    std::vector<std::uint8_t> isCrowded_;
    Scope open_;
};

Rule readNValue(RuleFields& fields) {
    fields.allow({"vars", "count"});
    return NValue{fields.operands("vars"), fields.operand("count")};
}

} // namespace
} // namespace quarbor::counting

namespace quarbor {

Descriptor describe(KindOf<NValue>) {
    const auto holds = definition<NValue>([](auto& c, Valuation of) {
        std::set<Value> values;
        for (const Operand& entry : c.entries)
            values.insert(of(entry));
        return countOf(values) == of(c.count);
    });
    return {.read = counting::readNValue,
            .holds = holds,
            .makeFilter = construct<NValue, counting::NValueFilter>,
            .strength = Descriptor::Strength::LastVariable,
            .code = {{"L ← used values + new ones needed", Stage::Prepare},
                     {"keep count ≥ L", Stage::Tighten},
                     {"if no more fit: remove the rest", Stage::Remove, 1},
                     {"keep count ≤ a maximum matching", Stage::Match},
                     {"if all is needed: remove the rest", Stage::Support, 1}},
            .stages = {{"Before", {Stage::Filter, Stage::Prepare}},
                       {"Fewest", {Stage::Tighten, Stage::Remove}},
                       {"Most", {Stage::Match, Stage::Support, Stage::Wake}}},
            .picture = Descriptor::Picture::Tallies};
}

} // namespace quarbor
