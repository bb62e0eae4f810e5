#include "search/branching.h"

#include "base/instruction_sets.h"

#include <algorithm>
#include <limits>

namespace quarbor {

namespace {

/// First-fail, and the orders that fall back on it.
bool goesBySize(VariableOrder order) {
    return order == VariableOrder::FirstFail || order >= VariableOrder::Cost;
}

} // namespace

Brancher::Brancher(const Model& model, const SearchOptions& options, Propagator& propagator)
    : model_(model), options_(options), propagator_(propagator), domains_(propagator.domains()),
      phases_(model.searchPhases), objective_(model.objective.value_or(Objective{})) {
    tries_.resize(phases_.empty() ? 0 : model.variables.size(), SearchPhase::Try::Min);
    if (options.halvesWideDomains && !tries_.empty() && objective_.sense == Sense::Maximize &&
        domains_.isWide(objective_.variable))
        tries_[objective_.variable] = SearchPhase::Try::Max;
    for (std::size_t phase = phases_.size(); phase-- > 0;)
        for (const VarId x : phases_[phase].variables)
            tries_[x] = phases_[phase].first;
    if (std::holds_alternative<BareTree>(model.family) && !options.disabled.contains(0))
        shape_ = std::get<MarkedLeaf>(model.constraints.front().rule).shape.get();
    for (const Variable& variable : model.variables)
        isDerived_.push_back(variable.derived ? 1 : 0);
    if (options.variableOrder == VariableOrder::DomWdeg ||
        std::ranges::count(phases_, SearchPhase::Pick::WeightedDegree, &SearchPhase::pick) > 0) {
        failures_.resize(model.variables.size());
        scopes_.resize(model.constraints.size());
    }
    if (goesBySize(options.variableOrder) && countOf(model.variables) >= SmallestDomain::worthwhileFrom)
        smallest_.emplace(model, propagator.domains());
}

void Brancher::noteFailure() {
    const ConstraintId culprit = propagator_.culprit();
    if (failures_.empty() || culprit == none)
        return;
    if (scopes_[culprit].empty())
        scopes_[culprit] = scopeOf(model_.constraints[culprit].rule);
    for (const VarId x : scopes_[culprit])
        ++failures_[x];
}

const std::vector<Decision>& Brancher::branch(NodeId node, const Arrival& arrival) {
    children_.clear();
    if (shape_ != nullptr) {
        for (const int child : shape_->children[domains_.min(0)])
            children_.push_back({0, Relation::GreaterOrEqual, child});
        return children_;
    }
    Random random(propagator_.pathSeed());
    const Steering* steering = options_.steeringAt(node);
    std::optional<Literal> chosen = steering != nullptr ? steering->branch : std::nullopt;
    if (chosen && (domains_.isFixed(chosen->variable) || !domains_.contains(chosen->variable, chosen->value)))
        chosen.reset();
    const bool halves = !chosen && options_.halvesWideDomains;
    if (halves && continueOnWideDomain(arrival))
        return children_;
    const VarId x = chosen ? chosen->variable : chooseVariable(random);
    if (halves && domains_.isWide(x)) {
        branchOnWideDomain(x, arrival, random);
        return children_;
    }
    const Value value = chosen ? chosen->value : chooseValue(x, random);
    const Value max = domains_.max(x);

    // A wide domain cannot lose an inner value or afford a child for each, so it is split instead.
    const bool mustSplit =
        domains_.isWide(x) &&
        (options_.branching == Branching::Nary ? !domains_.isListable(x) : value != domains_.min(x) && value != max);
    if (chosen && (options_.branching == Branching::Split || mustSplit))
        addHalves(x, std::min(value, max - 1), false);
    else if (!chosen && (isHalving(x) || mustSplit))
        addHalves(x, middleOf(x), annotatedTry(x) == SearchPhase::Try::UpperHalf);
    else if (options_.branching == Branching::Binary)
        addValueAndRest(x, value);
    else
        addChildForEachValue(x, value, random);
    return children_;
}

bool Brancher::isHalving(VarId variable) const {
    return options_.branching == Branching::Split || annotatedTry(variable) >= SearchPhase::Try::LowerHalf;
}

void Brancher::addHalves(VarId variable, Value middle, bool isUpperFirst) {
    children_ = {{variable, Relation::LessOrEqual, middle}, {variable, Relation::Greater, middle}};
    if (isUpperFirst)
        std::ranges::reverse(children_);
}

void Brancher::addValueAndRest(VarId variable, Value value) {
    children_ = {{variable, Relation::Equal, value}, {variable, Relation::NotEqual, value}};
}

SearchPhase::Try Brancher::annotatedTry(VarId variable) const {
    return options_.valueOrder == ValueOrder::Annotated && !tries_.empty() ? tries_[variable] : SearchPhase::Try::Min;
}

ValueOrder Brancher::valueOrderOf(VarId variable) const {
    using enum ValueOrder;
    if (options_.halvesWideDomains && variable == objective_.variable && domains_.isWide(variable) &&
        options_.valueOrder == Min)
        return objective_.sense == Sense::Maximize ? Max : Min;
    return options_.valueOrder != Annotated
               ? options_.valueOrder
               : std::array{Min, Max, Median, Random, Min, Max}[static_cast<std::size_t>(annotatedTry(variable))];
}

double Brancher::score(VarId variable, SearchPhase::Pick pick) const {
    using enum SearchPhase::Pick;
    const Value min = domains_.min(variable);
    switch (pick) {
    case FewestValues: return static_cast<double>(domains_.size(variable));
    case MostValues: return static_cast<double>(-domains_.size(variable));
    case Smallest: return static_cast<double>(min);
    case Largest: return static_cast<double>(-domains_.max(variable));
    case MostConstraints: return -propagator_.degree(variable);
    case MostRegret: return static_cast<double>(min - domains_.nth(variable, 1));
    case WeightedDegree: return sizeOverDegree(variable, true);
    default: return 0;
    }
}

VarId Brancher::followPhases() const {
    VarId best = none;
    double bestScore = 0;
    for (std::size_t phase = 0; phase < phases_.size() && best == none; ++phase) {
        for (const VarId x : phases_[phase].variables) {
            if (domains_.isFixed(x))
                continue;
            if (const double candidate = score(x, phases_[phase].pick); best == none || candidate < bestScore) {
                best = x;
                bestScore = candidate;
            }
        }
    }
    return best;
}

QUARBOR_FOR_EACH_PROCESSOR VarId Brancher::chooseAmong(bool derived, Random& random) const {
    const VariableOrder order = options_.variableOrder;
    const bool bySize = goesBySize(order);
    VarId best = none;
    double bestScore = 0;
    for (VarId x = propagator_.firstOpenVariable(); x < domains_.variableCount(); ++x) {
        if (domains_.isFixed(x) || (isDerived_[x] != 0) != derived)
            continue;
        const double candidate = bySize ? static_cast<double>(domains_.size(x)) : score(x, random);
        if (order == VariableOrder::Input || (bySize && candidate == 2))
            return x;
        if (best == none || candidate < bestScore) {
            best = x;
            bestScore = candidate;
        }
    }
    return best;
}

VarId Brancher::chooseVariable(Random& random) {
    if (const VarId annotated = options_.variableOrder == VariableOrder::Annotated ? followPhases() : none;
        annotated != none)
        return annotated;
    if (options_.variableOrder == VariableOrder::Cost && propagator_.costFilter() != nullptr)
        if (const VarId suggested = propagator_.costFilter()->suggestVariable(domains_);
            suggested != none && !domains_.isFixed(suggested))
            return suggested;
    if (smallest_)
        return smallest_->find();
    const VarId chosen = chooseAmong(false, random);
    return chosen != none ? chosen : chooseAmong(true, random);
}

/// Lower is better.
double Brancher::score(VarId variable, Random& random) const {
    if (options_.variableOrder == VariableOrder::Random)
        return random.fraction();
    return sizeOverDegree(variable, options_.variableOrder == VariableOrder::DomWdeg);
}

double Brancher::sizeOverDegree(VarId variable, bool isWeighted) const {
    const std::int64_t weight = propagator_.degree(variable) + (isWeighted ? failures_[variable] : 0);
    return weight == 0 ? std::numeric_limits<double>::infinity()
                       : static_cast<double>(domains_.size(variable)) / static_cast<double>(weight);
}

Value Brancher::chooseValue(VarId variable, Random& random) const {
    switch (valueOrderOf(variable)) {
    case ValueOrder::Max: return domains_.max(variable);
    case ValueOrder::Median: return domains_.nth(variable, (domains_.size(variable) - 1) / 2);
    case ValueOrder::Random: return domains_.nth(variable, random.below(domains_.size(variable)));
    case ValueOrder::Cost:
        // Short of a fixpoint, a suggestion may be out of date.
        if (Filter* bound = propagator_.costFilter())
            if (const std::optional<Value> value = bound->suggestValue(domains_, variable);
                value && domains_.contains(variable, *value))
                return *value;
        break;
    case ValueOrder::Min:
    case ValueOrder::Annotated: break;
    }
    return domains_.min(variable);
}

void Brancher::addChildForEachValue(VarId variable, Value first, Random& random) {
    domains_.forEach(variable, [&](Value value) { children_.push_back({variable, Relation::Equal, value}); });
    if (valueOrderOf(variable) == ValueOrder::Max)
        std::ranges::reverse(children_);
    else if (valueOrderOf(variable) == ValueOrder::Median)
        std::ranges::stable_sort(children_, {}, [&](const Decision& child) { return std::abs(child.value - first); });
    else if (valueOrderOf(variable) == ValueOrder::Random)
        random.shuffle(children_);
    const auto preferred = std::ranges::find(children_, first, &Decision::value);
    std::rotate(children_.begin(), preferred, preferred + 1);
}

} // namespace quarbor
