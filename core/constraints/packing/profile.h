#pragma once

#include "constraints/packing/task.h"

namespace quarbor::packing {

/// How much of a resource is surely in use at each time: the sum of the least demands of the tasks whose compulsory
/// parts cover that time. It is a step function, and is stored as a list of segments.
class Profile {
public:
    /// A period of constant height. No compulsory part begins or ends inside a segment.
    struct Segment : Period {
        Value height;
    };

    /// Builds the profile within `period`. So that no sum overflows, it stops after the first segment that is higher
    /// than `capacity`, and may understate the height of that one.
    void build(const Tasks& tasks, Period period, Value capacity);

    /// The segments of positive height, in order of time.
    std::span<const Segment> segments() const { return segments_; }
    /// The first of the highest segments. There must be one.
    const Segment& peak() const { return segments_[peak_]; }

private:
    struct Step {
        Value time, demand;
    };

    void addSegments(Value limit);

    // The invariants, which the tests assert.
    /// The segments are not empty, have positive heights and follow each other in time, and `peak_` is the first of the
    /// highest.
    bool isWellFormed() const;
    /// The area under the profile equals that of the compulsory parts, unless it stopped early at `limit`.
    bool hasAreaOfParts(Value limit) const;

    /// Where the compulsory parts begin, and where they end.
    std::vector<Step> rises_, falls_;
    std::vector<Segment> segments_;
    int peak_ = 0;
};

} // namespace quarbor::packing
