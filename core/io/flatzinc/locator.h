#pragma once

#include "io/flatzinc/origin_finder.h"

namespace quarbor::flatzinc {

/// Gives each constraint its place in the user's files, its statement and its instance.
class Locator {
public:
    /// All must outlive it. Without a source there is no finder, and the first file of a path counts as the user's.
    Locator(const minizinc::SourceItems* source, OriginFinder* finder, Model& model);

    /// Locates the constraints that the item has just added, from `first` on. Returns where they came from.
    Origin locate(const ConstraintItem& item, ConstraintId first);
    /// Whether the strength that the item asks for, such as `:: domain`, was written by the model's author.
    /// MiniZinc's library adds such annotations too.
    bool isConsistencyAskedByAuthor(const ConstraintItem& item) const;
    /// Finds a statement for each constraint whose path never left MiniZinc's library.
    void finish();

private:
    /// Each of these returns a constraint without a rule, whose other fields are to be copied.
    Constraint placeFromPathAlone(const std::vector<PathStep>& steps, const std::string& name, int flatLine);
    Constraint placeInSource(const Origin& origin, const std::string& name);

    const minizinc::SourceItems* source_;
    OriginFinder* finder_;
    Model& model_;
    /// The number of each instance in the model, by its statement and its expression.
    std::map<std::pair<int, Occurrence>, int> instances_;
};

} // namespace quarbor::flatzinc
