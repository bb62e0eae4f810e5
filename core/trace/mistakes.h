#pragma once

#include "search/options.h"
#include "search/stop_signal.h"
#include "trace/story.h"

// The simulator's comparison of a quantum filter with the truth. It is only ever shown, and never steers the search.
namespace quarbor {

/// `truth` is the classical filter's result from `before`, and `after` the quantum one's. Null stands for a failure.
std::vector<Mistake> findMistakes(const Scope& scope, const Domains& before, const Domains* truth,
                                  const Domains* after);

/// Finds out, by a bounded classical search, whether each wrong removal or failure of the story lost a solution.
void judgeMistakes(const Model& model, const SearchOptions& options, NodeStory& story, const StopSignal& stop);

std::string mistakeSentence(const Model& model, const Mistake& mistake);

} // namespace quarbor
