#include "model/recorded_result.h"

#include <charconv>
#include <optional>

namespace quarbor {
namespace {

/// A label or a nogood of the form "cost<=19" or "profit>=20".
struct RecordedBound {
    std::string variable;
    bool isUpper = false;
    Value value = 0;

    static std::optional<RecordedBound> parse(const std::string& text) {
        const std::size_t sign = text.find_first_of("<> ");
        if (sign == std::string::npos || text[sign] == ' ' || text[sign + 1] != '=')
            return std::nullopt;
        RecordedBound bound{text.substr(0, sign), text[sign] == '<'};
        const char* const end = text.data() + text.size();
        const auto [rest, error] = std::from_chars(text.data() + sign + 2, end, bound.value);
        return error == std::errc() && rest == end ? std::optional(bound) : std::nullopt;
    }

    bool contradicts(const RecordedBound& other) const {
        return variable == other.variable && isUpper != other.isUpper &&
               (isUpper ? value < other.value : value > other.value);
    }
};

bool isUnlistedSolution(const Recording& recording, NodeId node) {
    return recording.node(node).status == Recording::Status::Solved && !isListedSolution(recording, node);
}

/// The first decision of the run that follows a solution, if that decision is a bound.
std::optional<RecordedBound> boundAfter(const Recording& recording, NodeId node) {
    if (node + 2 >= recording.size() || !isUnlistedSolution(recording, node) || recording.node(node + 1).label >= 0)
        return std::nullopt;
    const int label = recording.node(node + 2).label;
    return label < 0 ? std::nullopt : RecordedBound::parse(recording.label(label).text);
}

std::optional<RecordedBound> lastBoundOf(const Recording& recording) {
    for (NodeId node = recording.size() - 1; node >= 0; --node)
        if (const std::optional<RecordedBound> bound = boundAfter(recording, node))
            return bound;
    return std::nullopt;
}

/// The last node that is not a skipped branch.
NodeId lastTriedNode(const Recording& recording) {
    NodeId node = recording.size() - 1;
    while (node > 0 && recording.node(node).status == Recording::Status::Skipped)
        --node;
    return node;
}

/// The last node and its ancestors, as far as they still wait for a branch.
std::vector<NodeId> waitingNodesOf(const Recording& recording) {
    std::vector<NodeId> waiting;
    for (NodeId node = recording.size() - 1; node != none; node = recording.node(node).parent)
        if (recording.node(node).untried > 0)
            waiting.push_back(node);
    return waiting;
}

bool hasNogoods(const Recording& recording) {
    for (NodeId node = 0; node < recording.size(); ++node)
        if (!recording.details(node).nogood.empty())
            return true;
    return false;
}

/// Whether the one branch that this node has left is the opposite of the bound.
bool waitsOnlyForWorseSolutions(const Recording& recording, NodeId node, const RecordedBound& bound) {
    if (recording.node(node).untried != 1 || node + 1 == recording.size())
        return false;
    const std::optional<RecordedBound> tried =
        RecordedBound::parse(recording.label(std::max(0, recording.node(node + 1).label)).text);
    return tried && tried->variable == bound.variable && tried->isUpper == bound.isUpper && tried->value == bound.value;
}

} // namespace

bool endsWithProof(const Recording& recording, StreamEnd end) {
    if (recording.size() == 0)
        return false;
    const std::vector<NodeId> waiting = waitingNodesOf(recording);
    // A learning solver may jump back past a branch without reporting it as skipped.
    if (waiting.empty())
        return hasNogoods(recording);
    const NodeId last = lastTriedNode(recording);
    if (isUnlistedSolution(recording, last)) {
        // Gecode, which writes spaces in its labels, also ends this way when it reaches its limit on restarts.
        const bool isChuffed =
            recording.label(std::max(0, recording.node(last).label)).text.find(' ') == std::string::npos;
        return isChuffed && end.hasRestart && end.hasDone;
    }
    const std::optional<RecordedBound> bound = lastBoundOf(recording);
    if (!bound)
        return false;
    const std::optional<RecordedBound> learnt = RecordedBound::parse(recording.details(last).nogood);
    if (learnt && learnt->contradicts(*bound))
        return true;
    // After learning any other fact at the root, the solver posts the same bound again. So a stream that breaks off
    // here proves nothing, and only the closing message shows that the fact refuted the bound.
    return end.hasDone && waiting.size() == 1 && waitsOnlyForWorseSolutions(recording, waiting.front(), *bound);
}

bool isListedSolution(const Recording& recording, NodeId solution) {
    return !recording.details(solution).nogood.empty();
}

bool endsAtOptimum(const Recording& recording) {
    return recording.state() == Recording::State::Exhausted &&
           isUnlistedSolution(recording, lastTriedNode(recording)) && !waitingNodesOf(recording).empty();
}

bool isOptimisation(const Recording& recording) {
    return endsAtOptimum(recording) || lastBoundOf(recording).has_value();
}

} // namespace quarbor
