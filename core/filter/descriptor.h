#pragma once

#include "filter/filter.h"
#include "filter/pruner.h"
#include "filter/rule_fields.h"

#include <algorithm>
#include <functional>

namespace quarbor {

class BoundLinks;
class Scheduler;

/// A value for every variable.
struct Valuation {
    const std::vector<Value>& values;

    Value operator()(VarId x) const { return values[x]; }
    Value operator()(const Operand& each) const {
        return each.variable == none ? each.constant : values[each.variable];
    }
    std::vector<Value> operator()(const Scope& scope) const;
    bool satisfies(const Rule& rule) const;
};

/// The value of each variable that has one.
using FixedValues = std::function<std::optional<Value>(VarId)>;

/// What the graph pane offers as one pill.
struct StageGroup {
    std::string_view title;
    std::vector<Stage> stages;
    /// The pill leads to the stage's last step, where its result shows, rather than its first.
    bool leadsToEnd = true;
};

using CodeLines = std::vector<CodeLine>;
CodeLines operator+(CodeLines first, const CodeLines& second);

/// All that the readers, the propagator, the panes and the test harness know of a kind of constraint.
/// The file with the filter of R defines `Descriptor describe(KindOf<R>)`, or the program does not link.
struct Descriptor {
    /// What a fixpoint promises, given distinct variables with small domains. Each value has support in the domains
    /// (Domain), in their ranges (Range; for Bounds only the least and the greatest value), once a single variable is
    /// open (LastVariable), or once none is (Checking).
    enum class Strength : std::uint8_t { Domain, Range, Bounds, LastVariable, Checking };
    /// For the steps that have no graph of their own.
    enum class Picture : std::uint8_t {
        ValueGraph,
        TableRows,
        ArrayEntries,
        SumBars,
        Gantt,
        Rectangles,
        Bins,
        Layers,
        Vectors,
        Tallies,
        Ranges
    };
    /// In a story, a costly filter waits until the cheap ones have nothing left to do.
    enum class Cost : std::uint8_t { Cheap, Costly };

    /// Null if JSON models do not offer the kind.
    Rule (*read)(RuleFields&) = nullptr;
    /// The definition, which the tests hold the filter to. It must use none of the filter's code.
    bool (*holds)(const Rule&, Valuation);
    /// For plain backtracking: whether the fixed variables break it already, whatever the others may take. Without this
    /// it is broken only once all are fixed.
    bool (*isBroken)(const Rule&, const FixedValues&) = nullptr;
    /// The rule must outlive the filter.
    std::unique_ptr<Filter> (*makeFilter)(const Rule&, Domains&);
    /// Gives the scheduler kernels to run in place of the filter. If it returns false it has added none.
    bool (*addKernels)(const Rule&, Scheduler&) = nullptr;
    /// States how the filter passes bounds from one variable to another, so that a cycle of such steps can be skipped.
    void (*addLinks)(const Rule&, BoundLinks&) = nullptr;
    Strength strength;
    CodeLines code;
    /// In place of `code`, on a graph whose values come first.
    CodeLines valuesFirstCode = {};
    std::vector<StageGroup> stages = {
        {"Before", {Stage::Filter}},
        {"Remove", {Stage::Prepare, Stage::Check, Stage::Support, Stage::Tighten, Stage::Remove, Stage::Wake}}};
    Picture picture = Picture::ValueGraph;
    Cost cost = Cost::Cheap;
    /// Only a matching can.
    bool canBeQuantum = false;
    /// What stands in for it at each Consistency after Domain, if that option applies.
    std::vector<Descriptor> weaker = {};
    /// Copied from the rule's struct.
    std::string_view name = {};
};

template <class R>
using KindOf = std::type_identity<R>;

/// In the order of Rule.
const std::vector<Descriptor>& descriptors();
const Descriptor& descriptorOf(const Rule& rule, Consistency consistency = Consistency::Domain);

/// The one that a search with those options runs.
const Descriptor& descriptorOf(const Rule& rule, const SearchOptions& options);
/// What stands in for every kind when there is no inference.
const Descriptor& plainDescriptor();
bool isBrokenSoFar(const Rule& rule, const Domains& domains);

/// The wide variables that occur more than once in the list, in rising order.
Scope repeatedWideVariables(Scope vars, const Model& model);

/// The domains must outlive it.
FixedValues fixedValuesOf(const Domains& domains);
bool hasRepeat(const Scope& scope, const FixedValues& fixed, std::optional<Value> except = std::nullopt);
/// Two of `from` point at one place of `to`, or one points at no place, or at one that points elsewhere.
bool hasUnanswered(const Scope& from, const Scope& to, const FixedValues& fixed);

/// Makes `isBroken` of a lambda that takes an R.
template <class R, class Test>
auto brokenIf(Test /*test*/) {
    return +[](const Rule& rule, const FixedValues& fixed) -> bool { return Test{}(std::get<R>(rule), fixed); };
}

/// Makes `holds` of a lambda that takes an R.
template <class R, class Test>
auto definition(Test /*test*/) {
    return +[](const Rule& rule, Valuation of) -> bool { return Test{}(std::get<R>(rule), of); };
}

/// A `makeFilter` that passes on the R, and the domains if they are wanted.
template <class R, class Made>
std::unique_ptr<Filter> construct(const Rule& rule, [[maybe_unused]] Domains& domains) {
    if constexpr (std::is_constructible_v<Made, const R&>)
        return std::make_unique<Made>(std::get<R>(rule));
    else
        return std::make_unique<Made>(std::get<R>(rule), domains);
}

} // namespace quarbor
