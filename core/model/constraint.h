#pragma once

#include "base/types.h"
#include "model/counting_rules.h"
#include "model/matrix.h"
#include "model/operand.h"
#include "model/packing_rules.h"

#include <memory>
#include <optional>
#include <string>
#include <string_view>
#include <tuple>
#include <variant>
#include <vector>

namespace quarbor {

using Scope = std::vector<VarId>;

/// The strengths of alldifferent.
enum class Consistency : std::uint8_t { Domain, Range, Bounds, ValueOnly };

struct AllDifferent {
    static constexpr std::string_view name = "alldifferent";
    Scope vars;
    /// What the model asks for, in place of the search's option.
    std::optional<Consistency> consistency = std::nullopt;
    auto mentions() const { return std::tie(vars); }
};

struct AllDifferentExcept0 {
    static constexpr std::string_view name = "alldifferent_except_0";
    Scope vars;
    auto mentions() const { return std::tie(vars); }
};

struct Cardinality {
    Value value = 0;
    Interval times;
};

/// Values that are not listed may be taken any number of times.
struct Gcc {
    static constexpr std::string_view name = "gcc";
    Scope vars;
    std::vector<Cardinality> counts;
    auto mentions() const { return std::tie(vars); }
};

/// x[i] = j exactly when y[j] = i, counting from 1. Both have the same length.
struct Inverse {
    static constexpr std::string_view name = "inverse";
    Scope x, y;
    auto mentions() const { return std::tie(x, y); }
};

struct Same {
    static constexpr std::string_view name = "same";
    Scope x, y;
    auto mentions() const { return std::tie(x, y); }
};

/// The multiset of y is contained in that of x.
struct UsedBy {
    static constexpr std::string_view name = "used_by";
    Scope x, y;
    auto mentions() const { return std::tie(x, y); }
};

/// vars[vars[i]] = i, counting from 1.
struct SymmetricAllDifferent {
    static constexpr std::string_view name = "symmetric_alldifferent";
    Scope vars;
    auto mentions() const { return std::tie(vars); }
};

/// The successors form one cycle, counting from 1.
struct Circuit {
    static constexpr std::string_view name = "circuit";
    Scope vars;
    auto mentions() const { return std::tie(vars); }
};

/// array[index] = value, counting from 1.
struct Element {
    static constexpr std::string_view name = "element";
    VarId index = none;
    std::vector<Operand> array;
    Operand value;
    auto mentions() const { return std::tie(index, array, value); }
};

using Tuples = std::vector<std::vector<Value>>;

struct Table {
    static constexpr std::string_view name = "table";
    Scope vars;
    /// Shared, because a roster repeats one table for every nurse and day.
    std::shared_ptr<const Tuples> tuples;
    auto mentions() const { return std::tie(vars); }
};

struct Term {
    Value coefficient = 1;
    VarId variable = none;
};

struct Linear {
    static constexpr std::string_view name = "linear";
    std::vector<Term> terms;
    Relation relation = Relation::Equal;
    Value rhs = 0;
    auto mentions() const { return std::tie(terms); }
};

/// An equation that is filtered to domain consistency. canFilterByValues() must be true of it.
struct DomainLinear {
    static constexpr std::string_view name = "domain_linear";
    Linear equation;
    auto mentions() const { return std::tie(equation.terms); }
};

/// The flag is 1 exactly when the test holds. If it is half reified, a flag of 1 only implies the test.
struct Reified {
    static constexpr std::string_view name = "reified";
    Linear test;
    VarId flag = none;
    bool isHalf = false;
    /// The test is x = y + c or its negation, and is decided and enforced by values rather than by bounds.
    bool isOnValues = false;
    auto mentions() const { return std::tie(test.terms, flag); }
};

/// At least one variable takes its value.
struct Clause {
    static constexpr std::string_view name = "clause";
    std::vector<Literal> options;
    auto mentions() const { return std::tie(options); }
};

/// result = a ∘ b. Division rounds towards 0, and the absolute value has b = a.
struct Arithmetic {
    static constexpr std::string_view name = "arithmetic";
    enum class Operation : std::uint8_t { Times, Divide, Remainder, Power, Minimum, Maximum, Absolute };

