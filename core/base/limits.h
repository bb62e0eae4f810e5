#pragma once

#include "base/types.h"

/// The sizes past which input is refused. docs/formats.md lists them for users.
namespace quarbor::limits {

inline constexpr std::int64_t fileBytes = 256LL << 20;
inline constexpr std::int64_t jsonBytes = 64LL << 20;
inline constexpr int variables = 1'000'000;
inline constexpr int constraints = 1'000'000;
inline constexpr int nameLength = 200;

/// A range with more values than this keeps only its bounds.
inline constexpr Value listedValues = 65'536;
/// The total size of all the domains that keep their single values.
inline constexpr Value totalListedValues = 500'000'000;
/// Edges in the graph of one constraint.
inline constexpr Value graphEdges = 20'000'000;

inline constexpr int flatZincNesting = 100;
inline constexpr int compileSeconds = 120;

inline constexpr int treeNodes = 1'000'000;
/// The limits on a tree that another solver sends.
inline constexpr int recordedNodes = 50'000'000;
inline constexpr std::int64_t recordedTextBytes = 1000LL << 20;
inline constexpr std::int64_t messageBytes = 16LL << 20;
inline constexpr int solverThreads = 1024;
inline constexpr int sudokuSide = 25;
inline constexpr int nurses = 500;
inline constexpr int days = 366;
inline constexpr int shifts = 30;
inline constexpr int teams = 64;
inline constexpr int facilities = 256;
inline constexpr int cities = 1'000;
/// The largest distance or flow in a benchmark file.
inline constexpr Value distance = 1'000'000'000;

} // namespace quarbor::limits
