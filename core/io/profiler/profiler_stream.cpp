#include "io/profiler/profiler_stream.h"

#include "authored/wording.h"
#include "base/limits.h"
#include "io/input_error.h"
#include "model/model.h"
#include "model/recorded_result.h"

#include <QJsonDocument>
#include <QJsonObject>
#include <QtEndian>
#include <fmt/core.h>

namespace quarbor {
namespace {

enum class MessageType : std::uint8_t { Node, Done, Start, Restart };
enum class FieldType : std::uint8_t { Label, Nogood, Info, Version };

constexpr std::size_t wordBytes = 4;
constexpr int protocolVersion = 3;

class MessageReader {
public:
    explicit MessageReader(std::string_view bytes) : rest_(bytes) {}

    bool isAtEnd() const { return rest_.empty(); }
    int byte() { return static_cast<std::uint8_t>(take(1).front()); }
    int word() { return qFromBigEndian<std::int32_t>(take(wordBytes).data()); }
    std::string_view text() { return take(static_cast<std::uint32_t>(word())); }

    RecordingBuilder::Name name() {
        const int id = word();
        word(); // Skip the number of the restart.
        const int thread = word();
        if (thread < none || thread >= limits::solverThreads)
            throw InputError(
                fmt::format("it names thread {}, and a solver may have {}", thread, limits::solverThreads));
        return {id, thread};
    }

private:
    std::string_view take(std::size_t count) {
        if (count > rest_.size())
            throw InputError("it ends in the middle of a field");
        const std::string_view field = rest_.substr(0, count);
        rest_.remove_prefix(count);
        return field;
    }

    std::string_view rest_;
};

void readNodeFields(MessageReader& message, RecordingBuilder::Report& report) {
    report.name = message.name();
    report.parent = message.name();
    message.word(); // Skip its place among its siblings, which the order of arrival also gives.
    report.children = std::max(0, message.word());
    const int status = message.byte();
    if (status > static_cast<int>(Recording::Status::Skipped))
        throw InputError(fmt::format("the protocol has no node of status {}", status));
    report.status = static_cast<Recording::Status>(status);
}

void readOptionalFields(MessageReader& message, RecordingBuilder::Report& report) {
    while (!message.isAtEnd()) {
        switch (const int field = message.byte(); static_cast<FieldType>(field)) {
        case FieldType::Label: report.label = message.text(); break;
        case FieldType::Nogood: report.nogood = message.text(); break;
        case FieldType::Info: report.info = message.text(); break;
        case FieldType::Version: message.word(); break;
        default: throw InputError(fmt::format("the protocol has no field {}", field));
        }
    }
}

/// Appends one message to `out`. It leaves room for the length, which its destructor fills in.
class MessageWriter {
public:
    MessageWriter(std::string& out, MessageType type) : out_(out), start_(out.size()) {
        word(0);
        byte(type);
    }
    MessageWriter(const MessageWriter&) = delete;
    MessageWriter& operator=(const MessageWriter&) = delete;
    ~MessageWriter() { qToLittleEndian(static_cast<std::uint32_t>(out_.size() - start_ - wordBytes), &out_[start_]); }

