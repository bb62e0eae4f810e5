#pragma once

#include "filter/story.h"

namespace quarbor {

/// The one plain sentence of a step. It argues from the user's variables, unless it `namesHelpers`.
std::string sentenceAt(const Model& model, const NodeStory& story, int step, int frame = 0, bool namesHelpers = false);

/// "r6c7 and r6c9 need 1 and 6 between them, so r6c2 cannot be 1."
std::string removalSentence(const Model& model, const Removal& removal, const Reason& reason);

/// The name in JSON output: "remove", "augment".
std::string_view typeNameAt(const NodeStory& story, int step);

} // namespace quarbor
