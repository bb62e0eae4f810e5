#pragma once

#include "circuit/circuit_run.h"
#include "session/session.h"
#include "work/experiment.h"

namespace quarbor {

/// The walk's circuits on the session's model, simulated on a worker and stepped through as a debugger would.
class CircuitLab final : public Track {
    Q_OBJECT

public:
    explicit CircuitLab(Session& session);

    const CircuitOptions& options() const { return options_; }
    void change(const CircuitOptions& options);
    /// The same, ending up on that step.
    void restore(const CircuitOptions& options, int step);

    /// Null if there is nothing to show; notice() then says why.
    const CircuitFrame* current() const { return run_ ? &run_->frames[place()] : nullptr; }
    QStringList notice() const;

    /// These need a current frame.
    const CircuitRun& run() const { return *run_; }
    /// Leads to the circuit that holds the current block.
    std::vector<int> openPath() const;
    /// Goes to a block of the open circuit: into it, if it is a circuit itself.
    void visit(int block);

    void wake() override;
    int count() const override { return run_ ? countOf(run_->frames) : 0; }
    bool isBusy() const override { return experiment_.isRunning(); }
    bool endsStep(int place, StepSize size) const override;
    QStringList stepNames() const override;
    QString sentence() const override;
    QStringList status() const override;
    QString hint() const override;
    void stepOut() override;

private:
    void markStale();
    void take(std::shared_ptr<const CircuitRun> run);

    Session& session_;
    CircuitOptions options_;
    std::shared_ptr<const CircuitRun> run_;
    QString refusal_;
    bool isStale_ = true;
    std::optional<int> destination_;
    Experiment experiment_;
};

} // namespace quarbor
