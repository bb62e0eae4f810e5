// The kernels of circuit: those of alldifferent, and two more that rule out subtours.

#include "constraints/kernels.h"
#include "constraints/matching/bit_components.h"

namespace quarbor {
namespace {

/// Keeps track of the chains that the fixed successors form. The last stop of a chain may not lead back to its first,
/// unless the chain holds every stop (Caseau and Laburthe, 1997).
class SubtourElimination final : public ConstantTimeKernel {
public:
    explicit SubtourElimination(const Scope& next) : next_(next) {
        for (int stop = 0; stop < countOf(next); ++stop)
            stops_.push_back({stop, stop});
    }

    bool isIdempotent() const override { return false; }

    /// The tag is the stop whose successor has become fixed.
    Advice advise(Domains& domains, const Delta& /*delta*/, Value tag) override {
        return join(domains, tag) ? Advice::Ignore : Advice::Fail;
    }

    bool run(Pruner& pruner) override {
        Domains& domains = pruner.rawDomains();
        if (!keepPermutationValues(domains, next_))
            return false;
        for (int stop = 0; stop < countOf(next_); ++stop)
            if (!domains.exclude(next_[stop], stop + 1) || (domains.isFixed(next_[stop]) && !join(domains, stop)))
                return false;
        return true;
    }

private:
    /// At the last stop of a chain, `first` is the chain's first stop. At its first stop, `last` and `length` describe
    /// the chain. `first` is none once a stop has been joined to a successor, and `last` once it has a predecessor.
    struct Stop {
        Trailed first, last, length = 1;
    };

    /// Joins the chain that ends at `from` to the chain that begins at its successor. Returns false if that breaks the
    /// constraint.
    bool join(Domains& domains, Value from) {
        const Value to = domains.min(next_[from]) - 1;
        const Value first = stops_[from].first;
        // This stop has been joined to its successor already.
        if (first == none)
            return true;
        if (to < 0 || to >= countOf(next_) || stops_[to].last == none)
            return false;
        if (to == first)
            return stops_[first].length == countOf(next_);
        const Value last = stops_[to].last;
        domains.set(stops_[first].length, stops_[first].length + stops_[to].length);
        domains.set(stops_[first].last, last);
        domains.set(stops_[last].first, first);
        domains.set(stops_[from].first, none);
        domains.set(stops_[to].last, none);
        return stops_[first].length == countOf(next_) || domains.exclude(next_[last], first + 1);
    }

    const Scope& next_;
    std::vector<Stop> stops_;
};

/// Fails unless every stop can still reach every other, which is so if the first component found holds them all.
class StrongConnection final : public Filter {
public:
    explicit StrongConnection(const Scope& next)
        : next_(next), arcs_(countOf(next), countOf(next)), sets_(2, countOf(next)) {}

    CostClass costClass() const override { return CostClass::Quadratic; }

    bool run(Pruner& pruner) override {
        const BitRow unvisited = sets_[0];
        fillBits(unvisited, countOf(next_));
        fillBits(sets_[1], 0);
        for (std::size_t stop = 0; stop < next_.size(); ++stop)
            loadBits(arcs_[stop], pruner.domains(), next_[stop], 1);
        int firstSize = 0;
        const auto measure = [&](BitRow component) {
            for (const Word word : component)
                firstSize += std::popcount(word);
            return false;
        };
        components_.find(
            unvisited, sets_[1], countOf(next_), [&](int stop) { return arcs_[stop]; }, measure);
        return firstSize == countOf(next_);
    }

private:
    const Scope& next_;
    BitRows arcs_, sets_;
    BitComponents components_;
};

} // namespace

bool addCircuitKernels(const Rule& rule, Scheduler& scheduler) {
    const Scope& next = std::get<Circuit>(rule).vars;
    if (next.size() < 2 || !addAllDifferentKernels(AllDifferent{next}, scheduler))
        return false;
    Filter& chains = scheduler.add<SubtourElimination>(next);
    for (int stop = 0; stop < countOf(next); ++stop)
        scheduler.advise(chains, next[stop], Event::Fixed, stop);
    scheduler.watch(scheduler.add<StrongConnection>(next), next, Event::Any);
    return true;
}

} // namespace quarbor
