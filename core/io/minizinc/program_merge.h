#pragma once

#include "io/minizinc/flat_program.h"

#include <functional>

namespace quarbor::flatzinc {

/// A statement of which the labelled compile may have no constraint, though the ordinary one has.
struct MissingStatement {
    /// An mzn_path to it.
    std::string path;
    std::function<bool(std::string_view name)> mentions;
};

struct MergeInput {
    /// What the labelled program was read from.
    const std::string& labelledText;
    const std::string& outputModel;
    const std::vector<MissingStatement>& missing;
};

/// Takes the three steps of reconcile.h, with the ordinary program's present domains as the box. The result is
/// FlatZinc that goes with the labelled program's output model. Nothing if the steps cannot be taken.
std::optional<std::string> mergePrograms(FlatProgram& labelled, FlatProgram& ordinary, const MergeInput& input);

} // namespace quarbor::flatzinc
