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
                               hasAnnotations() ? "the model's search annotation asks for"
                                                : "the search for this kind of problem takes",
                               wordsFor(phase->pick));
        if (rivalCount(false) == 1)
            return "it is the only variable left to choose";
        switch (options_.variableOrder) {
        case VariableOrder::Input: return "it comes first among the variables that are left";
        case VariableOrder::Random: return "it was drawn at random";
        case VariableOrder::DomDeg:
            return fmt::format("it has the fewest values for each {} ({} for {})",
                               propagator_.usesTextbook() ? "neighbour" : "constraint on it",
                               groupedText(domains_.size(x_)), groupedText(propagator_.degree(x_)));
        case VariableOrder::DomWdeg: return "it has the fewest values for how often its constraints have failed";
        case VariableOrder::FirstFailDegree: return whyFewestValuesAndMostNeighbours();
        case VariableOrder::Cost:
            if (propagator_.costFilter() != nullptr)
                return "the bound on the cost points to it";
            break;
        default: break;
        }
        const int tied = rivalCount(true);
        return tied == 1
                   ? "it has the fewest values left"
                   : fmt::format("it is the first of the {} variables with the fewest values left", groupedText(tied));
    }

    std::string whyValue(const Decision& first) const {
        if (first.relation == Relation::LessOrEqual || first.relation == Relation::Greater)
            return fmt::format("the domain is split in two, and the {} part comes first",
                               first.relation == Relation::LessOrEqual ? "lower" : "upper");
        if (domains_.isFixed(x_))
            return "it is the only value left";
        const SearchPhase* phase = options_.valueOrder == ValueOrder::Annotated ? phaseOfVariable() : nullptr;
        if (options_.valueOrder == ValueOrder::Random || (phase != nullptr && phase->first == SearchPhase::Try::Random))
            return "that value was drawn at random";
        if (options_.valueOrder == ValueOrder::Cost && propagator_.costFilter() != nullptr)
            return "the bound on the cost finds that value cheapest";
        if (options_.valueOrder == ValueOrder::LeastConstraining)
            if (const auto ranked = valuesByRemovals(propagator_, x_); !ranked.empty())
                return whyLeastConstraining(ranked);
        const bool isNamed = valueText(model_, x_, first.value) != std::to_string(first.value);
        std::string place = "middle";
        if (first.value == domains_.min(x_))
            place = isNamed ? "first" : "smallest";
        else if (first.value == domains_.max(x_))
            place = isNamed ? "last" : "largest";
        return fmt::format(fmt::runtime(phase != nullptr && hasAnnotations() ? "the annotation asks for the {} value"
                                                                             : "it is the {} value left"),
                           place);
    }

private:
    /// The reader of a graph or a job shop gives the model phases too, but its user wrote no annotation.
    bool hasAnnotations() const { return std::holds_alternative<FlatModel>(model_.family); }

    static std::string_view wordsFor(SearchPhase::Pick pick) {
        static constexpr std::array<std::string_view, 10> words{
            "its variables in their order",
            "the variable with the fewest values",
            "the variable with the most values",
            "the variable with the smallest value",
            "the variable with the largest value",
            "the variable with the most constraints",
            "the variable with the widest gap between its two smallest values",
            "the variable with the fewest values, and then the most constraints",
            "the variable with the fewest values for each constraint on it",
            "the variable with the fewest values for how often its constraints have failed"};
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
        const int tied = rivalCount(true);
        if (tied == 1)
            return "it has the fewest values left";
        const TextbookInference& textbook = propagator_.textbook();
        const int degree = textbook.unassignedNeighbourCount(x_);
        bool isStillTied = false;
        for (VarId y = x_ + 1; y < domains_.variableCount() && !isStillTied; ++y)
            isStillTied = isRival(y, true) && textbook.unassignedNeighbourCount(y) == degree;
        if (degree == 0)
            return fmt::format("it is the first of the {} variables with the fewest values left, none of which has an "
                               "unassigned neighbour",
                               groupedText(tied));
        return fmt::format("no variable has fewer values left, and it {} most unassigned neighbours ({})",
                           isStillTied ? "comes first among those that also have the" : "wins the tie by having the",
                           groupedText(degree));
    }

    std::string whyLeastConstraining(const std::vector<std::pair<std::int64_t, Value>>& ranked) const {
        const auto [fewest, best] = ranked.front();
        const auto worse = std::ranges::upper_bound(ranked, fewest, {}, &std::pair<std::int64_t, Value>::first);
        if (worse == ranked.end() && fewest == 0)
            return "none of its values would take anything from the other variables, and this one comes first";
        if (worse == ranked.end())
            return fmt::format("each of its values would take {} from the other variables, and this one comes first",
                               countText(fewest, "value"));
        return fmt::format("it takes the fewest values from the other variables: {}, against {} for {}",
                           groupedText(fewest), groupedText(worse->first), valueText(model_, x_, worse->second));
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
