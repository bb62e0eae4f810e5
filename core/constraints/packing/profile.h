#pragma once

#include "constraints/packing/task.h"

namespace quarbor::packing {

/// How much of a resource the compulsory parts use, over time.
class Profile {
public:
    /// No compulsory part begins or ends inside one.
    struct Segment : Period {
        Value height;
    };

    /// Takes in the compulsory parts within `period`. It stops after the first segment above `capacity`, whose height
    /// may then be understated, so that no sum overflows.
    void build(const Tasks& tasks, Period period, Value capacity);

    /// In order of time, without those of no height.
    std::span<const Segment> segments() const { return segments_; }
    /// The first of the highest segments. There must be one.
    const Segment& peak() const { return segments_[peak_]; }

private:
    struct Step {
        Value time, rise;
    };

    std::vector<Step> rises_, falls_;
    std::vector<Segment> segments_;
    int peak_ = 0;
};

} // namespace quarbor::packing
