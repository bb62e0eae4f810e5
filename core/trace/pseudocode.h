#pragma once

#include "filter/story.h"
#include "model/options.h"

namespace quarbor {

/// The pseudocode that a step belongs to, and its line.
struct CodeView {
    std::string_view title;
    std::vector<CodeLine> lines;
    int current = none;
};

CodeView pseudocodeAt(const Model& model, const SearchOptions& options, const NodeStory& story, int step);

} // namespace quarbor
