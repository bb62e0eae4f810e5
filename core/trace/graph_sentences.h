#pragma once

#include "filter/story.h"

namespace quarbor {

std::string graphSentence(const GraphStory& graph, int event);

/// The step type in JSON output.
std::string_view nameOf(GraphEvent::Kind kind);

} // namespace quarbor
