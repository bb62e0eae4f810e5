// Time and memory at a usual size and at ten times that, in each direction.

#include "harness.h"
#include "search/search.h"

#include <fmt/core.h>

#include <malloc.h>

namespace quarbor::bench {
namespace {

/// Groups of `width` variables that must differ, with no link between groups, so the first path is a solution.
Model groupsOf(int groups, int width, int values) {
    Model model;
    for (int group = 0; group < groups; ++group) {
        Scope scope;
        for (int member = 0; member < width; ++member)
            scope.push_back(model.addVariable(fmt::format("x{}_{}", group, member), ValueSet::range(1, values)));
        model.addConstraint(AllDifferent{scope});
    }
    return model;
}

/// As a gcc, whose graph has every value in it.
Model eachAtMostOnce(int variables, int values) {
    Model model = groupsOf(1, variables, values);
    Gcc gcc{scopeOf(model.constraints.front().rule), {}};
    for (Value value = 1; value <= values; ++value)
        gcc.counts.push_back({value, {0, 1}});
    model.constraints.front().rule = std::move(gcc);
    return model;
}

struct Cost {
    double seconds = 0;
    double bytes = 0;
    SearchCounts counts;
};

Cost costOf(Model model, SearchGoal goal) {
    const auto shared = std::make_shared<const Model>(std::move(model));
    const StopSignal never;
    Cost cost;
    malloc_trim(0);
    {
        const double before = residentBytes();
        Search search(shared, {}, never);
        search.run(goal);
        cost.bytes = residentBytes() - before;
        cost.counts = search.counts();
    }
    cost.seconds = bestSeconds(3, [&] { Search(shared, {}, never).run(goal); });
    return cost;
}

void compare(std::string_view what, const std::function<Cost(int factor)>& measure) {
    const Cost usual = measure(1);
    const Cost large = measure(10);
    fmt::print("{:<28} {:>9} {:>7} {:>8.3f} {:>7.1f} {:>7.1f} {:>8.1f}\n", what, large.counts.nodes, large.counts.depth,
               large.seconds, large.bytes / 1e6, large.seconds / usual.seconds, large.bytes / usual.bytes);
}

void growth() {
    fmt::print("{:<28} {:>9} {:>7} {:>8} {:>7} {:>7} {:>8}\n", "at ten times", "nodes", "depth", "s", "MB", "time ×",
               "memory ×");
    compare("nodes, 500,000 → 5 million",
            [](int factor) { return costOf(punchedSquare(7, 0, 42), {.nodes = 500'000LL * factor}); });
    compare("variables, 9,000 → 90,000",
            [](int factor) { return costOf(groupsOf(1'000 * factor, 9, 9), {.solutions = 1}); });
    compare("values, 100 → 1,000",
            [](int factor) { return costOf(eachAtMostOnce(100, 100 * factor), {.nodes = 100}); });
    compare("depth, 10,000 → 100,000",
            [](int factor) { return costOf(groupsOf(10'000 * factor, 2, 2), {.solutions = 1}); });
}

QUARBOR_BENCHMARK(growth)

} // namespace
} // namespace quarbor::bench