    void byte(auto value) { out_.push_back(static_cast<char>(value)); }
    void word(int value) {
        out_.append(wordBytes, '\0');
        qToBigEndian(value, &out_[out_.size() - wordBytes]);
    }
    void text(FieldType field, std::string_view content) {
        if (content.empty())
            return;
        byte(field);
        word(countOf(content));
        out_.append(content);
    }

private:
    std::string& out_;
    std::size_t start_;
};

} // namespace

/// Returns the length of the next message, or nothing until all of its bytes have arrived. The byte order of the
/// lengths is guessed from the first message, which is always short.
std::optional<std::size_t> StreamDecoder::lengthOfNext(std::string_view bytes) {
    if (bytes.size() < wordBytes)
        return std::nullopt;
    const auto little = qFromLittleEndian<std::uint32_t>(bytes.data());
    const auto big = qFromBigEndian<std::uint32_t>(bytes.data());
    if (acceptedBytes_ == 0)
        hasBigEndianLengths_ = big < little && big < 0x10000;
    const std::size_t length = hasBigEndianLengths_ ? big : little;
    if (length > limits::messageBytes)
        throw InputError(fmt::format("it would have {} bytes, and a message may have at most {} MB",
                                     groupedText(static_cast<std::int64_t>(length)), limits::messageBytes >> 20));
    return bytes.size() - wordBytes >= length ? std::optional(length) : std::nullopt;
}

void StreamDecoder::decodeMessage(std::string_view message) {
    MessageReader reader(message);
    const int number = reader.byte();
    const auto type = static_cast<MessageType>(number);
    if (type > MessageType::Restart)
        throw InputError(fmt::format("the protocol has no message of type {}", number));
    RecordingBuilder::Report report;
    if (type == MessageType::Node)
        readNodeFields(reader, report);
    readOptionalFields(reader, report);
    isDone_ = type == MessageType::Done;
    endsWithRestart_ = type == MessageType::Restart || (isDone_ && endsWithRestart_);
    if (type == MessageType::Node)
        tree_.add(report);
    else if (type == MessageType::Start)
        tree_.setName(
            QJsonDocument::fromJson({report.info.data(), std::ssize(report.info)})["name"].toString().toStdString());
}

void StreamDecoder::feed(std::string_view bytes) {
    std::string_view rest = unread_.append(bytes);
    try {
        while (const std::optional<std::size_t> length = lengthOfNext(rest)) {
            decodeMessage(rest.substr(wordBytes, *length));
            rest.remove_prefix(wordBytes + *length);
            acceptedBytes_ += static_cast<std::int64_t>(wordBytes + *length);
        }
    } catch (const InputError& error) {
        isBroken_ = true;
        throw InputError(fmt::format("the CP-Profiler message at byte {} is refused: {}", groupedText(acceptedBytes_),
                                     error.what()));
    }
    unread_.erase(0, unread_.size() - rest.size());
}

void StreamDecoder::finish() {
    using enum Recording::State;
    const bool isWhole = !isBroken_ && unread_.empty();
    const auto isProved = [&] {
        return !tree_.hasNodesOutOfOrder() && endsWithProof(*tree_.recording(), {endsWithRestart_, isDone_});
    };
    // A tree with no untried branches is exhausted even if the solver's closing message is missing.
    if (isWhole && (!tree_.hasUntriedBranches() || isProved()))
        tree_.finish(Exhausted);
    else
        tree_.finish(isWhole && isDone_ ? Closed : Cut);
}

bool startsAsStream(std::string_view bytes) {
    using namespace std::string_view_literals;
    // After the length come the message type Start, the field type Version, and the high bytes of the version.
    return bytes.size() > 9 && bytes.substr(wordBytes, 5) == "\x02\x03\0\0\0"sv;
}

std::string encodeStream(const Recording& recording) {
    const Recording::State state = recording.state();
    const NodeId size = recording.size();
    // A negative label marks the root of a run. Node 0 then only joins the runs into one tree, and is not sent.
    const bool hasRuns = size > 1 && recording.node(1).label < 0;
    std::vector<int> children(size);
    for (NodeId node = 1; node < size; ++node)
        ++children[recording.node(node).parent];
    std::vector<int> sent(size);
    std::string out;
    {
        MessageWriter start(out, MessageType::Start);
        start.byte(FieldType::Version);
        start.word(protocolVersion);
        const QJsonObject info{{"name", QString::fromStdString(recording.name())}, {"has_restarts", hasRuns}};
        start.text(FieldType::Info, QJsonDocument(info).toJson(QJsonDocument::Compact).toStdString());
    }
    int restart = 0;
    const auto writeRestart = [&] {
        MessageWriter(out, MessageType::Restart)
            .text(FieldType::Info, fmt::format(R"({{"restart_id": {}}})", ++restart));
    };
    for (NodeId place = hasRuns ? 1 : 0; place < size; ++place) {
        const Recording::Node node = recording.node(place);
        const bool isRoot = node.parent == none || node.label < 0;
        if (node.label < -1)
            writeRestart();
        const Recording::Node parent = isRoot ? Recording::Node() : recording.node(node.parent);
        MessageWriter message(out, MessageType::Node);
        for (const int word : {node.id, restart, int{node.thread}, parent.id, restart, int{parent.thread},
                               isRoot ? none : sent[node.parent]++, children[place] + node.untried})
            message.word(word);
        message.byte(node.status);
        const Recording::Details details = recording.details(place);
        message.text(FieldType::Label, recording.label(std::max(0, node.label)).text);
        message.text(FieldType::Nogood, details.nogood);
        message.text(FieldType::Info, details.info);
    }
    if (endsAtOptimum(recording))
        writeRestart();
    if (state == Recording::State::Closed || state == Recording::State::Exhausted) {
        const MessageWriter done(out, MessageType::Done);
    }
    return out;
}

Model finishedModel(StreamDecoder& decoder) {
    decoder.finish();
    const std::shared_ptr<const Recording> recording = decoder.tree().recording();
    if (recording->size() == 0)
        throw InputError("this CP-Profiler stream has no node");
    Model model = modelOf(recording);
    if (recording->state() == Recording::State::Cut)
        model.warnings.push_back(fmt::format("The stream breaks off after {}.", countText(recording->size(), "node")));
    return model;
}

} // namespace quarbor
