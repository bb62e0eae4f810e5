#pragma once

#include <cstdint>
#include <string_view>
#include <vector>

namespace quarbor {

/// What a question asks about. The engine can tell each of these once the question's moves have been made.
enum class Subject : std::uint8_t {
    Removed,
    BranchVariable,
    NegativeNode,
    ChunkEnd,
    Outcome,
    Found,
    Cheaper,
    Nodes,
    Failures,
    Solutions,
    SecondNodes,
    Matching,
    GroverChance,
    ZeroChance,
    PhaseBits,
    Objective,
    ConflictSize,
    Qubits,
    /// The lesson gives the choices and the right one itself. It stays last, because it has no word in a file.
    OwnChoices
};

/// What a lesson's file calls each subject, in the order of Subject.
inline const std::vector<std::string_view> subjectWords{
    "removed",       "branch-variable", "negative-node", "chunk-end", "outcome",       "found",
    "cheaper",       "nodes",           "failures",      "solutions", "second-nodes",  "matching",
    "grover-chance", "zero-chance",     "phase-bits",    "objective", "conflict-size", "qubits"};

} // namespace quarbor
