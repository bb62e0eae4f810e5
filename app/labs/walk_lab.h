#pragma once

#include "options/settings.h"
#include "session/session.h"
#include "walk/quantum_tree_figure.h"

#include <atomic>

namespace quarbor {

CodeView codeOfWalk(const WalkSettings& settings, const Model& model, QuantumStep::Line line);

/// The quantum walk or search of the session's tree. It is simulated on a worker, and then stepped through.
class WalkLab final : public Track {
    Q_OBJECT

public:
    explicit WalkLab(Session& session);

    const WalkSettings& settings() const { return settings_; }
    void change(const WalkSettings& settings);
    /// The same, ending up on that step.
    void restore(const WalkSettings& settings, int step);
    /// Switches to chunky search with exact boundaries.
    void searchInChunks(int chunkSize);
    void startFrom(NodeId node);
    QuantumJob job() const { return {session_.setup().model, session_.options(), settings_.search}; }

    /// Null if there is nothing to show; notice() then says why.
    const QuantumStep* current() const { return count() > 0 ? &run_->steps[place()] : nullptr; }
    /// These need a current step.
    const QuantumRun& run() const { return *run_; }
    const std::shared_ptr<const Model>& shownModel() const { return shownModel_; }
    QuantumScene scene() const;
    CodeView code() const;
    std::shared_ptr<const QuantumRun> sharedRun() const { return run_; }
    /// What the run on show was made with.
    const WalkSettings& shownSettings() const { return shown_; }
    QStringList notice() const;
    bool isRefused() const { return !refusal_.reason.isEmpty(); }
    bool chunksMayHelp() const { return isRefused() && !refusal_.isAboutDepthBound; }
    /// An optimising search makes trees of its own, and so do a filter that errs and a simulator that leaves gaps.
    /// Their numbers mean nothing on the board.
    bool showsClassicalTree() const;

    void wake() override;
    int count() const override { return run_ ? countOf(run_->steps) : 0; }
    bool isBusy() const override { return isBusy_; }
    bool endsStep(int place, StepSize size) const override;
    QStringList stepNames() const override;
    QString sentence() const override;
    QStringList status() const override;
    QString hint() const override;
    void runToTheEnd() override;

private:
    /// Why there is no run.
    struct Refusal {
        QString reason;
        bool isAboutDepthBound = false;
    };

    void followSetup();
    void markStale();
    void take(std::shared_ptr<const QuantumRun> run, const Refusal& refusal);
    int placeLike(const QuantumRun& run) const;
    void showOnTheBoard();
    void setBusy(bool isBusy);

    Session& session_;
    WalkSettings settings_;
    WalkSettings shown_;
    std::shared_ptr<const Model> shownModel_;
    std::shared_ptr<const QuantumRun> run_;
    Refusal refusal_;
    bool isStale_ = true;
    bool isBusy_ = false;
    /// Where to go once the run has come.
    std::optional<int> destination_;
    /// Tells a late result of an earlier request from the current one.
    int request_ = 0;
    std::atomic<std::int64_t> callsSoFar_ = 0;
    QTimer progressClock_;
    Worker worker_;
};

} // namespace quarbor
