#pragma once

#include "model/constraint.h"

namespace quarbor {

/// How long a list must be, and why: "one for each variable". None allows any length.
struct ListLength {
    int count = none;
    std::string_view why = {};
};

/// Where a descriptor gets a rule's fields: from a file, which it thereby validates, or at random in the tests.
class RuleFields {
public:
    virtual ~RuleFields() = default;

    /// Comes first, and refuses any other key.
    virtual void allow(const std::vector<std::string_view>& /*keys*/) {}
    /// Refuses too large a graph, in which each variable has up to `partners` edges; none means one for each value.
    virtual Scope limitGraph(std::string_view /*key*/, Scope vars, Value /*partners*/) { return vars; }

    virtual VarId variable(std::string_view key) = 0;
    virtual Scope variables(std::string_view key, ListLength length) = 0;
    virtual Operand operand(std::string_view key) = 0;
    virtual std::vector<Operand> operands(std::string_view key) = 0;
    /// Operands that say where things lie.
    virtual std::vector<Operand> places(std::string_view key, ListLength length) = 0;
    /// Operands whose constants are not negative.
    virtual std::vector<Operand> amounts(std::string_view key, ListLength length) = 0;
    /// Not negative, and at most maxValue together.
    virtual std::vector<Value> weights(std::string_view key, ListLength length) = 0;
    virtual bool flag(std::string_view key, bool ifMissing) = 0;
    virtual Value integer(std::string_view key) = 0;
    virtual std::vector<Value> integers(std::string_view key, ListLength length) = 0;
    virtual std::vector<Interval> countRanges(std::string_view key, ListLength length) = 0;
    virtual Tuples rows(std::string_view key, const Scope& columns) = 0;
    /// From "transitions", "start" and "accepting", for words of this length.
    virtual Automaton automaton(int length) = 0;
    virtual int choice(std::string_view key, const std::vector<std::string_view>& words, std::string_view noun) = 0;
};

template <class OverVars>
Rule readVars(RuleFields& fields) {
    fields.allow({"vars"});
    return OverVars{fields.limitGraph("vars", fields.variables("vars", {}), none)};
}

template <class OverTwoLists, bool AreAsLong = false>
Rule readTwoLists(RuleFields& fields) {
    fields.allow({"x", "y"});
    const Scope x = fields.variables("x", {});
    const Scope y = fields.variables("y", {AreAsLong ? countOf(x) : none, "as many as x"});
    return OverTwoLists{x, fields.limitGraph("y", y, countOf(x))};
}

} // namespace quarbor
