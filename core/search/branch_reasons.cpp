#include "search/branch_reasons.h"

#include <fmt/core.h>

namespace quarbor {
namespace {

class BranchExplainer {
public:
    BranchExplainer(const Model& model, const SearchOptions& options, Propagator& propagator, VarId x)
        : model_(model), options_(options), propagator_(propagator), domains_(propagator.domains()), x_(x) {}

    std::string whyVariable() const {
        if (const SearchPhase* phase = options_.variableOrder == VariableOrder::Annotated ? phaseOfVariable() : nullptr)
            return fmt::format("{} {}",
                               hasAnnotations() ? "the model's search annotation asks for" : "the search takes",
                               wordsFor(phase->pick));
        if (rivalCount(false) == 1)
            return "it is the only variable left to choose";
        switch (options_.variableOrder) {
        case VariableOrder::Input: return "it is next in order";
        case VariableOrder::Random: return "it was drawn at random";
        case VariableOrder::DomDeg:
            return propagator_.usesTextbook() ? "it has the fewest values per neighbour"
                                              : "it has the fewest values per constraint on it";
        case VariableOrder::DomWdeg:
            return "it has the fewest values, compared with how often its constraints have failed";
        case VariableOrder::FirstFailDegree: return whyFewestValuesAndMostNeighbours();
        case VariableOrder::Cost:
            if (propagator_.costFilter() != nullptr)
                return "the lower bound on the cost suggests it";
            break;
        default: break;
        }
        return rivalCount(true) == 1 ? "it has the fewest values left"
                                     : "it is the first of those with the fewest values left";
    }

    std::string whyValue(const Decision& first) const {
        const std::string tried = decisionText(model_, first);
        if (first.relation == Relation::LessOrEqual || first.relation == Relation::Greater)
            return fmt::format("Split its domain in two, and try {} first", tried);
        if (domains_.isFixed(x_))
            return "Try " + tried;
        const SearchPhase* phase = options_.valueOrder == ValueOrder::Annotated ? phaseOfVariable() : nullptr;
        if (options_.valueOrder == ValueOrder::Random || (phase != nullptr && phase->first == SearchPhase::Try::Random))
            return "Try a value drawn at random first: " + tried;
        if (options_.valueOrder == ValueOrder::Cost && propagator_.costFilter() != nullptr)
            return "Try the value that looks cheapest first: " + tried;
        if (options_.valueOrder == ValueOrder::LeastConstraining)
            if (const auto ranked = valuesByRemovals(propagator_, x_); !ranked.empty())
                return whyLeastConstraining(tried, ranked);
        const bool isNamed = valueText(model_, x_, first.value) != std::to_string(first.value);
        std::string_view place = "Try its middle value first";
        if (first.value == domains_.min(x_))
            place = isNamed ? "Start with its first value" : "Try its smallest value first";
        else if (first.value == domains_.max(x_))
            place = isNamed ? "Start with its last value" : "Try its largest value first";
        return fmt::format("{}: {}", place, tried);
    }

private:
    /// The reader of a graph or a job shop gives the model phases too, but its user wrote no annotation.
    bool hasAnnotations() const { return std::holds_alternative<FlatModel>(model_.family); }

    static std::string_view wordsFor(SearchPhase::Pick pick) {
        static constexpr std::array<std::string_view, 10> words{
            "the variables in order",
            "the variable with the fewest values",
            "the variable with the most values",
            "the variable with the smallest value",
            "the variable with the largest value",
            "the variable with the most constraints",
            "the variable with the widest gap between its two smallest values",
            "the variable with the fewest values, and then the most constraints",
            "the variable with the fewest values per constraint on it",
            "the variable with the fewest values, compared with how often its constraints have failed"};
        return words[static_cast<std::size_t>(pick)];
    }

    /// The first search annotation that has the variable, or null.
    const SearchPhase* phaseOfVariable() const {
        const auto found = std::ranges::find_if(model_.searchPhases, [this](const SearchPhase& phase) {
            return std::ranges::count(phase.variables, x_) > 0;
        });
        return found == model_.searchPhases.end() ? nullptr : &*found;
    }

