#include "constraints/kernels.h"
#include "constraints/matching/value_graph_filter.h"

namespace quarbor {
namespace {

/// Régin's filter on a value graph in which each variable has a 0 of its own, so that the zeros never compete.
class ExceptZeroFilter final : public ValueGraphFilter {
public:
    explicit ExceptZeroFilter(const AllDifferentExcept0& rule) : vars_(rule.vars) {}
    bool run(Pruner& pruner) override {
        if (!repeated_)
            repeated_ = repeatedWideVariables(vars_, pruner.model());
        for (const VarId x : *repeated_) {
            const auto why = [&] {
                return Reason{Reason::Kind::Definition,
                              pruner.label(x) + " is in the list more than once, and only 0 may be repeated",
                              {x}};
            };
            if (!pruner.keepWithin(x, {0, 0}, why))
                return false;
        }
        return filterValueGraph(pruner, vars_, true);
    }

private:
    GraphStory describe(const Pruner& pruner) const override {
        GraphStory story = ValueGraphFilter::describe(pruner);
        story.subtitle = "a 0 for each variable";
        story.introduction += ". Each variable that can be 0 gets a copy of 0 to itself";
        return story;
    }

    const Scope& vars_;
    /// The wide variables that the list names twice, which can only be 0. The matching leaves large domains out, so
    /// without this the search would have to refute their values one by one.
    std::optional<Scope> repeated_;
};

} // namespace

Descriptor describe(KindOf<AllDifferentExcept0>) {
    const auto holds = definition<AllDifferentExcept0>([](auto& c, Valuation of) {
        const std::vector<Value> values = of(c.vars);
        return std::ranges::all_of(values, [&](Value v) { return v == 0 || std::ranges::count(values, v) == 1; });
    });
    return asMatching(
        {.read = readVars<AllDifferentExcept0>,
         .holds = holds,
         .isBroken = brokenIf<AllDifferentExcept0>([](auto& c, auto& fixed) { return hasRepeat(c.vars, fixed, 0); }),
         .makeFilter = construct<AllDifferentExcept0, ExceptZeroFilter>,
         .addKernels = addExcept0Kernels,
         .strength = Descriptor::Strength::Domain,
         .code = matchingCode("G ← value graph, with copies of 0")});
}

} // namespace quarbor
