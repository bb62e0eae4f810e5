#pragma once

#include "authored/correspondence.h"
#include "authored/named_decision.h"
#include "trace/timeline.h"

// A Position is three numbers, and means something only in one search by one release. A Place says what happened
// there: which decisions lead to the node, and which event the step tells of. So it can be found again under another
// strategy, in an edited model, and after the stories have been improved. Whatever is saved holds places.
namespace quarbor {

/// What one step of a node tells of.
struct NamedEvent {
    /// The step's `type` in the output of `trace`: "remove", "augment", "solution".
    std::string kind;
    /// The label of the constraint that is running, if one is.
    std::string constraint = {};
    /// For a removal: the variable, and a value that it loses.
    std::optional<NamedDecision> fact = std::nullopt;
    /// For a step of a graph algorithm: the vertex that it is at.
    std::string vertex = {};
    /// How many earlier steps of the node agree with this one in all of the above.
    int repeat = 0;

    bool operator==(const NamedEvent&) const = default;
};

struct Place {
    /// Where it was when it was made. Without a path, this is all that is known of it.
    Position numbers = {};
    /// The decisions from the root. Another solver's tree needs none, because its numbers never change.
    std::optional<NamedPath> path = std::nullopt;
    /// Nothing if the place is the whole node.
    std::optional<NamedEvent> event = std::nullopt;
    /// It comes from a file that held only numbers, and the steps have been renumbered since.
    bool mayBeOff = false;

    bool operator==(const Place&) const = default;
};

Place placeOf(const Model& model, const SearchTree& tree, NodeId node);
Place placeOf(const Model& model, const SearchTree& tree, const Moment& moment);

/// Whether the step's event is of that kind. Unless `name` is empty, the event must also be about the variable, the
/// vertex or the constraint of that name.
bool tellsOf(const Model& model, const NodeStory& story, int step, std::string_view kind, std::string_view name);

/// The same place in another version of the model, where lines may have moved and helpers have other names.
Place carriedOver(Place place, const Model& from, const Model& to, const Correspondence& correspondence);

/// Whether a PlaceFinder may be given this place. One that has only numbers would lead to some unrelated step under
/// another strategy than its own, except in another solver's tree, which no strategy changes.
bool canBeLookedFor(const Place& place, bool isItsOwnStrategy, const TreeAbilities& abilities);

/// Where a place is in one search.
struct Location {
    enum class Kind : std::uint8_t {
        /// The search has not come far enough to tell.
        NotYet,
        Found,
        /// The same value is removed at the position, but by another constraint.
        OtherCause,
        /// The node is there and the event is not. The position is the node's end.
        NodeOnly,
        /// This search does not make the place's decisions.
        Never
    };

    Kind kind = Kind::NotYet;
    Position position = {};

    bool isOnTree() const { return kind != Kind::NotYet && kind != Kind::Never; }
    bool operator==(const Location&) const = default;
};

/// Follows a place's decisions down a tree that may still be growing. It looks at each node at most once.
class PlaceFinder {
public:
    /// The timeline must outlive it.
    PlaceFinder(Timeline& timeline, Place place);

    const Location& location() const { return location_; }
    /// The place as it was given, or with names if it had only numbers and has been found.
    const Place& place() const { return place_; }

    /// Looks among the nodes that have been explored so far.
    void look();
    /// Explores until the location is known, the tree has `mostNodes`, or it is time to pause.
    /// Returns false only in the last case, and can then be called again.
    bool searchOn(NodeId mostNodes, StopSignal::Clock::time_point pauseAt = StopSignal::Clock::time_point::max());

private:
    void followExploredNodes();
    void findStepIn(NodeId node);

    Timeline* timeline_;
    Place place_;
    Location location_;
    DecisionPath wanted_;
    /// The node at the end of the first `matched_` decisions of `wanted_`.
    NodeId reached_ = 0;
    std::size_t matched_ = 0;
    NodeId nextToLookAt_ = 1;
};

} // namespace quarbor
