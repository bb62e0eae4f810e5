#pragma once

#include "circuit/circuit_run.h"
#include "session/debugger.h"
#include "walk/narrated_walk.h"

namespace quarbor {

struct WalkSettings {
    static constexpr int largestSizeBound = 10'000'000;
    static constexpr int largestDepthBound = 10'000;

    /// The walk by itself, instead of a search.
    bool isBareWalk = true;
    WalkOptions walk;
    QuantumSearchOptions search{.estimatesBoundaries = false};

    bool isRunning(TreeAlgorithm algorithm) const { return !isBareWalk && search.algorithm == algorithm; }
    bool operator==(const WalkSettings&) const = default;
};

/// All that it takes to come back to the same step on any machine. docs/formats.md describes the file.
struct SavedRun {
    static constexpr int version = 1;
    static constexpr std::string_view ending = "quarbor";

    Setup setup;
    std::vector<Breakpoint> breakpoints = {};
    std::vector<Bookmark> bookmarks = {};
    Position position = {};
    WalkSettings walk = {};
    /// Set if the Quantum search workspace was on show.
    std::optional<int> walkStep = std::nullopt;
    CircuitOptions circuit = {};
    /// Set if the circuit was on show.
    std::optional<int> circuitStep = std::nullopt;
};

std::string writeRun(const SavedRun& run);
/// Throws InputError.
SavedRun parseRun(std::string_view text);
/// Throws InputError, which names the file.
SavedRun readRun(const std::string& path);

/// In the order of Bounds.
inline constexpr std::array<std::string_view, 3> boundsWords{"tree", "path", "chunk"};

/// The words of the file, in the order of Breakpoint::Kind.
const std::vector<std::string_view>& breakpointWords();

} // namespace quarbor
