#pragma once

#include "circuit/circuit_run.h"
#include "labs/simulation_lab.h"

namespace quarbor {

/// The walk's circuits on the session's model, simulated on a worker and stepped through as a debugger would.
class CircuitLab final : public SimulationLab {
    Q_OBJECT

public:
    CircuitLab(Session& session, SettingsStore& store);

    const CircuitOptions& options() const { return store().circuit(); }

    /// Null if there is nothing to show; notice() then says why.
    const CircuitFrame* current() const { return run_ ? &run_->frames[currentStep()] : nullptr; }
    QStringList notice() const;

    /// These need a current frame.
    const CircuitRun& run() const { return *run_; }
    /// The indices of the nested blocks that lead from the whole circuit to the one that holds the current block.
    std::vector<int> openPath() const;
    /// Goes to a block of the open circuit, or into it if the block is a circuit itself.
    void visit(int block);

    int count() const override { return run_ ? countOf(run_->frames) : 0; }
    bool endsStep(int index, StepSize size) const override;
    QStringList stepNames() const override;
    QString sentence() const override;
    QStringList status() const override;
    QString hint() const override;
    void stepOut() override;

private:
    std::vector<Experiment::Measurement> planSimulation() override;
    void dropSteps() override { run_.reset(); }
    void adopt(std::shared_ptr<const CircuitRun> run);

    std::shared_ptr<const CircuitRun> run_;
};

} // namespace quarbor
