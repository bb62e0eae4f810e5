#include "labs/simulation_lab.h"

namespace quarbor {

SimulationLab::SimulationLab(Session& session, SettingsStore& store) : session_(session), store_(store) {
    connect(&session, &Session::stopRequested, this, [this] {
        if (isBusy())
            stopSimulation();
    });
    connect(&experiment_, &Experiment::progressed, this, &Track::busyChanged);
    connect(&experiment_, &Experiment::refused, this, &SimulationLab::refuse);
}

void SimulationLab::markStale() {
    isStale_ = true;
    refusal_.clear();
    openingStep_.reset();
    experiment_.stop();
    if (session_.track() == this)
        startIfStale();
    resetStep(currentStep());
}

void SimulationLab::startIfStale() {
    if (!isStale_)
        return;
    isStale_ = false;
    experiment_.start(planSimulation());
}

void SimulationLab::retryIfRefused() {
    if (isRefused())
        markStale();
}

void SimulationLab::stopSimulation() {
    experiment_.stop();
    refuse(tr("Stopped"));
}

void SimulationLab::showSteps(int defaultStep) {
    const int step = openingStep_.value_or(defaultStep);
    openingStep_.reset();
    resetStep(step);
}

void SimulationLab::refuse(const QString& why) {
    refusal_ = why;
    dropSteps();
    resetStep(0);
}

} // namespace quarbor
