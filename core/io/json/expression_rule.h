#pragma once

#include "io/json/json_field.h"
#include "model/model.h"

#include <unordered_map>

namespace quarbor {

/// Turns the `expression` constraints of one JSON model into rules that the solver has.
///
/// A comparison of two sums becomes a `linear`, and a call of `alldifferent` stays one. Anything else is evaluated for
/// every combination of its variables' values, and becomes a table of the combinations for which it is true.
class ExpressionCompiler {
public:
    static constexpr Value mostCombinations = 100'000;
    static constexpr Value mostCombinationsInModel = 5'000'000;
    static constexpr int longestText = 2000;

    /// The numbers of the model's variables and of its named values. All three must outlive the compiler.
    ExpressionCompiler(const Model& model, const std::unordered_map<std::string, VarId>& variables,
                       const std::unordered_map<std::string, Value>& values)
        : model_(model), variables_(variables), values_(values) {}

    /// From now on only the first combination is evaluated. That is quick and finds nearly every fault, but it leaves
    /// the tables incomplete.
    void checkOnly() { checksOnly_ = true; }

    /// Throws InputError, which names the field.
    Rule compile(const JsonField& text);

private:
    class Compilation;

    const Model& model_;
    const std::unordered_map<std::string, VarId>& variables_;
    const std::unordered_map<std::string, Value>& values_;
    Value combinationsSoFar_ = 0;
    bool checksOnly_ = false;
};

} // namespace quarbor
