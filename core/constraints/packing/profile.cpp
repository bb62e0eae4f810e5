#include "constraints/packing/profile.h"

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
    rises_.push_back({farAway, 0});
    const Value limit = std::min(capacity, maxValue);
    auto rise = rises_.begin();
    auto fall = falls_.begin();
    Value height = 0;
    for (Value now = rise->time; height <= limit;) {
        for (; fall != falls_.end() && fall->time == now; ++fall)
            height -= fall->rise;
        if (fall == falls_.end())
            return;
        for (; rise->time == now; ++rise)
            height = std::min(height + rise->rise, farAway);
        const Value next = std::min(rise->time, fall->time);
        if (height > 0) {
            segments_.push_back({{now, next}, height});
            peak_ = height > peak().height ? countOf(segments_) - 1 : peak_;
        }
        now = next;
    }
}

} // namespace quarbor::packing
