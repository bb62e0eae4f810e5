#pragma once

#include "base/types.h"
#include "model/matrix.h"

#include <memory>
#include <string>
#include <string_view>
#include <variant>
#include <vector>

namespace quarbor {

using Scope = std::vector<VarId>;

struct AllDifferent {
    Scope vars;
};

struct AllDifferentExcept0 {
    Scope vars;
};

struct Cardinality {
    Value value = 0;
    Interval times;
};

/// Values that are not listed may be taken any number of times.
struct Gcc {
    Scope vars;
    std::vector<Cardinality> counts;
};

/// x[i] = j exactly when y[j] = i, counting from 1. Both have the same length.
struct Inverse {
    Scope x, y;
};

struct Same {
    Scope x, y;
};

/// The multiset of y is contained in that of x.
struct UsedBy {
    Scope x, y;
};

/// vars[vars[i]] = i, counting from 1.
struct SymmetricAllDifferent {
    Scope vars;
};

/// The successors form one cycle, counting from 1.
struct Circuit {
    Scope vars;
};

/// A variable, or a constant when `variable` is none.
struct Operand {
    VarId variable = none;
    Value constant = 0;
};

/// array[index] = value, counting from 1.
struct Element {
    VarId index = none;
    std::vector<Operand> array;
    Operand value;
};

using Tuples = std::vector<std::vector<Value>>;

struct Table {
    Scope vars;
    /// Shared, because a roster repeats one table for every nurse and day.
    std::shared_ptr<const Tuples> tuples;
};

enum class Relation : std::uint8_t { Equal, NotEqual, Less, LessOrEqual, Greater, GreaterOrEqual };

struct Term {
    Value coefficient = 1;
    VarId variable = none;
};

struct Linear {
    std::vector<Term> terms;
    Relation relation = Relation::Equal;
    Value rhs = 0;
};

/// The flag is 1 exactly when the test holds; or, if it is half reified, only when.
struct Reified {
    Linear test;
    VarId flag = none;
    bool isHalf = false;
};

/// At least one variable takes its value.
struct Clause {
    std::vector<Literal> options;
};

/// result = a ∘ b. Division rounds towards 0, and the absolute value has b = a.
struct Arithmetic {
    enum class Operation : std::uint8_t { Times, Divide, Remainder, Power, Minimum, Maximum, Absolute };

    Operation operation = Operation::Times;
    VarId a = none, b = none, result = none;
};

/// total is the length of the one tour that the successors form.
struct TourCost {
    Scope next;
    std::shared_ptr<const CostMatrix> distance;
    VarId total = none;
};

/// total = Σ cost[i][vars[i]], where the variables are a permutation of 1..n.
struct AssignmentCost {
    Scope vars;
    std::shared_ptr<const CostMatrix> cost;
    VarId total = none;
};

/// total = Σ flow[i][j] · distance[vars[i]][vars[j]], where the variables are a permutation of 1..n.
struct QuadraticCost {
    Scope vars;
    std::shared_ptr<const CostMatrix> flow, distance;
    VarId total = none;
};

struct TreeShape {
    std::vector<std::vector<int>> children;
    std::vector<std::uint8_t> isMarked;
};

/// Makes a bare tree a model. The least value of its one variable is the node that the search has reached.
struct MarkedLeaf {
    Scope vars;
    std::shared_ptr<const TreeShape> shape;
};

using Rule =
    std::variant<AllDifferent, AllDifferentExcept0, Gcc, Inverse, Same, UsedBy, SymmetricAllDifferent, Circuit, Element,
                 Table, Linear, TourCost, AssignmentCost, QuadraticCost, MarkedLeaf, Reified, Clause, Arithmetic>;

struct Constraint {
    /// In the model's own words: "row 6", "cover on Fri".
    std::string label;
    Rule rule;
    /// Where a MiniZinc or FlatZinc model states it. An empty file is the model's own.
    int line = 0;
    std::string file = {};
};

/// The name that model files use: "alldifferent", "gcc".
std::string_view typeName(const Rule& rule);

/// Every variable that the rule mentions, in order, repeats included.
Scope mentionedVariables(const Rule& rule);

/// Every variable that the rule mentions, in order, once.
Scope scopeOf(const Rule& rule);

/// "=", "≠", "≤" and so on.
std::string_view symbolOf(Relation relation);

Relation negationOf(Relation relation);

/// The terms with one term a variable and no zero coefficient.
std::vector<std::pair<WideValue, VarId>> mergedTerms(const Linear& linear);

/// Costly filters wait until the others have nothing left to do.
bool isCostBound(const Rule& rule);

} // namespace quarbor
