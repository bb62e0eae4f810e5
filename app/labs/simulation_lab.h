#pragma once

#include "labs/settings_store.h"
#include "work/experiment.h"

// A lab is a piece of work on the session's model that takes too long for the window's thread: a quantum search, a
// circuit, a series of measurements, the search for a conflict. It runs on a worker, keeps its result as plain data,
// and emits a signal when that changes. Labs have no widgets, so the window, commands and lessons all use them.
//
// A lab reads the model from the session and its settings from the SettingsStore. When either changes, the lab drops
// the result that depended on it.
namespace quarbor {

/// A lab that simulates something whole on a worker, and then lets the user step through the result.
///
/// A change of the model or the settings makes the result stale. The simulation runs again at once if the lab's steps
/// are on show, and otherwise when they next are. It ends either with steps or with a refusal, which says why there are
/// none: the tree was too large, for example, or the user pressed Stop.
class SimulationLab : public Track {
    Q_OBJECT

public:
    void startIfStale() final;
    bool isBusy() const final { return experiment_.isRunning(); }
    bool isRefused() const { return !refusal_.isEmpty(); }
    void retryIfRefused();
    /// Chooses the step at which the coming result opens. A change of the model or the settings cancels the choice.
    void openAtStep(int step) { openingStep_ = step; }

protected:
    SimulationLab(Session& session, SettingsStore& store);

    /// The work for the worker, which must take copies of what it needs. An exception from it becomes the refusal.
    virtual std::vector<Experiment::Measurement> planSimulation() = 0;
    /// Makes count() zero.
    virtual void dropSteps() = 0;
    /// The user pressed Stop during a simulation. Unless this is overridden, the simulation is dropped.
    virtual void stopSimulation();

    void markStale();
    /// Announces new steps. They open at the step that openAtStep() chose, and otherwise at `defaultStep`.
    void showSteps(int defaultStep);
    void refuse(const QString& why);
    const QString& refusal() const { return refusal_; }

    Session& session() const { return session_; }
    SettingsStore& store() const { return store_; }

private:
    Session& session_;
    SettingsStore& store_;
    bool isStale_ = true;
    QString refusal_;
    std::optional<int> openingStep_;
    Experiment experiment_;
};

} // namespace quarbor
