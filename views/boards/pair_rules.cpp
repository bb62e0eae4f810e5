// What a model says about pairs of its variables, however the constraints are spelt.

#include "boards/shape_finding.h"
#include "propagation/plain_check.h"

namespace quarbor {
namespace {

/// Reads `≠` and `alldifferent` directly. Any other constraint on two variables is tried on pairs of values.
class PairRuleReader {
public:
    PairRuleReader(const Model& model, const Aliases& aliases)
        : model_(model), aliases_(aliases), network_(model, {}), domains_(model),
          check_(model, network_, domains_, false) {}

    PairRules read() && {
        const VarId objective = model_.objective.value_or(Objective{}).variable;
        std::set<bool> boundsValues;
        for (const Network::Link& link : network_.links()) {
            const Rule& rule = model_.constraints[link.constraint].rule;
            if (aliases_.isDefinition(link.constraint) || std::holds_alternative<ValuePrecede>(rule))
                continue;
            if (objective != none && std::ranges::count(mentionedVariables(rule), objective) > 0)
                boundsValues.insert(isBoundOnValues(rule));
            else if (link.variables.size() > 1 && !readLink(link, rule))
                ++rules_.otherCount;
            if (work_ > mostWork)
                return {};
        }
        rules_.minimisesValues = boundsValues == std::set{true} && model_.objective->sense == Sense::Minimize;
        return std::move(rules_);
    }

private:
    /// A trial of two values is one unit of work, and a ban that is stored is ten.
    static constexpr Value mostWork = 400'000;

    static bool isBoundOnValues(const Rule& rule) {
        return std::visit(
            Overloaded{[](const Linear& linear) { return isShift(linear); },
                       [](const Arithmetic& each) { return each.operation == Arithmetic::Operation::Maximum; },
                       []<class R>(const R&) { return std::is_same_v<R, ArrayMaximum> || std::is_same_v<R, NValue>; }},
            rule);
    }

    bool readLink(const Network::Link& link, const Rule& rule) {
        if (const auto* different = std::get_if<AllDifferent>(&rule);
            different != nullptr && isPlain(different->vars)) {
            for (int first = 0; first < countOf(different->vars) && work_ <= mostWork; ++first)
                for (int second = 0; second < first; ++second)
                    addUnequal(different->vars[first], different->vars[second], 0, link.constraint);
            return true;
        }
        if (const auto* linear = std::get_if<Linear>(&rule);
            linear != nullptr && linear->relation == Relation::NotEqual && isShift(*linear) && isPlain(scopeOf(rule))) {
            addUnequal(linear->terms[0].variable, linear->terms[1].variable, linear->rhs * linear->terms[0].coefficient,
                       link.constraint);
            return true;
        }
        return link.variables.size() == 2 && tryValues(link);
    }

    bool isConstant(VarId x) const { return network_.isComputed(x) && domains_.isFixed(x); }

    /// Whether each is a constant, or a variable of the network plus a constant, and all have the same sign.
    bool isPlain(const Scope& scope) const {
        std::set<Value> signs;
        for (const VarId x : scope)
            if (const Aliases::Form form = aliases_.formOf(x); !isConstant(form.variable))
                signs.insert(network_.isComputed(form.variable) ? 0 : form.sign);
        return signs.size() == 1 && !signs.contains(0);
    }

    /// Records that x − y ≠ difference.
    void addUnequal(VarId x, VarId y, Value difference, ConstraintId constraint) {
        const Aliases::Form first = aliases_.formOf(x);
        const Aliases::Form second = aliases_.formOf(y);
        const Value banned = (difference - first.offset + second.offset) * first.sign;
        work_ += 10;
        if (first.variable != second.variable && !isConstant(first.variable) && !isConstant(second.variable))
            rules_.bans[std::minmax(first.variable, second.variable)].push_back(
                {{first.variable < second.variable ? banned : -banned}, constraint});
    }

    /// Records a ban if the difference between the two values alone decides whether the link is broken. With many
    /// values, it tries only the ends and the middle of the first domain, which still meets every difference.
    bool tryValues(const Network::Link& link) {
        constexpr Value mostValuesTried = 100, mostValuesTriedInFull = 10;
        const VarId x = link.variables[0];
        const VarId y = link.variables[1];
        if (std::max(domains_.size(x), domains_.size(y)) > mostValuesTried || aliases_.isAlias(x) ||
            aliases_.isAlias(y))
            return false;
        std::vector<Value> rows = domains_.values(x);
        if (countOf(rows) > mostValuesTriedInFull)
            rows = {rows.front(), rows[rows.size() / 2], rows.back()};
        std::map<Value, bool> isBanned;
        PairRules::Ban ban{{}, link.constraint};
        for (const Value a : rows) {
            for (const Value b : domains_.values(y)) {
                work_ += link.kind == Network::Link::Kind::Searched ? 20 : 1;
                const bool isBroken = check_.isBroken(link, {{x, a}, {y, b}});
                if (isBanned.try_emplace(a - b, isBroken).first->second != isBroken)
                    return false;
                if (isBroken)
                    ban.differences.insert(a - b);
            }
        }
        if (!ban.differences.empty())
            rules_.bans[{x, y}].push_back(std::move(ban));
        return true;
    }

    const Model& model_;
    const Aliases& aliases_;
    Network network_;
    Domains domains_;
    PlainCheck check_;
    PairRules rules_;
    Value work_ = 0;
};

} // namespace

Aliases::Aliases(const Model& model) {
    const VarId objective = model.objective.value_or(Objective{}).variable;
    const auto rank = [&](const Term& term) {
        const Variable& variable = model.variables[term.variable];
        return std::tuple(variable.isIntroduced || variable.derived, term.variable);
    };
    for (ConstraintId id = 0; id < countOf(model.constraints); ++id) {
        const auto* byValues = std::get_if<DomainLinear>(&model.constraints[id].rule);
        const Linear* linear =
            byValues != nullptr ? &byValues->equation : std::get_if<Linear>(&model.constraints[id].rule);
        if (linear == nullptr || linear->relation != Relation::Equal || linear->terms.size() != 2)
            continue;
        // The alias is always the variable of higher rank, so following aliases never goes round in a circle.
        const auto [base, alias] = std::ranges::minmax(linear->terms, {}, rank);
        if (std::abs(base.coefficient) != 1 || std::abs(alias.coefficient) != 1 || base.variable == alias.variable ||
            alias.variable == objective)
            continue;
        const Form form{base.variable, -base.coefficient * alias.coefficient, linear->rhs * alias.coefficient};
        if (forms_.try_emplace(alias.variable, form).second)
            definitions_.insert(id);
    }
}

Aliases::Form Aliases::formOf(VarId x) const {
    constexpr int longestChain = 8;
    Form form{x};
    for (int length = 0; length < longestChain && isAlias(form.variable); ++length) {
        const Form& next = forms_.at(form.variable);
        form = {next.variable, form.sign * next.sign, form.offset + (form.sign * next.offset)};
    }
    return form;
}

PairRules pairRulesOf(const Model& model, const Aliases& aliases) {
    return PairRuleReader(model, aliases).read();
}

} // namespace quarbor
