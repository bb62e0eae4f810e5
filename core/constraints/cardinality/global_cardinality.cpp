#include "constraints/cardinality/value_flow.h"
#include "constraints/matching/matching_filter.h"

#include <map>

namespace quarbor::counting {
namespace {

/// The entries are domain consistent with the bounds of the counts, by `gcc`'s matchings or the equal flow. Each count
/// lies between the entries that have taken its value and those that can, and the counts add up to the entries that
/// take a listed value. Domain consistency on the counts too would be NP-hard (Quimper et al., 2004).
class CardinalityFilter final : public Filter {
public:
    CardinalityFilter(const GlobalCardinality& rule, const Domains& domains)
        : rule_(rule), rows_(rule.entries, distinctValues(rule)), counts_(rows_.unlisted()) {
        for (int i = countOf(rule.values) - 1; i >= 0; --i) {
            places_.push_back(
                static_cast<int>(std::ranges::lower_bound(rows_.values(), rule.values[i]) - rows_.values().begin()));
            counts_[places_.back()] = rule.counts[i];
        }
        std::ranges::reverse(places_);
        if (rows_.unlisted() <= ValueFlow::mostValues)
            flow_.emplace(rows_);
        const Scope entries = variablesAmong(rule.entries);
        const bool hasWideEntry = std::ranges::any_of(entries, [&](VarId x) { return domains.isWide(x); });
        isTangled_ = hasWideEntry || firstRepeated(mentionedVariables(rule)) != none;
    }

    CostClass costClass() const override { return CostClass::Quadratic; }

    bool run(Pruner& pruner) override {
        const Domains& domains = pruner.domains();
        for (bool isMatchingDue = true;;) {
            rows_.read(domains);
            std::int64_t before = domains.clock();
            hasJumped_ = false;
            if (!boundEachCount(pruner) || !boundBySum(pruner))
                return false;
            if (hasJumped_ || (isTangled_ && domains.clock() != before)) {
                isMatchingDue = true;
                continue;
            }
            before = domains.clock();
            if (isMatchingDue && !filterEntries(pruner))
                return false;
            if (domains.clock() == before)
                return true;
            // What the entries imply of the counts cannot tell the matchings anything new.
            isMatchingDue = isTangled_;
        }
    }

private:
    static std::vector<Value> distinctValues(const GlobalCardinality& rule) {
        std::vector<Value> values = rule.values;
        std::ranges::sort(values);
        values.erase(std::unique(values.begin(), values.end()), values.end());
        return values;
    }

    template <class WhyLeast, class WhyMost>
    bool narrow(Pruner& pruner, const Operand& count, Interval kept, const WhyLeast& whyLeast, const WhyMost& whyMost) {
        const OperandView view{pruner.domains()};
        const Interval asked{std::max(kept.min, view.min(count)), std::min(kept.max, view.max(count))};
        if (!raiseOperand(pruner, count, kept.min, countRole, whyLeast) ||
            !lowerOperand(pruner, count, kept.max, countRole, whyMost))
            return false;
        hasJumped_ = hasJumped_ || asked != Interval{view.min(count), view.max(count)};
        return true;
    }

    bool boundEachCount(Pruner& pruner) {
        pruner.setStage(Stage::Tighten);
        stopPoint(countOf(places_));
        for (int i = 0; i < countOf(places_); ++i)
            if (!narrow(
                    pruner, rule_.counts[i], {rows_.taken(places_[i]), rows_.possible(places_[i])},
                    [&] { return takenReason(pruner, rule_.entries, rule_.values[i]); },
                    [&] { return possibleReason(pruner, rule_.entries, rule_.values[i]); }))
                return false;
        return true;
    }

    bool boundBySum(Pruner& pruner) {
        const OperandView view{pruner.domains()};
        // How far the counts can rise above their lower bounds in all, and fall below their upper ones.
        Value rise = rows_.entryCount() - rows_.taken(rows_.unlisted());
        Value fall = rows_.possible(rows_.unlisted()) - rows_.entryCount();
        Value widest = 0;
        for (const Operand& count : counts_) {
            rise -= view.min(count);
            fall += view.max(count);
            widest = std::max(widest, view.max(count) - view.min(count));
        }
        if (widest <= std::min(rise, fall))
            return true;
        pruner.setStage(Stage::Support);
        if (rise < 0 || fall < 0)
            return pruner.fail([&] { return explainSum(pruner, none, rise < 0); });
        // The slack was measured on these bounds, and one variable may be the count of two values.
        bounds_.clear();
        for (const Operand& count : counts_)
            bounds_.push_back({view.min(count), view.max(count)});
        for (int place = 0; place < countOf(counts_); ++place)
            if (!narrow(
                    pruner, counts_[place], {bounds_[place].max - fall, bounds_[place].min + rise},
                    [&] { return explainSum(pruner, place, false); }, [&] { return explainSum(pruner, place, true); }))
                return false;
        return true;
    }

