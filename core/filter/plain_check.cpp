// Plain backtracking (Booth et al., §2.2): nothing is pruned, and a constraint fails once its fixed variables break it.

#include "filter/descriptor.h"

namespace quarbor {
namespace {

class PlainCheck final : public Filter {
public:
    explicit PlainCheck(const Rule& rule) : rule_(rule) {}

    bool run(Pruner& pruner) override {
        return !isBrokenSoFar(rule_, pruner.domains()) || pruner.fail([&] { return explain(pruner); });
    }
    Event wakesOn(VarId /*variable*/) const override { return Event::Fixed; }

private:
    /// Frees the fixed variables one at a time, and leaves each free if the constraint is still broken without it. The
    /// reason names only those that remain.
    Reason explain(const Pruner& pruner) const {
        constexpr std::size_t largestScopeMinimised = 200;
        FixedValues fixed = fixedValuesOf(pruner.domains());
        const Scope scope = scopeOf(rule_);
        const auto isBroken = descriptorOf(rule_).isBroken;
        std::set<VarId> freed;
        const FixedValues fixedButNotFreed = [&](VarId x) { return freed.contains(x) ? std::nullopt : fixed(x); };
        Reason reason{Reason::Kind::Definition, {}};
        std::vector<std::string> values;
        for (const VarId x : scope) {
            freed.insert(x);
            if (!fixed(x) ||
                (isBroken != nullptr && scope.size() <= largestScopeMinimised && isBroken(rule_, fixedButNotFreed)))
                continue;
            freed.erase(x);
            reason.variables.push_back(x);
            reason.needsDomain(pruner.domains(), x);
            values.push_back(comparisonText(pruner.model(), x, Relation::Equal, pruner.domains().min(x)));
        }
        reason.because = values.empty()
                             ? "No values can satisfy this constraint"
                             : listText(values) + (values.size() == 1 ? " breaks" : " break") + " this constraint";
        return reason;
    }

    const Rule& rule_;
};

} // namespace

FixedValues fixedValuesOf(const Domains& domains) {
    return [&domains](VarId x) { return domains.isFixed(x) ? std::optional(domains.min(x)) : std::nullopt; };
}

bool hasRepeat(const Scope& scope, const FixedValues& fixed, std::optional<Value> except) {
    std::vector<Value> taken;
    for (const VarId x : scope)
        if (const std::optional<Value> value = fixed(x); value && value != except)
            taken.push_back(*value);
    std::ranges::sort(taken);
    return std::ranges::adjacent_find(taken) != taken.end();
}

bool breaksInverse(const Scope& from, const Scope& to, const FixedValues& fixed) {
    for (int place = 0; place < countOf(from); ++place)
        if (const std::optional<Value> value = fixed(from[place]))
            if (*value < 1 || *value > countOf(to) || fixed(to[*value - 1]).value_or(place + 1) != place + 1)
                return true;
    return hasRepeat(from, fixed);
}

bool isBrokenSoFar(const Rule& rule, const Domains& domains) {
    const Descriptor& descriptor = descriptorOf(rule);
    const Scope scope = scopeOf(rule);
    stopPoint(countOf(scope));
    if (!std::ranges::all_of(scope, [&](VarId x) { return domains.isFixed(x); }))
        return descriptor.isBroken != nullptr && descriptor.isBroken(rule, fixedValuesOf(domains));
    // Only the scope's entries are read, so the rest need not be cleared.
    thread_local std::vector<Value> values;
    values.resize(domains.variableCount());
    for (const VarId x : scope)
        values[x] = domains.min(x);
    return !descriptor.holds(rule, {values});
}

const Descriptor& plainDescriptor() {
    static const Descriptor plain{.holds = [](const Rule& rule, Valuation of) { return of.satisfies(rule); },
                                  .makeFilter = [](const Rule& rule, Domains&) -> std::unique_ptr<Filter> {
                                      return std::make_unique<PlainCheck>(rule);
                                  },
                                  .strength = Descriptor::Strength::Checking,
                                  .code = {{"if the fixed variables break it: fail", Stage::Prepare}},
                                  .stages = {{"Before", {Stage::Filter}}, {"Check", {Stage::Prepare, Stage::Wake}}}};
    return plain;
}

} // namespace quarbor
