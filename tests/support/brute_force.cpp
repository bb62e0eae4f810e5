#include "support/brute_force.h"

#include <algorithm>
#include <set>

namespace quarbor::test {
namespace {

using Values = std::vector<Value>;

bool pointBack(const Values& x, const Values& y) {
    for (int i = 0; i < countOf(x); ++i)
        if (x[i] < 1 || x[i] > countOf(y) || y[x[i] - 1] != i + 1)
            return false;
    return true;
}

bool isOneCycle(const Values& next) {
    std::set<Value> visited;
    Value at = 1;
    for (std::size_t i = 0; i < next.size() && at >= 1 && at <= countOf(next); ++i, at = next[at - 1])
        visited.insert(at);
    return visited.size() == next.size() && at == 1;
}

bool includes(Values x, Values y) {
    std::ranges::sort(x);
    std::ranges::sort(y);
    return std::ranges::includes(x, y);
}

bool differ(const Values& values) {
    return std::set(values.begin(), values.end()).size() == values.size();
}

bool compare(Value sum, Relation relation, Value rhs) {
    const std::array results{sum == rhs, sum != rhs, (sum < rhs), sum <= rhs, (sum > rhs), sum >= rhs};
    return results[static_cast<std::size_t>(relation)];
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
    const auto of = [&](const Scope& scope) {
        Values values;
        for (const VarId x : scope)
            values.push_back(assignment[x]);
        return values;
    };
    const auto operand = [&](const Operand& each) {
        return each.variable == none ? each.constant : assignment[each.variable];
    };
    return std::visit(Overloaded{[&](const AllDifferent& c) { return differ(of(c.vars)); },
                                 [&](const AllDifferentExcept0& c) {
                                     Values values = of(c.vars);
                                     std::erase(values, 0);
                                     return differ(values);
                                 },
                                 [&](const Gcc& c) {
                                     return std::ranges::all_of(c.counts, [&](const Cardinality& each) {
                                         return each.times.contains(std::ranges::count(of(c.vars), each.value));
                                     });
                                 },
                                 [&](const Inverse& c) { return pointBack(of(c.x), of(c.y)); },
                                 [&](const Same& c) { return c.x.size() == c.y.size() && includes(of(c.x), of(c.y)); },
                                 [&](const UsedBy& c) { return includes(of(c.x), of(c.y)); },
                                 [&](const SymmetricAllDifferent& c) { return pointBack(of(c.vars), of(c.vars)); },
                                 [&](const Circuit& c) { return isOneCycle(of(c.vars)); },
                                 [&](const Element& c) {
                                     const Value index = assignment[c.index];
                                     return index >= 1 && index <= countOf(c.array) &&
                                            operand(c.array[index - 1]) == operand(c.value);
                                 },
                                 [&](const Table& c) { return std::ranges::count(*c.tuples, of(c.vars)) > 0; },
                                 [&](const Linear& c) {
                                     Value sum = 0;
                                     for (const Term& term : c.terms)
                                         sum += term.coefficient * assignment[term.variable];
                                     return compare(sum, c.relation, c.rhs);
                                 },
                                 [](const auto&) -> bool {
                                     throw std::logic_error("costs are checked against permutations instead");
                                 }},
                      rule);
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
    forEachAssignment(domains, [&](const Values& assignment) {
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
