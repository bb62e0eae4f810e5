#include "constraints/arithmetic/domain_linear.h"

#include "base/limits.h"
#include "constraints/common_values.h"
#include "constraints/kernels.h"
#include "filter/descriptor.h"

namespace quarbor {
namespace {

/// This many steps take about a tenth of a millisecond.
constexpr double mostStepsOfOneRun = 1e5;

/// The terms in the order in which their values are tried, the smallest domain first. The last term is not tried but
/// solved for. If there are terms +y and −z, both go last and are solved for together.
struct TermOrder {
    std::vector<Term> terms;
    bool endsInPair = false;

    template <class SizeOf>
    TermOrder(const Linear& equation, SizeOf sizeOf) {
        for (const auto& [coefficient, x] : mergedTerms(equation))
            terms.push_back({static_cast<Value>(coefficient), x});
        std::ranges::stable_sort(terms, {}, [&](const Term& term) { return sizeOf(term.variable); });
        const auto last = [&](Value coefficient) {
            return std::ranges::find(terms.rbegin(), terms.rend(), coefficient, &Term::coefficient);
        };
        endsInPair = last(1) != terms.rend() && last(-1) != terms.rend();
        if (!endsInPair)
            return;
        std::iter_swap(last(-1), terms.rbegin());
        std::iter_swap(last(1), terms.rbegin() + 1);
    }

    int triedCount() const { return std::max(0, countOf(terms) - (endsInPair ? 2 : 1)); }
};

/// Domain consistency for a linear equation: a value stays only if it is part of some solution.
///
/// It tries every combination of values for the first terms. What remains is either one term, whose value a division
/// gives, or y = z + offset, whose solutions come from intersecting two domains a word at a time. The usual case is the
/// index of a matrix, k = n·i + j, which therefore costs one step for each row i.
class DomainLinearFilter final : public Filter {
public:
    DomainLinearFilter(const DomainLinear& rule, const Domains& domains)
        : rule_(rule), order_(rule.equation, [&](VarId x) { return domains.size(x); }), supports_(order_.terms.size()) {
    }

    bool run(Pruner& pruner) override {
        const Domains& domains = pruner.domains();
        const std::vector<Term>& terms = order_.terms;
        pruner.setStage(Stage::Remove);
        if (isPair())
            return keepCommonValues(pruner, terms[0].variable, terms[1].variable, rule_.equation.rhs,
                                    [&](VarId other, Interval gone) { return explainPair(pruner, other, gone); });
        for (std::size_t i = 0; i < terms.size(); ++i)
            supports_[i].reset(domains.bounds(terms[i].variable));
        if (!markSupports(domains, 0, rule_.equation.rhs)) {
            pruner.setStage(Stage::Check);
            return pruner.fail([&] { return explain(pruner, none); });
        }
        for (std::size_t i = 0; i < terms.size(); ++i) {
            const VarId x = terms[i].variable;
            for (int place = 0; place < supports_[i].wordCount(); ++place)
                pruner.removeBits(x, supports_[i].base + (place * wordBits), ~supports_[i].words[place],
                                  [&](Interval) { return explain(pruner, x); });
        }
        return true;
    }

private:
    /// The values of one variable that have been seen in a solution, with bit i for base + i.
    struct Supports {
        Value base = 0;
        /// It has a spare word at the end, so that add() can always write to two words.
        std::vector<Word> words;

        int wordCount() const { return countOf(words) - 1; }
        void reset(Interval range) {
            base = range.min;
            words.assign(2 + ((range.max - base) / wordBits), 0);
        }
        void add(Value first, Word bits) {
            const auto index = static_cast<std::size_t>(first - base);
            words[index / wordBits] |= bits << (index % wordBits);
            // These are the bits that spill into the next word. Two shifts are needed, as a shift by 64 is undefined.
            words[(index / wordBits) + 1] |= (bits >> 1U) >> (wordBits - 1 - (index % wordBits));
        }
    };

    bool isPair() const { return order_.endsInPair && order_.terms.size() == 2; }

