#pragma once

#include "model/model.h"
#include "zinc/evaluator.h"

#include <set>

namespace quarbor {

/// Finds the cells that a constraint mentions by reading its source. That serves where the compiler has left no
/// constraint to look at, because it could tell that the constraint is true or that it is false.
class WrittenCells {
public:
    /// The model must have a program, and must outlive this object.
    explicit WrittenCells(const Model& model);

    /// Nothing if the source does not tell, as when an index is a variable or a predicate of the author's is called.
    std::optional<std::set<int>> cellsIn(const zinc::Expr& expression, const zinc::Bindings& bindings);

    using Visitor = std::function<void(const zinc::Expr&, const zinc::Bindings&)>;
    /// Calls `visit` for each round of the constraint's `forall` loops, and each side of its conjunctions.
    void forEachInstance(const zinc::Expr& constraint, const zinc::Bindings& bindings, const Visitor& visit);

    /// Calls `visit` for each comparison or call that the expression joins by logic. Of an `if` whose condition is
    /// known, only the chosen branch counts.
    void forEachTest(const zinc::Expr& expression, const zinc::Bindings& bindings, const Visitor& visit);

    std::string quote(const zinc::Expr& expression, const zinc::Bindings& bindings);

private:
    /// Both return false if they cannot tell.
    bool collect(const zinc::Expr& expression, const zinc::Bindings& bindings, std::set<int>& cells);
    static bool collect(const zinc::Datum& value, std::set<int>& cells);

    const Model& model_;
    zinc::Evaluator evaluator_;
};

} // namespace quarbor
