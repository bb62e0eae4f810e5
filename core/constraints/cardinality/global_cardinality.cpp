#include "constraints/cardinality/value_flow.h"
#include "constraints/matching/matching_filter.h"

#include <map>

namespace quarbor {
namespace {

/// The filter of `global_cardinality`, whose counts may be variables. It repeats three rules until nothing changes:
/// - Each count lies between the number of entries that have taken its value and the number that can.
/// - The counts add up to the number of entries that take a listed value.
/// - The entries are domain consistent with the bounds of the counts, as in `gcc`.
///
/// Domain consistency on the counts too would be NP-hard (Quimper et al., 2004).
class CardinalityFilter final : public Filter {
public:
    CardinalityFilter(const GlobalCardinality& rule, const Domains& domains)
        : rule_(rule), rows_(rule.entries, distinctValues(rule)), counts_(rows_.unlisted()) {
        // Go backwards, so that a value that is listed twice ends up with its first count.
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
        hasRepeatOrWideEntry_ = hasWideEntry || firstRepeated(mentionedVariables(rule)) != none;
    }

    CostClass costClass() const override { return CostClass::Quadratic; }

    bool run(Pruner& pruner) override {
        const Domains& domains = pruner.domains();
        for (bool isMatchingDue = true;;) {
            rows_.read(domains);
            std::int64_t before = domains.clock();
            hasSkippedHole_ = false;
            if (!boundEachCount(pruner) || !boundBySum(pruner))
                return false;
            if (hasSkippedHole_ || (hasRepeatOrWideEntry_ && domains.clock() != before)) {
                isMatchingDue = true;
                continue;
            }
            before = domains.clock();
            if (isMatchingDue && !filterEntries(pruner))
                return false;
            if (domains.clock() == before)
                return true;
            // The entries have changed, so the counts need another look. Their new bounds will follow from the entries,
            // and so cannot let the matching remove more, unless a variable is repeated or wide.
            isMatchingDue = hasRepeatOrWideEntry_;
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
    bool narrowCount(Pruner& pruner, const Operand& count, Interval kept, const WhyLeast& whyLeast,
                     const WhyMost& whyMost) {
        const OperandView view{pruner.domains()};
        const Interval asked{std::max(kept.min, view.min(count)), std::min(kept.max, view.max(count))};
        if (!raiseOperand(pruner, count, kept.min, countRole, whyLeast) ||
            !lowerOperand(pruner, count, kept.max, countRole, whyMost))
            return false;
        hasSkippedHole_ = hasSkippedHole_ || asked != view.bounds(count);
        return true;
    }

    bool boundEachCount(Pruner& pruner) {
        pruner.setStage(Stage::Tighten);
        stopPoint(countOf(places_));
        for (int i = 0; i < countOf(places_); ++i)
            if (!narrowCount(
                    pruner, rule_.counts[i], {rows_.taken(places_[i]), rows_.possible(places_[i])},
                    [&] { return takenReason(pruner, rule_.entries, rule_.values[i]); },
                    [&] { return possibleReason(pruner, rule_.entries, rule_.values[i]); }))
                return false;
        return true;
    }

    /// Treats "the counts add up to the entries with a listed value" as a linear constraint on bounds. That sum is at
    /// most the number of entries that can take a listed value, and at least the number that must.
    bool boundBySum(Pruner& pruner) {
        const OperandView view{pruner.domains()};
        // How far the counts together can rise above their lower bounds, and how far they can fall below their upper
        // bounds.
        Value slackAbove = rows_.entryCount() - rows_.taken(rows_.unlisted());
        Value slackBelow = rows_.possible(rows_.unlisted()) - rows_.entryCount();
        Value widest = 0;
        for (const Operand& count : counts_) {
            slackAbove -= view.min(count);
            slackBelow += view.max(count);
            widest = std::max(widest, view.max(count) - view.min(count));
        }
        if (widest <= std::min(slackAbove, slackBelow))
            return true;
        pruner.setStage(Stage::Support);
        if (slackAbove < 0 || slackBelow < 0)
            return pruner.fail([&] { return explainSum(pruner, none, slackAbove < 0); });
        // Copy the bounds on which the slack was measured. One variable may be the count of two values, and then
        // narrowing it for the first would change the bounds that the second reads.
        bounds_.clear();
        for (const Operand& count : counts_)
            bounds_.push_back(view.bounds(count));
        for (int place = 0; place < countOf(counts_); ++place)
            if (!narrowCount(
                    pruner, counts_[place], {bounds_[place].max - slackBelow, bounds_[place].min + slackAbove},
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
            "{} {} take one of the counted values, {} {} at {} {}", countText(listed, "entry", "entries"),
            isUpper ? "can" : "must", except == none ? "but" : "and",
            except == none ? "the counts add up to" : "the other counts add up to", isUpper ? "least" : "most", others);
        return reason;
    }

    bool filterEntries(Pruner& pruner) {
        const OperandView view{pruner.domains()};
        if (!flow_ || !pruner.isClassicalAndUnwatched())
            return runMatchings(pruner);
        for (int place = 0; place < countOf(counts_); ++place)
            flow_->setBounds(place, view.bounds(counts_[place]));
        return flow_->filter(pruner.rawDomains());
    }

    /// Runs the filter of `gcc`, which can record its matchings. That filter takes only variables and constant bounds,
    /// so the occurrences among the constant entries are subtracted from the counts' bounds, and those bounds are added
    /// to each reason as premises.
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
        Pruner amending = pruner.withAmendedReasons(citeCounts);
        if (!descriptorOf(rule).makeFilter(rule, pruner.rawDomains())->run(amending))
            return false;
        if (Recorder* recorder = pruner.recorder())
            recorder->endGraph();
        return true;
    }

    const GlobalCardinality& rule_;
    ValueRows rows_;
    std::optional<ValueFlow> flow_;
    /// For each value that the rule lists, its place among the distinct values.
    std::vector<int> places_;
    /// For each place, its count. If the rule lists a value twice, this is the first of its counts.
    Operands counts_;
    std::vector<Interval> bounds_;
    /// Whether a variable is named twice or an entry is wide. Then any change may allow further removals, and all three
    /// rules must run again.
    bool hasRepeatOrWideEntry_ = false;
    /// A new bound of a count fell into a hole of its domain, and so moved further than the rule asked.
    bool hasSkippedHole_ = false;
};

Rule readCardinality(RuleFields& fields) {
    fields.allow({"vars", "values", "counts"});
    const Operands counts = fields.operands("counts");
    return GlobalCardinality{readEntriesWithinLimit(fields, countOf(counts) + 1),
                             fields.integers("values", {countOf(counts), "one for each count"}), counts};
}

} // namespace

Descriptor describe(KindOf<Gcc>);

Descriptor describe(KindOf<GlobalCardinality>) {
    const auto holds = definition<GlobalCardinality>([](auto& c, Valuation of) {
        return std::ranges::equal(
            c.values, c.counts, {}, [&](Value value) { return std::ranges::count(c.entries, value, of); }, of);
    });
    const CodeLines counts{{"keep each count within what is possible", Stage::Tighten},
                           {"make the counts add up", Stage::Support}};
    const Descriptor matchings = describe(KindOf<Gcc>{});
    return asMatching({.read = readCardinality,
                       .holds = holds,
                       .makeFilter = construct<GlobalCardinality, CardinalityFilter>,
                       .strength = Descriptor::Strength::LastVariable,
                       .code = counts + matchings.code,
                       .valuesFirstCode = counts + matchings.valuesFirstCode,
                       .picture = Descriptor::Picture::Tallies},
                      {{"Counts", {Stage::Tighten, Stage::Support}}});
}

} // namespace quarbor