    /// Marks the values in every way in which the terms from `place` on add up to `rest`, and tells whether there is
    /// one.
    bool markSupports(const Domains& domains, int place, Value rest) {
        if (order_.terms.empty())
            return rest == 0;
        const auto [coefficient, x] = order_.terms[place];
        bool isSupported = false;
        if (place < order_.triedCount()) {
            stopPoint(domains.size(x));
            domains.forEach(x, [&, factor = coefficient](Value value) {
                if (markSupports(domains, place + 1, rest - (factor * value))) {
                    supports_[place].add(value, 1);
                    isSupported = true;
                }
            });
        } else if (order_.endsInPair) {
            const VarId z = order_.terms.back().variable;
            const Value last = std::min(domains.max(x), domains.max(z) + rest);
            for (Value base = std::max(domains.min(x), domains.min(z) + rest); base <= last; base += wordBits) {
                const Word common = domains.bitsFrom(x, base) & domains.bitsFrom(z, base - rest);
                supports_[place].add(base, common);
                supports_[place + 1].add(base - rest, common);
                isSupported = isSupported || common != 0;
            }
        } else if (rest % coefficient == 0 && domains.contains(x, rest / coefficient)) {
            supports_[place].add(rest / coefficient, 1);
            isSupported = true;
        }
        return isSupported;
    }

    Reason explainPair(const Pruner& pruner, VarId other, Interval gone) const {
        Reason reason{Reason::Kind::Channel,
                      fmt::format("It must hold that {}, and {} has no value left that fits",
                                  linearText(pruner.model(), rule_.equation), pruner.label(other)),
                      {other}};
        reason.needsGone(other, gone);
        return reason;
    }

    Reason explain(const Pruner& pruner, VarId pruned) const {
        Reason reason{Reason::Kind::Unsupported, {}};
        for (const Term& term : order_.terms) {
            if (term.variable != pruned) {
                reason.variables.push_back(term.variable);
                reason.needsDomain(pruner.domains(), term.variable);
            }
        }
        const std::string equation = linearText(pruner.model(), rule_.equation);
        reason.because =
            reason.variables.empty()
                ? equation + " must hold"
                : fmt::format("It must hold that {}. No values that are left for {} {}", equation,
                              variablesText(pruner.model(), reason.variables),
                              pruned == none ? "satisfy that" : "fit that value of " + pruner.label(pruned));
        return reason;
    }

    const DomainLinear& rule_;
    TermOrder order_;
    std::vector<Supports> supports_;
};

} // namespace

bool canFilterByValues(const Model& model, const Linear& equation) {
    const auto domainOf = [&](VarId x) -> const ValueSet& { return model.variables[x].domain; };
    const auto spanOf = [&](VarId x) { return domainOf(x).max() - domainOf(x).min() + 1; };
    WideValue magnitude = std::abs(equation.rhs);
    for (const auto& [coefficient, x] : equation.terms) {
        magnitude += WideValue{std::abs(coefficient)} * std::max({Value{1}, -domainOf(x).min(), domainOf(x).max()});
        if (spanOf(x) > limits::listedValues || magnitude > maxValue)
            return false;
    }
    const TermOrder order(equation, [&](VarId x) { return domainOf(x).size(); });
    double steps = 1;
    for (int place = 0; place < order.triedCount(); ++place)
        steps *= static_cast<double>(domainOf(order.terms[place].variable).size());
    if (order.endsInPair)
        steps *= 1 + (static_cast<double>(std::min(spanOf(order.terms.back().variable),
                                                   spanOf(order.terms[order.triedCount()].variable))) /
                      wordBits);
    return equation.relation == Relation::Equal && steps <= mostStepsOfOneRun;
}

Descriptor describe(KindOf<DomainLinear>) {
    return {.holds = definition<DomainLinear>([](auto& c, Valuation of) { return of.satisfies(c.equation); }),
            .makeFilter = construct<DomainLinear, DomainLinearFilter>,
            .addKernels = addDomainLinearKernels,
            .strength = Descriptor::Strength::Domain,
            .code = {{"try each way to make the sum", Stage::Prepare},
                     {"if there is none: fail", Stage::Check},
                     {"remove values that no way uses", Stage::Remove}}};
}

} // namespace quarbor
