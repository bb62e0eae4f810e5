#pragma once

#include "io/flatzinc/syntax.h"
#include "zinc/program.h"

namespace quarbor::flatzinc {

/// The output model (.ozn) that MiniZinc writes beside the FlatZinc. It says how to print a solution, and so defines
/// each of the author's variables in terms of FlatZinc's.
struct OutputModel {
    explicit OutputModel(const std::string& text);

    zinc::Program program;
    /// The variables that a solution shows, in the order of their declarations.
    std::vector<std::string> shownNames;
};

/// The compiler drops a variable once it has fixed it. This declares it again with its value, so that it can be shown
/// as a given.
void declareFixedVariables(Program& program, const OutputModel& output);

} // namespace quarbor::flatzinc
