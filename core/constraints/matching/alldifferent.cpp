#include "constraints/kernels.h"
#include "constraints/matching/alldifferent_words.h"
#include "constraints/matching/value_graph_filter.h"

namespace quarbor {
namespace {

/// Takes the value of each fixed variable from all the others, until no more become fixed.
/// It leaves the variables that are still not fixed in `open`.
bool removeFixedValues(Pruner& pruner, const Scope& vars, Scope& open) {
    const Domains& domains = pruner.domains();
    const auto isFixed = [&](VarId x) { return domains.isFixed(x); };
    open = vars;
    for (auto next = std::ranges::find_if(open, isFixed); next != open.end();
         next = std::ranges::find_if(open, isFixed)) {
        const VarId fixed = *next;
        const Value value = domains.min(fixed);
        open.erase(next);
        stopPoint(countOf(open));
        for (const VarId other : open) {
            if (!domains.contains(other, value))
                continue;
            if (isFixed(other))
                return pruner.fail([&] { return hallReason(pruner, {fixed, other}, {value}, true); });
            pruner.remove(other, value, [&] { return hallReason(pruner, {fixed}, {value}, false); });
        }
    }
    return true;
}

/// As strong as a ≠ between each pair of variables.
class ValueAllDifferent final : public Filter {
public:
    explicit ValueAllDifferent(const AllDifferent& rule) : vars_(rule.vars) {}
    bool run(Pruner& pruner) override { return removeFixedValues(pruner, vars_, open_); }

private:
    const Scope& vars_;
    Scope open_;
};

/// The filter of an alldifferent that names a variable twice, and so can never hold.
class RepeatedAllDifferent final : public Filter {
public:
    explicit RepeatedAllDifferent(VarId repeated) : repeated_(repeated) {}

    bool run(Pruner& pruner) override {
        return pruner.fail([&] {
            return Reason{Reason::Kind::Definition,
                          pruner.label(repeated_) + " is named twice and cannot differ from itself",
                          {repeated_}};
        });
    }

private:
    VarId repeated_;
};

/// Range consistency by Hall intervals, after Leconte (1996): an interval that holds the whole ranges of as many
/// variables as it has values is closed to all the others. Bounds consistency uses that only to move their ends.
template <bool MovesOnlyBounds>
class RangeAllDifferent final : public Filter {
public:
    explicit RangeAllDifferent(const AllDifferent& rule) : vars_(rule.vars) {}

    /// Moving a bound onto a hole moves it further, which can make a new Hall interval.
    bool isIdempotent() const override { return false; }

    CostClass costClass() const override { return CostClass::Quadratic; }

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
        // Begin with the highest start, so that a small interval is found before a larger one that contains it.
        return std::all_of(starts.rbegin(), starts.rend(), [&](Value start) { return sweepFrom(pruner, start); });
    }

private:
    struct Range {
        VarId variable;
        Interval bounds;
        bool liesIn(Interval interval) const { return interval.min <= bounds.min && bounds.max <= interval.max; }
    };

    /// Looks at each interval from `start` to the maximum of some variable. The ranges are sorted by their maxima, so a
    /// running count gives the number of variables inside each.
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
            const auto isAtAnEnd = [&](VarId x) {
                return interval.contains(pruner.domains().min(x)) || interval.contains(pruner.domains().max(x));
            };
            for (const Range& other : ranges_)
                if (!other.liesIn(interval) && (!MovesOnlyBounds || isAtAnEnd(other.variable)) &&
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
        reason.because = fmt::format("{} {} the values from {} to {}", variablesText(pruner.model(), reason.variables),
                                     deficient ? "are too many for" : "use up", pruner.text(any, interval.min),
                                     pruner.text(any, interval.max));
        return reason;
    }

    const Scope& vars_;
    Scope open_;
    std::vector<Range> ranges_;
};

/// Régin, "A filtering algorithm for constraints of difference in CSPs" (1994); Booth et al., Algorithm 2.
class DomainAllDifferent final : public ValueGraphFilter {
public:
    DomainAllDifferent(const AllDifferent& rule, Domains& domains)
        : vars_(rule.vars), kernel_(WordAllDifferent::create(vars_, domains)) {}

    bool run(Pruner& pruner) override {
        if (kernel_ && pruner.isClassicalAndUnwatched())
            return kernel_->run(pruner.rawDomains());
        // A fixed variable is a Hall set of one. Dealing with those first keeps them out of the graph.
        if (!removeFixedValues(pruner, vars_, open_))
            return false;
        // A wide domain cannot lose an inner value, so only the graph can say that a fixed variable has taken it.
        if (std::ranges::any_of(open_, [&](VarId x) { return pruner.domains().isWide(x); }))
            open_ = vars_;
        return filterValueGraph(pruner, open_, false);
    }

private:
    GraphStory describe(const Pruner& pruner) const override {
        GraphStory story = ValueGraphFilter::describe(pruner);
        if (open_.size() < vars_.size()) {
            story.subtitle = "fixed variables hidden";
            story.introduction += ", leaving out the fixed variables";
        }
        return story;
    }

    const Scope& vars_;
    Scope open_;
    std::optional<WordAllDifferent> kernel_;
};

template <class Made>
std::unique_ptr<Filter> makeUnlessRepeated(const Rule& rule, Domains& domains) {
    const VarId repeated = firstRepeated(std::get<AllDifferent>(rule).vars);
    return repeated == none ? construct<AllDifferent, Made>(rule, domains)
                            : std::make_unique<RepeatedAllDifferent>(repeated);
}

} // namespace

Descriptor describe(KindOf<AllDifferent>) {
    const auto holds = definition<AllDifferent>([](auto& c, Valuation of) {
        const std::vector<Value> values = of(c.vars);
        return std::ranges::all_of(values, [&](Value value) { return std::ranges::count(values, value) == 1; });
    });
    const CodeLines fixed{{"remove fixed values from the others", Stage::Prepare}};
    const CodeLines intervals = fixed + CodeLines{{"for each interval I of values:"},
                                                  {"S ← the variables that lie inside I", std::nullopt, 1},
                                                  {"if S is larger than I: fail", Stage::Check, 1}};
    const Descriptor range{.holds = holds,
                           .makeFilter = makeUnlessRepeated<RangeAllDifferent<false>>,
                           .strength = Descriptor::Strength::Range,
                           .code = intervals + CodeLines{{"if S fills I: remove I from the others", Stage::Remove, 1}}};
    const Descriptor bounds{.holds = holds,
                            .makeFilter = makeUnlessRepeated<RangeAllDifferent<true>>,
                            .addKernels = addBoundsAllDifferentKernels,
                            .strength = Descriptor::Strength::Bounds,
                            .code =
                                intervals + CodeLines{{"if S fills I: move other bounds out of I", Stage::Remove, 1}}};
    const Descriptor value{.holds = holds,
                           .makeFilter = makeUnlessRepeated<ValueAllDifferent>,
                           .addKernels = addValueAllDifferentKernels,
                           .strength = Descriptor::Strength::LastVariable,
                           .code = fixed};
    return asMatching(
        {.read = readVars<AllDifferent>,
         .holds = holds,
         .isBroken = brokenIf<AllDifferent>([](auto& c, auto& values) { return hasRepeat(c.vars, values); }),
         .makeFilter = makeUnlessRepeated<DomainAllDifferent>,
         .addKernels = addAllDifferentKernels,
         .strength = Descriptor::Strength::Domain,
         .code = fixed + matchingCode("G ← value graph of unfixed variables"),
         .weaker = {range, bounds, value}});
}

} // namespace quarbor
