#include "constraints/routing/cost_filter.h"

namespace quarbor {

bool CostFilter::allFixed(const Domains& domains) const {
    return std::ranges::all_of(vars_, [&](VarId x) { return domains.isFixed(x); });
}

bool CostFilter::run(Pruner& pruner) {
    if (!allFixed(pruner.domains()) && !filterByBound(pruner))
        return false;
    if (!allFixed(pruner.domains()))
        return true;
    const Value cost = exactCost(pruner.domains());
    pruner.setStage(Stage::Prepare);
    return pruner.keepWithin(total_, {cost, cost}, [&] {
        return reasonFromAllDomains(pruner, "Every choice has been made, and together they cost " + groupedText(cost));
    });
}

Reason CostFilter::reasonFromAllDomains(const Pruner& pruner, std::string because) const {
    Reason reason{Reason::Kind::Cost, std::move(because)};
    for (const VarId x : vars_)
        reason.needsDomain(pruner.domains(), x);
    return reason;
}

bool CostFilter::raiseTotal(Pruner& pruner, Value bound) const {
    const Value allowed = pruner.domains().max(total_);
    const auto why = [&] {
        return reasonFromAllDomains(pruner,
                                    fmt::format("By the {} bound, every solution below this node costs at least {}",
                                                boundName_, groupedText(bound)));
    };
    pruner.setStage(Stage::Tighten);
    if (bound <= allowed)
        return pruner.keepWithin(total_, {bound, maxValue}, why);
    return pruner.fail([&] {
        Reason reason = why();
        reason.because += fmt::format(". At most {} is allowed", groupedText(allowed));
        reason.needsWithin(total_, Interval{-maxValue, allowed});
        return reason;
    });
}

bool CostFilter::removeIfTooCostly(Pruner& pruner, Literal literal, Value bound) const {
    const Value allowed = pruner.domains().max(total_);
    if (bound <= allowed)
        return true;
    pruner.setStage(Stage::Remove);
    return pruner.remove(literal.variable, literal.value, [&] {
        Reason reason = reasonFromAllDomains(
            pruner, fmt::format("With {}, every solution would cost at least {}. At most {} is allowed",
                                comparisonText(pruner.model(), literal.variable, Relation::Equal, literal.value),
                                groupedText(bound), groupedText(allowed)));
        reason.needsWithin(total_, Interval{-maxValue, allowed});
        return reason;
    });
}

bool CostFilter::failRelaxation(Pruner& pruner, std::string_view because) const {
    pruner.setStage(Stage::Relax);
    return pruner.fail([&] { return reasonFromAllDomains(pruner, std::string(because)); });
}

Descriptor describeCostBound(decltype(Descriptor::holds) holds, decltype(Descriptor::makeFilter) makeFilter,
                             std::string_view build, std::string_view relax) {
    using enum Stage;
    return {.holds = holds,
            .makeFilter = makeFilter,
            .strength = Descriptor::Strength::LastVariable,
            .code = {{"if all are fixed: add up the cost", Prepare},
                     {build, Build},
                     {relax, Relax},
                     {"keep cost ≥ B; if it cannot be: fail", Tighten},
                     {"remove values that make B too high", Remove}},
            .stages = {{"Graph", {Filter, Prepare, Build}}, {"Bound", {Relax, Tighten}}, {"Remove", {Remove, Wake}}},
            .cost = Descriptor::Cost::Costly};
}

} // namespace quarbor
