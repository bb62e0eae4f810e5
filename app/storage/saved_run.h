#pragma once

#include "labs/comparison.h"
#include "session/debugger.h"

namespace quarbor {

/// All that it takes to come back to the same step on any machine. docs/formats.md describes the file.
struct SavedRun {
    static constexpr int version = 2;
    static constexpr std::string_view ending = "quarbor";

    std::shared_ptr<const Model> model;
    Settings settings = {};
    std::vector<Breakpoint> breakpoints = {};
    std::vector<Bookmark> bookmarks = {};
    Position position = {};
    /// Each is set if its workspace was on show.
    std::optional<int> walkStep = std::nullopt;
    std::optional<int> circuitStep = std::nullopt;
    std::optional<Comparison::Extent> twoRuns = std::nullopt;
    /// Set if the second run is of another version of the model.
    std::shared_ptr<const Model> secondModel = {};
    Annotations annotations = {};

    Setup setup() const { return {model, settings.search}; }
};

std::string writeRun(const SavedRun& run);
/// Throws InputError.
SavedRun parseRun(std::string_view text);
/// Throws InputError, which names the file.
SavedRun readRun(const std::string& path);

/// In the order of Annotation::Kind.
inline const std::vector<std::string_view> annotationWords{"note", "path", "subtree"};

/// The words of the file, in the order of Breakpoint::Kind.
const std::vector<std::string_view>& breakpointWords();

} // namespace quarbor
