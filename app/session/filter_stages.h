#pragma once

#include "session/session.h"

namespace quarbor {

/// The stages of the filter in focus: "Graph", "Match" and so on.
struct FilterStages {
    QStringList titles;
    /// For each stage, the step that its button goes to, or none if this run of the filter never came to it.
    std::vector<int> steps;
    /// The index of the stage that is on show.
    int current = none;
};

FilterStages filterStagesAt(const Session& session);

/// What one step of the size StepSize::Constraint covers under the inference: a "constraint", a "check" or an "arc".
QString callNoun(Inference inference);

/// The sentence for something that only the filters have, which says why it is missing and how to get it.
QString needsFiltersSentence(const QString& subject);

} // namespace quarbor
