#pragma once

#include "base/stop_signal.h"

#include <condition_variable>
#include <deque>
#include <functional>
#include <mutex>
#include <thread>

namespace quarbor {

/// One thread that takes turns at its tasks, so that a short one is served while a long one goes on.
class Worker {
public:
    /// Does a slice of work, and tells whether it is finished. Long work watches stopSignal().
    using Task = std::function<bool()>;
    /// Called on the worker's thread whenever it runs out of work, with the number of tasks posted up to then.
    using IdleHandler = std::function<void(std::int64_t posted)>;

    explicit Worker(IdleHandler onIdle);
    Worker(const Worker&) = delete;
    Worker& operator=(const Worker&) = delete;
    ~Worker();

    /// Returns the number of tasks posted so far. With `replacesItsLike`, it takes the place of the last waiting
    /// task if that was posted the same way, so that dragging a scrubber does not build up a backlog.
    std::int64_t post(Task task, bool replacesItsLike = false);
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
    std::condition_variable wake_;
    std::deque<Entry> waiting_;
    std::int64_t posted_ = 0;
    bool isCancelled_ = false;
    bool isQuitting_ = false;
    std::thread thread_;
};

} // namespace quarbor
