#include "support/brute_force.h"

#include "filter/descriptor.h"

#include <set>

namespace quarbor::test {
namespace {

using Values = std::vector<Value>;

/// In a bare tree the least value is the node reached, and stands for the nodes below it alone.
ValueLists withinSubtree(const BareTree& tree, ValueLists domains) {
    const Value top = domains[0].front();
    std::erase_if(domains[0], [&](Value node) {
        while (node > top && node < countOf(tree.parents))
            node = tree.parents[node];
        return node != top;
    });
    return domains;
}

} // namespace

ValueLists listsOf(const Domains& domains) {
    ValueLists lists;
    for (VarId x = 0; x < domains.variableCount(); ++x)
        lists.push_back(domains.values(x));
    return lists;
}

ValueLists listsOf(const Model& model) {
    ValueLists lists;
    for (const Variable& variable : model.variables)
        lists.push_back(variable.domain.values());
    return lists;
}

bool holds(const Rule& rule, const Values& assignment) {
    return Valuation{assignment}.satisfies(rule);
}

void forEachAssignment(const ValueLists& domains, const std::function<void(const Values&)>& visit) {
    Values assignment;
    const std::function<void()> extend = [&] {
        if (assignment.size() == domains.size()) {
            visit(assignment);
            return;
        }
        for (const Value value : domains[assignment.size()]) {
            assignment.push_back(value);
            extend();
            assignment.pop_back();
        }
    };
    extend();
}

std::vector<Values> solutionsWithin(const Model& model, const ValueLists& domains) {
    std::vector<Values> solutions;
    const auto* tree = std::get_if<BareTree>(&model.family);
    forEachAssignment(tree != nullptr ? withinSubtree(*tree, domains) : domains, [&](const Values& assignment) {
        if (std::ranges::all_of(model.constraints,
                                [&](const Constraint& each) { return holds(each.rule, assignment); }))
            solutions.push_back(assignment);
    });
    return solutions;
}

ValueLists supportedValues(const Model& model, const ValueLists& domains) {
    std::vector<std::set<Value>> used(domains.size());
    for (const Values& solution : solutionsWithin(model, domains))
        for (std::size_t x = 0; x < solution.size(); ++x)
            used[x].insert(solution[x]);
    ValueLists lists;
    for (const std::set<Value>& values : used)
        lists.emplace_back(values.begin(), values.end());
    return lists;
}

} // namespace quarbor::test
