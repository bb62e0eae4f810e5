#pragma once

#include "filter/story.h"

// The sentences that differ when the search uses one of the textbook's inferences, which have arcs and checks in place
// of filters.
namespace quarbor {

/// "(WA, NT)". For the constraints on one variable alone, it is just that variable.
std::string arcText(const Model& model, NetworkArc arc);

/// For the step that begins a check or a revision, and for the one that ends it.
std::string checkBeginsSentence(const Model& model, const NodeStory& story, const Call& call);
std::string checkEndsSentence(const Model& model, const NodeStory& story, const Call& call);

/// The sentence that a branching step begins with, such as "Every arc is consistent."
std::string_view inferenceDoneSentence(Inference inference);

} // namespace quarbor
