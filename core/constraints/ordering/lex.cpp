#include "constraints/ordering/ordering.h"
#include "filter/bound_links.h"

namespace quarbor {
namespace {

/// The filter of `lex_less` and `lex_lesseq`, after Frisch et al., "Global constraints for lexicographic orderings"
/// (2002). It is domain consistent.
///
/// The invariant is that the two vectors are fixed and equal before the pair `firstUntied_`. That pair must have x ≤ y.
/// If the later pairs cannot make up for a tie there, it must have x < y. No later pair loses a value, because x < y at
/// this pair would satisfy the constraint whatever they take.
class LexFilter final : public Filter {
public:
    explicit LexFilter(const LexLess& rule) : LexFilter(rule, rule.x.size() < rule.y.size()) {}
    explicit LexFilter(const LexLessEq& rule) : LexFilter(rule, rule.x.size() <= rule.y.size()) {}

    CostClass costClass() const override { return CostClass::Constant; }
    /// The filter reads only the lower bounds of x and the upper bounds of y.
    Event wakesOn(VarId variable) const override {
        if (!std::ranges::binary_search(inY_, variable))
            return Event::Min;
        return std::ranges::binary_search(inX_, variable) ? Event::Bounds : Event::Max;
    }

    bool run(Pruner& pruner) override {
        const OperandView view{pruner.domains()};
        auto at = static_cast<int>(firstUntied_);
        // Where x cannot be below y, keeping x ≤ y either fails or fixes both to the same value.
        for (; at < countOf(pairs_) && leastDifference(view, at) >= 0; ++at)
            if (!keepOrdered(pruner, at, at))
                return false;
        if (at != firstUntied_)
            pruner.rawDomains().set(firstUntied_, at);
        if (at == countOf(pairs_)) {
            pruner.setStage(Stage::Check);
            return allowsTie_ ? sleep(pruner.rawDomains()) : pruner.fail([&] { return explainTie(pruner); });
        }
        if (!keepOrdered(pruner, at, whereTieIsLost(view, at)))
            return false;
        // Once x is surely below y at this pair, the constraint holds whatever else happens.
        return view.reach(pairs_[at].x).max >= view.reach(pairs_[at].y).min || sleep(pruner.rawDomains());
    }

    /// Tells the cycle breaker the inequality that run() enforces at the first pair that is not tied.
    void addLinks(BoundLinks& links) const {
        const OperandView view{links.domains()};
        int at = 0;
        while (at < countOf(pairs_) && leastDifference(view, at) >= 0)
            ++at;
        if (at < countOf(pairs_))
            links.addAtMost({1, pairs_[at].x}, whereTieIsLost(view, at) == at ? 0 : 1, {1, pairs_[at].y});
    }

private:
    struct Pair {
        Operand x, y;
        /// Its position in the vectors, counting from 1 as sentences do.
        int position;
    };

    LexFilter(const LexOrder& rule, bool allowsTie)
        : rule_(rule), allowsTie_(allowsTie), inX_(variablesAmong(rule.x)), inY_(variablesAmong(rule.y)) {
        // A position with the same variable in both vectors always ties, so it is left out.
        for (int i = 0; i < std::min(countOf(rule.x), countOf(rule.y)); ++i)
            if (rule.x[i].variable == none || rule.x[i].variable != rule.y[i].variable)
                pairs_.push_back({rule.x[i], rule.y[i], i + 1});
        std::ranges::sort(inX_);
        std::ranges::sort(inY_);
    }

    /// The least value of x − y at the pair. It is negative if x can be below y, and 0 if at best they tie.
    Value leastDifference(const OperandView& view, int at) const {
        return view.reach(pairs_[at].x).min - view.reach(pairs_[at].y).max;
    }

    /// Supposes that the pair `at` ties, and returns the later pair at which x would then be forced above y. It returns
    /// the number of pairs if all the rest would tie and that is not allowed, and `at` itself if a tie does no harm.
    int whereTieIsLost(const OperandView& view, int at) const {
        int next = at + 1;
        while (next < countOf(pairs_) && leastDifference(view, next) == 0)
            ++next;
        stopPoint(next - at);
        const bool isLost = next == countOf(pairs_) ? !allowsTie_ : leastDifference(view, next) > 0;
        return isLost ? next : at;
    }

