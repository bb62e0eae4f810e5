#pragma once

#include "filter/story.h"
#include "search/search.h"

namespace quarbor {

/// Recomputes what the tree does not store, by making a node's decisions again.
/// It keeps the path that it last took, so a move to a nearby node replays only the difference.
class Replayer {
public:
    /// A story is cut short after about this many steps, which bounds its memory.
    static constexpr int defaultStepLimit = 300'000;

    /// The search and the signal must outlive it.
    Replayer(const Search& search, const StopSignal& stop, int stepLimit = defaultStepLimit);

    /// Null if it was told to stop. The node must have been explored.
    std::shared_ptr<const NodeStory> narrate(NodeId node);

    /// The domains at the node's fixpoint, valid until the next call. Null if it was told to stop.
    const Domains* domainsAt(NodeId node);

private:
    struct Visit {
        NodeId node;
        /// The trail before the node's decision.
        Domains::Mark mark;
    };

    void describeChoices(NodeStory& story);
    bool goTo(NodeId node);
    bool enter(NodeId node, Recorder* recorder);

    const Search& search_;
    const StopSignal& stop_;
    int stepLimit_;
    Propagator propagator_;
    std::vector<Visit> path_;
};

/// The story of a root that has not been propagated yet: its first step alone.
std::shared_ptr<const NodeStory> openingStory(const Model& model);

} // namespace quarbor
