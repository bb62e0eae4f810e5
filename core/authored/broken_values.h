#pragma once

#include "authored/answer.h"
#include "zinc/quotation.h"

namespace quarbor {

/// Says with which values an answer breaks a constraint, in a clause that can follow "but".
///
/// For `travel[1,3] = distance[1, opponent[1,4]]` that is "0 ≠ 1, where opponent[1,4] = 3". It works on what the author
/// wrote, and not on what the compiler made of it.
class BrokenValues {
public:
    /// Both must outlive it.
    BrokenValues(const Model& model, const Answer& answer);

    /// For the compiled constraints of one instance, of which `broken` are those that the answer is known to break.
    std::string ofInstance(ConstraintId first, const std::vector<ConstraintId>& broken);
    /// For a whole statement. It is empty unless the statement can be evaluated, and is false.
    std::string ofStatement(const Statement& statement);

private:
    zinc::Datum valueOfCell(int number) const;
    std::string quote(const zinc::Expr& expression, const zinc::Bindings& bindings);
    /// Each of these is empty unless the expression is false and it can tell why.
    std::string whyFalse(const zinc::Expr& test, const zinc::Bindings& bindings);
    std::string whyComparisonFails(const zinc::Expr& comparison, const zinc::Bindings& bindings);
    std::string whyLogicFails(const zinc::Expr& joined, const zinc::Bindings& bindings);
    std::string whyCallFails(const zinc::Expr& call, const zinc::Bindings& bindings);
    std::string whyNotAllDifferent(const zinc::Expr& array, const zinc::Bindings& bindings);
    /// The innermost part that has no value, such as an array access that is out of range.
    const zinc::Expr* undefinedPartOf(const zinc::Expr& expression, const zinc::Bindings& bindings);
    /// Notes the value of each variable that the expression reads outside its loops.
    void noteVariablesIn(const zinc::Expr& expression, const zinc::Bindings& bindings);
    /// Adds the noted variables to a clause, and forgets them.
    std::string withNotedVariables(const std::string& clause);
    std::string valuesOfVariablesIn(const std::vector<ConstraintId>& constraints) const;

    const Model& model_;
    const Answer& answer_;
    /// Without a source, the evaluators work on an empty program.
    const zinc::Program noProgram_ = {};
    /// The first knows the answer's values. The second does not, and so is the one to quote with.
    zinc::Evaluator valued_, unvalued_;
    zinc::Quoter quoter_;
    std::vector<std::string> noted_;
};

} // namespace quarbor
