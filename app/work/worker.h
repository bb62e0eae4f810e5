#pragma once

#include "base/stop_signal.h"

#include <condition_variable>
#include <deque>
#include <functional>
#include <mutex>
#include <thread>

// The window must never wait, so anything slow runs on a Worker, which is one thread with a queue of tasks. A long task
// does a slice of its work and goes to the back of the queue. A task takes copies of what it needs, and sends its
// result to the window's thread as a queued call.
//
// Most code uses an Experiment (experiment.h), which wraps a worker and does that sending.
namespace quarbor {

/// One thread that takes turns at its tasks, so that a short one is served while a long one goes on.
class Worker {
public:
    /// Does a slice of work, and returns true once it is finished. Long work watches stopSignal().
    using Task = std::function<bool()>;
    /// Called on the worker's thread whenever it runs out of work, with the number of tasks posted up to then.
    using IdleHandler = std::function<void(std::int64_t posted)>;

    explicit Worker(IdleHandler onIdle);
    Worker(const Worker&) = delete;
    Worker& operator=(const Worker&) = delete;
    ~Worker();

    /// Returns the number of tasks posted so far. A replaceable task takes the place of the last waiting task if that
    /// is replaceable too, so that dragging a scrubber does not build up a backlog.
    std::int64_t post(Task task, bool isReplaceable = false);
    /// Interrupts the running task and drops the waiting ones. Tasks posted afterwards run as usual.
    void cancel();

    const StopSignal& stopSignal() const { return stop_; }

private:
    struct Entry {
        Task task;
        bool isReplaceable = false;
    };

    void serve();

    IdleHandler onIdle_;
    StopSignal stop_;
    std::mutex mutex_;
    std::condition_variable workOrCancel_;
    std::deque<Entry> waiting_;
    std::int64_t posted_ = 0;
    bool isCancelled_ = false;
    bool isQuitting_ = false;
    std::thread thread_;
};

} // namespace quarbor
