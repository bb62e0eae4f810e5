#pragma once

#include "filter/story.h"

namespace quarbor {

/// Writes a node's story while its propagation runs.
class Recorder final : public GraphObserver {
public:
    /// Once the story has `stepLimit` steps, the recorder takes nothing more. Large graphs and reasons count as several
    /// steps, since the limit is there to save memory.
    Recorder(NodeStory& story, int stepLimit) : story_(story), stepLimit_(stepLimit) {}

    bool isFull() const { return isFull_; }

    /// The constraint whose call is being recorded, or none.
    ConstraintId runningConstraint() const {
        return call_ == none ? ConstraintId{none} : story_.calls[call_].constraint;
    }

    void enterNode();
    void setFirstQueue(std::vector<ConstraintId> queue) { story_.firstQueue = std::move(queue); }
    void beginCall(ConstraintId constraint, bool chosenByUser);
    void endCall(std::int64_t removed, std::vector<ConstraintId> woken);
    /// Says what the present call checks, under one of the textbook's inferences.
    void describeCheck(Check check);
    void noteSupport(Value value, Value support);
    /// Says which of the edge's constraints the next removal is due to.
    void noteBroken(ConstraintId constraint);
    /// Records the arcs that join the queue, or one that leaves it without being revised.
    void noteQueuedArcs(const std::vector<NetworkArc>& arcs);
    void notePassedArc(NetworkArc arc);
    /// The steps that follow belong to no call.
    void leaveCall() { call_ = graph_ = none; }
    /// The steps that follow belong to the nogoods, and not to a call of any filter.
    void beginNogoods();
    /// Records the constraints that join the queue between two calls.
    void noteWoken(const std::vector<ConstraintId>& woken);
    /// The calls from now on check a solution.
    void beginVerifying(const std::vector<ConstraintId>& queue);
    /// Records what the present call of a quantum filter has cost.
    void charge(const FilterLedger& ledger);
    void noteMistake(Mistake mistake);
    void endNode();

    void setStage(Stage stage) { stage_ = stage; }
    /// Whether a graph with this many edges still fits. If it does not, the story is full from here on, and the caller
    /// need not describe the graph.
    bool admits(int edgeCount);
    void beginGraph(GraphStory graph, Stage stage = Stage::Build);
    /// The steps from here on have no graph.
    void endGraph() { graph_ = none; }
    void see(GraphEvent event) override;

    /// Adds a step of the given type for a removal that has led to the domains `after`. With StepType::Node, the
    /// removal becomes part of the node's first step.
    void remove(StepType type, VarId variable, Interval gone, const Domains& after, Reason reason);
    void fail(Reason reason);

private:
    int storeReason(Reason reason);
    bool reserveRoom(int weight);
    void addStep(StepType type, Stage stage, int reason = none);

    NodeStory& story_;
    int stepLimit_;
    /// The size of the story so far, in steps.
    std::int64_t weight_ = 0;
    bool isFull_ = false;
    bool isVerifying_ = false;
    Stage stage_ = Stage::Enter;
    /// The numbers in the story of the call and the graph that new steps belong to, or none.
    int call_ = none;
    int graph_ = none;
};

} // namespace quarbor
