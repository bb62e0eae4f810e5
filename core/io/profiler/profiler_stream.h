#pragma once

#include "io/profiler/recording_builder.h"

#include <optional>

// The CP-Profiler protocol: messages with a length before each, by which a solver reports its search.
namespace quarbor {

inline constexpr std::string_view streamEnding = "cpstream";

class StreamDecoder {
public:
    /// Takes the next bytes, cut anywhere. Throws InputError at a bad message, and keeps what came before it.
    void feed(std::string_view bytes);
    /// No more bytes will come.
    void finish();

    const RecordingBuilder& tree() const { return tree_; }
    /// Those of the messages that were taken.
    std::int64_t goodBytes() const { return goodBytes_; }

private:
    std::optional<std::size_t> lengthOfNext(std::string_view bytes);
    void take(std::string_view message);

    RecordingBuilder tree_;
    std::string unread_;
    std::int64_t goodBytes_ = 0;
    /// Solvers write the length in their machine's order, although the protocol says big-endian.
    bool hasBigEndianLengths_ = false;
    bool isDone_ = false;
    /// A restart has come since the last node.
    bool endsWithRestart_ = false;
    bool isBroken_ = false;
};

/// Whether a file that begins so is such a stream, whatever its name.
bool startsAsStream(std::string_view bytes);

/// What a solver would send for this tree.
std::string encodeStream(const Recording& recording);

/// The model of a decoder's tree, once the last bytes are in. Throws InputError if it has no node.
Model finishedModel(StreamDecoder& decoder);

} // namespace quarbor
