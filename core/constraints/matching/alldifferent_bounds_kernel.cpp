#include "constraints/kernels.h"

namespace quarbor {
namespace {

/// Bounds consistency in nearly linear time once the ends are sorted, after López-Ortiz, Quimper, Tromp and van Beek
/// (2003). The ranges' ends cut the values into buckets. In the order of their maxima, each variable takes a place in
/// the first bucket with room. A run of full buckets that ends at such a maximum is then a Hall interval.
class HallIntervals final : public Filter {
public:
    explicit HallIntervals(const Scope& vars) : vars_(vars), ranges_(vars.size()) {
        for (int end = 0; end < 2 * countOf(vars); ++end)
            ends_.push_back({0, end / 2, end % 2 == 1});
    }

    CostClass costClass() const override { return CostClass::Quadratic; }
    bool isIdempotent() const override { return false; }

    bool run(Pruner& pruner) override {
        cutIntoBuckets(pruner.domains());
        return sweep<false>(pruner.rawDomains()) && sweep<true>(pruner.rawDomains());
    }

private:
    /// A range's least value, or one more than its greatest.
    struct End {
        Value at;
        int position;
        bool isUpper;
    };
    /// A variable's range, as two places in `cuts_`.
    struct Range {
        int lower = 0, upper = 0;
    };
    /// The values from one cut up to the next.
    struct Bucket {
        /// How many of its values no variable has taken yet.
        Value room = 0;
        /// Leads, perhaps in several steps, to the first bucket from here on that has room.
        int next = 0;
        /// For a bucket with room: where the run of full ones just before it starts.
        int runStart = 0;
        /// Leads to the end of the Hall interval that this bucket lies in, or is its own place if it lies in none.
        int hallEnd = 0;
    };

    void cutIntoBuckets(const Domains& domains) {
        // The ends are still sorted from the last run, and few have moved far, so an insertion sort is the fastest.
        for (auto end = ends_.begin(); end != ends_.end(); ++end) {
            End moving = *end;
            moving.at = moving.isUpper ? domains.max(vars_[moving.position]) + 1 : domains.min(vars_[moving.position]);
            auto place = end;
            for (; place != ends_.begin() && (place - 1)->at > moving.at; --place)
                *place = *(place - 1);
            *place = moving;
            stopPoint(1 + (end - place));
        }
        cuts_.clear();
        for (const End& end : ends_) {
            if (cuts_.empty() || cuts_.back() != end.at)
                cuts_.push_back(end.at);
            Range& range = ranges_[end.position];
            if (end.isUpper)
                range.upper = countOf(cuts_) - 1;
            else
                range.lower = countOf(cuts_) - 1;
        }
        buckets_.resize(cuts_.size());
    }

    /// Follows one kind of link until it reaches a bucket that links to itself. As in a union–find structure, it halves
    /// the path on the way.
    int findRoot(int Bucket::*link, int bucket) {
        while (buckets_[bucket].*link != bucket) {
            const int twoAhead = buckets_[buckets_[bucket].*link].*link;
            buckets_[bucket].*link = twoAhead;
            bucket = twoAhead;
        }
        return bucket;
    }

    /// Raises each minimum past the Hall intervals that it lies in. With `IsMirrored` all values are negated, so that
    /// the same code lowers the maxima.
    template <bool IsMirrored>
    bool sweep(Domains& domains) {
        const int last = countOf(cuts_) - 1;
        const auto cut = [&](int place) { return IsMirrored ? -cuts_[last - place] : cuts_[place]; };
        for (int i = 0; i <= last; ++i)
            buckets_[i] = {i < last ? cut(i + 1) - cut(i) : maxValue, i, i, i};
        for (std::size_t i = 0; i < ends_.size(); ++i) {
            const End& end = ends_[IsMirrored ? ends_.size() - 1 - i : i];
            if (end.isUpper == IsMirrored)
                continue;
            const Range own = ranges_[end.position];
            const auto [lower, upper] = IsMirrored ? Range{last - own.upper, last - own.lower} : own;
            const VarId x = vars_[end.position];
            const Value least = cut(findRoot(&Bucket::hallEnd, lower));
            if (!takeValue(lower, upper) ||
                !(IsMirrored ? domains.keepAtMost(x, -least - 1) : domains.keepAtLeast(x, least)))
                return false;
        }
        return true;
    }

    /// Gives a variable a value in the first bucket of its range that has room, and records the Hall interval if that
    /// fills every bucket of a run that ends at `upper`. Returns false if no bucket has room.
    bool takeValue(int lower, int upper) {
        const int taken = findRoot(&Bucket::next, lower);
        if (taken >= upper)
            return false;
        if (--buckets_[taken].room > 0)
            return true;
        const int after = findRoot(&Bucket::next, taken + 1);
        buckets_[taken].next = after;
        buckets_[after].runStart = buckets_[taken].runStart;
        if (after == upper)
            for (int inside = findRoot(&Bucket::hallEnd, buckets_[after].runStart); inside < upper;
                 inside = findRoot(&Bucket::hallEnd, inside + 1))
                buckets_[inside].hallEnd = upper;
        return true;
    }

    Scope vars_;
    std::vector<End> ends_;
    std::vector<Range> ranges_;
    /// The distinct ends, in rising order.
    std::vector<Value> cuts_;
    std::vector<Bucket> buckets_;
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
