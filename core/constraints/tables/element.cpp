#include "constraints/kernels.h"
#include "constraints/operands.h"
#include "filter/bound_links.h"
#include "filter/descriptor.h"

namespace quarbor {
namespace {

/// The constraint array[index] = value, with positions from 1. The filter is domain consistent (Van Hentenryck and
/// Carillon, "Generality versus specificity", 1988).
class ElementFilter final : public Filter {
public:
    explicit ElementFilter(const Element& rule) : rule_(rule) {}

    bool run(Pruner& pruner) override {
        return keepPositions(pruner, {rule_.index}, countOf(rule_.array)) && filterIndex(pruner) &&
               filterValue(pruner) && filterEntry(pruner);
    }

private:
    const Operand& entry(Value position) const { return rule_.array[position - 1]; }

    /// Removes each position whose entry shares no value with the result.
    bool filterIndex(Pruner& pruner) const {
        const Domains& domains = pruner.domains();
        domains.forEach(rule_.index, [&](Value position) {
            if (!OperandView{domains}.meet(entry(position), rule_.value))
                pruner.remove(rule_.index, position, [&] { return explainPosition(pruner, position); });
        });
        return !domains.isEmpty(rule_.index);
    }

    /// Removes each value of the result that no entry at a possible position has.
    bool filterValue(Pruner& pruner) const {
        const VarId result = rule_.value.variable;
        if (result == none)
            return true;
        pruner.setStage(Stage::Support);
        std::vector<Operand> candidates;
        pruner.domains().forEach(rule_.index, [&](Value position) { candidates.push_back(entry(position)); });
        return keepOffered(pruner, result, candidates, [&](Interval gone) {
            Reason reason{Reason::Kind::Unsupported,
                          fmt::format("No entry that {} can still select {}", pruner.label(rule_.index),
                                      missingText(pruner, gone)),
                          {rule_.index}};
            reason.needsDomain(pruner.domains(), rule_.index);
            for (const Operand& candidate : candidates)
                if (candidate.variable != none)
                    reason.needsGone(candidate.variable, gone);
            return reason;
        });
    }

    /// "can be 4". An interval is all that lies below the entries, or all that lies above them.
    std::string missingText(const Pruner& pruner, Interval gone) const {
        const VarId result = rule_.value.variable;
        if (gone.min == gone.max)
            return "can be " + pruner.text(result, gone.min);
        const bool isBelow = gone.min < -maxValue;
        const char* const side = valueNamesOf(pruner.model(), result).empty()
                                     ? (isBelow ? "is less than" : "is more than")
                                     : (isBelow ? "comes before" : "comes after");
        return fmt::format("{} {}", side, pruner.text(result, isBelow ? gone.max + 1 : gone.min - 1));
    }

    /// Once the index is fixed, the entry that it picks must equal the result.
    bool filterEntry(Pruner& pruner) const {
        if (!pruner.domains().isFixed(rule_.index))
            return true;
        const Value position = pruner.domains().min(rule_.index);
        const VarId chosen = entry(position).variable;
        if (chosen == none)
            return true;
        pruner.setStage(Stage::Remove);
        return keepOffered(pruner, chosen, {rule_.value}, [&](Interval gone) {
            const VarId result = rule_.value.variable;
            Reason reason{Reason::Kind::Channel, pruner.statement(rule_.index, position), {rule_.index}};
            reason.needsWithin(rule_.index, Interval{position, position});
            if (result != none) {
                reason.because +=
                    fmt::format(", which makes {} equal to {}", pruner.label(chosen), pruner.label(result));
                reason.variables.push_back(result);
                reason.needsGone(result, gone);
            }
            return reason;
        });
    }

    /// Keeps the values of `variable` that one of the operands has.
    template <class Explain>
    static bool keepOffered(Pruner& pruner, VarId variable, const std::vector<Operand>& offers, Explain explain) {
        const Domains& domains = pruner.domains();
        const OperandView view{domains};
        Interval hull{maxValue, -maxValue};
        for (const Operand& offer : offers)
            hull = {std::min(hull.min, view.min(offer)), std::max(hull.max, view.max(offer))};
        const auto remove = [&](Interval gone) { return pruner.remove(variable, gone, [&] { return explain(gone); }); };
        if (!remove({-maxValue - 1, hull.min - 1}) || !remove({hull.max + 1, maxValue + 1}))
            return false;
        if (domains.isListable(variable))
            domains.forEach(variable, [&](Value value) {
                if (std::ranges::none_of(offers, [&](const Operand& offer) { return view.contains(offer, value); }))
                    remove({value, value});
            });
        return !domains.isEmpty(variable);
    }

    Reason explainPosition(const Pruner& pruner, Value position) const {
        const Operand& picked = entry(position);
        const Operand& result = rule_.value;
        const auto choice = [&] { return comparisonText(pruner.model(), rule_.index, Relation::Equal, position); };
        Reason reason{Reason::Kind::Unsupported, {}};
        if (picked.variable != none && result.variable != none) {
            reason.variables = {picked.variable, result.variable};
            reason.because = fmt::format("{} would make {} equal. They share no value", choice(),
                                         variablesText(pruner.model(), reason.variables));
            for (const VarId variable : reason.variables)
                reason.needsDomain(pruner.domains(), variable);
        } else if (picked.variable == none && result.variable == none) {
            reason.because =
                fmt::format("Entry {} of the list is {}, not {}", position, picked.constant, result.constant);
        } else {
            const Literal missing = picked.variable == none ? Literal{result.variable, picked.constant}
                                                            : Literal{picked.variable, result.constant};
            reason.variables = {missing.variable};
            reason.because = exclusionText(pruner.model(), missing);
            if (picked.variable == none)
                reason.because = fmt::format("{} would select the entry {}. But {}", choice(),
                                             pruner.text(missing.variable, missing.value), reason.because);
            reason.needsGone(missing.variable, {missing.value, missing.value});
        }
        return reason;
    }

    const Element& rule_;
};

Rule readElement(RuleFields& fields) {
    fields.allow({"index", "array", "value"});
    Element element{fields.variable("index"), {}, fields.operand("value")};
    element.array = fields.operands("array");
    return element;
}

/// The value lies within the bounds of the entries that the index can pick, and equals the entry once that is settled.
void addElementLinks(const Rule& any, BoundLinks& links) {
    const auto& rule = std::get<Element>(any);
    for (const Value sign : {1, -1}) {
        std::vector<Multiple> entries;
        for (int position = 1; position <= countOf(rule.array); ++position)
            if (links.domains().contains(rule.index, position))
                entries.push_back({sign, rule.array[position - 1]});
        if (entries.size() == 1)
            links.addAtMost({sign, rule.value}, 0, entries.front());
        else
            links.addChoice({sign, rule.value}, entries);
    }
}

} // namespace

Descriptor describe(KindOf<Element>) {
    const auto holds = definition<Element>([](auto& c, Valuation of) {
        return of(c.index) >= 1 && of(c.index) <= countOf(c.array) && of(c.array[of(c.index) - 1]) == of(c.value);
    });
    return {.read = readElement,
            .holds = holds,
            .makeFilter = construct<Element, ElementFilter>,
            .addKernels = addElementKernels,
            .addLinks = addElementLinks,
            .strength = Descriptor::Strength::Domain,
            .code = {{"remove i if list[i] cannot be the result", Stage::Prepare},
                     {"remove results that no entry can be", Stage::Support},
                     {"if i is fixed: make list[i] = result", Stage::Remove}},
            .picture = Descriptor::Picture::ArrayEntries};
}

} // namespace quarbor
