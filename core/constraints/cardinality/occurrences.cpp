#include "constraints/cardinality/occurrences.h"

namespace quarbor {
namespace {

/// ", in a, b and 2 constants".
std::string placesText(const Model& model, const Scope& variables, int constants) {
    std::vector<std::string> places;
    for (const VarId x : variables)
        places.push_back(model.variables[x].label);
    if (constants > 0)
        places.push_back(constants == 1 ? "a constant" : countText(constants, "constant"));
    return ", in " + listText(places);
}

} // namespace

Reason takenReason(const Pruner& pruner, const Operands& entries, Value value) {
    Reason reason{Reason::Kind::Hall, {}, {}, {value}};
    const OperandView view{pruner.domains()};
    int taken = 0;
    int constants = 0;
    for (const Operand& entry : entries) {
        if (view.is(entry, value)) {
            ++taken;
            constants += entry.variable == none ? 1 : 0;
            citeWithin(reason, entry, {value, value});
        }
    }
    const std::string name = entryValueText(pruner.model(), entries, value);
    reason.because = taken == 0 ? fmt::format("The value {} cannot occur fewer than 0 times", name)
                                : fmt::format("The value {} already occurs {}{}", name, timesText(taken),
                                              placesText(pruner.model(), reason.variables, constants));
    return reason;
}

Reason possibleReason(const Pruner& pruner, const Operands& entries, Value value) {
    Reason reason{Reason::Kind::Demand, {}, {}, {value}};
    const OperandView view{pruner.domains()};
    int constants = 0;
    for (const Operand& entry : entries) {
        if (entry.variable == none)
            constants += entry.constant == value ? 1 : 0;
        else if (view.contains(entry, value))
            reason.variables.push_back(entry.variable);
        else
            reason.needsGone(entry.variable, {value, value});
    }
    const int possible = countOf(reason.variables) + constants;
    const std::string name = entryValueText(pruner.model(), entries, value);
    reason.because = possible == 0 ? fmt::format("No entry can be {}", name)
                                   : fmt::format("The value {} can occur at most {}{}", name, timesText(possible),
                                                 placesText(pruner.model(), reason.variables, constants));
    return reason;
}

} // namespace quarbor
