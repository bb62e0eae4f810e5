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

/// Some stages of a filter, which the graph pane offers as one button.
struct StageGroup {
    std::string_view title;
    std::vector<Stage> stages;
    /// Whether the button leads to the last step of these stages, where the result shows, or to the first.
    bool leadsToEnd = true;
};

using CodeLines = std::vector<CodeLine>;
CodeLines operator+(CodeLines first, const CodeLines& second);

/// All that the readers, the propagator, the panes and the test harness know of a kind of constraint.
/// The file with the filter of R defines `Descriptor describe(KindOf<R>)`, or the program does not link.
struct Descriptor {
    /// What the filter guarantees once it has nothing left to remove, if its variables are distinct and not wide. A
    /// value has support if some solution of the constraint uses it.
    enum class Strength : std::uint8_t {
        /// Every value has support within the domains.
        Domain,
        /// Every value has support when the other variables may take any value between their bounds.
        Range,
        /// As Range, but only for the least and the greatest value of each variable.
        Bounds,
        /// Every value has support once at most one variable is not fixed.
        LastVariable,
        /// The constraint holds once every variable is fixed.
        Checking
    };
    /// What the graph pane draws for the steps that have no graph of their own.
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

    /// Reads a rule of this kind from its fields. It is null if JSON models do not offer the kind.
    Rule (*read)(RuleFields&) = nullptr;
    /// Whether the values satisfy the rule. The tests compare the filter with this, so it must not share its code.
    bool (*holds)(const Rule&, Valuation);
    /// For plain backtracking: whether the fixed variables already break the rule, whatever values the others take. If
    /// this is null, the rule is checked only once all its variables are fixed.
    bool (*isBroken)(const Rule&, const FixedValues&) = nullptr;
    /// The rule must outlive the filter.
    std::unique_ptr<Filter> (*makeFilter)(const Rule&, Domains&);
    /// Gives the scheduler kernels to run in place of the filter. If it returns false it has added none.
    bool (*addKernels)(const Rule&, Scheduler&) = nullptr;
    /// States how the filter passes bounds from one variable to another, so that a cycle of such steps can be skipped.
    void (*addLinks)(const Rule&, BoundLinks&) = nullptr;
    Strength strength;
    /// The pseudocode that the Algorithm pane shows.
    CodeLines code;
    /// Shown in place of `code` for a graph in which the values, and not the variables, need partners.
    CodeLines valuesFirstCode = {};
    std::vector<StageGroup> stages = {
        {"Before", {Stage::Filter}},
        {"Remove", {Stage::Prepare, Stage::Check, Stage::Support, Stage::Tighten, Stage::Remove, Stage::Wake}}};
    Picture picture = Picture::ValueGraph;
    Cost cost = Cost::Cheap;
    /// Whether the filter has a quantum version. Only filters that are based on a matching do.
    bool canBeQuantum = false;
    /// The descriptors that replace this one at each Consistency after Domain. Empty if that option does not apply.
    std::vector<Descriptor> weaker = {};
    /// Copied from the rule's struct.
    std::string_view name = {};
};

/// An empty tag, which chooses the overload of describe() for the rule type R.
template <class R>
using KindOf = std::type_identity<R>;

/// One descriptor for each kind of constraint, in the order of the alternatives of Rule.
const std::vector<Descriptor>& descriptors();
const Descriptor& descriptorOf(const Rule& rule, Consistency consistency = Consistency::Domain);

/// The descriptor whose filter a search with these options runs.
const Descriptor& descriptorOf(const Rule& rule, const SearchOptions& options);
/// The descriptor that replaces all the others under the textbook's inferences. It has no filter and no stages.
const Descriptor& textbookDescriptor();
/// Whether plain backtracking would see that the fixed variables break the rule.
bool isBrokenSoFar(const Rule& rule, const Domains& domains);

/// The wide variables that occur more than once in the list, in rising order.
Scope repeatedWideVariables(Scope vars, const Model& model);

/// The domains must outlive the result.
FixedValues fixedValuesOf(const Domains& domains);
/// Whether two fixed variables have the same value, other than `except`.
bool hasRepeat(const Scope& scope, const FixedValues& fixed, std::optional<Value> except = std::nullopt);
/// Whether the fixed variables break the rule that from[i] = j implies to[j] = i, with positions counted from 1.
bool breaksInverse(const Scope& from, const Scope& to, const FixedValues& fixed);

/// Turns a lambda that takes the rule as an R, and captures nothing, into a Descriptor::isBroken.
template <class R, class Test>
auto brokenIf(Test /*test*/) {
    return +[](const Rule& rule, const FixedValues& fixed) -> bool { return Test{}(std::get<R>(rule), fixed); };
}

/// Turns a lambda that takes the rule as an R, and captures nothing, into a Descriptor::holds.
template <class R, class Test>
auto definition(Test /*test*/) {
    return +[](const Rule& rule, Valuation of) -> bool { return Test{}(std::get<R>(rule), of); };
}

/// A Descriptor::makeFilter that constructs a `Made` from the rule, and from the domains if its constructor takes them.
template <class R, class Made>
std::unique_ptr<Filter> construct(const Rule& rule, [[maybe_unused]] Domains& domains) {
    if constexpr (std::is_constructible_v<Made, const R&>)
        return std::make_unique<Made>(std::get<R>(rule));
    else
        return std::make_unique<Made>(std::get<R>(rule), domains);
}

} // namespace quarbor
