#pragma once

#include "filter/bit_rows.h"
#include "filter/descriptor.h"

// An operand is an argument of a constraint that may be a variable or a constant. The helpers here let a filter treat a
// constant as a variable that is already fixed, so that it need not tell the two apart. They read an operand, name it
// in a sentence, cite it in a reason, and narrow it. The operands in a constraint's list are called its entries.
namespace quarbor {

using Operands = std::vector<Operand>;

// Reading operands.

/// Answers the same questions about an operand as Domains answers about a variable.
struct OperandView {
    const Domains& domains;

    Value min(const Operand& a) const { return a.variable == none ? a.constant : domains.min(a.variable); }
    Value max(const Operand& a) const { return a.variable == none ? a.constant : domains.max(a.variable); }
    Interval bounds(const Operand& a) const {
        return a.variable == none ? Interval{a.constant, a.constant} : domains.bounds(a.variable);
    }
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
    /// Whether the two operands have a value in common.
    bool meet(const Operand& a, const Operand& b) const {
        if (a.variable == none)
            return contains(b, a.constant);
        return b.variable == none ? contains(a, b.constant) : domains.meet(a.variable, b.variable);
    }
    Word bitsFrom(const Operand& a, Value base) const {
        return a.variable == none ? Domains::shifted(1, a.constant - base) : domains.bitsFrom(a.variable, base);
    }
};

/// Stands for the infinite bound at an open end of a domain. It is far larger than any sum of a few values, and a few
/// copies of it can still be added without overflow.
inline constexpr Value infiniteBound = Value{1} << 60;

/// Turns the open ends of a result of reach(), which lie just past ±maxValue, into ±infiniteBound.
inline Interval withInfiniteEnds(Interval reach) {
    return {reach.min < -maxValue ? -infiniteBound : reach.min, reach.max > maxValue ? infiniteBound : reach.max};
}

/// The current bounds, with ±infiniteBound for an open end. Unlike those from reach(), they suit a filter that adds
/// bounds up, since an open end plus a duration is still beyond every value.
inline Interval rangeOf(const Domains& domains, const Operand& operand) {
    if (operand.variable == none)
        return {operand.constant, operand.constant};
    if (!domains.hasOpenEnds()) [[likely]]
        return domains.bounds(operand.variable);
    return withInfiniteEnds(domains.reach(operand.variable));
}

/// The bounds that the model declares, with ±infiniteBound for an open end.
inline Interval declaredRangeOf(const Model& model, const Operand& operand) {
    if (operand.variable == none)
        return {operand.constant, operand.constant};
    return withInfiniteEnds(model.variables[operand.variable].domain.reach());
}

inline bool isDeclaredWide(const Model& model, const Operand& operand) {
    return operand.variable != none && model.variables[operand.variable].domain.isWide();
}

/// Whether the operand has lost a value after the time `since` of the domains' clock.
inline bool hasChanged(const Domains& domains, const Operand& operand, Value since) {
    return operand.variable != none && domains.changedAt(operand.variable) > since;
}

/// The entries that are variables.
Scope variablesAmong(const Operands& entries);
/// Reads the field "vars", and refuses the constraint if its graph would be too large with `partners` edges for each
/// entry. See RuleFields::limitGraph().
Operands readEntriesWithinLimit(RuleFields& fields, Value partners);

// Naming operands and their values in sentences.

/// A variable's label, or a constant's digits.
std::string operandLabel(const Model& model, const Operand& operand);
/// The name that the first variable among the entries gives to the value, or its digits if all are constants.
std::string entryValueText(const Model& model, const Operands& entries, Value value);
std::string entryValuesText(const Model& model, const Operands& entries, std::span<const Value> values,
                            std::string_view conjunction = "and");
/// "once", "twice", "3 times".
std::string timesText(Value times);

// Citing operands in a reason. A constant is part of the constraint itself, so these do nothing for one.

/// Adds the premise that the operand lies within `allowed`. An end at or past ±maxValue adds no premise.
void needsWithin(Reason& reason, const Operand& operand, Interval allowed);
/// Adds the operand to the variables that the views highlight.
void highlight(Reason& reason, const Operand& operand);
/// Highlights the operand, and adds the premise that it lies within `allowed`.
void citeWithin(Reason& reason, const Operand& operand, Interval allowed);
/// Highlights the operand, and adds the premise that it has lost the value.
void citeGone(Reason& reason, const Operand& operand, Value value);
/// Highlights the operand, and adds the premise that it has only the values of its current domain.
void citeDomain(Reason& reason, const Domains& domains, const Operand& operand);

// Narrowing operands. Like the members of Pruner, these take a function `why` that makes the reason, and return false
// on a failure. A constant cannot lose its value, so ruling that value out makes the constraint fail. `role` then says
// what the constant stands for: with "a count of", the reason ends in ", which rules out a count of 3".

/// For a filter whose reasons already name the constant, so that nothing need be added to them.
inline constexpr std::string_view noRole;

template <class Why>
bool failOnConstant(Pruner& pruner, Value constant, std::string_view role, const Why& why) {
    return pruner.fail([&] {
        Reason reason = why();
        if (!role.empty())
            reason.because += fmt::format(", which rules out {} {}", role, constant);
        return reason;
    });
}

/// Keeps the operand at or above `least`. The removal stops at the cap on values, because one that reached past the cap
/// would tell Domains that all the values beyond an open upper end are ruled out too.
template <class Why>
bool raiseOperand(Pruner& pruner, const Operand& operand, Value least, std::string_view role, const Why& why) {
    if (operand.variable == none)
        return operand.constant >= least || failOnConstant(pruner, operand.constant, role, why);
    return pruner.keepAtLeast(operand.variable, std::min(least, maxValue + 1), why);
}

template <class Why>
bool raiseOperand(Pruner& pruner, const Operand& operand, Value least, const Why& why) {
    return raiseOperand(pruner, operand, least, noRole, why);
}

/// Keeps the operand at or below `most`. It stops at the cap for the same reason as raiseOperand().
template <class Why>
bool lowerOperand(Pruner& pruner, const Operand& operand, Value most, std::string_view role, const Why& why) {
    if (operand.variable == none)
        return operand.constant <= most || failOnConstant(pruner, operand.constant, role, why);
    return pruner.keepAtMost(operand.variable, std::max(most, -maxValue - 1), why);
}

template <class Why>
bool lowerOperand(Pruner& pruner, const Operand& operand, Value most, const Why& why) {
    return lowerOperand(pruner, operand, most, noRole, why);
}

template <class Why>
bool confineOperand(Pruner& pruner, const Operand& operand, Interval kept, std::string_view role, const Why& why) {
    return raiseOperand(pruner, operand, kept.min, role, why) && lowerOperand(pruner, operand, kept.max, role, why);
}

template <class Why>
bool removeFromOperand(Pruner& pruner, const Operand& operand, Interval gone, std::string_view role, const Why& why) {
    if (operand.variable == none)
        return !gone.contains(operand.constant) || failOnConstant(pruner, operand.constant, role, why);
    return pruner.remove(operand.variable, gone, why);
}

/// Like removeFromOperand(), for an interval that may reach far beyond the operand's bounds, even past the cap. It cuts
/// the interval down to those bounds first. `gone` must not be empty.
template <class Why>
bool removeWithinBounds(Pruner& pruner, const Operand& operand, Interval gone, const Why& why) {
    if (const VarId x = operand.variable; x != none) {
        Domains& domains = pruner.rawDomains();
        gone = {std::max(gone.min, domains.min(x)), std::min(gone.max, domains.max(x))};
        if (gone.min > gone.max)
            return true;
        if (domains.isWord(x) && pruner.recorder() == nullptr)
            return domains.removeBits(x, gone.min, lowBits(gone.max - gone.min + 1));
    }
    return removeFromOperand(pruner, operand, gone, noRole, why);
}

/// Removes base + i from x for each bit i of `gone`, and gives `why` the interval of values that it must explain. That
/// is one value at a time, so that each gets its own reason. A wide domain ignores a removal from its inside, so there
/// it is a whole run of consecutive values.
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

} // namespace quarbor
