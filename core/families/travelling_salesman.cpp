#include "families/builders.h"

#include <fmt/core.h>

#include <algorithm>

namespace quarbor {
namespace {

Scope addNeighbours(Model& model, std::string_view prefix, int size) {
    Scope vars;
    for (int city = 1; city <= size; ++city) {
        std::vector<Value> others;
        for (int other = 1; other <= size; ++other)
            if (other != city)
                others.push_back(other);
        vars.push_back(model.addVariable(fmt::format("{}{}", prefix, city), ValueSet::of(others)));
    }
    return vars;
}

ValueSet possibleLengths(const CostMatrix& distance) {
    Interval lengths;
    for (int from = 0; from < distance.size(); ++from) {
        Interval leg{maxValue, -maxValue};
        for (int to = 0; to < distance.size(); ++to)
            if (to != from)
                leg = {std::min(leg.min, distance(from, to)), std::max(leg.max, distance(from, to))};
        lengths = {lengths.min + leg.min, lengths.max + leg.max};
    }
    return ValueSet::range(lengths.min, lengths.max);
}

void addFixedEdge(Model& model, const Scope& next, int first, int second) {
    auto either = std::make_shared<Tuples>();
    for (int other = 1; other <= countOf(next); ++other) {
        either->push_back({second + 1, other});
        either->push_back({other, first + 1});
    }
    model.addConstraint(Table{{next[first], next[second]}, either},
                        fmt::format("fixed edge {}–{}", first + 1, second + 1));
}

/// The model of Booth et al.'s appendix, which does not rule out subtours.
void addSubtourModel(Model& model, const TravellingSalesman& problem, const Scope& next, VarId total) {
    const Scope previous = addNeighbours(model, "prev", countOf(next));
    model.addConstraint(Inverse{next, previous}, "next and prev agree");
    model.addConstraint(AllDifferent{next}, "successors");
    model.addConstraint(AllDifferent{previous}, "predecessors");
    if (problem.distance->isSymmetric() && countOf(next) > 2)
        model.addConstraint(Linear{{{1, next[0]}, {-1, previous[0]}}, Relation::Less, 0}, "one direction");
    model.addDefinition(AssignmentCost{next, problem.distance, total}, "assignment bound");
}

} // namespace

Model buildModel(const TravellingSalesman& problem) {
    Model model;
    model.name = "Travelling salesman";
    model.family = problem;
    const Scope next = addNeighbours(model, "next", problem.distance->size());
    const VarId total = model.addVariable("length", possibleLengths(*problem.distance));
    model.variables[total].derived = true;
    model.objective = {total, Sense::Minimize};
    for (const auto& [first, second] : problem.fixedEdges) {
        if (problem.distance->isSymmetric()) {
            addFixedEdge(model, next, first, second);
        } else {
            model.variables[next[first]].domain = ValueSet::single(second + 1);
            model.variables[next[first]].given = true;
        }
    }
    if (problem.formulation == TravellingSalesman::Formulation::Subtours) {
        addSubtourModel(model, problem, next, total);
    } else {
        model.addConstraint(Circuit{next}, "one tour");
        model.addDefinition(TourCost{next, problem.distance, total}, "Held–Karp bound");
    }
    return model;
}

} // namespace quarbor
