#include "propagation/plain_check.h"

#include "filter/descriptor.h"

namespace quarbor {
namespace {

/// The value of x that makes the equation true, given the values of its other variables. Nothing if there is none.
std::optional<WideValue> solveEquation(const Linear& equation, VarId x, const std::vector<Value>& values) {
    WideValue rest = equation.rhs;
    WideValue coefficient = 0;
    for (const Term& term : equation.terms) {
        if (term.variable == x)
            coefficient += term.coefficient;
        else
            rest -= WideValue{term.coefficient} * values[term.variable];
    }
    return coefficient != 0 && rest % coefficient == 0 ? std::optional(rest / coefficient) : std::nullopt;
}

/// Null unless the rule is an equation that has x exactly once.
const Linear* equationFor(const Rule& rule, VarId x) {
    const auto* byValues = std::get_if<DomainLinear>(&rule);
    const Linear* equation = byValues != nullptr ? &byValues->equation : std::get_if<Linear>(&rule);
    const auto isOfX = [x](const Term& term) { return term.variable == x && term.coefficient != 0; };
    return equation != nullptr && equation->relation == Relation::Equal &&
                   std::ranges::count_if(equation->terms, isOfX) == 1
               ? equation
               : nullptr;
}

} // namespace

PlainCheck::PlainCheck(const Model& model, const Network& network, Domains& domains, bool marksAssignments)
    : model_(model), network_(network), domains_(domains), values_(model.variables.size()),
      knownIn_(model.variables.size()) {
    for (VarId x = 0; x < countOf(model.variables); ++x) {
        const ValueSet& declared = model.variables[x].domain;
        if (marksAssignments)
            assigned_.emplace_back(declared.size() == 1 ? 1 : 0);
        if (network.isComputed(x) && declared.size() == 1) {
            values_[x] = declared.min();
            knownIn_[x] = std::numeric_limits<std::int64_t>::max();
        }
    }
    scopes_.reserve(model.constraints.size());
    for (const Constraint& constraint : model.constraints)
        scopes_.push_back(scopeOf(constraint.rule));
}

void PlainCheck::assign(VarId x) {
    if (!assigned_.empty())
        domains_.set(assigned_[x], 1);
}

int PlainCheck::unassignedCount(const Network::Link& link) const {
    return static_cast<int>(std::ranges::count_if(link.variables, [this](VarId x) { return !isAssigned(x); }));
}

void PlainCheck::setValue(VarId x, Value value) {
    values_[x] = value;
    knownIn_[x] = check_;
}

/// Returns false if some helper can have no value.
bool PlainCheck::computeAll(const std::vector<Network::Definition>& definitions) {
    return std::ranges::none_of(definitions,
                                [this](const auto& each) { return compute(each) == Computed::Impossible; });
}

PlainCheck::Computed PlainCheck::compute(const Network::Definition& definition) {
    constexpr Value mostValuesTried = 4;
    const VarId x = definition.variable;
    const Rule& rule = model_.constraints[definition.constraint].rule;
    if (!std::ranges::all_of(scopes_[definition.constraint], [&](VarId each) { return each == x || isKnown(each); }))
        return Computed::Unknown;
    if (const Linear* equation = equationFor(rule, x)) {
        const std::optional<WideValue> value = solveEquation(*equation, x, values_);
        if (!value || *value < domains_.min(x) || *value > domains_.max(x) ||
            !domains_.contains(x, static_cast<Value>(*value)))
            return Computed::Impossible;
        setValue(x, static_cast<Value>(*value));
        return Computed::Known;
    }
    if (domains_.size(x) > mostValuesTried)
        return computeByFilter(definition);
    int fitting = 0;
    Value last = 0;
    domains_.forEach(x, [&](Value value) {
        values_[x] = value;
        if (Valuation{values_}.satisfies(rule)) {
            ++fitting;
            last = value;
        }
    });
    if (fitting == 1)
        setValue(x, last);
    return fitting == 0 ? Computed::Impossible : (fitting == 1 ? Computed::Known : Computed::Unknown);
}

bool PlainCheck::beginSearch(std::span<const ConstraintId> constraints) {
    if (!search_)
        search_.emplace(model_);
    search_->begin(constraints);
    const VarId objective = model_.objective.value_or(Objective{}).variable;
    return objective == none || !network_.isComputed(objective) ||
           search_->keepWithin(objective, domains_.reach(objective));
}

PlainCheck::Computed PlainCheck::computeByFilter(const Network::Definition& definition) {
    const auto passOn = [&](VarId x) {
        return x == definition.variable || search_->keepWithin(x, {values_[x], values_[x]});
    };
    if (!beginSearch({&definition.constraint, 1}) || !std::ranges::all_of(scopes_[definition.constraint], passOn) ||
        !search_->propagate())
        return Computed::Impossible;
    if (!search_->domains().isFixed(definition.variable))
        return Computed::Unknown;
    setValue(definition.variable, search_->domains().min(definition.variable));
    return Computed::Known;
}

std::optional<Value> PlainCheck::valueOfMember(const Network::Member& member, Value value) {
    if (member.definitions.empty())
        return value;
    ++check_;
    setValue(member.variable, value);
    return computeAll(member.definitions) && isKnown(member.value) ? std::optional(values_[member.value])
                                                                   : std::nullopt;
}

bool PlainCheck::hasNoHelperValues(const Network::Link& link) {
    const auto passOn = [this](VarId x) { return search_->keepWithin(x, {values_[x], values_[x]}); };
    return !beginSearch(link.searched) || !std::ranges::all_of(link.variables, passOn) || !search_->solve(link.helpers);
}

bool PlainCheck::isBroken(const Network::Link& link, const Trial& trial) {
    using enum Network::Link::Kind;
    if (link.kind == Pairwise) {
        const auto valueFor = [&](Literal tried) {
            return valueOfMember(
                *std::ranges::lower_bound(link.members, tried.variable, {}, &Network::Member::variable), tried.value);
        };
        const std::optional<Value> first = valueFor(trial.first);
        return first && first == valueFor(trial.second);
    }
    stopPoint(countOf(link.variables) + countOf(link.definitions));
    ++check_;
    bool areAllKnown = true;
    for (const VarId x : link.variables) {
        if (x == trial.first.variable || x == trial.second.variable)
            setValue(x, x == trial.first.variable ? trial.first.value : trial.second.value);
        else if (isAssigned(x) && std::ranges::count(trial.ignored, x) == 0)
            setValue(x, domains_.min(x));
        else
            areAllKnown = false;
    }
    if (!areAllKnown && link.kind != Partial)
        return false;
    if (link.kind == Searched)
        return hasNoHelperValues(link);
    if (!computeAll(link.definitions))
        return true;
    const Rule& rule = model_.constraints[link.constraint].rule;
    if (std::ranges::all_of(scopes_[link.constraint], [this](VarId x) { return isKnown(x); }))
        return !Valuation{values_}.satisfies(rule);
    const auto knownValue = [this](VarId x) { return isKnown(x) ? std::optional(values_[x]) : std::nullopt; };
    return link.kind == Partial && descriptorOf(rule).isBroken(rule, knownValue);
}

std::optional<NetworkArc> PlainCheck::clashIn(const Network::Link& link) {
    stopPoint(countOf(link.members));
    memberValues_.clear();
    for (const Network::Member& member : link.members)
        if (isAssigned(member.variable))
            if (const std::optional<Value> value = valueOfMember(member, domains_.min(member.variable)))
                memberValues_.emplace_back(*value, member.variable);
    std::ranges::sort(memberValues_);
    const auto equal = std::ranges::adjacent_find(memberValues_, {}, &std::pair<Value, VarId>::first);
    return equal == memberValues_.end() ? std::nullopt : std::optional(NetworkArc{equal->second, (equal + 1)->second});
}

bool PlainCheck::completeSolution() {
    Scope open;
    for (VarId x = 0; x < domains_.variableCount(); ++x)
        if (network_.isComputed(x) && model_.variables[x].domain.size() > 1)
            open.push_back(x);
    if (open.empty())
        return true;
    const auto passOn = [this](VarId x) { return search_->keepWithin(x, domains_.bounds(x)); };
    if (!beginSearch(network_.constraintsOnComputed()) || !std::ranges::all_of(network_.variables(), passOn) ||
        !search_->solve(open))
        return false;
    for (const VarId x : open) {
        const Value value = search_->domains().min(x);
        domains_.remove(x, {-maxValue - 1, value - 1});
        domains_.remove(x, {value + 1, maxValue + 1});
    }
    return true;
}

} // namespace quarbor
