#pragma once

#include "trace/moment.h"
#include "trace/replay.h"

#include <deque>
#include <functional>

// This folder lets a person watch a search, forwards and backwards.
//
// The search stores only each node's decision and outcome. When a node is to be shown, the Replayer runs its
// propagation again and records a story, which is the list of the node's steps. A Moment is the state after one of
// those steps, and sentences.h puts the step into words. The Timeline joins the stories of all the nodes into one
// sequence.
//
// Every way of moving along it, from one step to "the next Hall set" or a breakpoint, is a Seek: a test that says where
// to stop. Going back costs no more than going on, because both only replay a node.
namespace quarbor {

enum class Direction : std::int8_t { Backwards = -1, Forwards = 1 };

/// A move along the timeline, as in a player, to the next step that passes both tests. It can be paused and taken up
/// again.
struct Seek {
    Direction direction = Direction::Forwards;
    /// Spares the narration of nodes that cannot hold such a step. Empty means every node.
    std::function<bool(const SearchTree&, NodeId)> wantsNode;
    std::function<bool(const NodeStory&, int step)> wantsStep;
    /// The last step looked at; the one found, once there is one.
    Position cursor = {};
    /// It also stops at each frame inside a quantum search.
    bool entersSearches = false;
    /// The frame of the step that is found.
    int frame = 0;
};

/// The whole search as one sequence of steps. It explores the tree only as far as it is asked to go.
class Timeline {
public:
    enum class Result : std::uint8_t { Found, ReachedEnd, Paused, Stopped };

    /// The signal must outlive it. The search never grows past `nodeLimit` nodes.
    Timeline(std::shared_ptr<const Model> model, SearchOptions options, const StopSignal& stop,
             NodeId nodeLimit = SearchTree::capacity);

    const Search& search() const { return search_; }
    const StopSignal& stopSignal() const { return stop_; }
    bool isAtNodeLimit() const { return !search_.isComplete() && search_.tree().size() >= nodeLimit_; }

    void setNodeLimit(NodeId limit) { nodeLimit_ = limit; }

    void explore(SearchGoal goal);

    /// Goes on until the seek ends or, between nodes, until it is time to pause.
    Result pursue(Seek& seek, StopSignal::Clock::time_point pauseAt = StopSignal::Clock::time_point::max());

    /// Explores up to the node if need be. Null if there is no such node, or it was told to stop.
    std::shared_ptr<const NodeStory> story(NodeId node);
    std::shared_ptr<const Moment> moment(Position position);

private:
    bool exploreTo(NodeId node);
    std::optional<Result> searchNode(Seek& seek);

    const StopSignal& stop_;
    NodeId nodeLimit_;
    Search search_;
    Replayer replayer_;
    std::deque<std::shared_ptr<const NodeStory>> recent_;
};

} // namespace quarbor
