#pragma once

#include "labs/comparison.h"
#include "session/debugger.h"
#include "storage/arrangement.h"

// A saved run is a JSON file with a model, its settings, and everything that the user has put on its search. It holds
// no tree: the search is deterministic, so opening the run repeats it. Steps are saved as places, which go by name, and
// so are found again after the engine has changed.
//
// The rest of this folder keeps the user's other work safe: the source that is being edited, the files that must not be
// overwritten, and the copy from which unsaved work is recovered after a crash.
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
/// Gives the run other options. Old places are named first, because their numbers would mean other steps afterwards.
void changeStrategy(SavedRun& run, const SearchOptions& options, const StopSignal& stop);

} // namespace quarbor
