#pragma once

#include "filter/story.h"
#include "model/options.h"

namespace quarbor {

struct CodeLine {
    std::string_view text;
    /// The stage whose steps mark this line, if any.
    std::optional<Stage> stage = std::nullopt;
    int indent = 0;
};

/// The pseudocode that a step belongs to, and its line.
struct CodeView {
    std::string_view title;
    std::vector<CodeLine> lines;
    int current = none;
};

CodeView pseudocodeAt(const Model& model, const SearchOptions& options, const NodeStory& story, int step);

} // namespace quarbor
