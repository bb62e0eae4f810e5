#include "families/builders.h"

#include <fmt/core.h>

#include <algorithm>

namespace quarbor {

Model buildModel(const QuadraticAssignment& problem) {
    const int size = problem.flow->size();
    Model model;
    model.name = "Quadratic assignment";
    model.family = problem;
    Scope facilities;
    Interval distances{maxValue, -maxValue};
    for (int i = 0; i < size; ++i) {
        facilities.push_back(model.addVariable(fmt::format("f{}", i + 1), ValueSet::range(1, size)));
        for (int j = 0; j < size; ++j)
            distances = {std::min(distances.min, (*problem.distance)(i, j)),
                         std::max(distances.max, (*problem.distance)(i, j))};
    }
    Interval costs;
    for (int i = 0; i < size; ++i) {
        for (int j = 0; j < size; ++j) {
            const auto [least, most] =
                std::minmax({(*problem.flow)(i, j) * distances.min, (*problem.flow)(i, j) * distances.max});
            costs = {costs.min + least, costs.max + most};
        }
    }
    const VarId total = model.addVariable("cost", ValueSet::range(costs.min, costs.max));
    model.variables[total].derived = true;
    model.addConstraint(AllDifferent{facilities}, "one facility a location");
    model.addDefinition(QuadraticCost{facilities, problem.flow, problem.distance, total}, "Gilmore–Lawler bound");
    model.objective = {total, Sense::Minimize};
    return model;
}

} // namespace quarbor
