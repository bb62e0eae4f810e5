#pragma once

#include "filter/story.h"

namespace quarbor {

/// Writes a node's story while its propagation runs.
class Recorder final : public GraphObserver {
public:
    /// Past `stepLimit` steps, or graphs of that weight, the recorder takes nothing more.
    Recorder(NodeStory& story, int stepLimit) : story_(story), stepLimit_(stepLimit) {}

    bool isFull() const { return isFull_; }

    void enterNode();
    void setFirstQueue(std::vector<ConstraintId> queue) { story_.firstQueue = std::move(queue); }
    void beginCall(ConstraintId constraint, bool chosenByUser);
    void endCall(std::int64_t removed, std::vector<ConstraintId> woken);
    /// What follows belongs to the nogoods, and to no call.
    void beginNogoods();
    /// For what joins the queue between two calls.
    void noteWoken(const std::vector<ConstraintId>& woken);
    /// The calls from now on check a solution.
    void beginVerifying(const std::vector<ConstraintId>& queue);
    void charge(const FilterLedger& ledger);
    void noteMistake(Mistake mistake);
    void endNode();

    void setStage(Stage stage) { stage_ = stage; }
    /// If not, the story is full from here on, and the graph need not be described.
    bool admits(int edgeCount);
    void beginGraph(GraphStory graph, Stage stage = Stage::Build);
    /// The steps from here on have no graph.
    void endGraph() { graph_ = none; }
    void see(GraphEvent event) override;

    /// Adds a step of the given type for the removal. With StepType::Node it joins the node's first step.
    void remove(StepType type, VarId variable, Interval gone, Value left, Reason reason);
    void fail(Reason reason);

private:
    int keep(Reason reason);
    bool hasRoomFor(int weight);
    void addStep(StepType type, Stage stage, int reason = none);

    NodeStory& story_;
    int stepLimit_;
    std::int64_t weight_ = 0;
    bool isFull_ = false;
    bool isVerifying_ = false;
    Stage stage_ = Stage::Enter;
    int call_ = none;
    int graph_ = none;
};

} // namespace quarbor
