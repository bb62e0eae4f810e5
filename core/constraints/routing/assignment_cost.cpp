#include "constraints/routing/cost_filter.h"
#include "graph/assignment.h"

#include <numeric>

namespace quarbor {
namespace {

/// A lower bound from the cheapest way to give each open variable a free value of its own, where a subclass says what
/// each choice costs. Forcing a choice raises that bound by at least its reduced cost.
class AssignmentBound : public CostFilter {
public:
    /// The variable with the greatest regret, which is the extra cost of its second-best value. The branch that denies
    /// it its best value is then likely to fail soon.
    VarId suggestVariable(const Domains& domains) override {
        if (!relax(domains) || !solution_)
            return none;
        VarId best = none;
        Value bestRegret = -1;
        for (int row = 0; row < countOf(open_); ++row) {
            Value regret = forbiddenCost;
            for (int column = 0; column < countOf(free_); ++column)
                if (column != solution_->columnOf[row] && cost_(row, column) != forbiddenCost)
                    regret = std::min(regret, solution_->reducedCost(cost_(row, column), row, column));
            if (regret > bestRegret) {
                bestRegret = regret;
                best = vars_[open_[row]];
            }
        }
        return best;
    }

    std::optional<Value> suggestValue(const Domains& domains, VarId variable) override {
        if (!relax(domains) || !solution_)
            return std::nullopt;
        for (int row = 0; row < countOf(open_); ++row)
            if (vars_[open_[row]] == variable)
                return free_[solution_->columnOf[row]] + 1;
        return std::nullopt;
    }

protected:
    using CostFilter::CostFilter;

    /// Fills cost_, a row for each of open_ and a column for each of free_, and returns what the fixed part costs.
    virtual Value priceChoices() = 0;
    virtual std::string_view introduction() const = 0;

    /// The positions in the scope of the open variables, and the values that no fixed variable has. All count from 0.
    std::vector<int> open_, free_;
    /// The position and the value of each fixed variable.
    std::vector<std::pair<int, int>> fixed_;
    CostMatrix cost_;

private:
    /// Builds and solves the assignment problem. Returns false if two fixed variables have the same value.
    bool relax(const Domains& domains) {
        open_.clear();
        fixed_.clear();
        free_.resize(vars_.size());
        std::iota(free_.begin(), free_.end(), 0);
        for (int position = 0; position < countOf(vars_); ++position) {
            if (domains.isFixed(vars_[position])) {
                fixed_.emplace_back(position, domains.min(vars_[position]) - 1);
                std::erase(free_, fixed_.back().second);
            } else {
                open_.push_back(position);
            }
        }
        if (open_.size() != free_.size())
            return false;
        cost_ = CostMatrix(countOf(open_));
        fixedCost_ = priceChoices();
        for (int row = 0; row < countOf(open_); ++row)
            for (int column = 0; column < countOf(free_); ++column)
                if (!domains.contains(vars_[open_[row]], free_[column] + 1))
                    cost_(row, column) = forbiddenCost;
        solution_ = solveAssignment(cost_);
        return true;
    }

    bool filterByBound(Pruner& pruner) override {
        if (!relax(pruner.domains()) || !solution_)
            return failRelaxation(pruner, "The variables cannot all have different values");
        const Assignment& solution = *solution_;
        if (Recorder* recorder = pruner.recorder())
            narrate(pruner.model(), *recorder, solution);
        const Value bound = fixedCost_ + solution.total;
        if (!raiseTotal(pruner, bound))
            return false;
        for (int row = 0; row < countOf(open_); ++row)
            for (int column = 0; column < countOf(free_); ++column)
                if (cost_(row, column) != forbiddenCost)
                    removeIfTooCostly(pruner, {vars_[open_[row]], free_[column] + 1},
                                      bound + solution.reducedCost(cost_(row, column), row, column));
        return true;
    }

    void narrate(const Model& model, Recorder& recorder, const Assignment& solution) const {
        GraphStory story;
        story.leftCount = countOf(open_);
        story.subtitle = "the cheapest assignment";
        story.introduction = introduction();
        GraphEvent cheapest{.kind = GraphEvent::Kind::Relaxed};
        for (const int position : open_)
            story.vertices.push_back(variableVertex(model, vars_[position]));
        for (const int value : free_)
            story.vertices.push_back(valueVertex(model, vars_.front(), value + 1));
        for (int row = 0; row < countOf(open_); ++row) {
            for (int column = 0; column < countOf(free_); ++column) {
                if (column == solution.columnOf[row])
                    cheapest.edges.push_back(countOf(story.edges));
                if (cost_(row, column) != forbiddenCost)
                    story.edges.push_back(
                        {row, story.leftCount + column, {Literal{vars_[open_[row]], free_[column] + 1}}});
            }
        }
        recorder.beginGraph(std::move(story));
        recorder.see(std::move(cheapest));
    }

