#pragma once

#include "labs/comparison.h"
#include "session/debugger.h"
#include "storage/arrangement.h"

namespace quarbor {

/// All that it takes to come back to the same step on any machine. docs/formats.md describes the file.
struct SavedRun {
    static constexpr int version = 3;
    static constexpr std::string_view ending = "quarbor";

    std::shared_ptr<const Model> model;
    Settings settings = {};
    std::vector<Breakpoint> breakpoints = {};
    std::vector<Mark> marks = {};
    Place position = {};
    /// Each is set if its workspace was on show.
    std::optional<int> walkStep = std::nullopt;
    std::optional<int> circuitStep = std::nullopt;
    std::optional<Comparison::Extent> twoRuns = std::nullopt;
    /// Set if the second run is of another version of the model.
    std::shared_ptr<const Model> secondModel = {};
    Arrangement arrangement = {};

    Setup setup() const { return {model, settings.search}; }
};

/// Throws InputError if the file would be too large to open again.
std::string writeRun(const SavedRun& run);
/// Throws InputError.
SavedRun parseRun(std::string_view text);
/// Throws InputError, which names the file.
SavedRun readRun(const std::string& path);

/// Searches under the run's own options, to give names to the places that an old file holds only as numbers.
/// A place that the search does not reach within `mostNodes`, or before it is told to stop, stays as it is.
void nameOldPlaces(SavedRun& run, const StopSignal& stop, NodeId mostNodes = SearchTree::capacity);
/// Old places are named first, because their numbers would mean other steps under other options.
void changeStrategy(SavedRun& run, const SearchOptions& options, const StopSignal& stop);

} // namespace quarbor