    /// Whether the heuristic could have chosen y in place of the variable.
    bool isRival(VarId y, bool needsEqualSize) const {
        return propagator_.mayBranchOn(y) && model_.variables[y].derived == model_.variables[x_].derived &&
               (!needsEqualSize || domains_.size(y) == domains_.size(x_));
    }

    /// It counts the variable itself too.
    int rivalCount(bool needsEqualSize) const {
        int count = 0;
        for (VarId y = 0; y < domains_.variableCount(); ++y)
            count += isRival(y, needsEqualSize) ? 1 : 0;
        return count;
    }

    std::string whyFewestValuesAndMostNeighbours() const {
        if (rivalCount(true) == 1)
            return "it has the fewest values left";
        const TextbookInference& textbook = propagator_.textbook();
        const int degree = textbook.unassignedNeighbourCount(x_);
        bool isStillTied = false;
        for (VarId y = x_ + 1; y < domains_.variableCount() && !isStillTied; ++y)
            isStillTied = isRival(y, true) && textbook.unassignedNeighbourCount(y) == degree;
        if (degree == 0)
            return "it is the first of those with the fewest values left";
        return fmt::format("no variable has fewer values left. It {} the most unassigned neighbours ({})",
                           isStillTied ? "is the first of those that also have" : "wins the tie by having",
                           groupedText(degree));
    }

    std::string whyLeastConstraining(const std::string& tried,
                                     const std::vector<std::pair<std::int64_t, Value>>& ranked) const {
        const auto [fewest, best] = ranked.front();
        const auto worse = std::ranges::upper_bound(ranked, fewest, {}, &std::pair<std::int64_t, Value>::first);
        if (worse == ranked.end() && fewest == 0)
            return "None of its values takes anything from the other variables, so start with " + tried;
        if (worse == ranked.end())
            return fmt::format("Each of its values takes {} from the other variables, so start with {}",
                               countText(fewest, "value"), tried);
        return fmt::format(
            "Try {} first, because it takes the fewest values from the other variables. It takes {}, where {} takes {}",
            tried, groupedText(fewest), comparisonText(model_, x_, Relation::Equal, worse->second),
            groupedText(worse->first));
    }

    const Model& model_;
    const SearchOptions& options_;
    Propagator& propagator_;
    const Domains& domains_;
    VarId x_;
};

} // namespace

BranchReasons reasonsForBranch(const Model& model, const SearchOptions& options, Propagator& propagator,
                               const Decision& arrival, const Decision& first) {
    const VarId x = first.variable;
    const BranchExplainer explainer(model, options, propagator, x);
    BranchReasons reasons{explainer.whyVariable(), explainer.whyValue(first)};
    // The brancher has rules of its own for very large domains (wide_branching.cpp).
    if (x == arrival.variable && propagator.domains().isWide(x))
        reasons.variable = "the search is still narrowing its large domain";
    else if (x == model.objective.value_or(Objective{}).variable && first.relation != Relation::Equal &&
             propagator.domains().isWide(x))
        reasons.variable = "halving the objective's range reaches the best value sooner";
    return reasons;
}

std::vector<std::pair<std::int64_t, Value>> valuesByRemovals(Propagator& propagator, VarId x) {
    constexpr double mostChecks = 2'000'000;
    const Domains& domains = propagator.domains();
    TextbookInference& textbook = propagator.textbook();
    double otherValues = 1;
    for (const VarId y : textbook.network().neighboursOf(x))
        otherValues += domains.isWide(y) ? 0 : static_cast<double>(domains.size(y));
    if (textbook.network().isComputed(x) || otherValues * static_cast<double>(domains.size(x)) > mostChecks)
        return {};
    // The choice of a branch cannot be abandoned half way, and the limit above keeps it short.
    const StopSignal never;
    const StopScope scope(never);
    std::vector<std::pair<std::int64_t, Value>> ranked;
    for (const Value value : domains.values(x))
        ranked.emplace_back(textbook.removalsAfter({x, value}), value);
    std::ranges::sort(ranked);
    return ranked;
}

} // namespace quarbor
