#pragma once

#include "options/settings.h"
#include "tree/inferences_figure.h"

// The searches that set the inferences side by side.
namespace quarbor {

/// Each search is stopped after this long, so that a slow one does not keep the others from being shown.
inline constexpr int secondsForEachInference = 10;

/// The branching that goes with a textbook's inference, for one who has these options. The filters' default, two
/// children, gives way to the textbook's child for each value, and any other branching stays.
Branching textbookBranching(const SearchOptions& options);

/// The options under which the inference is compared with the others. All get the same branching and heuristics, and
/// none takes the choices made by hand or a quantum routine.
SearchOptions comparedOptions(SearchOptions options, Inference inference);

/// Whether the compared searches end at their first solution. One that optimises never does.
bool stopsAtFirstSolution(const Model& model, const ViewOptions& view);

/// Searches as far as the view's settings say. It returns nothing if it is told to stop.
std::optional<InferenceRun> runInference(const std::shared_ptr<const Model>& model, const SearchOptions& options,
                                         const ViewOptions& view, const StopSignal& cancel);

} // namespace quarbor
