#include "constraints/operands.h"

namespace quarbor {
namespace {

/// A reason often cites one variable several times in a row, and should then highlight it only once.
void highlightOnce(Reason& reason, const Operand& operand) {
    if (reason.variables.empty() || reason.variables.back() != operand.variable)
        highlight(reason, operand);
}

} // namespace

Scope variablesAmong(const Operands& entries) {
    Scope variables;
    for (const Operand& entry : entries)
        if (entry.variable != none)
            variables.push_back(entry.variable);
    return variables;
}

Operands readEntriesWithinLimit(RuleFields& fields, Value partners) {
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

void needsWithin(Reason& reason, const Operand& operand, Interval allowed) {
    if (operand.variable != none)
        reason.needsWithin(operand.variable, allowed);
}

void highlight(Reason& reason, const Operand& operand) {
    if (operand.variable != none)
        reason.variables.push_back(operand.variable);
}

void citeWithin(Reason& reason, const Operand& operand, Interval allowed) {
    highlightOnce(reason, operand);
    needsWithin(reason, operand, allowed);
}

void citeGone(Reason& reason, const Operand& operand, Value value) {
    if (operand.variable == none)
        return;
    highlightOnce(reason, operand);
    reason.needsGone(operand.variable, {value, value});
}

void citeDomain(Reason& reason, const Domains& domains, const Operand& operand) {
    if (operand.variable == none)
        return;
    highlightOnce(reason, operand);
    if (domains.hasHoles(operand.variable))
        reason.needsDomain(domains, operand.variable);
    else
        reason.needsWithin(operand.variable, domains.bounds(operand.variable));
}

} // namespace quarbor
