#include "constraints/operands.h"
#include "filter/bound_links.h"

#include <unordered_set>

namespace quarbor::counting {
namespace {

/// The bounds rules for a maximum (Beldiceanu, "Pruning for the minimum constraint family", 2001). Range consistent.
/// A minimum is the maximum of the negated values, so `Sign` is -1 for it.
///
/// An entry that lies wholly below the result plays no further part. The others, the rivals, come first in `entries_`.
template <int Sign>
class ExtremeFilter final : public Filter {
public:
    explicit ExtremeFilter(const ArrayExtreme& rule) : result_(rule.result) {
        std::unordered_set<VarId> seen;
        for (const Operand& entry : rule.entries)
            if (entry.variable == none || seen.insert(entry.variable).second)
                inOrder_.push_back(entry);
        entries_ = inOrder_;
        rivals_ = countOf(entries_);
    }

    Event wakesOn(VarId /*variable*/) const override { return Event::Bounds; }

    bool run(Pruner& pruner) override {
        if (entries_.empty())
            return pruner.fail([] {
                return Reason{Reason::Kind::Definition, fmt::format("An empty list has no {}", noun)};
            });
        const OperandView view{pruner.domains()};
        // A bound that lands in a hole goes further than it was asked to, and then the rules apply again.
        while (true) {
            const Interval entries = surveyRivals(pruner.rawDomains());
            if (!boundResult(pruner, entries))
                return false;
            const Interval result = spanOf(view, result_);
            const std::int64_t before = pruner.domains().clock();
            if (entries.max > result.max && !capEntries(pruner, result.max))
                return false;
            if (result.min > entries.min && !raiseLastRival(pruner, result.min))
                return false;
            if (pruner.domains().clock() == before)
                return entries.min < result.max || sleep(pruner.rawDomains());
        }
    }

private:
    static constexpr std::string_view noun = Sign > 0 ? "maximum" : "minimum";
    static constexpr std::string_view role = Sign > 0 ? "a maximum of" : "a minimum of";
    static constexpr std::string_view atLeast = Sign > 0 ? "at least" : "at most";
    static constexpr std::string_view atMost = Sign > 0 ? "at most" : "at least";
    static constexpr Value open = maxValue + 1;

    static Interval oriented(Interval span) { return Sign > 0 ? span : Interval{-span.max, -span.min}; }
    static Interval spanOf(const OperandView& view, const Operand& operand) { return oriented(view.reach(operand)); }

    template <class Why>
    static bool keep(Pruner& pruner, const Operand& operand, Interval span, std::string_view as, const Why& why) {
        return confineOperand(pruner, operand, oriented(span), as, why);
    }

    /// The greatest lower bound and the greatest upper bound among them.
    Interval surveyRivals(Domains& domains) {
        const OperandView view{domains};
        const Value floor = spanOf(view, result_).min;
        auto rivals = static_cast<int>(rivals_);
        stopPoint(rivals);
        Interval best{-open, floor - 1};
        for (int i = rivals - 1; i >= 0; --i) {
            const Interval span = spanOf(view, entries_[i]);
            if (span.max < floor)
                std::swap(entries_[i], entries_[--rivals]);
            else
                best = {std::max(best.min, span.min), std::max(best.max, span.max)};
        }
        if (rivals != rivals_)
            domains.set(rivals_, rivals);
        return best;
    }

    bool boundResult(Pruner& pruner, Interval entries) const {
        pruner.setStage(Stage::Tighten);
        return keep(pruner, result_, {entries.min, open}, role, [&] { return explainFloor(pruner, entries.min); }) &&
               keep(pruner, result_, {-open, entries.max}, role, [&] { return explainCeiling(pruner, entries.max); });
    }

    bool capEntries(Pruner& pruner, Value ceiling) const {
        pruner.setStage(Stage::Remove);
        const auto why = [&] { return explainResult(pruner, {-open, ceiling}); };
        // The story keeps the user's order.
        return std::ranges::all_of(pruner.recorder() != nullptr ? std::span(inOrder_)
                                                                : std::span(entries_).first(rivals_),
                                   [&](const Operand& entry) {
                                       return keep(pruner, entry, {-open, ceiling}, "the entry", why);
                                   });
    }

