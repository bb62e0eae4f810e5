#pragma once

#include "zinc/tokens.h"

#include <functional>
#include <memory>

// MiniZinc as its author wrote it.
//
// MiniZinc's own compiler turns a model into integers and flat constraints, and forgets most of what was written. This
// folder reads the source a second time, so that Quarbor can quote a constraint, work out the names of an enum, and say
// what each side of an equation comes to under an answer. It never decides what a model means; the compiler does.
//
// - tokens splits the text into words and symbols, and parser builds the trees of this file from them.
// - program holds the items of all of a model's files, and finds them by name.
// - datum is a value, and evaluator computes one from an expression, with the help of operators and functions.
// - quotation writes an expression out again, with loop variables replaced by their values.
//
// Nothing here fails. What cannot be parsed becomes an `Unreadable` expression, and what cannot be computed is an
// `Unknown` value. Callers then say less.
namespace quarbor::zinc {

/// A stretch of one file, from its first character to its last.
struct Span {
    LineColumn first, last;

    bool contains(const Span& other) const { return first <= other.first && other.last <= last; }
    bool operator==(const Span&) const = default;
};

struct Declaration;

struct Expr {
    /// The comments say what `text` and `items` hold.
    enum class Kind : std::uint8_t {
        /// A part that was left out, such as the `where` of a generator or an end of `..`.
        Missing,
        Unreadable,
        Integer,
        Boolean,
        /// A float or a string. The text is as it was written.
        OtherLiteral,
        Name,
        /// The open value `_`, and the absent value `<>`.
        Anonymous,
        Absent,
        /// The members or entries. A matrix is an array of rows.
        Set,
        Array,
        Tuple,
        /// The fields, each of which is Keyed by a Name.
        Record,
        /// An entry with its index in front: the key, then the value.
        Keyed,
        /// The body, then the generators. The text is "[", "{", or "(" for the form `sum(i in S)(body)`.
        Comprehension,
        /// The source, the `where` condition, then the Names that it binds. The text is "in" or "=".
        Generator,
        /// The array, then the indices.
        Access,
        /// The record or tuple. The text is the field's name or number.
        Field,
        /// Conditions and their branches in turn, then the `else` branch.
        If,
        /// Locals and local constraints, then the body.
        Let,
        /// A declaration inside a `let`.
        Local,
        /// The arguments or operands. The text is the function or the operator.
        Call,
        Unary,
        Binary
    };

    Kind kind = Kind::Missing;
    std::string text = {};
    std::vector<Expr> items = {};
    /// Of an Integer or a Boolean.
    Value number = 0;
    /// Without any round brackets around the whole expression.
    Span span = {};
    /// Of a Local.
    std::shared_ptr<const Declaration> declaration = {};

    bool is(Kind other) const { return kind == other; }
    bool is(Kind other, std::string_view word) const { return kind == other && text == word; }
};

struct Type {
    enum class Base : std::uint8_t { Int, Bool, Domain, Tuple, Record, Any, Other };

    Base base = Base::Other;
    bool isVariable = false, isOptional = false, isSet = false;
    /// For the base Domain: the values that are allowed, or the name of an enum or of another type.
    Expr domain = {};
    /// One for each dimension, if it is an array.
    std::vector<Type> indexSets = {};
    /// The fields of a tuple or a record, and the names of a record's.
    std::vector<Type> parts = {};
    std::vector<std::string> fields = {};
};

/// The name of a record's field, or the number of a tuple's.
inline std::string fieldName(const Type& type, int place) {
    return type.fields.empty() ? std::to_string(place + 1) : type.fields[place];
}

struct Declaration {
    std::string name;
    Type type = {};
    /// Missing if there is none.
    Expr value = {};
    /// The names of its annotations.
    std::vector<std::string> annotations = {};
};

/// What stands between two semicolons.
struct Item {
    enum class Kind : std::uint8_t { Other, Declaration, Enum, TypeAlias, Assignment, Function, Constraint, Objective };

    Kind kind = Kind::Other;
    /// Its `value` is also the body of a function, the condition of a constraint, and the objective.
    Declaration declared = {};
    std::vector<Declaration> parameters = {};
    /// The number of its file among the model's sources.
    int source = 0;
    Span span = {};
};

/// Calls `visit` with the expression and with everything inside it.
inline void forEachSubexpression(const Expr& expression, const std::function<void(const Expr&)>& visit) {
    visit(expression);
    for (const Expr& part : expression.items)
        forEachSubexpression(part, visit);
    if (expression.declaration)
        forEachSubexpression(expression.declaration->value, visit);
}

/// How tightly a binary operator binds: the higher, the tighter. It is 0 for a word that is no operator.
int precedenceOf(std::string_view symbol);

} // namespace quarbor::zinc
