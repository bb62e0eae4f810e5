#pragma once

#include "io/profiler/recording_builder.h"

#include <optional>

// The CP-Profiler protocol, by which another solver such as Gecode or Chuffed reports its search.
//
// A stream is a sequence of messages, each preceded by its length in four bytes. A message starts the search, reports
// one node, announces a restart or ends the search. StreamDecoder cuts the bytes into messages, whether they come from
// a socket or from a file, and RecordingBuilder puts the nodes together into a tree.
namespace quarbor {

inline constexpr std::string_view streamEnding = "cpstream";

class StreamDecoder {
public:
    /// Takes the next bytes of the stream, which may end in the middle of a message. Throws InputError at a bad
    /// message, and keeps the nodes that came before it.
    void feed(std::string_view bytes);
    /// Call this once no more bytes will come. It decides whether the tree is complete or was cut off.
    void finish();

    const RecordingBuilder& tree() const { return tree_; }
    /// The number of bytes in the messages that have been accepted so far.
    std::int64_t acceptedBytes() const { return acceptedBytes_; }

private:
    std::optional<std::size_t> lengthOfNext(std::string_view bytes);
    void decodeMessage(std::string_view message);

    RecordingBuilder tree_;
    std::string unread_;
    std::int64_t acceptedBytes_ = 0;
    /// Solvers write the length of a message in their machine's byte order, although the protocol says big-endian.
    bool hasBigEndianLengths_ = false;
    bool isDone_ = false;
    /// Whether a restart has been announced since the last node.
    bool endsWithRestart_ = false;
    bool isBroken_ = false;
};

/// Whether these first bytes of a file are the start message of a stream.
bool startsAsStream(std::string_view bytes);

/// The bytes that a solver would send for this tree.
std::string encodeStream(const Recording& recording);

/// The model of a decoder's tree, once the last bytes are in. Throws InputError if it has no node.
Model finishedModel(StreamDecoder& decoder);

} // namespace quarbor
