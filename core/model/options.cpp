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
               "Minimum remaining values: the smallest domain, the earliest on a tie"},
        Choice{"first-fail-degree", "MRV, then degree",
               "Minimum remaining values; on a tie, the most unassigned neighbours"},
        Choice{"input", "Input order", "The earliest variable that is not fixed"},
        Choice{"dom-deg", "Dom / deg", "The fewest values for each constraint on the variable"},
        Choice{"dom-wdeg", "Dom / wdeg", "The same, with constraints weighted by their failures so far"},
        Choice{"random", "Random", "Any variable that is not fixed, drawn from the seed"},
        Choice{"cost", "Cost bound", "The one that the model's cost bound suggests; first fail without one"},
        Choice{"annotated", "Annotation", "As the model's search annotations say; then first fail"}};
    return choices;
}

template <>
std::span<const Choice> choicesOf<ValueOrder>() {
    static constexpr std::array choices{
        Choice{"min", "Smallest", "The smallest value first"},
        Choice{"max", "Largest", "The largest value first"},
        Choice{"median", "Median", "The middle value first, the lower one of two"},
        Choice{"random", "Random", "Any value, drawn from the seed"},
        Choice{"least-constraining", "Least constraining",
               "The value after which forward checking would remove the fewest"},
        Choice{"cost", "Cheapest", "The cheapest under the model's cost bound; the smallest without one"},
        Choice{"annotated", "Annotation", "As the model's search annotations say; then the smallest"}};
    return choices;
}

template <>
std::span<const Choice> choicesOf<Consistency>() {
    static constexpr std::array choices{
        Choice{"domain", "Domain", "Régin's matching algorithm: every value left has support"},
        Choice{"range", "Range", "Hall intervals: support may use values between the others' bounds"},
        Choice{"bounds", "Bounds", "Pairwise ≠, and Hall intervals that only move bounds"},
        Choice{"value", "Value", "Pairwise ≠: only fixed variables remove values"}};
    return choices;
}

template <>
std::span<const Choice> choicesOf<Inference>() {
    static constexpr std::array choices{
        Choice{"filters", "Filters",
               "As in a real solver: each kind of constraint has an algorithm of its own for removing values"},
        Choice{"none", "Backtracking",
               "Plain backtracking: nothing is pruned, and a node fails if its assigned variables break a constraint"},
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
               "Quantum matching, checked by a vertex cover, with a classical fallback. Always right."},
        Choice{"bounded", "Bounded", "All quantum for a budget of calls, then classical. May err."},
        Choice{"heuristic", "Heuristic", "All quantum, always. May err."}};
    return choices;
}

template <>
std::span<const Choice> choicesOf<Restarts::Kind>() {
    static constexpr std::array choices{
        Choice{"none", "None", "One run, to the end of the tree"},
        Choice{"luby", "Luby", "Start again after 1, 1, 2, 1, 1, 2, 4, … times the scale in failures"},
        Choice{"geometric", "Geometric", "Start again after the scale in failures, times the base for each run so far"},
        Choice{"linear", "Linear", "Start again after 1, 2, 3, … times the scale in failures"},
        Choice{"constant", "Constant", "Start again after the scale in failures, every time"}};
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