    Reason explainSum(const Pruner& pruner, int except, bool isUpper) const {
        const OperandView view{pruner.domains()};
        Reason reason{Reason::Kind::Bounds, {}};
        Value others = 0;
        for (int place = 0; place < countOf(counts_); ++place) {
            const Value bound = isUpper ? view.min(counts_[place]) : view.max(counts_[place]);
            if (place != except) {
                others += bound;
                citeWithin(reason, counts_[place], isUpper ? Interval{bound, maxValue} : Interval{-maxValue, bound});
            }
        }
        int listed = 0;
        for (int entry = 0; entry < rows_.entryCount(); ++entry) {
            const bool mayBeUnlisted = hasBit(rows_.row(entry), rows_.unlisted());
            const bool isCounted = !mayBeUnlisted || (isUpper && rows_.isOpen(entry));
            listed += isCounted ? 1 : 0;
            const VarId x = rule_.entries[entry].variable;
            if (x != none && isCounted && !isUpper)
                reason.needsWithin(x, rows_.values());
            else if (x != none && !isCounted && isUpper)
                for (const Value value : rows_.values())
                    reason.needsGone(x, {value, value});
        }
        reason.because = fmt::format(
            "{} {} take a counted value, {} {} at {} {}", countText(listed, "entry", "entries"),
            isUpper ? "can" : "must", except == none ? "but" : "and",
            except == none ? "the counts add up to" : "the other counts add up to", isUpper ? "least" : "most", others);
        return reason;
    }

    bool filterEntries(Pruner& pruner) {
        const OperandView view{pruner.domains()};
        if (!flow_ || !pruner.isPlain())
            return runMatchings(pruner);
        for (int place = 0; place < countOf(counts_); ++place)
            flow_->setBounds(place, {view.min(counts_[place]), view.max(counts_[place])});
        return flow_->filter(pruner.rawDomains());
    }

    /// Tells the story of a `gcc` on the variables, with what the constants leave of the counts' bounds.
    bool runMatchings(Pruner& pruner) const {
        const OperandView view{pruner.domains()};
        std::map<Value, Value> constants;
        for (const Operand& entry : rule_.entries)
            constants[entry.constant] += entry.variable == none ? 1 : 0;
        Gcc fixed{variablesAmong(rule_.entries), {}};
        for (int place = 0; place < countOf(counts_); ++place) {
            const Value value = rows_.values()[place];
            fixed.counts.push_back(
                {value, {view.min(counts_[place]) - constants[value], view.max(counts_[place]) - constants[value]}});
        }
        const std::function<void(Reason&)> citeCounts = [&](Reason& reason) {
            const bool isUpper = reason.kind == Reason::Kind::Hall || reason.kind == Reason::Kind::TooFewValues;
            for (const Value value : reason.values) {
                const Operand& count =
                    counts_[std::ranges::lower_bound(rows_.values(), value) - rows_.values().begin()];
                citeWithin(reason, count,
                           isUpper ? Interval{-maxValue, view.max(count)} : Interval{view.min(count), maxValue});
            }
        };
        const Rule rule = std::move(fixed);
        Pruner amending = pruner.amending(citeCounts);
        if (!descriptorOf(rule).makeFilter(rule, pruner.rawDomains())->run(amending))
            return false;
        if (Recorder* recorder = pruner.recorder())
            recorder->endGraph();
        return true;
    }

    const GlobalCardinality& rule_;
    ValueRows rows_;
    std::optional<ValueFlow> flow_;
    /// The place of each of the rule's values, and the first count of each place.
    std::vector<int> places_;
    Operands counts_;
    std::vector<Interval> bounds_;
    /// A variable is repeated or an entry is wide, so that any change may lead to more.
    bool isTangled_ = false;
    /// A bound has landed in a hole, and gone further than it was asked to.
    bool hasJumped_ = false;
};

Rule readCardinality(RuleFields& fields) {
    fields.allow({"vars", "values", "counts"});
    const Operands counts = fields.operands("counts");
    return GlobalCardinality{limitedEntries(fields, countOf(counts) + 1),
                             fields.integers("values", {countOf(counts), "one for each count"}), counts};
}

} // namespace
} // namespace quarbor::counting

namespace quarbor {

Descriptor describe(KindOf<Gcc>);

Descriptor describe(KindOf<GlobalCardinality>) {
    const auto holds = definition<GlobalCardinality>([](auto& c, Valuation of) {
        return std::ranges::equal(
            c.values, c.counts, {}, [&](Value value) { return std::ranges::count(c.entries, value, of); }, of);
    });
    const CodeLines counts{{"keep taken ≤ count ≤ possible", Stage::Tighten},
                           {"make the counts add up", Stage::Support}};
    const Descriptor matchings = describe(KindOf<Gcc>{});
    return asMatching({.read = counting::readCardinality,
                       .holds = holds,
                       .makeFilter = construct<GlobalCardinality, counting::CardinalityFilter>,
                       .strength = Descriptor::Strength::LastVariable,
                       .code = counts + matchings.code,
                       .valuesFirstCode = counts + matchings.valuesFirstCode,
                       .picture = Descriptor::Picture::Tallies},
                      {{"Counts", {Stage::Tighten, Stage::Support}}});
}

} // namespace quarbor
