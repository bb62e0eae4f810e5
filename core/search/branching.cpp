#include "search/branching.h"

#include "authored/cells.h"
#include "search/branch_reasons.h"

#include <algorithm>

namespace quarbor {
namespace {

/// The picker's rule for a variable order. An order with no rule of its own falls back on first-fail.
SearchPhase::Pick pickOf(VariableOrder order) {
    switch (order) {
    case VariableOrder::Input: return SearchPhase::Pick::First;
    case VariableOrder::DomDeg: return SearchPhase::Pick::Degree;
    case VariableOrder::DomWdeg: return SearchPhase::Pick::WeightedDegree;
    default: return SearchPhase::Pick::FewestValues;
    }
}

} // namespace

Brancher::Brancher(const Model& model, const SearchOptions& options, Propagator& propagator)
    : model_(model), options_(options), propagator_(propagator), domains_(propagator.domains()),
      objective_(model.objective.value_or(Objective{})) {
    const std::vector<SearchPhase>& phases = model.searchPhases;
    tries_.resize(phases.empty() ? 0 : model.variables.size(), SearchPhase::Try::Min);
    if (!tries_.empty() && objective_.sense == Sense::Maximize && domains_.isWide(objective_.variable))
        tries_[objective_.variable] = SearchPhase::Try::Max;
    // Go through the phases backwards, so that a variable in several of them gets the value order of the first.
    for (std::size_t phase = phases.size(); phase-- > 0;)
        for (const VarId x : phases[phase].variables)
            tries_[x] = phases[phase].first;
    if (std::holds_alternative<BareTree>(model.family) && !options.disabled.contains(0))
        shape_ = std::get<MarkedLeaf>(model.constraints.front().rule).shape.get();
    if (options.variableOrder == VariableOrder::DomWdeg ||
        std::ranges::count(phases, SearchPhase::Pick::WeightedDegree, &SearchPhase::pick) > 0) {
        failures_.resize(model.variables.size());
        scopes_.resize(model.constraints.size());
    }
    const auto isDeferred = [&](VarId x) { return options.defersUnconstrained && propagator.degree(x) == 0; };
    const auto isComputed = [&](VarId x) {
        return propagator.usesTextbook() && propagator.textbook().network().isComputed(x);
    };
    if (options.variableOrder == VariableOrder::Annotated) {
        for (SearchPhase phase : phases) {
            std::erase_if(phase.variables, [&](VarId x) { return isDeferred(x) || isComputed(x); });
            pickers_.emplace_back(phase.variables, phase.pick, propagator, failures_);
        }
    }
    std::array<Scope, 3> groups;
    for (VarId x = 0; x < countOf(model.variables); ++x)
        if (!isComputed(x))
            groups[isDeferred(x) ? 2 : static_cast<int>(model.variables[x].derived)].push_back(x);
    for (const Scope& variables : groups)
        pickers_.emplace_back(variables, pickOf(options.variableOrder), propagator, failures_);
}

void Brancher::noteFailure() {
    const ConstraintId culprit = propagator_.culprit();
    if (failures_.empty() || culprit == none)
        return;
    if (scopes_[culprit].empty())
        scopes_[culprit] =
            propagator_.usesTextbook() ? userVariablesOf(model_, {culprit}) : scopeOf(model_.constraints[culprit].rule);
    for (const VarId x : scopes_[culprit])
        ++failures_[x];
    for (VariablePicker& picker : pickers_)
        picker.noteNewWeights();
}

const std::vector<Decision>& Brancher::branch(const Steering* steering, const Arrival& arrival) {
    children_.clear();
    if (shape_ != nullptr) {
        for (const int child : shape_->children[domains_.min(0)])
            children_.push_back({0, Relation::GreaterOrEqual, child});
        return children_;
    }
    Random random(propagator_.pathSeed());
    std::optional<Literal> chosen = steering != nullptr ? steering->branch : std::nullopt;
    rankedValues_.clear();
    if (chosen && (!propagator_.mayBranchOn(chosen->variable) || !domains_.contains(chosen->variable, chosen->value)))
        chosen.reset();
    if (!chosen && continueOnWideDomain(arrival))
        return children_;
    const VarId x = chosen ? chosen->variable : chooseVariable(random);
    // Forward checking assigns a variable by a branch even when it has only one value left.
    if (domains_.isFixed(x)) {
        children_.push_back({x, Relation::Equal, domains_.min(x)});
        return children_;
    }
    if (!chosen && domains_.isWide(x)) {
        branchOnWideDomain(x, arrival, random);
        return children_;
    }
    const Value value = chosen ? chosen->value : chooseValue(x, random);
    const Value max = domains_.max(x);

    // A wide domain cannot lose an inner value or afford a child for each, so it is split instead.
    const bool mustSplit =
        domains_.isWide(x) &&
        (options_.branching == Branching::Nary ? !domains_.isListable(x) : value != domains_.min(x) && value != max);
    if (chosen && (options_.branching == Branching::Split || steering->splitsDomain || mustSplit))
        addHalves(x, std::min(value, max - 1), false);
    else if (!chosen && (isAskedToHalve(x) || mustSplit))
        addHalves(x, middleOf(x), annotatedTry(x) == SearchPhase::Try::UpperHalf);
    else if (options_.branching == Branching::Binary)
        addValueAndRest(x, value);
    else
        addChildForEachValue(x, value, random);
    return children_;
}

bool Brancher::isAskedToHalve(VarId variable) const {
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
    if (variable == objective_.variable && domains_.isWide(variable) && options_.valueOrder == Min)
        return objective_.sense == Sense::Maximize ? Max : Min;
    return options_.valueOrder != Annotated
               ? options_.valueOrder
               : std::array{Min, Max, Median, Random, Min, Max}[static_cast<std::size_t>(annotatedTry(variable))];
}

VarId Brancher::chooseAtRandom(bool derived, Random& random) const {
    VarId best = none;
    double bestDraw = 1;
    for (VarId x = propagator_.firstOpenVariable(); x < domains_.variableCount(); ++x) {
        if (!propagator_.mayBranchOn(x) || model_.variables[x].derived != derived)
            continue;
        if (const double draw = random.fraction(); draw < bestDraw) {
            best = x;
            bestDraw = draw;
        }
    }
    return best;
}

VarId Brancher::chooseVariable(Random& random) {
    if (options_.variableOrder == VariableOrder::Random) {
        // Drawing a number for every open variable at every node would take quadratic time on a long path.
        if (domains_.variableCount() >= VariablePicker::tournamentFrom && options_.inference != Inference::Forward)
            for (VariablePicker& picker : pickers_)
                if (const VarId x = picker.pickAtRandom(random); x != none)
                    return x;
        const VarId chosen = chooseAtRandom(false, random);
        return chosen != none ? chosen : chooseAtRandom(true, random);
    }
    if (options_.variableOrder == VariableOrder::Cost && propagator_.costFilter() != nullptr)
        if (const VarId suggested = propagator_.costFilter()->suggestVariable(domains_);
            suggested != none && !domains_.isFixed(suggested))
            return suggested;
    for (VariablePicker& picker : pickers_)
        if (const VarId x = options_.inference == Inference::Forward ? picker.pickUnassigned() : picker.pick();
            x != none)
            return options_.variableOrder == VariableOrder::FirstFailDegree ? breakTieByDegree(x) : x;
    return none;
}

VarId Brancher::breakTieByDegree(VarId first) {
    const TextbookInference& textbook = propagator_.textbook();
    VarId best = first;
    int mostNeighbours = textbook.unassignedNeighbourCount(first);
    for (VarId x = first + 1; x < domains_.variableCount(); ++x) {
        if (domains_.size(x) != domains_.size(first) || !propagator_.mayBranchOn(x) ||
            model_.variables[x].derived != model_.variables[first].derived)
            continue;
        if (const int neighbours = textbook.unassignedNeighbourCount(x); neighbours > mostNeighbours) {
            best = x;
            mostNeighbours = neighbours;
        }
    }
    return best;
}

Value Brancher::chooseValue(VarId variable, Random& random) {
    switch (valueOrderOf(variable)) {
    case ValueOrder::Max: return domains_.max(variable);
    case ValueOrder::Median: return domains_.nth(variable, (domains_.size(variable) - 1) / 2);
    case ValueOrder::Random: return domains_.nth(variable, random.below(domains_.size(variable)));
    case ValueOrder::LeastConstraining:
        rankedValues_ = valuesByRemovals(propagator_, variable);
        if (!rankedValues_.empty())
            return rankedValues_.front().second;
        break;
    case ValueOrder::Cost:
        // If propagation stopped before its fixpoint, the suggested value may have been removed since.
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
    for (std::size_t place = 0; place < rankedValues_.size(); ++place)
        children_[place].value = rankedValues_[place].second;
    const auto preferred = std::ranges::find(children_, first, &Decision::value);
    std::rotate(children_.begin(), preferred, preferred + 1);
}

} // namespace quarbor
