#include "constraints/packing/profile.h"

#include "base/assert.h"

namespace quarbor::packing {

void Profile::build(const Tasks& tasks, Period period, Value capacity) {
    rises_.clear();
    falls_.clear();
    segments_.clear();
    peak_ = 0;
    for (const Task& task : tasks) {
        const Period part{std::max(task.lst, period.from), std::min(task.ect(), period.to)};
        if (!part.isEmpty() && task.need > 0) {
            rises_.push_back({part.from, task.need});
            falls_.push_back({part.to, task.need});
        }
    }
    if (rises_.empty())
        return;
    std::ranges::sort(rises_, {}, &Step::time);
    std::ranges::sort(falls_, {}, &Step::time);
    // A last rise that is never reached saves the sweep from testing for the end of the list.
    rises_.push_back({infiniteBound, 0});
    const Value limit = std::min(capacity, maxValue);
    addSegments(limit);
    QUARBOR_ASSERT(isWellFormed() && hasAreaOfParts(limit));
}

/// Sweeps through the rises and falls in order of time, and makes a segment from each such time to the next.
inline void Profile::addSegments(Value limit) {
    auto rise = rises_.begin();
    auto fall = falls_.begin();
    Value height = 0;
    for (Value now = rise->time; height <= limit;) {
        for (; fall != falls_.end() && fall->time == now; ++fall)
            height -= fall->demand;
        if (fall == falls_.end())
            return;
        for (; rise->time == now; ++rise)
            height = std::min(height + rise->demand, infiniteBound);
        const Value next = std::min(rise->time, fall->time);
        if (height > 0) {
            segments_.push_back({{now, next}, height});
            peak_ = height > peak().height ? countOf(segments_) - 1 : peak_;
        }
        now = next;
    }
}

bool Profile::isWellFormed() const {
    Value previousEnd = -infiniteBound;
    for (const Segment& segment : segments_) {
        if (segment.isEmpty() || segment.height <= 0 || segment.from < previousEnd)
            return false;
        previousEnd = segment.to;
    }
    return std::ranges::max_element(segments_, {}, &Segment::height) == segments_.begin() + peak_;
}

bool Profile::hasAreaOfParts(Value limit) const {
    if (limit < 0 || (!segments_.empty() && peak().height > limit))
        return true;
    // A part's area is its demand times its end, minus its demand times its beginning.
    WideValue area = 0;
    for (const Step& fall : falls_)
        area += WideValue{fall.demand} * fall.time;
    for (const Step& rise : rises_)
        area -= WideValue{rise.demand} * rise.time;
    for (const Segment& segment : segments_)
        area -= WideValue{segment.height} * (segment.to - segment.from);
    return area == 0;
}

} // namespace quarbor::packing
