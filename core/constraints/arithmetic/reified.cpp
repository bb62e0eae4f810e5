#include "constraints/common_values.h"
#include "constraints/kernels.h"
#include "filter/bound_links.h"
#include "filter/descriptor.h"

namespace quarbor {
namespace {

Reason explainTruth(const Pruner& pruner, const Reified& rule, bool truth) {
    Reason reason{Reason::Kind::Bounds, {}};
    for (const auto& [coefficient, x] : mergedTerms(rule.test)) {
        reason.variables.push_back(x);
        reason.needsDomain(pruner.domains(), x);
    }
    reason.because =
        fmt::format("With the values that are left for {}, {} is {}", variablesText(pruner.model(), reason.variables),
                    linearText(pruner.model(), rule.test), truth ? "certain" : "impossible");
    return reason;
}

/// The filter of flag ⇔ test, where the test is a linear constraint. Once the flag is fixed, it runs the linear filter
/// of the test or of its negation. Until then, it fixes the flag as soon as the domains decide the test. A half-reified
/// constraint only says flag ⇒ test, so there a false flag enforces nothing, and a true test does not fix the flag.
class ReifiedFilter final : public Filter {
public:
    ReifiedFilter(const Reified& rule, Domains& domains) : rule_(rule), terms_(mergedTerms(rule.test)) {
        // A linear filter copies the terms, so it is safe to make one from a temporary rule.
        const auto makeLinear = descriptorOf(Linear{}).makeFilter;
        testFilter_ = makeLinear(rule.test, domains);
        negationFilter_ = makeLinear(Linear{rule.test.terms, negationOf(rule.test.relation), rule.test.rhs}, domains);
    }

    bool isIdempotent() const override { return false; }

    bool run(Pruner& pruner) override {
        pruner.setStage(Stage::Check);
        if (!pruner.keepWithin(rule_.flag, {0, 1}, [] {
                return Reason{Reason::Kind::Definition, "A condition can only be true or false"};
            }))
            return false;
        if (pruner.domains().isFixed(rule_.flag))
            return enforce(pruner, pruner.domains().min(rule_.flag));
        const std::optional<bool> truth = truthIn(pruner.domains());
        if (!truth || (*truth && rule_.isHalf))
            return true;
        return pruner.remove(rule_.flag, *truth ? 0 : 1, [&] { return explainTruth(pruner, rule_, *truth); });
    }

private:
    bool enforce(Pruner& pruner, Value truth) const {
        if (truth == 0 && rule_.isHalf)
            return true;
        const std::function<void(Reason&)> amend = [&](Reason& reason) {
            const std::string flag = truthText(pruner.model(), {rule_.flag, truth});
            // A helper flag is labelled with its test, in brackets. Naming both would say the same thing twice.
            if (terms_.size() <= 1)
                reason.because = flag + " must hold";
            else if (!pruner.label(rule_.flag).starts_with('('))
                reason.because = fmt::format("{} must hold. {}", flag, reason.because);
            reason.variables.push_back(rule_.flag);
            reason.needsGone(rule_.flag, {1 - truth, 1 - truth});
        };
        Pruner conditional = pruner.withAmendedReasons(amend);
        return (truth == 0 ? negationFilter_ : testFilter_)->run(conditional);
    }

    /// Whether the test surely holds or surely fails, or nothing if it is undecided. It goes by the least and the
    /// greatest value of sum − rhs. With one open variable, it also checks whether that has the value which makes the
    /// difference 0.
    std::optional<bool> truthIn(const Domains& domains) const {
        WideValue least = -WideValue{rule_.test.rhs};
        WideValue most = least;
        WideValue fixed = least;
        std::pair<WideValue, VarId> open;
        int openCount = 0;
        for (const auto& [coefficient, x] : terms_) {
            least += coefficient * (coefficient > 0 ? domains.min(x) : domains.max(x));
            most += coefficient * (coefficient > 0 ? domains.max(x) : domains.min(x));
            if (domains.isFixed(x)) {
                fixed += coefficient * domains.min(x);
            } else {
                open = {coefficient, x};
                ++openCount;
            }
        }
        if (domains.hasOpenEnds())
            widenPastOpenEnds(domains, least, most);
        const bool canBeZero =
            least <= 0 && most >= 0 &&
            (openCount != 1 ||
             (fixed % open.first == 0 &&
              (domains.isWide(open.second) || domains.contains(open.second, static_cast<Value>(-fixed / open.first)))));
        // The array has an entry for each Relation, in the order =, ≠, <, ≤, >, ≥.
        const auto allows = [&](Relation relation) {
            return std::array{canBeZero, least != 0 || most != 0, least < 0, least <= 0, 0 < most, 0 <= most}
                [static_cast<std::size_t>(relation)];
        };
        const bool canHold = allows(rule_.test.relation);
        return canHold && allows(negationOf(rule_.test.relation)) ? std::nullopt : std::optional(canHold);
    }

