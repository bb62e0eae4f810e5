#pragma once

#include "io/flatzinc/source_path.h"
#include "io/flatzinc/symbols.h"
#include "zinc/quotation.h"

namespace quarbor::flatzinc {

/// An expression of the source, in one round of the loops around it.
struct Occurrence {
    const zinc::Expr* expression = nullptr;
    /// Equal bindings are always the same object, so occurrences can be compared by their pointers.
    zinc::Bindings bindings = {};

    auto operator<=>(const Occurrence&) const = default;
};

/// Where in the source a FlatZinc constraint or variable came from.
struct Origin {
    int statement = none;
    /// The instance: the innermost part of the statement that must hold by itself, or that defines a variable.
    /// Its expression is null if the statement has none that could be parsed.
    Occurrence instance = {};
    /// The line of the statement on which the instance starts, or on which the call that leads to it does.
    int line = 0;
    /// The loop variables of the instance, from the outermost in.
    std::vector<const zinc::Binding*> loopVariables = {};
    /// The `where` conditions of those loops that depend on variables. The instance must hold only if they do.
    std::vector<Occurrence> conditions = {};
    /// The variable that the instance defines, if it does.
    std::string definedName = {};
    /// The innermost expression of the user's that the compiler was working on.
    Occurrence innermost = {};
};

/// Follows an mzn_path down the parsed source.
///
/// A path gives only places in the text and the values of loop variables. Walking to those places collects everything
/// else that is in force there: the locals of each `let`, and the arguments of each of the author's predicates.
class OriginFinder {
public:
    /// All must outlive it. The model must already have its declared variables.
    OriginFinder(const minizinc::SourceItems& source, Symbols& symbols, const Model& model);

    Origin originOf(const std::vector<PathStep>& steps);

    /// The instance as sentences quote it.
    std::string textOf(const Origin& origin);
    /// "n=Ash, d=Tue".
    std::string loopValuesOf(const Origin& origin) const;
    std::string quote(const Occurrence& occurrence, int width);

private:
    class Walk;

    /// Each of these returns the same object whenever it is asked the same.
    zinc::Bindings withLoopValue(const zinc::Expr& generator, const zinc::Expr& name, std::string_view value,
                                 const zinc::Bindings& outer);
    /// Binds a name to an expression. `site` is any part of the source that belongs to this binding alone.
    zinc::Bindings withExpression(const void* site, const std::string& name, const Occurrence& meaning,
                                  const zinc::Bindings& outer);
    zinc::Datum loopValue(const zinc::Expr& generator, std::string_view value, const zinc::Bindings& outer);
    /// Whether the expression's value is known while compiling.
    bool isFixed(const Occurrence& occurrence);
    /// The name of the entry of a defined array that one round of its comprehension gives, or the array's own name.
    std::string entryDefinedBy(const std::string& array, const zinc::Expr& comprehension, const zinc::Bindings& round);

    const minizinc::SourceItems& source_;
    Symbols& symbols_;
    const Model& model_;
    zinc::Evaluator evaluator_;
    zinc::Quoter quoter_;
    std::map<std::tuple<const void*, const zinc::Binding*, std::string>, zinc::Bindings, std::less<>> bindings_;
    /// For each generator, a first value, which tells the type of the others.
    std::map<const zinc::Expr*, zinc::Datum> sampleValues_;
    std::map<const zinc::Expr*, bool> fixedExpressions_;
    /// For a comprehension that defines an array, the place of the entry that each round gives.
    std::map<const zinc::Expr*, std::map<std::vector<Value>, int>> placesOfRounds_;
};

} // namespace quarbor::flatzinc
