#include "constraints/cardinality/count_filter.h"

#include <numeric>

namespace quarbor {
namespace {

/// While the counted value has more choices than this, they are not tried one by one.
constexpr Value mostValuesTried = 4096;

} // namespace

CountFilter::CountFilter(const ValueCount& rule)
    : rule_(rule), hasUpperLimit_(rule.relation == Relation::Equal || rule.relation == Relation::Less ||
                                  rule.relation == Relation::LessOrEqual),
      hasLowerLimit_(rule.relation == Relation::Equal || rule.relation == Relation::Greater ||
                     rule.relation == Relation::GreaterOrEqual),
      strictGap_(rule.relation == Relation::Less || rule.relation == Relation::Greater ? 1 : 0),
      order_(rule.entries.size()), undecided_(countOf(order_)) {
    std::iota(order_.begin(), order_.end(), 0);
    placeOf_ = order_;
}

bool CountFilter::run(Pruner& pruner) {
    const OperandView view{pruner.domains()};
    if (!view.isFixed(rule_.value) && !filterOpenValue(pruner))
        return false;
    if (!view.isFixed(rule_.value))
        return true;
    stopPoint(undecided_);
    for (auto place = static_cast<int>(undecided_) - 1; place >= 0; --place)
        updateEntry(pruner.rawDomains(), order_[place]);
    if (!prune(pruner))
        return false;
    return undecided_ > 0 || !view.isFixed(rule_.count) || sleep(pruner.rawDomains());
}

bool CountFilter::updateEntry(Domains& domains, int entry) {
    const OperandView view{domains};
    const int place = placeOf_[entry];
    const bool hasValue = view.contains(rule_.entries[entry], view.min(rule_.value));
    if (place >= undecided_)
        return false;
    if (hasValue && !view.isFixed(rule_.entries[entry]))
        return true;
    if (hasValue)
        domains.set(taken_, taken_ + 1);
    const auto last = static_cast<int>(undecided_ - 1);
    domains.set(undecided_, last);
    std::swap(order_[place], order_[last]);
    std::swap(placeOf_[order_[place]], placeOf_[entry]);
    return true;
}

bool CountFilter::prune(Pruner& pruner) {
    const OperandView view{pruner.domains()};
    const Value value = view.min(rule_.value);
    if (rule_.relation == Relation::NotEqual)
        return pruneNotEqual(pruner, value);
    if (!boundCount(pruner, value))
        return false;
    if (undecided_ == 0)
        return true;
    if (hasUpperLimit_ && taken_ == view.max(rule_.count) - strictGap_)
        return decideUndecided(pruner, value, false,
                               [&] { return addCountLimit(pruner, takenReason(pruner, rule_.entries, value), true); });
    if (hasLowerLimit_ && taken_ + undecided_ == view.min(rule_.count) + strictGap_)
        return decideUndecided(pruner, value, true, [&] {
            return addCountLimit(pruner, possibleReason(pruner, rule_.entries, value), false);
        });
    return true;
}

bool CountFilter::boundCount(Pruner& pruner, Value value) const {
    pruner.setStage(Stage::Tighten);
    const auto completed = [&](Reason reason, std::string_view side) {
        citeWithin(reason, rule_.value, {value, value});
        if (strictGap_ != 0)
            reason.because += fmt::format(", and the count must be {} that", side);
        return reason;
    };
    return (!hasUpperLimit_ ||
            raiseOperand(pruner, rule_.count, taken_ + strictGap_, countRole,
                         [&] { return completed(takenReason(pruner, rule_.entries, value), "above"); })) &&
           (!hasLowerLimit_ || lowerOperand(pruner, rule_.count, taken_ + undecided_ - strictGap_, countRole, [&] {
               return completed(possibleReason(pruner, rule_.entries, value), "below");
           }));
}

/// For ≠, nothing follows until only one thing is open. If that is the count, it loses the number of occurrences. If it
/// is one entry, that entry must avoid the choice that would make the two numbers equal.
bool CountFilter::pruneNotEqual(Pruner& pruner, Value value) {
    const OperandView view{pruner.domains()};
    const bool isOneEntryLeft = undecided_ == 1 && view.isFixed(rule_.count);
    const bool takesIt = view.min(rule_.count) == taken_;
    if (undecided_ != 0 && !(isOneEntryLeft && (takesIt || view.min(rule_.count) == taken_ + 1)))
        return true;
    const auto why = [&] {
        Reason reason = takenReason(pruner, rule_.entries, value);
        std::ranges::copy(possibleReason(pruner, rule_.entries, value).premises, std::back_inserter(reason.premises));
        citeWithin(reason, rule_.value, {value, value});
        const std::string name = entryValueText(pruner.model(), rule_.entries, value);
        reason.because =
            fmt::format("The value {} occurs exactly {}, and the count must differ from that", name, timesText(taken_));
        if (isOneEntryLeft) {
            citeDomain(reason, pruner.domains(), rule_.count);
            reason.because = fmt::format("The value {} occurs {} in the other entries, and must not occur exactly {}",
                                         name, timesText(taken_), timesText(view.min(rule_.count)));
        }
        return reason;
    };
    pruner.setStage(Stage::Tighten);
    return isOneEntryLeft ? decideUndecided(pruner, value, takesIt, why)
                          : removeFromOperand(pruner, rule_.count, {taken_, taken_}, countRole, why);
}

template <class Why>
bool CountFilter::decideUndecided(Pruner& pruner, Value value, bool takesIt, const Why& why) {
    pruner.setStage(takesIt ? Stage::Support : Stage::Remove);
    const std::span rest = std::span(order_).first(undecided_);
    if (pruner.recorder() != nullptr) {
        // A story removes values in the order in which the user listed the entries, so undo the swaps.
        std::ranges::sort(rest);
        for (int place = 0; place < countOf(rest); ++place)
            placeOf_[rest[place]] = place;
    }
    bool areAllDecided = true;
    for (const int entry : rest) {
        const auto [x, constant] = rule_.entries[entry];
        if (x == none) {
            // A constant is still undecided only if its EntryKernel has not run yet. No story is recorded then, so
            // the failure needs no reason.
            if ((constant == value) != takesIt)
                return false;
        } else if (!(takesIt ? pruner.keepWithin(x, {value, value}, why) : pruner.remove(x, value, why))) {
            return false;
        }
        // A wide domain cannot lose a value from its inside. Such an entry stays undecided, so that the removal is
        // tried again when one of its bounds moves.
        areAllDecided = areAllDecided && (takesIt || x == none || !pruner.domains().contains(x, value));
    }
    if (takesIt)
        pruner.rawDomains().set(taken_, taken_ + undecided_);
    if (areAllDecided)
        pruner.rawDomains().set(undecided_, 0);
    return true;
}

Reason CountFilter::addCountLimit(const Pruner& pruner, Reason reason, bool isUpper) const {
    const OperandView view{pruner.domains()};
    const Value limit = isUpper ? view.max(rule_.count) : view.min(rule_.count);
    const std::string who = rule_.count.variable == none ? "the count" : pruner.label(rule_.count.variable);
    if (isUpper && taken_ == 0)
        reason.because =
            fmt::format("There may be no {}", entryValueText(pruner.model(), rule_.entries, view.min(rule_.value))) +
            (rule_.count.variable == none ? "" : fmt::format(", as {} is at most {}", who, limit));
    else
        reason.because += fmt::format(isUpper ? fmt::runtime(". That is the most that {} allows")
                                              : fmt::runtime(". To reach {}, it needs every one of those"),
                                      who);
    citeWithin(reason, rule_.count, isUpper ? Interval{-maxValue, limit} : Interval{limit, maxValue});
    citeDomain(reason, pruner.domains(), rule_.value);
    return reason;
}

bool CountFilter::fitsCount(const OperandView& view, Interval occurrences) const {
    if (rule_.relation == Relation::NotEqual)
        return occurrences.min < occurrences.max || !view.is(rule_.count, occurrences.min);
    return view.meets(rule_.count, {hasUpperLimit_ ? occurrences.min + strictGap_ : -maxValue,
                                    hasLowerLimit_ ? occurrences.max - strictGap_ : maxValue});
}

/// Removes the choices of the counted value that cannot fit the count, and then bounds the count by the fewest and the
/// most occurrences of the choices that are left.
bool CountFilter::filterOpenValue(Pruner& pruner) const {
    const OperandView view{pruner.domains()};
    const VarId y = rule_.value.variable;
    pruner.setStage(Stage::Prepare);
    // There are too many choices to try. But if the value must occur at all, it lies within the entries' bounds.
    if (view.size(rule_.value) > mostValuesTried && !fitsCount(view, {0, 0})) {
        Interval span{maxValue, -maxValue};
        for (const Operand& entry : rule_.entries)
            span = {std::min(span.min, view.reach(entry).min), std::max(span.max, view.reach(entry).max)};
        const bool isKept = pruner.keepWithin(y, span, [&] {
            Reason reason{Reason::Kind::Bounds,
                          "The counted value must occur, so it must lie within the range of the entries"};
            for (const Operand& entry : rule_.entries)
                citeWithin(reason, entry, span);
            citeDomain(reason, pruner.domains(), rule_.count);
            return reason;
        });
        if (!isKept)
            return false;
    }
    Interval occurrences{0, countOf(rule_.entries)};
    if (view.size(rule_.value) <= mostValuesTried && !filterValues(pruner, occurrences))
        return false;
    if (view.isFixed(rule_.value))
        return true;
    if (view.isWide(rule_.value) && !countEntriesThatAreTheValue(pruner, occurrences))
        return false;
    pruner.setStage(Stage::Tighten);
    return (!hasUpperLimit_ || raiseOperand(pruner, rule_.count, occurrences.min + strictGap_, countRole,
                                            [&] { return explainOccurrences(pruner, "least", occurrences.min); })) &&
           (!hasLowerLimit_ || lowerOperand(pruner, rule_.count, occurrences.max - strictGap_, countRole,
                                            [&] { return explainOccurrences(pruner, "most", occurrences.max); }));
}

/// An entry that is the value's own variable always counts, and an entry outside the value's bounds never does. A wide
/// value has too many choices to find that out by trying each.
bool CountFilter::countEntriesThatAreTheValue(Pruner& pruner, Interval& occurrences) const {
    const OperandView view{pruner.domains()};
    const Value own = std::ranges::count(rule_.entries, rule_.value.variable, &Operand::variable);
    if (own == 0)
        return true;
    const Value overlapping = std::ranges::count_if(
        rule_.entries, [&](const Operand& entry) { return view.reach(entry).meets(view.reach(rule_.value)); });
    occurrences = {std::max(occurrences.min, own), std::min(occurrences.max, overlapping)};
    return rule_.relation != Relation::NotEqual || own < overlapping ||
           removeFromOperand(pruner, rule_.count, {own, own}, countRole, [&] {
               Reason reason = explainOccurrences(pruner, "least", own);
               reason.because += " and no more often";
               return reason;
           });
}

/// Removes the choices that cannot occur as often as the count says, and sets `occurrences` to the range that covers
/// all the others. It counts for 64 choices at a time, with one bit for each.
bool CountFilter::filterValues(Pruner& pruner, Interval& occurrences) const {
    const OperandView view{pruner.domains()};
    const VarId y = rule_.value.variable;
    // Start with the ends reversed, so that each choice that stays widens the range.
    occurrences = {occurrences.max, 0};
    for (std::optional<Value> next = view.min(rule_.value); next;
         next = pruner.domains().atLeast(y, *next + wordBits)) {
        const Value base = *next;
        const Word values = pruner.domains().bitsFrom(y, base);
        std::array<int, wordBits> taken;
        std::array<int, wordBits> possible;
        forEachBit(values, [&](int bit) { taken[bit] = possible[bit] = 0; });
        // The entries that have all these choices are counted here once, which spares a loop over their bits.
        int everywhere = 0;
        stopPoint(countOf(rule_.entries));
        for (const Operand& entry : rule_.entries) {
            const Word shared = view.bitsFrom(entry, base) & values;
            if (shared != 0 && view.isFixed(entry))
                ++taken[std::countr_zero(shared)];
            if (shared == values)
                ++everywhere;
            else
                forEachBit(shared, [&](int bit) { ++possible[bit]; });
        }
        Word gone = 0;
        forEachBit(values, [&](int bit) {
            if (const Interval times{taken[bit], everywhere + possible[bit]}; fitsCount(view, times))
                occurrences = {std::min(occurrences.min, times.min), std::max(occurrences.max, times.max)};
            else
                gone |= Word{1} << bit;
        });
        if (gone != 0 &&
            !removeEachBit(pruner, y, base, gone, [&](Interval run) { return explainValues(pruner, run); }))
            return false;
    }
    return true;
}

Reason CountFilter::explainValues(const Pruner& pruner, Interval values) const {
    const OperandView view{pruner.domains()};
    Reason reason{Reason::Kind::Unsupported, {}, {}, {values.min}};
    Interval times;
    for (const Operand& entry : rule_.entries) {
        times = {times.min + (view.is(entry, values.min) ? 1 : 0),
                 times.max + (view.contains(entry, values.min) ? 1 : 0)};
        if (values.min < values.max || view.is(entry, values.min))
            citeDomain(reason, pruner.domains(), entry);
        else if (!view.contains(entry, values.min))
            citeGone(reason, entry, values.min);
    }
    citeDomain(reason, pruner.domains(), rule_.count);
    const std::string count = rule_.count.variable == none ? fmt::format("a count of {}", rule_.count.constant)
                                                           : pruner.label(rule_.count.variable);
    reason.because =
        values.min < values.max
            ? fmt::format("No value from {} can occur a number of times that fits {}", intervalText(values), count)
            : fmt::format("The value {} can occur {}, which does not fit {}",
                          entryValueText(pruner.model(), rule_.entries, values.min),
                          times.min == times.max ? "only " + timesText(times.min) : intervalText(times) + " times",
                          count);
    return reason;
}

Reason CountFilter::explainOccurrences(const Pruner& pruner, std::string_view side, Value times) const {
    Reason reason{Reason::Kind::Bounds, fmt::format("Whichever value {} takes occurs at {} {}",
                                                    pruner.label(rule_.value.variable), side, timesText(times))};
    for (const Operand& entry : rule_.entries)
        citeDomain(reason, pruner.domains(), entry);
    citeDomain(reason, pruner.domains(), rule_.value);
    citeDomain(reason, pruner.domains(), rule_.count);
    return reason;
}

} // namespace quarbor
