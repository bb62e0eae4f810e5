#pragma once

#include "base/types.h"

#include <deque>
#include <map>
#include <optional>
#include <string>
#include <string_view>
#include <vector>

// FlatZinc as it is written, before any name is looked up.
namespace quarbor::flatzinc {

struct Expression {
    enum class Kind : std::uint8_t { Integer, Float, Range, Set, Name, Access, Text, Array, Call };

    Kind kind = Kind::Integer;
    /// An integer, with false and true as 0 and 1; the start of a range; or the index of an access.
    /// Any number beyond the cap is ±(maxValue + 1).
    Value number = 0;
    Value end = 0;
    /// A text as it is written, between its quotes, or a float's digits. It points into what was parsed.
    std::string_view name = {};
    std::vector<Expression> items = {};
};

using Annotations = std::vector<Expression>;

/// A text without its escapes, on one line.
std::string unescaped(std::string_view text);

/// Null if there is none of that name.
const Expression* findAnnotation(const Annotations& annotations, std::string_view name);

struct Declaration {
    enum class Type : std::uint8_t { Bool, Int, Float, Set };

    int line = 0;
    bool isArray = false;
    bool isVariable = false;
    Type type = Type::Int;
    std::optional<Expression> domain;
    std::string_view name;
    Annotations annotations;
    std::optional<Expression> value;
    /// What the MiniZinc model calls it, if that is something else.
    std::string shownName;

    std::string userName() const { return shownName.empty() ? std::string(name) : shownName; }
    const Expression* output() const { return findAnnotation(annotations, isArray ? "output_array" : "output_var"); }
    /// Whether it is a helper of the compiler's. The Booleans of a set are introduced too, but a solution shows them,
    /// so they count as the user's.
    bool isIntroduced() const {
        return output() == nullptr &&
               (findAnnotation(annotations, "var_is_introduced") != nullptr || name.starts_with("X_INTRODUCED_"));
    }
};

struct ConstraintItem {
    int line = 0;
    Expression call;
    Annotations annotations;
};

/// A set, or an array of sets, that the compiler turned into Booleans.
struct SetOutput {
    std::string name;
    std::vector<Expression> ranges;
    /// For each set and each value that it can hold, whether it does.
    std::vector<std::map<Value, Expression>> members = {};
};

struct Program {
    std::vector<Declaration> declarations;
    std::vector<ConstraintItem> constraints;
    std::vector<SetOutput> sets;
    int solveLine = 0;
    Annotations searchAnnotations;
    std::optional<Expression> objective;
    bool isMaximising = false;
    /// Storage for the names that are not in the parsed text, since an Expression holds only a view of its name.
    std::deque<std::string> ownedTexts;
};

/// The text must outlive the result of either. Throws InputError.
Program parse(std::string_view text);
/// Nothing if the text is not one FlatZinc expression.
std::optional<Expression> parseExpression(std::string_view text);

} // namespace quarbor::flatzinc
