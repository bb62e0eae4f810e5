#pragma once

#include "session/session.h"

namespace quarbor {

/// The stages of the filter in focus: "Graph", "Match" and so on.
struct FilterStages {
    QStringList titles;
    /// The step that each leads to. None if this run never came to it.
    std::vector<int> steps;
    int current = none;
};

FilterStages filterStagesAt(const Session& session);

} // namespace quarbor
