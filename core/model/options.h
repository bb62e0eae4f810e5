#pragma once

#include "model/decision.h"
#include "model/model.h"

#include <array>
#include <map>
#include <set>
#include <span>

namespace quarbor {

enum class Branching : std::uint8_t { Binary, Nary, Split };
enum class VariableOrder : std::uint8_t { FirstFail, FirstFailDegree, Input, DomDeg, DomWdeg, Random, Cost, Annotated };
enum class ValueOrder : std::uint8_t { Min, Max, Median, Random, LeastConstraining, Cost, Annotated };
enum class Inference : std::uint8_t { Filters, None, Forward, Arc };
enum class FilterOrder : std::uint8_t { Queue, RoundRobin };

enum class FilterMode : std::uint8_t { Classical, Exact, Bounded, Heuristic };

/// One choice of an option, as the command line and the window name it.
struct Choice {
    std::string_view word, title, meaning = {};
};

/// The choices of an option, in the order of its enumerators.
template <class Option>
std::span<const Choice> choicesOf();
template <>
std::span<const Choice> choicesOf<Branching>();
template <>
std::span<const Choice> choicesOf<VariableOrder>();
template <>
std::span<const Choice> choicesOf<ValueOrder>();
template <>
std::span<const Choice> choicesOf<Consistency>();
template <>
std::span<const Choice> choicesOf<FilterOrder>();
template <>
std::span<const Choice> choicesOf<Inference>();
template <>
std::span<const Choice> choicesOf<FilterMode>();
template <>
std::span<const Choice> choicesOf<Restarts::Kind>();

template <class Option>
const Choice& choiceOf(Option option) {
    return choicesOf<Option>()[static_cast<std::size_t>(option)];
}

/// What the user decided at one node.
struct Steering {
    /// Branch on this variable, and try this value first.
    std::optional<Literal> branch;
    /// Which constraint runs as the nth call of the node, from 0.
    std::map<int, ConstraintId> calls;
    /// Under forward checking and AC-3, which arc is the nth that the node revises, from 0.
    std::map<int, NetworkArc> arcs = {};
    /// The branch splits the domain after its value, whatever the strategy's way of branching is.
    bool splitsDomain = false;
    bool operator==(const Steering&) const = default;
};

struct QuantumFilterOptions {
    /// Inside the walk nothing is measured. Counting runs only the classical routines, for their queries.
    enum class Use : std::uint8_t { Measured, InWalk, Counting };

    FilterMode mode = FilterMode::Classical;
    /// The allowed chance of a wrong result: in each call or, in bounded mode, in the whole search.
    double error = 0.01;
    /// How many quantum calls bounded mode makes.
    std::int64_t budget = 100;
    /// Cuts every Grover search short after this many measurements, to provoke errors.
    std::optional<int> rounds = std::nullopt;
    /// The constraints that stay classical whatever the mode.
    std::set<ConstraintId> classical = {};
    Use use = Use::Measured;

    bool canErr() const { return mode == FilterMode::Bounded || mode == FilterMode::Heuristic; }
    bool operator==(const QuantumFilterOptions&) const = default;
};

/// With the model, these determine the whole search.
struct SearchOptions {
    Branching branching = Branching::Binary;
    VariableOrder variableOrder = VariableOrder::FirstFail;
    ValueOrder valueOrder = ValueOrder::Min;
    Consistency consistency = Consistency::Domain;
    FilterOrder filterOrder = FilterOrder::Queue;
    std::uint64_t seed = 1;
    std::set<ConstraintId> disabled = {};
    /// The choices made by hand, by the node's path. One whose node this search never comes to has no effect.
    std::map<DecisionPath, Steering> steering = {};
    QuantumFilterOptions quantum = {};
    /// Stops propagation after this many rounds of all the constraints, as a circuit must. 0 goes to the fixpoint.
    int propagationRounds = 0;
    Restarts restarts = {};
    /// Branches last on the variables that no constraint mentions, so that a part of a model is refuted only once.
    bool defersUnconstrained = false;
    Inference inference = Inference::Filters;
    /// The textbook's inferences treat helpers like any other variable, as a circuit does, which has qubits for each.
    bool branchesOnHelpers = false;

    bool runsInRounds() const { return filterOrder == FilterOrder::RoundRobin || propagationRounds > 0; }

    bool operator==(const SearchOptions&) const = default;
};

/// Models with a cost bound or search annotations follow them, and FlatZinc that optimises without any goes by
/// dom/wdeg. The others take the plain defaults.
SearchOptions defaultOptions(const Model& model);

} // namespace quarbor
