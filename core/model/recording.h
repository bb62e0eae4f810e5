#pragma once

#include "model/decision.h"

#include <deque>
#include <mutex>
#include <string>

namespace quarbor {

struct Model;

/// Another solver's search tree. One thread adds to it while any may read the nodes below size(), which are in
/// depth-first order. With restarts, the runs are the children of a root that the solver never sent.
class Recording {
public:
    /// In the order of the CP-Profiler protocol.
    enum class Status : std::uint8_t { Solved, Failed, Branch, Skipped };
    enum class State : std::uint8_t {
        Receiving,
        /// The stream broke off.
        Cut,
        /// The solver said that it was done, with branches left untried.
        Closed,
        /// The last run has no branch left.
        Exhausted
    };

    struct Node {
        NodeId parent = none;
        /// The start of a run has minus its number, from 1.
        int label = 0;
        int details = none;
        /// What the solver calls it.
        int id = none;
        /// Children that were announced and have not come.
        int untried = 0;
        std::int16_t thread = 0;
        Status status = Status::Branch;
        bool isLastChild = true;
    };
    /// "x[2]<=5" has the variable "x[2]" and the choice "≤5". A label with no sign has no variable.
    struct Label {
        std::string text;
        int variable = none;
        std::string choice = {};
    };
    struct Details {
        std::string nogood, info;
    };

    NodeId size() const { return read(size_); }
    State state() const { return read(state_); }
    /// As the solver gave it, often its command line.
    std::string name() const { return read(name_); }
    Node node(NodeId node) const { return entry(nodes_, node); }
    Label label(Value label) const { return entry(labels_, label); }
    std::string variableName(int variable) const { return entry(variables_, variable); }
    Details details(NodeId node) const;

    static Outcome outcomeOf(const Node& node);
    /// Its value is the label, and that of a skipped node has NotEqual.
    static Decision decisionOf(const Node& node);

private:
    friend class RecordingBuilder;

    template <class T>
    T read(const T& member) const {
        const std::scoped_lock lock(mutex_);
        return member;
    }
    template <class T>
    T entry(const std::deque<T>& list, Value place) const {
        const std::scoped_lock lock(mutex_);
        return list[place];
    }

    mutable std::mutex mutex_;
    std::string name_;
    State state_ = State::Receiving;
    NodeId size_ = 0;
    std::deque<Node> nodes_;
    std::deque<Label> labels_{Label()};
    std::deque<std::string> variables_;
    std::deque<Details> details_;
};

/// Null unless the model is another solver's tree.
const Recording* recordingOf(const Model& model);

/// Its one variable is the node that the search has reached.
Model modelOf(std::shared_ptr<const Recording> recording);

/// Why a pane or a command has nothing to say of a recording.
inline constexpr std::string_view noDomainsText =
    "This is another solver's tree. The solver sent its decisions and outcomes, but no domains or constraints";

} // namespace quarbor
