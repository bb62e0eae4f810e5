#pragma once

#include <atomic>
#include <chrono>
#include <optional>

namespace quarbor {

/// Tells long work to give up, at another thread's request or at a deadline.
class StopSignal {
public:
    using Clock = std::chrono::steady_clock;

    void request() { requested_.store(true, std::memory_order_relaxed); }
    void clear() { requested_.store(false, std::memory_order_relaxed); }
    /// Only for the thread that does the work.
    void setDeadline(Clock::time_point deadline) { deadline_ = deadline; }
    void clearDeadline() { deadline_.reset(); }

    bool isRaised() const {
        return requested_.load(std::memory_order_relaxed) || (deadline_ && Clock::now() >= *deadline_);
    }

private:
    std::atomic<bool> requested_ = false;
    std::optional<Clock::time_point> deadline_;
};

} // namespace quarbor
