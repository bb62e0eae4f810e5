#pragma once

#include <atomic>
#include <chrono>
#include <cstdint>
#include <exception>
#include <functional>
#include <optional>
#include <utility>

namespace quarbor {

/// Thrown by work that was told to stop, and has no partial result to return.
struct Stopped : std::exception {
    const char* what() const noexcept override { return "Stopped"; }
};

/// Tells long work to give up, at another thread's request or at a deadline.
class StopSignal {
public:
    using Clock = std::chrono::steady_clock;

    void request() { requested_.store(true, std::memory_order_relaxed); }
    void clear() { requested_.store(false, std::memory_order_relaxed); }
    /// Only the thread that does the work may set or clear the deadline.
    void setDeadline(Clock::time_point deadline) { deadline_ = deadline; }
    void clearDeadline() { deadline_.reset(); }
    /// Sets a function that the working thread calls whenever it checks the signal. It may report progress or request a
    /// stop.
    void setHeartbeat(std::function<void()> heartbeat) { heartbeat_ = std::move(heartbeat); }

    bool isRaised() const {
        if (heartbeat_)
            heartbeat_();
        return requested_.load(std::memory_order_relaxed) || (deadline_ && Clock::now() >= *deadline_);
    }
    void throwIfRaised() const {
        if (isRaised())
            throw Stopped();
    }

private:
    std::atomic<bool> requested_ = false;
    std::optional<Clock::time_point> deadline_;
    std::function<void()> heartbeat_;
};

/// While an object of this class exists, stopPoint() on the same thread checks the given signal. So the signal need not
/// be passed as a parameter to every algorithm.
class StopScope {
public:
    explicit StopScope(const StopSignal& stop) : outer_(std::exchange(watched, &stop)) {}
    StopScope(const StopScope&) = delete;
    StopScope& operator=(const StopScope&) = delete;
    ~StopScope() { watched = outer_; }

    /// How many units of work pass between two checks of the signal. They take about ten microseconds, so the twenty
    /// nanoseconds for reading the clock hardly matter.
    static constexpr std::int64_t workBetweenChecks = 4096;

    /// Checks the signal at once. It is for code that waits for something, and so has no loop that calls stopPoint().
    static bool isRaised() { return watched != nullptr && watched->isRaised(); }

private:
    friend void stopPoint(std::int64_t work);

    [[gnu::noinline]] static void check() {
        workLeft = workBetweenChecks;
        if (isRaised())
            throw Stopped();
    }

    static inline thread_local const StopSignal* watched = nullptr;
    static inline thread_local std::int64_t workLeft = 0;
    const StopSignal* outer_;
};

/// Marks a place where work may be abandoned by throwing Stopped. `work` is roughly how many edges or values have been
/// handled since the last call.
inline void stopPoint(std::int64_t work = 1) {
    StopScope::workLeft -= work;
    if (StopScope::workLeft < 0) [[unlikely]]
        StopScope::check();
}

} // namespace quarbor