    /// Keeps x ≤ y at the pair, or x < y if `lostAt` says that a tie would be lost. An open end gives no bound.
    bool keepOrdered(Pruner& pruner, int at, int lostAt) const {
        const OperandView view{pruner.domains()};
        const auto& [x, y, position] = pairs_[at];
        const Value gap = lostAt == at ? 0 : 1;
        const Value most = view.reach(y).max;
        const Value least = view.reach(x).min;
        pruner.setStage(gap == 0 ? Stage::Tighten : Stage::Remove);
        return (most > maxValue || lowerOperand(pruner, x, most - gap, entryRole,
                                                [&] {
                                                    return explain(pruner, at, lostAt, y, {-maxValue, most});
                                                })) &&
               (least < -maxValue || raiseOperand(pruner, y, least + gap, entryRole, [&] {
                    return explain(pruner, at, lostAt, x, {least, maxValue});
                }));
    }

    /// Cites the bounds which show that x cannot be below y at any pair from `first` up to, but without, `end`.
    void citeNotBelow(Reason& reason, const OperandView& view, int first, int end) const {
        for (int at = first; at < std::min(end, countOf(pairs_)); ++at) {
            citeWithin(reason, pairs_[at].x, {view.min(pairs_[at].x), maxValue});
            citeWithin(reason, pairs_[at].y, {-maxValue, view.max(pairs_[at].y)});
        }
    }

    Reason explain(const Pruner& pruner, int at, int lostAt, const Operand& other, Interval bound) const {
        const OperandView view{pruner.domains()};
        Reason reason{Reason::Kind::Bounds, {}};
        citeNotBelow(reason, view, 0, at);
        citeWithin(reason, other, bound);
        citeNotBelow(reason, view, at + 1, lostAt + 1);
        const int position = pairs_[at].position;
        reason.because =
            position == 1 ? "At position 1" : fmt::format("The vectors tie before position {}. There", position);
        if (lostAt == countOf(pairs_))
            reason.because += " the first vector must be smaller, because nothing later can put it ahead";
        else if (lostAt != at)
            reason.because +=
                fmt::format(" the first vector must be smaller, because position {} would break a tie the wrong way",
                            pairs_[lostAt].position);
        else
            reason.because += " the first vector may not be larger than the second";
        const bool isUpper = &other == &pairs_[at].y;
        const Value limit = isUpper ? bound.max : bound.min;
        reason.because += other.variable == none
                              ? fmt::format(". The {} vector has {} there", isUpper ? "second" : "first", limit)
                              : fmt::format(". Now {} is at {} {}", pruner.label(other.variable),
                                            isUpper ? "most" : "least", pruner.text(other.variable, limit));
        return reason;
    }

    Reason explainTie(const Pruner& pruner) const {
        Reason reason{Reason::Kind::Bounds, rule_.x.size() == rule_.y.size()
                                                ? "The vectors are equal"
                                                : "The vectors tie until the second one ends"};
        citeNotBelow(reason, {pruner.domains()}, 0, countOf(pairs_));
        return reason;
    }

    const LexOrder& rule_;
    /// Whether the constraint holds when every pair ties, which depends on its strictness and on the vectors' lengths.
    bool allowsTie_;
    Scope inX_, inY_;
    std::vector<Pair> pairs_;
    Trailed firstUntied_;
};

template <class Lex>
Descriptor describeLex() {
    const auto read = [](RuleFields& fields) -> Rule {
        fields.allow({"x", "y"});
        return Lex{{fields.operands("x"), fields.operands("y")}};
    };
    const auto holds = definition<Lex>([](auto& c, Valuation of) {
        return std::is_same_v<Lex, LexLess> ? std::ranges::lexicographical_compare(c.x, c.y, {}, of, of)
                                            : !std::ranges::lexicographical_compare(c.y, c.x, {}, of, of);
    });
    return {.read = read,
            .holds = holds,
            .makeFilter = construct<Lex, LexFilter>,
            .addLinks = [](const Rule& rule, BoundLinks& links) { LexFilter(std::get<Lex>(rule)).addLinks(links); },
            .strength = Descriptor::Strength::Domain,
            .code = {{"i ← first position not yet tied", Stage::Prepare},
                     {"if all tie, and may not: fail", Stage::Check},
                     {"keep x[i] ≤ y[i]", Stage::Tighten},
                     {"if a tie at i would end in the wrong order:"},
                     {"keep x[i] < y[i]", Stage::Remove, 1}},
            .picture = Descriptor::Picture::Vectors};
}

} // namespace

Descriptor describe(KindOf<LexLess>) {
    return describeLex<LexLess>();
}

Descriptor describe(KindOf<LexLessEq>) {
    return describeLex<LexLessEq>();
}

} // namespace quarbor
