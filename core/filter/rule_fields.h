#pragma once

#include "model/constraint.h"

namespace quarbor {

/// The length that a list must have, or none for any length. `why` is for the message: "one for each variable".
struct ListLength {
    int count = none;
    std::string_view why = {};
};

/// The source from which a descriptor reads the fields of a rule. The JSON reader implements it by looking each key up
/// and validating what it finds. The tests implement it by making up random answers.
class RuleFields {
public:
    virtual ~RuleFields() = default;

    /// Names all the keys that the rule may have, and refuses any other. It must be called first.
    virtual void allow(const std::vector<std::string_view>& /*keys*/) {}
    /// Returns `vars`, unless the filter's graph would be too large. Each variable has up to `partners` edges in that
    /// graph, or one for each of its values if `partners` is none.
    virtual Scope limitGraph(std::string_view /*key*/, Scope vars, Value /*partners*/) { return vars; }

    virtual VarId variable(std::string_view key) = 0;
    virtual Scope variables(std::string_view key, ListLength length) = 0;
    virtual Operand operand(std::string_view key) = 0;
    virtual std::vector<Operand> operands(std::string_view key) = 0;
    /// Operands that are positions, such as the start times of tasks.
    virtual std::vector<Operand> places(std::string_view key, ListLength length) = 0;
    /// Operands whose constants are not negative.
    virtual std::vector<Operand> amounts(std::string_view key, ListLength length) = 0;
    /// Numbers that are not negative, and add up to at most maxValue.
    virtual std::vector<Value> weights(std::string_view key, ListLength length) = 0;
    virtual bool flag(std::string_view key, bool ifMissing) = 0;
    virtual Value integer(std::string_view key) = 0;
    virtual std::vector<Value> integers(std::string_view key, ListLength length) = 0;
    virtual std::vector<Interval> countRanges(std::string_view key, ListLength length) = 0;
    virtual Tuples rows(std::string_view key, const Scope& columns) = 0;
    /// Reads the keys "transitions", "start" and "accepting", for words of this length.
    virtual Automaton automaton(int length) = 0;
    /// The place in `words` of the field's value. `noun` says in a message what the words are.
    virtual int choice(std::string_view key, const std::vector<std::string_view>& words, std::string_view noun) = 0;
};

/// Reads a rule whose only field is the list "vars".
template <class OverVars>
Rule readVars(RuleFields& fields) {
    fields.allow({"vars"});
    return OverVars{fields.limitGraph("vars", fields.variables("vars", {}), none)};
}

/// Reads a rule whose fields are the lists "x" and "y". With `AreAsLong` they must have the same length.
template <class OverTwoLists, bool AreAsLong = false>
Rule readTwoLists(RuleFields& fields) {
    fields.allow({"x", "y"});
    const Scope x = fields.variables("x", {});
    const Scope y = fields.variables("y", {AreAsLong ? countOf(x) : none, "as many as x"});
    return OverTwoLists{x, fields.limitGraph("y", y, countOf(x))};
}

} // namespace quarbor
