#pragma once

#include "zinc/evaluator.h"
#include "zinc/phrase.h"

namespace quarbor::zinc {

/// Writes expressions out as their author wrote them, with what is known of one instance filled in.
///
/// A loop variable becomes its value, and an index that can be worked out becomes a number or an enum's member. So in
/// the round i = 1, j = 3, `travel[i,j] = distance[i, opponent[i,j+1]]` reads "travel[1,3] = distance[1,
/// opponent[1,4]]". A local or a function's parameter becomes the expression that it stands for. Other parameters keep
/// their names. `occurs(x)` and `absent(x)` are put in words, and `deopt(x)` is just x.
class Quoter {
public:
    /// The evaluator must outlive it, and must know no values of the variables. `nameOfCell` is needed only if the
    /// evaluator has Decisions.
    explicit Quoter(Evaluator& evaluator, std::function<std::string(int cell)> nameOfCell = {})
        : evaluator_(evaluator), nameOfCell_(std::move(nameOfCell)) {}

    /// It is put in brackets if its own operator binds less tightly than `precedence`.
    Phrase phrase(const Expr& expression, const Bindings& bindings, int precedence = 0);

private:
    /// The value's text if it is a single known value or a variable, and otherwise nothing.
    std::optional<std::string> plainText(const Datum& value) const;
    Phrase name(const Expr& expression, const Bindings& bindings, int precedence);
    Phrase binary(const Expr& expression, const Bindings& bindings, int precedence);
    Phrase call(const Expr& expression, const Bindings& bindings, int precedence);
    Phrase access(const Expr& expression, const Bindings& bindings);
    Phrase comprehension(const Expr& expression, Bindings bindings);
    Phrase conditional(const Expr& expression, const Bindings& bindings, int precedence);
    Phrase let(const Expr& expression, Bindings bindings, int precedence);
    Phrase listed(std::string opening, const Expr& expression, const Bindings& bindings, std::string closing);

    Evaluator& evaluator_;
    std::function<std::string(int cell)> nameOfCell_;
    /// How many more expressions the outermost call may write. Locals that are defined from each other could
    /// otherwise make a text of exponential length.
    int workLeft_ = 0;
    int depth_ = 0;
};

/// The expression in at most `width` characters, with nothing in it worked out.
std::string plainQuotation(const Expr& expression, int width);

/// How sentences write an operator: "≠" for `!=`.
std::string_view shownSymbol(std::string_view symbol);

} // namespace quarbor::zinc
