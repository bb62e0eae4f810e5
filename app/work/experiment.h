#pragma once

#include "work/worker.h"

#include <QObject>

namespace quarbor {

/// Runs a list of measurements on a worker of its own, and hands each result to the window as it comes.
class Experiment final : public QObject {
    Q_OBJECT

public:
    /// Runs on the worker, and returns a function that the window's thread then calls to keep the result. That function
    /// is empty if the measurement was told to stop.
    using Measurement = std::function<std::function<void()>(const StopSignal&)>;

    Experiment();

    /// Stops the measurements that are still running, and starts these.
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
    /// Grows with each stop(). A result that carries an older number belongs to dropped work, and is ignored.
    int generation_ = 0;
    Worker worker_;
};

/// Makes `stop` be raised whenever `cancel` is. Work that has a result even when it is cut short watches a signal of
/// its own, so that it can be stopped without the Experiment dropping that result.
void forwardCancel(StopSignal& stop, const StopSignal& cancel);
/// The same, and `stop` is also raised after so many seconds.
void stopOnTimeoutOrCancel(StopSignal& stop, int seconds, const StopSignal& cancel);

} // namespace quarbor
