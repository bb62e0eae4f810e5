#pragma once

#include "io/flatzinc/source_items.h"
#include "io/flatzinc/symbols.h"

namespace quarbor::flatzinc {

/// Labels each constraint with its place in the user's files, and finds the statement that it came from.
///
/// The annotation mzn_path lists the expressions that led to a constraint, from the outermost in, each as
/// file|line|column|line|column|what. Those with "=" bind the variable of a loop.
class Locator {
public:
    /// All must outlive it. Without `source`, the first file of a path counts as the user's.
    Locator(const minizinc::SourceItems* source, const Enums& enums, Model& model, FlatModel& flat);

    /// For the constraints that the item has just added, from `first` on.
    void locate(const ConstraintItem& item, ConstraintId first, Symbols& symbols);
    /// Whether the strength that the item asks for, such as `:: domain`, was written by the model's author.
    /// MiniZinc's library adds such annotations too.
    bool isConsistencyAskedByAuthor(const ConstraintItem& item) const;
    /// Finds a statement for each constraint whose path never left MiniZinc's library.
    void finish();

private:
    /// One expression on an mzn_path: its file, its first and last (line, column), and the compiler's code for its
    /// kind.
    struct PathStep {
        std::string_view file;
        int source = none;
        std::pair<int, int> first, last;
        std::string_view what;
    };
    /// The names and values of the loop variables, from the outermost loop inwards.
    using Bindings = std::vector<std::pair<std::string, std::string>>;

    std::vector<PathStep> stepsOf(std::string_view path) const;
    static Constraint placeFromPath(const std::vector<PathStep>& steps, const std::string& name, int flatLine);
    Bindings bindingsOf(std::span<const PathStep> steps);
    std::string textWithLoopValues(const PathStep& step, const Bindings& bindings) const;
    std::shared_ptr<const std::string> writtenForm(const PathStep& part, const Bindings& bindings);
    void nameAccess(const std::vector<PathStep>& steps, const Bindings& bindings, Symbols& symbols) const;

    const minizinc::SourceItems* source_;
    const Enums& enums_;
    Model& model_;
    FlatModel& flat_;
    std::map<std::pair<int, std::pair<int, int>>, ValueNames> loopValues_;
    std::map<std::tuple<int, std::pair<int, int>, Bindings>, std::shared_ptr<const std::string>> parts_;
    /// The constraints whose path has no step in a statement of the user's. finish() assigns them to one.
    std::vector<ConstraintId> withoutStatement_;
};

} // namespace quarbor::flatzinc
