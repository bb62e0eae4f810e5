#pragma once

#include "io/flatzinc/source_items.h"
#include "io/flatzinc/syntax.h"

// The annotation mzn_path says where a FlatZinc item came from. It lists the expressions that the compiler was working
// on, from the outermost in, each as file|line|column|line|column|what.
namespace quarbor::flatzinc {

struct PathStep {
    std::string_view file;
    /// The file's number among the user's sources. It is none for a file of MiniZinc's library.
    int source = none;
    zinc::Span span;
    /// The compiler's code for the kind of expression, such as "ca|forall" for a call, or "i=3" for a round of a loop.
    std::string_view what;

    bool bindsLoopVariable() const;
};

/// The steps point into `path`. Without `source`, no file counts as the user's.
std::vector<PathStep> stepsOf(std::string_view path, const minizinc::SourceItems* source);

/// The text that an annotation such as mzn_path("…") has as its argument. It is empty if there is none.
std::string annotationText(const Annotations& annotations, std::string_view name);

} // namespace quarbor::flatzinc
