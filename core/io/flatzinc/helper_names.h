#pragma once

#include "io/flatzinc/origin_finder.h"

#include <set>

namespace quarbor::flatzinc {

/// Labels the variables that the compiler introduced, in the terms of the model's author.
///
/// The best label is the helper's definition, such as "(x + 1)" or "(x < y)", because that is true whatever the
/// compiler has rewritten. Where that is long, or there is none, the label quotes the expression that the helper came
/// from: "card(s)", or "part 2 of sliding_sum(1, 3, 4, x)" if the expression has several.
class HelperNames {
public:
    /// All must outlive it. It labels each helper by where it came from, so that no definition has to mention a helper
    /// without a label.
    HelperNames(const Program& program, const minizinc::SourceItems& source, OriginFinder& finder, Symbols& symbols,
                Model& model);

    /// If the newest constraint is an array access that the user wrote, its helpers are labelled after that access.
    void nameAccess(const Origin& origin);
    /// A helper may be defined from helpers whose constraints come later, so this is called once all are posted.
    void nameByDefinitions();

private:
    /// What a helper with this origin is a part of, or is.
    std::string textOf(const Origin& origin);

    OriginFinder& finder_;
    Symbols& symbols_;
    Model& model_;
    /// The helpers that hold the place of an entry in an array. Their definitions would say less than that.
    std::set<VarId> places_;
};

} // namespace quarbor::flatzinc