    Operation operation = Operation::Times;
    VarId a = none, b = none, result = none;
    /// It filters only the bounds. Otherwise it tries every pair of values, once there are few enough.
    bool isOnBounds = false;
    auto mentions() const { return std::tie(a, b, result); }
};

/// total is the length of the one tour that the successors form.
struct TourCost {
    static constexpr std::string_view name = "tour_cost";
    Scope next;
    std::shared_ptr<const CostMatrix> distance;
    VarId total = none;
    auto mentions() const { return std::tie(next, total); }
};

/// total = Σ cost[i][vars[i]], where the variables are a permutation of 1..n.
struct AssignmentCost {
    static constexpr std::string_view name = "assignment_cost";
    Scope vars;
    std::shared_ptr<const CostMatrix> cost;
    VarId total = none;
    auto mentions() const { return std::tie(vars, total); }
};

/// total = Σ flow[i][j] · distance[vars[i]][vars[j]], where the variables are a permutation of 1..n.
struct QuadraticCost {
    static constexpr std::string_view name = "quadratic_cost";
    Scope vars;
    std::shared_ptr<const CostMatrix> flow, distance;
    VarId total = none;
    auto mentions() const { return std::tie(vars, total); }
};

struct TreeShape {
    std::vector<std::vector<int>> children;
    std::vector<std::uint8_t> isMarked;
};

/// Makes a bare tree a model. The least value of its one variable is the node that the search has reached.
struct MarkedLeaf {
    static constexpr std::string_view name = "marked_leaf";
    Scope vars;
    std::shared_ptr<const TreeShape> shape;
    auto mentions() const { return std::tie(vars); }
};

/// Every kind of constraint. Each struct has `name`, which is what files call it, and `mentions()`, which lists its
/// members that hold variables. Everything else about a kind is in the Descriptor beside its filter.
using Rule =
    std::variant<AllDifferent, AllDifferentExcept0, Gcc, Inverse, Same, UsedBy, SymmetricAllDifferent, Circuit, Element,
                 Table, Linear, TourCost, AssignmentCost, QuadraticCost, MarkedLeaf, Reified, Clause, Arithmetic,
                 DomainLinear, Cumulative, Disjunctive, Diffn, BinPackingLoad, Regular, LexLess, LexLessEq,
                 ValuePrecede, ValueCount, GlobalCardinality, NValue, ArrayMinimum, ArrayMaximum, Subcircuit>;

struct Constraint {
    /// In the model's own words: "row 6", "cover on Fri".
    std::string label;
    Rule rule;
    /// Where a MiniZinc or FlatZinc model states it. An empty file is the model's own.
    int line = 0;
    std::string file = {};
    /// Its numbers among the model's statements and instances. Both are none for a constraint that stands for itself.
    int statement = none, instance = none;
    /// It stands for itself, and only computes a value such as a cost.
    bool isDefinition = false;
};

/// The name that model files use: "alldifferent", "gcc".
std::string_view typeName(const Rule& rule);

/// Every variable that the rule mentions, in order, repeats included.
Scope mentionedVariables(const Rule& rule);

/// Every variable that the rule mentions, in order, once.
Scope scopeOf(const Rule& rule);

/// The first variable that the list names twice, or none.
VarId firstRepeated(const Scope& vars);

/// "=", "≠", "≤" and so on.
std::string_view symbolOf(Relation relation);

Relation negationOf(Relation relation);

/// The sum's terms, with those of one variable added up, and without any whose coefficient is then 0.
std::vector<std::pair<WideValue, VarId>> mergedTerms(const Linear& linear);

/// Whether it compares x with y + c.
bool isShift(const Linear& linear);

/// Whether it computes a lower bound on an objective, its `total`. Such a constraint can also suggest where to branch.
bool isCostBound(const Rule& rule);

} // namespace quarbor
