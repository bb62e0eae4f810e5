#pragma once

#include "filter/bit_rows.h"
#include "filter/descriptor.h"

// What the filters of this folder share: their entries may be constants, which behave as fixed variables.
namespace quarbor::counting {

using Operands = std::vector<Operand>;

/// Reads an operand as Domains reads a variable.
struct OperandView {
    const Domains& domains;

    Value min(const Operand& a) const { return a.variable == none ? a.constant : domains.min(a.variable); }
    Value max(const Operand& a) const { return a.variable == none ? a.constant : domains.max(a.variable); }
    Interval reach(const Operand& a) const {
        return a.variable == none ? Interval{a.constant, a.constant} : domains.reach(a.variable);
    }
    Value size(const Operand& a) const { return a.variable == none ? 1 : domains.size(a.variable); }
    bool isFixed(const Operand& a) const { return a.variable == none || domains.isFixed(a.variable); }
    bool isWide(const Operand& a) const { return a.variable != none && domains.isWide(a.variable); }
    bool is(const Operand& a, Value value) const { return isFixed(a) && min(a) == value; }
    bool contains(const Operand& a, Value value) const {
        return a.variable == none ? a.constant == value : domains.contains(a.variable, value);
    }
    bool meets(const Operand& a, Interval values) const {
        return a.variable == none ? values.contains(a.constant)
                                  : domains.atLeast(a.variable, values.min).value_or(values.max + 1) <= values.max;
    }
    Word bitsFrom(const Operand& a, Value base) const {
        return a.variable == none ? Domains::shifted(1, a.constant - base) : domains.bitsFrom(a.variable, base);
    }
};

/// The entries that are variables.
Scope variablesAmong(const Operands& entries);
/// Refuses more entries than a graph with `partners` edges for each has room for; see RuleFields::limitGraph().
Operands limitedEntries(RuleFields& fields, Value partners);

/// A variable's label, or a constant's digits.
std::string operandLabel(const Model& model, const Operand& operand);
/// A value as the entries name it.
std::string entryValueText(const Model& model, const Operands& entries, Value value);
std::string entryValuesText(const Model& model, const Operands& entries, std::span<const Value> values,
                            std::string_view conjunction = "and");
/// "once", "twice", "3 times".
std::string timesText(Value times);

// These add a premise and light its variable up. A constant needs none.
void citeWithin(Reason& reason, const Operand& operand, Interval allowed);
void citeGone(Reason& reason, const Operand& operand, Value value);
void citeDomain(Reason& reason, const Domains& domains, const Operand& operand);

/// "3 already occurs twice, in a and b".
Reason takenReason(const Pruner& pruner, const Operands& entries, Value value);
/// "3 can occur at most twice, in a and b".
Reason possibleReason(const Pruner& pruner, const Operands& entries, Value value);

/// A constant cannot lose its value, so the constraint fails: "…, which rules out `role` 3".
template <class Why>
bool ruleOut(Pruner& pruner, Value constant, std::string_view role, const Why& why) {
    return pruner.fail([&] {
        Reason reason = why();
        reason.because += fmt::format(", which rules out {} {}", role, constant);
        return reason;
    });
}

template <class Why>
bool raiseOperand(Pruner& pruner, const Operand& operand, Value least, std::string_view role, const Why& why) {
    return operand.variable != none ? pruner.keepAtLeast(operand.variable, least, why)
                                    : operand.constant >= least || ruleOut(pruner, operand.constant, role, why);
}

template <class Why>
bool lowerOperand(Pruner& pruner, const Operand& operand, Value most, std::string_view role, const Why& why) {
    return operand.variable != none ? pruner.keepAtMost(operand.variable, most, why)
                                    : operand.constant <= most || ruleOut(pruner, operand.constant, role, why);
}

template <class Why>
bool confineOperand(Pruner& pruner, const Operand& operand, Interval kept, std::string_view role, const Why& why) {
    return raiseOperand(pruner, operand, kept.min, role, why) && lowerOperand(pruner, operand, kept.max, role, why);
}

template <class Why>
bool removeFromOperand(Pruner& pruner, const Operand& operand, Interval gone, std::string_view role, const Why& why) {
    return operand.variable != none ? pruner.remove(operand.variable, gone, why)
                                    : !gone.contains(operand.constant) || ruleOut(pruner, operand.constant, role, why);
}

/// Bit i of `gone` stands for base + i. `why` is given the values that it must explain: one at a time, except that a
/// wide domain can lose only whole runs.
template <class Why>
bool removeEachBit(Pruner& pruner, VarId x, Value base, Word gone, const Why& why) {
    if (pruner.recorder() == nullptr)
        return pruner.rawDomains().removeBits(x, base, gone);
    while (gone != 0) {
        const int first = std::countr_zero(gone);
        const int length = pruner.domains().isWide(x) ? std::countr_one(gone >> first) : 1;
        const Interval run{base + first, base + first + length - 1};
        if (!pruner.remove(x, run, [&] { return why(run); }))
            return false;
        gone &= ~lowBits(first + length);
    }
    return true;
}

} // namespace quarbor::counting
