#include "constraints/operands.h"

namespace quarbor::counting {
namespace {

void lightUp(Reason& reason, VarId x) {
    if (reason.variables.empty() || reason.variables.back() != x)
        reason.variables.push_back(x);
}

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

Scope variablesAmong(const Operands& entries) {
    Scope variables;
    for (const Operand& entry : entries)
        if (entry.variable != none)
            variables.push_back(entry.variable);
    return variables;
}

Operands limitedEntries(RuleFields& fields, Value partners) {
    Operands entries = fields.operands("vars");
    fields.limitGraph("vars", partners == none ? variablesAmong(entries) : Scope(entries.size()), partners);
    return entries;
}

std::string operandLabel(const Model& model, const Operand& operand) {
    return operand.variable == none ? std::to_string(operand.constant) : model.variables[operand.variable].label;
}

std::string entryValueText(const Model& model, const Operands& entries, Value value) {
    const auto owner = std::ranges::find_if(entries, [](const Operand& entry) { return entry.variable != none; });
    return owner == entries.end() ? std::to_string(value) : valueText(model, owner->variable, value);
}

std::string entryValuesText(const Model& model, const Operands& entries, std::span<const Value> values,
                            std::string_view conjunction) {
    std::vector<std::string> texts;
    for (const Value value : values)
        texts.push_back(entryValueText(model, entries, value));
    return listText(texts, conjunction);
}

std::string timesText(Value times) {
    if (times == 1 || times == 2)
        return times == 1 ? "once" : "twice";
    return countText(times, "time");
}

void citeWithin(Reason& reason, const Operand& operand, Interval allowed) {
    if (operand.variable == none)
        return;
    lightUp(reason, operand.variable);
    reason.needsWithin(operand.variable, allowed);
}

void citeGone(Reason& reason, const Operand& operand, Value value) {
    if (operand.variable == none)
        return;
    lightUp(reason, operand.variable);
    reason.needsGone(operand.variable, {value, value});
}

void citeDomain(Reason& reason, const Domains& domains, const Operand& operand) {
    if (operand.variable == none)
        return;
    lightUp(reason, operand.variable);
    if (domains.hasHoles(operand.variable))
        reason.needsDomain(domains, operand.variable);
    else
        reason.needsWithin(operand.variable, domains.bounds(operand.variable));
}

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
    reason.because = taken == 0 ? fmt::format("The value {} occurs 0 times or more", name)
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

} // namespace quarbor::counting
