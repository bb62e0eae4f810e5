#pragma once

#include "work/worker.h"

#include <QObject>

namespace quarbor {

/// Runs a list of measurements on a worker of its own, and hands each result to the window as it comes.
class Experiment final : public QObject {
    Q_OBJECT

public:
    /// Runs on the worker, and returns what the window should do with the result. Empty if it was told to stop.
    using Measurement = std::function<std::function<void()>(const StopSignal&)>;

    Experiment();

    /// Drops whatever was running.
    void start(std::vector<Measurement> measurements);
    void stop();

    bool isRunning() const { return done_ < count_; }
    bool wasStopped() const { return wasStopped_; }
    int done() const { return done_; }
    int count() const { return count_; }

signals:
    void progressed();
    /// A measurement could not be made, and the rest were dropped.
    void refused(const QString& why);

private:
    int done_ = 0;
    int count_ = 0;
    bool wasStopped_ = false;
    /// Tells a late result of an earlier start from a current one.
    int run_ = 0;
    Worker worker_;
};

/// For work that has a result even when it is cut short: `stop` is raised after that long, or with `cancel`.
void limitByTimeAndBy(StopSignal& stop, int seconds, const StopSignal& cancel);

} // namespace quarbor
