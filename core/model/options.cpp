#include "model/options.h"

#include <algorithm>

namespace quarbor {

template <>
std::span<const Choice> choicesOf<Branching>() {
    static constexpr std::array choices{Choice{"binary", "Binary", "x = v, then x ≠ v"},
                                        Choice{"nary", "N-ary", "A child for each value"},
                                        Choice{"split", "Split", "The lower half of the range, then the upper half"}};
    return choices;
}

template <>
std::span<const Choice> choicesOf<VariableOrder>() {
    static constexpr std::array choices{
        Choice{"first-fail", "First fail (MRV)",
               "Minimum remaining values: the variable with the fewest values left. A tie goes to the earliest."},
        Choice{"first-fail-degree", "MRV, then degree",
               "The variable with the fewest values left. A tie goes to the one with the most unassigned neighbours."},
        Choice{"input", "Input order", "The earliest variable that is not fixed"},
        Choice{"dom-deg", "Dom / deg", "The variable with the fewest values per constraint on it"},
        Choice{"dom-wdeg", "Dom / wdeg",
               "The variable with the fewest values, compared with how often its constraints have failed"},
        Choice{"random", "Random", "A variable drawn at random. The same seed gives the same draws."},
        Choice{"cost", "Cost bound",
               "The variable that the lower bound on the cost suggests. A model without such a bound uses first fail."},
        Choice{"annotated", "Annotation",
               "Follow the model's search annotations, and use first fail for the other variables"}};
    return choices;
}

template <>
std::span<const Choice> choicesOf<ValueOrder>() {
    static constexpr std::array choices{
        Choice{"min", "Smallest", "The smallest value first"},
        Choice{"max", "Largest", "The largest value first"},
        Choice{"median", "Median", "The middle value first, the lower one of two"},
        Choice{"random", "Random", "A value drawn at random. The same seed gives the same draws."},
        Choice{"least-constraining", "Least constraining",
               "The value after which forward checking would remove the fewest"},
        Choice{"cost", "Cheapest",
               "The value that looks cheapest to the lower bound on the cost. A model without such a bound takes the "
               "smallest."},
        Choice{"annotated", "Annotation",
               "Follow the model's search annotations, and otherwise take the smallest value"}};
    return choices;
}

template <>
std::span<const Choice> choicesOf<Consistency>() {
    static constexpr std::array choices{
        Choice{"domain", "Domain",
               "The strongest, by Régin's algorithm: a value stays only if some solution of the constraint uses it"},
        Choice{"range", "Range",
               "If k variables lie within an interval of k values, the other variables lose those values"},
        Choice{"bounds", "Bounds", "Like Range, but an interval only removes values from the ends of a domain"},
        Choice{"value", "Value",
               "The weakest, like a ≠ for each pair: only a fixed variable takes its value from the others"}};
    return choices;
}

template <>
std::span<const Choice> choicesOf<Inference>() {
    static constexpr std::array choices{
        Choice{"filters", "Filters",
               "As in a real solver: each kind of constraint has an algorithm of its own for removing values"},
        Choice{
            "none", "Backtracking",
            "Plain backtracking: no value is removed, and a node fails if its assigned variables break a constraint"},
        Choice{"forward", "Forward checking",
               "After each assignment, the unassigned neighbours lose the values that conflict with it"},
        Choice{"arc", "Arc consistency (AC-3)",
               "AC-3 at every node: a value goes if some neighbour has no value that goes with it"}};
    return choices;
}

template <>
std::span<const Choice> choicesOf<FilterOrder>() {
    static constexpr std::array choices{
        Choice{"queue", "Queue", "Run a constraint again only when one of its variables changed"},
        Choice{"round-robin", "Round robin", "Run every constraint in turn until a round changes nothing"}};
    return choices;
}

template <>
std::span<const Choice> choicesOf<FilterMode>() {
    static constexpr std::array choices{
        Choice{"classical", "Classical", "No quantum routine"},
        Choice{"exact", "Exact",
               "Grover search finds the matching. It is checked classically, and found again if need be, so the result "
               "is always right."},
        Choice{"bounded", "Bounded",
               "Filters are wholly quantum for a set number of calls, and then classical. They can make mistakes."},
        Choice{"heuristic", "Heuristic", "Filters are wholly quantum in every call. They can make mistakes."}};
    return choices;
}

template <>
std::span<const Choice> choicesOf<Restarts::Kind>() {
    static constexpr std::array choices{
        Choice{"none", "None", "The search never starts again"},
        Choice{"luby", "Luby", "Start again after a number of failures: the scale times 1, 1, 2, 1, 1, 2, 4, …"},
        Choice{"geometric", "Geometric",
               "Start again after a number of failures: first the scale, which each run then multiplies by the base"},
        Choice{"linear", "Linear", "Start again after a number of failures: the scale times 1, 2, 3, …"},
        Choice{"constant", "Constant", "Start again after the same number of failures every time, which is the scale"}};
    return choices;
}

SearchOptions defaultOptions(const Model& model) {
    SearchOptions options{.restarts = model.restarts};
    if (std::ranges::any_of(model.constraints, isCostBound, &Constraint::rule)) {
        options.variableOrder = VariableOrder::Cost;
        options.valueOrder = ValueOrder::Cost;
    } else if (!model.searchPhases.empty()) {
        options.variableOrder = VariableOrder::Annotated;
        options.valueOrder = ValueOrder::Annotated;
    } else if (std::holds_alternative<FlatModel>(model.family) && model.objective) {
        // First-fail never learns which part of such a model is the hard one, and a proof has to visit it all.
        options.variableOrder = VariableOrder::DomWdeg;
    }
    return options;
}

} // namespace quarbor
