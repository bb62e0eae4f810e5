#pragma once

#include "base/types.h"

#include <algorithm>
#include <chrono>
#include <vector>

namespace quarbor {

/// Adds up the time that each constraint's filter takes.
///
/// Reading the clock takes longer than running a small filter. So after the first nodes only one node in 31 is timed,
/// and its times count 31-fold. The period is a prime so that it does not keep hitting the same kind of node.
class FilterClock {
public:
    explicit FilterClock(std::size_t constraints) : seconds_(constraints) {
        // The least time between two readings is what a reading costs. It is subtracted from every measurement.
        constexpr int trials = 50;
        for (int trial = 0; trial < trials; ++trial) {
            const Clock::time_point start = Clock::now();
            overhead_ = std::min(overhead_, Clock::now() - start);
        }
    }

    /// Returns whether the filters at this node should be timed.
    bool beginNode(NodeId node) {
        constexpr NodeId allTimed = 2000;
        constexpr int period = 31;
        weight_ = node < allTimed ? 1 : period;
        return node < allTimed || node % period == 0;
    }

    template <class Run>
    auto time(ConstraintId constraint, Run run) {
        const Clock::time_point start = Clock::now();
        const auto result = run();
        const Clock::duration taken = std::max(Clock::now() - start - overhead_, Clock::duration(1));
        seconds_[constraint] += weight_ * std::chrono::duration<double>(taken).count();
        return result;
    }

    double seconds(ConstraintId constraint) const { return seconds_[constraint]; }

private:
    using Clock = std::chrono::steady_clock;

    std::vector<double> seconds_;
    Clock::duration overhead_ = Clock::duration::max();
    double weight_ = 1;
};

} // namespace quarbor