    bool raiseLastRival(Pruner& pruner, Value floor) const {
        const OperandView view{pruner.domains()};
        const Operand* last = nullptr;
        for (const Operand& entry : std::span(entries_).first(rivals_))
            if (spanOf(view, entry).max >= floor && std::exchange(last, &entry) != nullptr)
                return true;
        pruner.setStage(Stage::Support);
        return last == nullptr || keep(pruner, *last, {floor, open}, "the entry", [&] {
                   Reason reason = explainResult(pruner, {floor, open});
                   reason.because += ", and no other entry can reach that";
                   for (const Operand& entry : inOrder_)
                       if (entry.variable != last->variable)
                           citeWithin(reason, entry, oriented({-open, floor - 1}));
                   return reason;
               });
    }

    std::string textOf(const Pruner& pruner, Value bound) const {
        return entryValueText(pruner.model(), inOrder_, Sign * bound);
    }

    Reason explainFloor(const Pruner& pruner, Value floor) const {
        const OperandView view{pruner.domains()};
        const Operand& best =
            *std::ranges::max_element(inOrder_, {}, [&](const Operand& entry) { return spanOf(view, entry).min; });
        Reason reason{Reason::Kind::Bounds,
                      best.variable == none
                          ? "The list holds " + textOf(pruner, floor)
                          : fmt::format("{} is {} {}", pruner.label(best.variable), atLeast, textOf(pruner, floor))};
        citeWithin(reason, best, oriented({floor, open}));
        return reason;
    }

    Reason explainCeiling(const Pruner& pruner, Value ceiling) const {
        Reason reason{Reason::Kind::Bounds, fmt::format("Every entry is {} {}", atMost, textOf(pruner, ceiling))};
        for (const Operand& entry : inOrder_)
            citeWithin(reason, entry, oriented({-open, ceiling}));
        return reason;
    }

    /// One end of `span` is open.
    Reason explainResult(const Pruner& pruner, Interval span) const {
        const bool isFloor = span.max == open;
        const std::string bound = textOf(pruner, isFloor ? span.min : span.max);
        Reason reason{Reason::Kind::Bounds, fmt::format("The {} must be {}", noun, bound)};
        if (result_.variable != none)
            reason.because = fmt::format("The {}{} is {} {}", noun,
                                         pruner.model().variables[result_.variable].isIntroduced
                                             ? ""
                                             : ", " + pruner.label(result_.variable) + ",",
                                         isFloor ? atLeast : atMost, bound);
        citeWithin(reason, result_, oriented(span));
        return reason;
    }

    Operand result_;
    Operands inOrder_, entries_;
    Trailed rivals_;
};

template <class Extreme, int Sign>
Descriptor describeExtreme(const CodeLines& code) {
    const auto read = [](RuleFields& fields) -> Rule {
        fields.allow({"vars", "value"});
        return Extreme{{fields.operands("vars"), fields.operand("value")}};
    };
    const auto holds = definition<Extreme>([](auto& c, Valuation of) {
        return std::ranges::count(c.entries, of(c.result), of) > 0 &&
               std::ranges::all_of(c.entries, [&](auto& entry) { return Sign * of(entry) <= Sign * of(c.result); });
    });
    const auto addLinks = [](const Rule& any, BoundLinks& links) {
        const auto& rule = std::get<Extreme>(any);
        std::vector<Multiple> entries;
        entries.reserve(rule.entries.size());
        for (const Operand& entry : rule.entries)
            entries.push_back({Sign, entry});
        links.addMaximum({Sign, rule.result}, entries);
    };
    return {.read = read,
            .holds = holds,
            .makeFilter = construct<Extreme, ExtremeFilter<Sign>>,
            .addLinks = addLinks,
            .strength = Descriptor::Strength::Range,
            .code = CodeLines{{"if there is no entry: fail", Stage::Prepare}} + code,
            .stages = {{"Before", {Stage::Filter, Stage::Prepare}},
                       {"Result", {Stage::Tighten}},
                       {"Entries", {Stage::Remove, Stage::Support, Stage::Wake}}},
            .picture = Descriptor::Picture::Ranges};
}

} // namespace
} // namespace quarbor::counting

namespace quarbor {

Descriptor describe(KindOf<ArrayMinimum>) {
    return counting::describeExtreme<ArrayMinimum, -1>({{"bound m by the lowest bounds", Stage::Tighten},
                                                        {"keep every entry ≥ m", Stage::Remove},
                                                        {"if just one entry can reach m:"},
                                                        {"keep it ≤ m", Stage::Support, 1}});
}

Descriptor describe(KindOf<ArrayMaximum>) {
    return counting::describeExtreme<ArrayMaximum, 1>({{"bound m by the highest bounds", Stage::Tighten},
                                                       {"keep every entry ≤ m", Stage::Remove},
                                                       {"if just one entry can reach m:"},
                                                       {"keep it ≥ m", Stage::Support, 1}});
}

} // namespace quarbor
