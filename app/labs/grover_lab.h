#pragma once

#include "labs/settings_store.h"

namespace quarbor {

/// A Grover search that stands alone, over a list that the user chooses. A step is half an iteration.
///
/// It needs neither the model nor a worker. All of its state, the step included, is in the settings, so that controls,
/// lessons and saved runs can set it.
class GroverLab final : public Track {
    Q_OBJECT

public:
    GroverLab(const Session& session, SettingsStore& store);

    const GroverState& state() const { return store_.grover().state; }
    /// The items that the measurements of this state gave, in order.
    const std::vector<int>& outcomes() const { return outcomes_; }
    /// The steps go on until the chance has risen and fallen again, or as far as the user has asked.
    int lastIteration() const;

    void toggleMark(int item);
    /// Prepares the state and measures it so many more times.
    void measure(int runs);

    void startIfStale() override {}
    int count() const override { return (2 * lastIteration()) + 1; }
    bool isBusy() const override { return false; }
    bool endsStep(int index, StepSize size) const override;
    QStringList stepNames() const override;
    QString sentence() const override;
    QStringList status() const override;
    QString hint() const override;
    QString kindAt(int index) const override;

private:
    void followSettings();

    const Session& session_;
    SettingsStore& store_;
    std::vector<int> outcomes_;
};

} // namespace quarbor
