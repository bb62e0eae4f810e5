#pragma once

#include "base/types.h"

#include <deque>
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

/// The contents of a string literal, with its escapes undone and its line breaks turned into spaces.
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

struct Program {
    std::vector<Declaration> declarations;
    std::vector<ConstraintItem> constraints;
    int solveLine = 0;
    Annotations searchAnnotations;
    std::optional<Expression> objective;
    bool isMaximising = false;
    /// Storage for the names that are not in the parsed text, since an Expression holds only a view of its name.
    std::deque<std::string> ownedTexts;
};

/// The text must outlive the result. Throws InputError.
Program parse(std::string_view text);

} // namespace quarbor::flatzinc
