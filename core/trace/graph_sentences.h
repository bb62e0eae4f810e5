#pragma once

#include "filter/story.h"

namespace quarbor {

/// The sentence for one event of a filter's graph algorithm, such as finding an augmenting path or an SCC.
std::string graphSentence(const GraphStory& graph, int event);

} // namespace quarbor
