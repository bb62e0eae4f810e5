#pragma once

#include "base/stop_signal.h"
#include "filter/story.h"
#include "model/options.h"

// The simulator's comparison of a quantum filter with the truth. It is only ever shown, and never steers the search.
namespace quarbor {

/// Finds out, by a bounded classical search, whether each wrong removal or failure of the story lost a solution.
void judgeMistakes(const Model& model, const SearchOptions& options, NodeStory& story, const StopSignal& stop);

std::string mistakeSentence(const Model& model, const Mistake& mistake);

} // namespace quarbor