    /// An open end makes the least or the greatest value infinite. Only their signs are used, so −1 and 1 can stand for
    /// that.
    void widenPastOpenEnds(const Domains& domains, WideValue& least, WideValue& most) const {
        for (const auto& [coefficient, x] : terms_) {
            const Interval reach = domains.reach(x);
            least = std::abs(coefficient > 0 ? reach.min : reach.max) > maxValue ? -1 : least;
            most = std::abs(coefficient > 0 ? reach.max : reach.min) > maxValue ? 1 : most;
        }
    }

    const Reified& rule_;
    std::vector<std::pair<WideValue, VarId>> terms_;
    std::unique_ptr<Filter> testFilter_, negationFilter_;
};

/// The domain-consistent filter of flag ⇔ x = y + c, and of flag ⇔ x ≠ y + c. The equation is impossible once the two
/// domains share no value, and certain once both are fixed and still share one.
class ReifiedSameValue final : public Filter {
public:
    explicit ReifiedSameValue(const Reified& rule)
        : rule_(rule), x_(rule.test.terms[0].variable), y_(rule.test.terms[1].variable),
          offset_(rule.test.rhs * rule.test.terms[0].coefficient),
          flagIfEqual_(rule.test.relation == Relation::Equal ? 1 : 0) {}

    CostClass costClass() const override { return CostClass::Constant; }

    bool run(Pruner& pruner) override {
        const Domains& domains = pruner.domains();
        pruner.setStage(Stage::Check);
        if (domains.isFixed(rule_.flag))
            return domains.min(rule_.flag) == 0 && rule_.isHalf ? sleep(pruner.rawDomains()) : enforce(pruner);
        const bool canMeet = domains.meet(x_, y_, offset_);
        if (canMeet && !(domains.isFixed(x_) && domains.isFixed(y_)))
            return true;
        const bool truth = canMeet == (flagIfEqual_ == 1);
        if (!truth || !rule_.isHalf)
            pruner.remove(rule_.flag, truth ? 0 : 1, [&] { return explainTruth(pruner, rule_, truth); });
        return sleep(pruner.rawDomains());
    }

private:
    bool enforce(Pruner& pruner) {
        const Domains& domains = pruner.domains();
        const Value truth = domains.min(rule_.flag);
        const auto because = [&](VarId other, const std::string& fact) {
            Reason reason{Reason::Kind::Channel,
                          fmt::format("{} must hold, and {}", truthText(pruner.model(), {rule_.flag, truth}), fact),
                          {other, rule_.flag}};
            reason.needsGone(rule_.flag, {1 - truth, 1 - truth});
            return reason;
        };
        pruner.setStage(Stage::Tighten);
        if (truth == flagIfEqual_)
            return keepCommonValues(pruner, x_, y_, offset_, [&](VarId other, Interval gone) {
                Reason reason = because(other, pruner.label(other) + " has no value left that fits");
                reason.needsGone(other, gone);
                return reason;
            });
        if (!domains.isFixed(x_) && !domains.isFixed(y_))
            return true;
        const VarId fixed = domains.isFixed(x_) ? x_ : y_;
        const auto why = [&] {
            Reason reason = because(fixed, pruner.statement(fixed, domains.min(fixed)));
            reason.needsDomain(domains, fixed);
            return reason;
        };
        return pruner.remove(fixed == x_ ? y_ : x_, domains.min(fixed) + (fixed == x_ ? -offset_ : offset_), why) &&
               sleep(pruner.rawDomains());
    }

    const Reified& rule_;
    VarId x_, y_;
    Value offset_;
    /// The flag's value for x = y + c.
    Value flagIfEqual_;
};

std::unique_ptr<Filter> makeReifiedFilter(const Rule& rule, Domains& domains) {
    return std::get<Reified>(rule).isOnValues ? construct<Reified, ReifiedSameValue>(rule, domains)
                                              : construct<Reified, ReifiedFilter>(rule, domains);
}

void addReifiedLinks(const Rule& any, BoundLinks& links) {
    const auto& rule = std::get<Reified>(any);
    if (!links.domains().isFixed(rule.flag))
        return;
    if (links.domains().min(rule.flag) == 1)
        links.addLinear(rule.test);
    else if (!rule.isHalf)
        links.addLinear({rule.test.terms, negationOf(rule.test.relation), rule.test.rhs});
}

} // namespace

Descriptor describe(KindOf<Reified>) {
    return {.holds = definition<Reified>([](auto& c, Valuation of) {
                return of(c.flag) == (of.satisfies(c.test) ? 1 : 0) || (c.isHalf && of(c.flag) == 0);
            }),
            .makeFilter = makeReifiedFilter,
            .addKernels = addReifiedKernels,
            .addLinks = addReifiedLinks,
            .strength = Descriptor::Strength::LastVariable,
            .code = {{"if the test is certain: fix its Boolean", Stage::Check},
                     {"if the Boolean is fixed: enforce the test", Stage::Tighten}}};
}

} // namespace quarbor
