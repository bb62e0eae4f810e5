#include "constraints/operands.h"
#include "filter/bound_links.h"

#include <unordered_set>

namespace quarbor {
namespace {

/// The filter of `maximum`, after Beldiceanu, "Pruning for the minimum constraint family" (2001). It is range
/// consistent, and has three rules:
/// - The result lies between the greatest lower bound and the greatest upper bound of the entries.
/// - No entry exceeds the result's upper bound.
/// - If only one entry can reach the result's lower bound, it must.
///
/// A minimum is the maximum of the negated values. For it `Sign` is −1, and oriented() negates every bound on its way
/// in and out.
template <int Sign>
class ExtremeFilter final : public Filter {
public:
    explicit ExtremeFilter(const ArrayExtreme& rule) : result_(rule.result) {
        std::unordered_set<VarId> seen;
        for (const Operand& entry : rule.entries)
            if (entry.variable == none || seen.insert(entry.variable).second)
                listedEntries_.push_back(entry);
        entries_ = listedEntries_;
        candidateCount_ = countOf(entries_);
    }

    Event wakesOn(VarId /*variable*/) const override { return Event::Bounds; }

    bool run(Pruner& pruner) override {
        if (entries_.empty())
            return pruner.fail([] {
                return Reason{Reason::Kind::Definition, fmt::format("An empty list has no {}", noun)};
            });
        const OperandView view{pruner.domains()};
        // A new bound that falls into a hole moves further than was asked, and then the rules may apply again.
        while (true) {
            const Interval entries = updateCandidates(pruner.rawDomains());
            if (!boundResult(pruner, entries))
                return false;
            const Interval result = spanOf(view, result_);
            const std::int64_t before = pruner.domains().clock();
            if (entries.max > result.max && !capEntries(pruner, result.max))
                return false;
            if (result.min > entries.min && !raiseOnlyCandidate(pruner, result.min))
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
    static constexpr Value unbounded = maxValue + 1;

    static Interval oriented(Interval span) { return Sign > 0 ? span : Interval{-span.max, -span.min}; }
    static Interval spanOf(const OperandView& view, const Operand& operand) { return oriented(view.reach(operand)); }

    template <class Why>
    static bool keep(Pruner& pruner, const Operand& operand, Interval span, std::string_view as, const Why& why) {
        return confineOperand(pruner, operand, oriented(span), as, why);
    }

    /// Drops the candidates that now lie wholly below the result. Returns the greatest lower bound and the greatest
    /// upper bound of those that remain.
    Interval updateCandidates(Domains& domains) {
        const OperandView view{domains};
        const Value floor = spanOf(view, result_).min;
        auto candidates = static_cast<int>(candidateCount_);
        stopPoint(candidates);
        Interval best{-unbounded, floor - 1};
        for (int i = candidates - 1; i >= 0; --i) {
            const Interval span = spanOf(view, entries_[i]);
            if (span.max < floor)
                std::swap(entries_[i], entries_[--candidates]);
            else
                best = {std::max(best.min, span.min), std::max(best.max, span.max)};
        }
        if (candidates != candidateCount_)
            domains.set(candidateCount_, candidates);
        return best;
    }

    bool boundResult(Pruner& pruner, Interval entries) const {
        pruner.setStage(Stage::Tighten);
        return keep(pruner, result_, {entries.min, unbounded}, role,
                    [&] { return explainFloor(pruner, entries.min); }) &&
               keep(pruner, result_, {-unbounded, entries.max}, role,
                    [&] { return explainCeiling(pruner, entries.max); });
    }

    bool capEntries(Pruner& pruner, Value ceiling) const {
        pruner.setStage(Stage::Remove);
        const auto why = [&] { return explainResult(pruner, {-unbounded, ceiling}); };
        // A story removes values in the order in which the user listed the entries.
        return std::ranges::all_of(pruner.recorder() != nullptr ? std::span(listedEntries_)
                                                                : std::span(entries_).first(candidateCount_),
                                   [&](const Operand& entry) {
                                       return keep(pruner, entry, {-unbounded, ceiling}, "the entry", why);
                                   });
    }

    bool raiseOnlyCandidate(Pruner& pruner, Value floor) const {
        const OperandView view{pruner.domains()};
        const Operand* only = nullptr;
        for (const Operand& entry : std::span(entries_).first(candidateCount_)) {
            if (spanOf(view, entry).max < floor)
                continue;
            if (only != nullptr)
                return true;
            only = &entry;
        }
        pruner.setStage(Stage::Support);
        return only == nullptr || keep(pruner, *only, {floor, unbounded}, "the entry", [&] {
                   Reason reason = explainResult(pruner, {floor, unbounded});
                   reason.because += ", and no other entry can reach that";
                   for (const Operand& entry : listedEntries_)
                       if (entry.variable != only->variable)
                           citeWithin(reason, entry, oriented({-unbounded, floor - 1}));
                   return reason;
               });
    }

    std::string textOf(const Pruner& pruner, Value bound) const {
        return entryValueText(pruner.model(), listedEntries_, Sign * bound);
    }

    Reason explainFloor(const Pruner& pruner, Value floor) const {
        const OperandView view{pruner.domains()};
        const Operand& best = *std::ranges::max_element(listedEntries_, {},
                                                        [&](const Operand& entry) { return spanOf(view, entry).min; });
        Reason reason{Reason::Kind::Bounds,
                      best.variable == none
                          ? "The list holds " + textOf(pruner, floor)
                          : fmt::format("{} is {} {}", pruner.label(best.variable), atLeast, textOf(pruner, floor))};
        citeWithin(reason, best, oriented({floor, unbounded}));
        return reason;
    }

    Reason explainCeiling(const Pruner& pruner, Value ceiling) const {
        Reason reason{Reason::Kind::Bounds, fmt::format("Every entry is {} {}", atMost, textOf(pruner, ceiling))};
        for (const Operand& entry : listedEntries_)
            citeWithin(reason, entry, oriented({-unbounded, ceiling}));
        return reason;
    }

    /// Cites one bound of the result. The other end of `span` must be unbounded.
    Reason explainResult(const Pruner& pruner, Interval span) const {
        const bool isFloor = span.max == unbounded;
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
    /// The entries without repeats: in the user's order, and with the candidates first. A candidate is an entry that
    /// can still reach the result's lower bound. One that cannot is swapped to just behind them, so backtracking need
    /// only restore their number.
    Operands listedEntries_, entries_;
    Trailed candidateCount_;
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

Descriptor describe(KindOf<ArrayMinimum>) {
    return describeExtreme<ArrayMinimum, -1>({{"m ← the range that the minimum can have", Stage::Tighten},
                                              {"keep every entry ≥ m", Stage::Remove},
                                              {"if just one entry can reach m:"},
                                              {"keep it ≤ m", Stage::Support, 1}});
}

Descriptor describe(KindOf<ArrayMaximum>) {
    return describeExtreme<ArrayMaximum, 1>({{"m ← the range that the maximum can have", Stage::Tighten},
                                             {"keep every entry ≤ m", Stage::Remove},
                                             {"if just one entry can reach m:"},
                                             {"keep it ≥ m", Stage::Support, 1}});
}

} // namespace quarbor
