#pragma once

#include "circuit/compiled/gate_run.h"
#include "options/settings.h"
#include "session/session.h"
#include "work/experiment.h"

namespace quarbor {

/// The walk compiled to real gates, simulated on a worker and stepped through block by block or gate by gate.
class GateLab final : public Track {
    Q_OBJECT

public:
    /// A circuit may compile and still be too large to simulate.
    struct Compiled {
        gates::CompiledWalk walk;
        std::optional<gates::Depths> depths;
    };

    explicit GateLab(Session& session);

    const GateOptions& options() const { return options_; }
    void change(const GateOptions& options);
    /// The same, ending up on that step.
    void restore(const GateOptions& options, int step);

    /// Each is null if there is none; notice() then says why.
    const std::shared_ptr<const Compiled>& compiled() const { return compiled_; }
    const std::shared_ptr<const gates::GateRun>& run() const { return run_; }
    QStringList notice() const;
    bool isRefused() const { return !refusal_.isEmpty(); }

    /// The blocks that are open. Without a run they can still be browsed.
    std::vector<gates::GateRun::Frame> frames() const;
    /// Goes to an op of the open block: into it, if it is a call.
    void visit(int op);
    /// It needs a run.
    const gates::SparseState& state() const;

    void wake() override;
    int count() const override { return run_ ? run_->count() : 0; }
    bool isBusy() const override { return experiment_.isRunning(); }
    bool endsStep(int place, StepSize size) const override;
    QStringList stepNames() const override;
    QString sentence() const override;
    QStringList status() const override;
    QString hint() const override;
    void stepOut() override;
    void findText(const QString& text) override;

private:
    void markStale();
    void refuse(const QString& why);

    Session& session_;
    GateOptions options_;
    std::shared_ptr<const Compiled> compiled_;
    std::shared_ptr<const gates::GateRun> run_;
    std::vector<gates::GateRun::Frame> browsed_;
    mutable std::optional<std::pair<int, gates::SparseState>> state_;
    QString refusal_;
    bool isStale_ = true;
    int destination_ = 0;
    Experiment experiment_;
};

/// Nothing for a circuit that would take more than a second or so.
std::optional<gates::Depths> depthsIfQuick(const gates::Program& program);

} // namespace quarbor
