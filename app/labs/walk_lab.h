#pragma once

#include "labs/bare_walk.h"
#include "labs/simulation_lab.h"
#include "walk/quantum_tree_figure.h"

#include <atomic>

namespace quarbor {

/// The pseudocode of the walk or search that the settings choose, with one line marked.
CodeView codeOfWalk(const WalkSettings& settings, const Model& model, QuantumStep::Line line);

/// The quantum walk or search of the session's tree. It is simulated on a worker, and then stepped through.
class WalkLab final : public SimulationLab {
    Q_OBJECT

public:
    WalkLab(Session& session, SettingsStore& store);

    const WalkSettings& settings() const { return store().walk(); }
    /// Switches to chunky search with exact boundaries.
    void searchInChunks(int chunkSize);
    /// Confines the walk or the search to the subtree of that node.
    void startFrom(NodeId node);

    /// Null if there is nothing to show; notice() then says why.
    const QuantumStep* current() const { return result_ ? &run().steps[currentStep()] : nullptr; }
    QStringList notice() const;
    /// The exception that ended the last simulation, if one did.
    const std::exception_ptr& failure() const { return failure_; }
    /// Whether the simulation was refused for a reason other than the depth bound, so that searching in chunks is worth
    /// offering.
    bool chunksMayHelp() const { return isRefused() && !isDepthBoundWrong_; }
    /// Whether the nodes on show have the same numbers as in the session's tree. They do not if the search optimises,
    /// if a quantum filter has erred, or if the simulator has left subtrees out.
    bool showsClassicalTree() const;

    // These need a current step. The old run stays on show while a new one is simulated, so the model and the settings
    // that it was made with may differ from the present ones.
    const QuantumRun& run() const { return result_->run; }
    std::shared_ptr<const QuantumRun> sharedRun() const { return {result_, &result_->run}; }
    const std::vector<TreePart>& estimatedChunks() const { return result_->estimatedChunks; }
    const std::shared_ptr<const Model>& shownModel() const { return shownModel_; }
    const WalkSettings& shownSettings() const { return shown_; }
    QuantumScene scene() const;
    CodeView code() const;

    int count() const override { return result_ ? countOf(run().steps) : 0; }
    bool endsStep(int index, StepSize size) const override;
    QString kindAt(int index) const override;
    QStringList stepNames() const override;
    QString sentence() const override;
    QStringList status() const override;
    QString hint() const override;
    void runToTheEnd() override;

private:
    std::vector<Experiment::Measurement> planSimulation() override;
    void dropSteps() override { result_.reset(); }
    void stopSimulation() override;

    void changeSettings(const std::function<void(WalkSettings&)>& change);
    void adopt(std::shared_ptr<const WalkResult> result);
    int matchingStepIn(const QuantumRun& newRun) const;
    void showOnTheBoard();

    /// Null, or with at least one step.
    std::shared_ptr<const WalkResult> result_;
    WalkSettings shown_;
    std::shared_ptr<const Model> shownModel_;
    std::exception_ptr failure_;
    bool isDepthBoundWrong_ = false;

    /// The state that a running simulation shares with the window's thread.
    struct Running {
        /// Ends the simulation early, but lets it deliver the steps that it has made.
        StopSignal stop;
        std::atomic<std::int64_t> walkCalls = 0;
    };
    std::shared_ptr<Running> running_;
    QTimer progressClock_;
};

} // namespace quarbor