    Value fixedCost_ = 0;
    std::optional<Assignment> solution_;
};

class LinearAssignmentFilter final : public AssignmentBound {
public:
    explicit LinearAssignmentFilter(const AssignmentCost& rule)
        : AssignmentBound(rule.vars, rule.total, "assignment"), costs_(*rule.cost) {}

private:
    std::string_view introduction() const override {
        return "List the values that each variable can still take, with what each would cost";
    }

    Value exactCost(const Domains& domains) const override {
        Value total = 0;
        for (int i = 0; i < countOf(vars_); ++i)
            total += costs_(i, static_cast<int>(domains.min(vars_[i])) - 1);
        return total;
    }

    Value priceChoices() override {
        for (int row = 0; row < countOf(open_); ++row)
            for (int column = 0; column < countOf(free_); ++column)
                cost_(row, column) = costs_(open_[row], free_[column]);
        Value fixedCost = 0;
        for (const auto& [position, value] : fixed_)
            fixedCost += costs_(position, value);
        return fixedCost;
    }

    const CostMatrix& costs_;
};

/// Gilmore (1962) and Lawler (1963): placing a facility costs at least its traffic with the placed ones, plus its
/// other flows paired with the location's other distances, the largest flow with the shortest distance and so on.
class GilmoreLawlerFilter final : public AssignmentBound {
public:
    explicit GilmoreLawlerFilter(const QuadraticCost& rule)
        : AssignmentBound(rule.vars, rule.total, "Gilmore–Lawler"), flow_(*rule.flow), distance_(*rule.distance) {}

private:
    std::string_view introduction() const override {
        return "Work out the least that each unplaced facility could cost at each free location";
    }

    Value exactCost(const Domains& domains) const override {
        const auto location = [&](int facility) { return static_cast<int>(domains.min(vars_[facility])) - 1; };
        Value total = 0;
        for (int i = 0; i < countOf(vars_); ++i)
            for (int j = 0; j < countOf(vars_); ++j)
                total += flow_(i, j) * distance_(location(i), location(j));
        return total;
    }

    /// For each member, its entries towards the other members, in rising order.
    static std::vector<std::vector<Value>> sortedRows(const CostMatrix& matrix, const std::vector<int>& members) {
        std::vector<std::vector<Value>> rows;
        for (const int from : members) {
            std::vector<Value>& row = rows.emplace_back();
            row.reserve(members.size());
            for (const int to : members)
                if (to != from)
                    row.push_back(matrix(from, to));
            std::ranges::sort(row);
        }
        return rows;
    }

    Value priceChoices() override {
        const auto flows = sortedRows(flow_, open_);
        const auto distances = sortedRows(distance_, free_);
        for (int row = 0; row < countOf(open_); ++row) {
            for (int column = 0; column < countOf(free_); ++column) {
                stopPoint(countOf(vars_));
                const int facility = open_[row];
                const int location = free_[column];
                Value cost = std::inner_product(flows[row].rbegin(), flows[row].rend(), distances[column].begin(),
                                                flow_(facility, facility) * distance_(location, location));
                for (const auto& [placed, place] : fixed_)
                    cost += (flow_(facility, placed) * distance_(location, place)) +
                            (flow_(placed, facility) * distance_(place, location));
                cost_(row, column) = cost;
            }
        }
        Value fixedCost = 0;
        for (const auto& [first, firstPlace] : fixed_)
            for (const auto& [second, secondPlace] : fixed_)
                fixedCost += flow_(first, second) * distance_(firstPlace, secondPlace);
        return fixedCost;
    }

    const CostMatrix& flow_;
    const CostMatrix& distance_;
};

/// Whether `places` is a permutation of 1..n, and cost(i, j, place of i, place of j) adds up to `total` over all pairs.
/// The arguments of `cost` count from 0.
bool sumsTo(Value total, const std::vector<Value>& places, const auto& cost) {
    for (Value place = 1; place <= countOf(places); ++place)
        if (std::ranges::count(places, place) != 1)
            return false;
    for (int i = 0; i < countOf(places); ++i)
        for (int j = 0; j < countOf(places); ++j)
            total -= cost(i, j, static_cast<int>(places[i]) - 1, static_cast<int>(places[j]) - 1);
    return total == 0;
}

} // namespace

Descriptor describe(KindOf<AssignmentCost>) {
    const auto holds = definition<AssignmentCost>([](auto& c, Valuation of) {
        return sumsTo(of(c.total), of(c.vars),
                      [&](int i, int j, int place, int) { return i == j ? (*c.cost)(i, place) : 0; });
    });
    return describeCostBound(holds, construct<AssignmentCost, LinearAssignmentFilter>,
                             "list the cost of each choice left", "B ← cost of the cheapest matching");
}

Descriptor describe(KindOf<QuadraticCost>) {
    const auto holds = definition<QuadraticCost>([](auto& c, Valuation of) {
        return sumsTo(of(c.total), of(c.vars),
                      [&](int i, int j, int p, int q) { return (*c.flow)(i, j) * (*c.distance)(p, q); });
    });
    return describeCostBound(holds, construct<QuadraticCost, GilmoreLawlerFilter>, "find each placement's least cost",
                             "B ← cost of the cheapest matching");
}

} // namespace quarbor
