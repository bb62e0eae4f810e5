#include "filter/alldifferent_value.h"
#include "filter/filters.h"

#include <algorithm>

namespace quarbor {
namespace {

/// Range consistency by Hall intervals, after Leconte (1996): an interval that holds the whole ranges of as many
/// variables as it has values is closed to all the others.
class RangeAllDifferent final : public Filter {
public:
    explicit RangeAllDifferent(const Scope& vars) : vars_(vars) {}

    /// A removal next to a hole moves a bound, which can make a new Hall interval.
    bool isIdempotent() const override { return false; }

    bool run(Pruner& pruner) override {
        if (!removeFixedValues(pruner, vars_, open_))
            return false;
        ranges_.clear();
        std::vector<Value> starts;
        for (const VarId x : vars_) {
            ranges_.push_back({x, {pruner.domains().min(x), pruner.domains().max(x)}});
            starts.push_back(pruner.domains().min(x));
        }
        std::ranges::stable_sort(ranges_, {}, [](const Range& range) { return range.bounds.max; });
        std::ranges::sort(starts);
        starts.erase(std::unique(starts.begin(), starts.end()), starts.end());
        // Late starts first, so that a small interval is found before a larger one around it.
        return std::all_of(starts.rbegin(), starts.rend(), [&](Value start) { return sweepFrom(pruner, start); });
    }

private:
    struct Range {
        VarId variable;
        Interval bounds;
        bool liesIn(Interval interval) const { return interval.min <= bounds.min && bounds.max <= interval.max; }
    };

    bool sweepFrom(Pruner& pruner, Value start) {
        stopPoint(countOf(ranges_));
        Value inside = 0;
        for (std::size_t i = 0; i < ranges_.size(); ++i) {
            inside += ranges_[i].bounds.min >= start ? 1 : 0;
            const Interval interval{start, ranges_[i].bounds.max};
            const bool isLastWithEnd = i + 1 == ranges_.size() || ranges_[i + 1].bounds.max != interval.max;
            if (inside == 0 || !isLastWithEnd || inside < interval.max - start + 1)
                continue;
            if (inside > interval.max - start + 1) {
                pruner.setStage(Stage::Check);
                return pruner.fail([&] { return explain(pruner, interval, true); });
            }
            pruner.setStage(Stage::Remove);
            for (const Range& other : ranges_)
                if (!other.liesIn(interval) &&
                    !pruner.remove(other.variable, interval, [&] { return explain(pruner, interval, false); }))
                    return false;
        }
        return true;
    }

    Reason explain(const Pruner& pruner, Interval interval, bool deficient) const {
        Reason reason{deficient ? Reason::Kind::TooFewValues : Reason::Kind::Hall, {}};
        for (const Range& range : ranges_) {
            if (range.liesIn(interval)) {
                reason.variables.push_back(range.variable);
                reason.needsWithin(range.variable, interval);
            }
        }
        std::ranges::sort(reason.variables);
        for (Value value = interval.min; value <= interval.max; ++value)
            reason.values.push_back(value);
        const VarId any = reason.variables.front();
        reason.because = fmt::format(
            "{} {} the interval from {} to {}", variablesText(pruner.model(), reason.variables),
            deficient ? "are too many for" : "fill", pruner.text(any, interval.min), pruner.text(any, interval.max));
        return reason;
    }

    const Scope& vars_;
    Scope open_;
    std::vector<Range> ranges_;
};

} // namespace

std::unique_ptr<Filter> makeRangeAllDifferent(const Scope& vars) {
    return std::make_unique<RangeAllDifferent>(vars);
}

} // namespace quarbor
