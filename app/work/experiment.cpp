#include "work/experiment.h"

#include "base/assign.h"

#include <utility>

namespace quarbor {

void forwardCancel(StopSignal& stop, const StopSignal& cancel) {
    stop.setHeartbeat([&stop, &cancel] {
        if (cancel.isRaised())
            stop.request();
    });
}

void stopOnTimeoutOrCancel(StopSignal& stop, int seconds, const StopSignal& cancel) {
    stop.setDeadline(StopSignal::Clock::now() + std::chrono::seconds(seconds));
    forwardCancel(stop, cancel);
}

Experiment::Experiment() : worker_([](std::int64_t) {}) {}

void Experiment::start(std::vector<Measurement> measurements) {
    stop();
    wasStopped_ = false;
    done_ = 0;
    count_ = static_cast<int>(measurements.size());
    for (Measurement& measure : measurements) {
        worker_.post([this, generation = generation_, measure = std::move(measure)] {
            std::function<void()> apply;
            try {
                apply = measure(worker_.stopSignal());
            } catch (const std::exception& error) {
                apply = [this, why = QString::fromUtf8(error.what())] {
                    stop();
                    emit refused(why);
                };
            }
            QMetaObject::invokeMethod(
                this,
                [this, generation, apply] {
                    if (generation != generation_ || !apply)
                        return;
                    ++done_;
                    apply();
                    emit progressed();
                },
                Qt::QueuedConnection);
            return true;
        });
    }
    emit progressed();
}

void Experiment::stop() {
    worker_.cancel();
    ++generation_;
    wasStopped_ = wasStopped_ || isRunning();
    if (assignIfDifferent(count_, done_))
        emit progressed();
}

} // namespace quarbor
