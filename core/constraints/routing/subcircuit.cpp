#include "constraints/matching/matching_filter.h"
#include "constraints/routing/subtour_filter.h"
#include "propagation/scheduler.h"

namespace quarbor {
namespace {

/// The successors all differ, and form no subtour. Domain consistency would be NP-hard.
class SubcircuitFilter final : public Filter {
public:
    SubcircuitFilter(const Subcircuit& rule, Domains& domains)
        : subtours_(rule), allDifferentRule_(AllDifferent{variablesAmong(rule.next)}),
          allDifferent_(descriptorOf(allDifferentRule_).makeFilter(allDifferentRule_, domains)) {}

    bool isIdempotent() const override { return false; }
    CostClass costClass() const override { return CostClass::Quadratic; }

    bool run(Pruner& pruner) override {
        return subtours_.restrictToStops(pruner) && allDifferent_->run(pruner) && subtours_.filterTour(pruner);
    }

private:
    SubtourFilter subtours_;
    Rule allDifferentRule_;
    std::unique_ptr<Filter> allDifferent_;
};

/// The subtour rules as a kernel, beside the kernels of `alldifferent`. It also owns the alldifferent rule, and the
/// filter if one is needed, because they must live as long as the scheduler.
class SubtourKernel final : public Filter {
public:
    SubtourKernel(const Subcircuit& rule, const Domains& domains)
        : allDifferentRule(AllDifferent{variablesAmong(rule.next)}), subtours_(rule),
          hasWideEntry_(
              std::ranges::any_of(rule.next, [&](const Operand& each) { return OperandView{domains}.isWide(each); })) {}

    bool isIdempotent() const override { return false; }
    CostClass costClass() const override { return CostClass::Quadratic; }

    bool run(Pruner& pruner) override {
        if (isRestricted_ == 0 && !subtours_.restrictToStops(pruner))
            return false;
        // A wide domain cannot lose an inner value, so with one the restriction has to be repeated in every run.
        if (isRestricted_ == 0 && !hasWideEntry_)
            pruner.rawDomains().set(isRestricted_, 1);
        return subtours_.filterTour(pruner);
    }

    Rule allDifferentRule;
    std::unique_ptr<Filter> allDifferent;

private:
    SubtourFilter subtours_;
    bool hasWideEntry_;
    Trailed isRestricted_;
};

bool addSubcircuitKernels(const Rule& rule, Scheduler& scheduler) {
    Domains& domains = scheduler.domains();
    auto& kernel = scheduler.add<SubtourKernel>(std::get<Subcircuit>(rule), domains);
    const Scope scope = scopeOf(rule);
    for (const VarId x : scope)
        scheduler.watch(kernel, x, Event::Any);
    const Descriptor& allDifferent = descriptorOf(kernel.allDifferentRule);
    if (allDifferent.addKernels == nullptr || !allDifferent.addKernels(kernel.allDifferentRule, scheduler)) {
        kernel.allDifferent = allDifferent.makeFilter(kernel.allDifferentRule, domains);
        scheduler.addFilter(*kernel.allDifferent, scope,
                            kernel.allDifferent->isIdempotent() &&
                                std::ranges::none_of(scope, [&](VarId x) { return domains.isWide(x); }));
    }
    return true;
}

Rule readSubcircuit(RuleFields& fields) {
    fields.allow({"vars"});
    return Subcircuit{readEntriesWithinLimit(fields, none)};
}

/// The stops that do not follow themselves must form one cycle.
bool isSubcircuit(const Subcircuit& rule, Valuation of) {
    const auto after = [&](Value stop) { return of(rule.next[stop]) - rule.first; };
    Value visited = 0;
    Value start = none;
    for (Value stop = 0; stop < countOf(rule.next); ++stop) {
        if (after(stop) < 0 || after(stop) >= countOf(rule.next))
            return false;
        if (after(stop) != stop) {
            ++visited;
            start = stop;
        }
    }
    for (Value at = start; visited > 0; --visited) {
        at = after(at);
        if ((at == start) != (visited == 1))
            return false;
    }
    return true;
}

} // namespace

Descriptor describe(KindOf<AllDifferent>);

Descriptor describe(KindOf<Subcircuit>) {
    const CodeLines tour{{"close no cycle that misses a needed stop", Stage::Chains},
                         {"leave out stops that are cut off", Stage::Connect}};
    return asMatching({.read = readSubcircuit,
                       .holds = definition<Subcircuit>([](auto& c, Valuation of) { return isSubcircuit(c, of); }),
                       .makeFilter = construct<Subcircuit, SubcircuitFilter>,
                       .addKernels = addSubcircuitKernels,
                       .strength = Descriptor::Strength::LastVariable,
                       .code = describe(KindOf<AllDifferent>{}).code + tour},
                      {{"Tour", {Stage::Chains, Stage::Connect}}});
}

} // namespace quarbor
