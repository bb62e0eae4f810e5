#pragma once

#include "circuit/compiled/gate_run.h"
#include "labs/simulation_lab.h"

namespace quarbor {

/// The walk compiled to real gates, simulated on a worker and stepped through block by block or gate by gate.
class GateLab final : public SimulationLab {
    Q_OBJECT

public:
    /// The compiled circuit. It is kept apart from the run, because a circuit may compile and still be too large to
    /// simulate.
    struct Compiled {
        gates::CompiledWalk walk;
        std::optional<gates::Depths> depths;
    };

    GateLab(Session& session, SettingsStore& store);

    const GateOptions& options() const { return store().gates(); }

    /// Each of these two is null until it has been made, and notice() then says why.
    const std::shared_ptr<const Compiled>& compiled() const { return compiled_; }
    const std::shared_ptr<const gates::GateRun>& run() const { return run_; }
    QStringList notice() const;

    /// The nested blocks that are open, from the outermost. Without a run the user can still browse them.
    std::vector<gates::GateRun::Frame> frames() const;
    /// Goes to an operation of the open block, or into it if it calls another block.
    void visit(int op);
    /// The quantum state at the current step. It needs a run.
    const gates::SparseState& state() const;

    int count() const override { return run_ ? run_->count() : 0; }
    bool endsStep(int index, StepSize size) const override;
    QStringList stepNames() const override;
    QString sentence() const override;
    QStringList status() const override;
    QString hint() const override;
    void stepOut() override;
    /// At the start of a block, its name in OpenQASM without a number, such as "branch".
    QString kindAt(int index) const override;

private:
    std::vector<Experiment::Measurement> planSimulation() override;
    /// It keeps the compiled circuit, which can be browsed without a simulation.
    void dropSteps() override;
    void startAfresh();

    std::shared_ptr<const Compiled> compiled_;
    std::shared_ptr<const gates::GateRun> run_;
    /// The open blocks, while there is no run.
    std::vector<gates::GateRun::Frame> browsed_;
    /// The step that state() was last asked about, and the state there.
    mutable std::optional<std::pair<int, gates::SparseState>> cachedState_;
};

/// The depths of the circuit, or nothing if it has so many gates that finding them would take more than a second or so.
std::optional<gates::Depths> depthsIfQuick(const gates::Program& program);

} // namespace quarbor
