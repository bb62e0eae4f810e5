#include "filter/kernels/kernels.h"

#include <numeric>

namespace quarbor {
namespace {

/// Bounds consistency in O(n log n), after López-Ortiz, Quimper, Tromp and van Beek (2003).
/// The ranges' ends cut the values into buckets. In the order of their maxima, each variable takes a place in the first
/// bucket with room. A run of full buckets that ends at such a maximum is then a Hall interval.
class HallIntervals final : public Filter {
public:
    explicit HallIntervals(const Scope& vars) {
        for (const VarId x : vars)
            for (std::vector<Range>& ranges : ranges_)
                ranges.push_back({x});
    }

    CostClass costClass() const override { return CostClass::Quadratic; }
    bool isIdempotent() const override { return false; }

    bool run(Pruner& pruner) override {
        return raiseMinima(pruner.rawDomains(), false) && raiseMinima(pruner.rawDomains(), true);
    }

private:
    struct Range {
        VarId variable = none;
        Value start = 0, end = 0;
    };
    struct Bucket {
        Value room = 0;
        /// Leads towards the first bucket from here on that has room.
        int next = 0;
        /// For a bucket with room: where the run of full ones just before it starts.
        int runStart = 0;
    };

    void cutIntoBuckets(const Domains& domains, std::vector<Range>& ranges, bool isMirrored) {
        cuts_.clear();
        for (Range& range : ranges) {
            const auto [min, max] = domains.bounds(range.variable);
            range.start = cuts_.emplace_back(isMirrored ? -max : min);
            range.end = cuts_.emplace_back(1 + (isMirrored ? -min : max));
        }
        std::ranges::sort(ranges, {}, &Range::end);
        std::ranges::sort(cuts_);
        cuts_.erase(std::ranges::unique(cuts_).begin(), cuts_.end());
        buckets_.clear();
        for (int i = 0; i < countOf(cuts_); ++i)
            buckets_.push_back({i + 1 < countOf(cuts_) ? cuts_[i + 1] - cuts_[i] : maxValue, i, i});
        stopPoint(4 * std::ssize(cuts_));
    }

    int firstWithRoom(int bucket) {
        while (buckets_[bucket].next != bucket)
            bucket = buckets_[bucket].next = buckets_[buckets_[bucket].next].next;
        return bucket;
    }

    bool raiseMinima(Domains& domains, bool isMirrored) {
        std::vector<Range>& ranges = ranges_[isMirrored ? 1 : 0];
        cutIntoBuckets(domains, ranges, isMirrored);
        halls_.clear();
        for (const auto& [x, start, end] : ranges) {
            const int taken = firstWithRoom(static_cast<int>(std::ranges::lower_bound(cuts_, start) - cuts_.begin()));
            if (cuts_[taken] >= end)
                return false;
            if (const auto hall = std::ranges::lower_bound(halls_, start, {}, &Interval::max);
                hall != halls_.end() && hall->min <= start &&
                !(isMirrored ? domains.keepAtMost(x, -hall->max - 1) : domains.keepAtLeast(x, hall->max + 1)))
                return false;
            if (--buckets_[taken].room > 0)
                continue;
            const int after = buckets_[taken].next = firstWithRoom(taken + 1);
            buckets_[after].runStart = buckets_[taken].runStart;
            if (cuts_[after] == end) {
                const Interval hall{cuts_[buckets_[after].runStart], end - 1};
                while (!halls_.empty() && halls_.back().min >= hall.min)
                    halls_.pop_back();
                halls_.push_back(hall);
            }
        }
        return true;
    }

    /// As they are, and mirrored. Each stays nearly sorted from one run to the next.
    std::array<std::vector<Range>, 2> ranges_;
    std::vector<Value> cuts_;
    std::vector<Bucket> buckets_;
    /// The largest ones so far, in rising order.
    std::vector<Interval> halls_;
};

} // namespace

bool addBoundsAllDifferentKernels(const Rule& rule, Scheduler& scheduler) {
    const Scope& vars = std::get<AllDifferent>(rule).vars;
    if (firstRepeated(vars) != none)
        return false;
    addPairwiseDifference(scheduler, vars);
    scheduler.watch(scheduler.add<HallIntervals>(vars), vars, Event::Bounds);
    return true;
}

} // namespace quarbor
