#pragma once

#include "filter/pruner.h"
#include "propagation/plain_check.h"

#include <deque>
#include <unordered_set>

// The three inferences of an AI textbook: none, forward checking, and arc consistency by AC-3 (Mackworth, "Consistency
// in networks of relations", 1977). They use no filter. They work on the Network, and ask only the PlainCheck.
//
// An arc (x, y) is one direction of the edge between two variables. A value of x has support in y if, together with
// some value of y, it breaks none of the constraints on that edge. Revising the arc removes the values of x that have
// none.
//
// - With no inference, nothing is revised. A node fails if its assigned variables break a constraint.
// - Forward checking revises each arc from an unassigned variable to the one that was just assigned, and stops there.
// - AC-3 keeps a queue of arcs. When x loses a value, the arcs that point to x are revised again, since that value may
//   have been their support.
//
// A constraint on more than two variables belongs to an edge once all its other variables are assigned.
namespace quarbor {

class TextbookInference {
public:
    /// All must outlive it. It adds its work to `counts`, which has an entry for each constraint.
    TextbookInference(const Model& model, const SearchOptions& options, Domains& domains,
                      std::vector<ConstraintCounts>& counts);
    TextbookInference(const TextbookInference&) = delete;
    TextbookInference& operator=(const TextbookInference&) = delete;

    const Network& network() const { return network_; }
    bool isAssigned(VarId x) const { return check_.isAssigned(x); }

    /// Begins a node, whose decision is about that variable, or none.
    void beginNode(VarId decided, Recorder* recorder, const Steering* steering);
    /// Infers what follows from the changes to the domains, or at the root from the model. Returns false if that fails.
    /// Within a StopScope it may throw Stopped.
    bool infer(bool isRoot);
    /// Call this when there is nothing more to infer. If every variable is assigned, it completes the solution.
    Outcome finishNode();
    /// The constraint that the node failed on, or none.
    ConstraintId culprit() const { return culprit_; }

    /// How many unassigned variables share a constraint with x. The degree heuristic prefers the highest.
    int unassignedNeighbourCount(VarId x) const;
    /// How many values forward checking would remove from the other variables if x took that value.
    std::int64_t removalsAfter(Literal tried);

private:
    /// The variables whose domains have changed, and the links that have to be looked at again.
    struct News {
        Scope changed, assigned;
        std::vector<int> links;
    };

    // These are in textbook.cpp.
    News takeNews(bool isRoot);
    bool checkLinks(const std::vector<int>& links, bool tellsOfEach);
    bool checkForward(const News& news, bool isRoot);
    bool makeArcsConsistent(const News& news, bool isRoot);
    /// Whether the link says anything yet about an edge between two of its variables, of which `open` are unassigned.
    static bool isActive(const Network::Link& link, int unassignedInLink, int open);
    /// The links of the edge that count now. For an arc to `none`, they are the constraints on its one variable alone.
    std::vector<int> activeLinksOf(NetworkArc arc) const;
    std::optional<Value> supportOf(NetworkArc arc, const std::vector<int>& links, Value value);
    /// The trial must break one of them.
    int firstBrokenLink(const std::vector<int>& links, const PlainCheck::Trial& trial);
    bool revise(NetworkArc arc, bool isChosenByUser);
    void enqueue(NetworkArc arc);
    void enqueueArcsOf(const Network::Link& link, VarId to, VarId except);
    void enqueueAfterChangeOf(VarId x, VarId except);
    bool emptyQueue();

    // These are in textbook_reasons.cpp.
    Reason whyBroken(int link, std::optional<NetworkArc> clash);
    Reason whyUnsupported(NetworkArc arc, const std::vector<int>& links, Value value);
    /// Adds the assigned variables that a broken link needs, apart from those of the trial, and says what they are.
    std::vector<std::string> addAssignedCauses(const Network::Link& link, const PlainCheck::Trial& trial,
                                               Reason& reason);
    Recorder* watcher() const { return recorder_ != nullptr && !recorder_->isFull() ? recorder_ : nullptr; }

    const Model& model_;
    Inference inference_;
    Domains& domains_;
    std::vector<ConstraintCounts>& counts_;
    Network network_;
    PlainCheck check_;
    VarId decided_ = none;
    Recorder* recorder_ = nullptr;
    const Steering* steering_ = nullptr;
    ConstraintId culprit_ = none;
    /// How many arcs the node has revised so far.
    int revisions_ = 0;
    std::deque<NetworkArc> queue_;
    /// The same arcs, each as one number.
    std::unordered_set<std::int64_t> queued_;
    /// The arcs that have joined the queue since the recorder was last told.
    std::vector<NetworkArc> newlyQueued_;
    /// Every variable of the network before this place is assigned.
    Trailed firstUnassigned_ = 0;
};

} // namespace quarbor
