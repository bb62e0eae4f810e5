// circuit and inverse: each is an alldifferent with something added.

#include "constraints/kernels.h"
#include "constraints/matching/bit_components.h"

namespace quarbor {
namespace {

bool keepAllWithin(Domains& domains, const Scope& vars) {
    return std::ranges::all_of(vars, [&](VarId x) { return domains.keepWithin(x, {1, countOf(vars)}); });
}

/// Joins the chains of fixed successors as they arise, and keeps each from closing until it has every stop.
class OpenChains final : public QuickKernel {
public:
    explicit OpenChains(const Scope& next) : next_(next) {
        for (int stop = 0; stop < countOf(next); ++stop)
            stops_.push_back({stop, stop});
    }

    bool isIdempotent() const override { return false; }

    /// The tag is the stop.
    Advice advise(Domains& domains, const Delta& /*delta*/, Value tag) override {
        return join(domains, tag) ? Advice::Ignore : Advice::Fail;
    }

    bool run(Pruner& pruner) override {
        Domains& domains = pruner.rawDomains();
        if (!keepAllWithin(domains, next_))
            return false;
        for (int stop = 0; stop < countOf(next_); ++stop)
            if (!domains.exclude(next_[stop], stop + 1) || (domains.isFixed(next_[stop]) && !join(domains, stop)))
                return false;
        return true;
    }

private:
    /// `first` is right for the last stop of a chain, and `last` and `length` for its first. None marks an inner side.
    struct Stop {
        Trailed first, last, length = 1;
    };

    bool join(Domains& domains, Value from) {
        const Value to = domains.min(next_[from]) - 1;
        const Value first = stops_[from].first;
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

/// When x[i] loses j, y[j] loses i.
class Mirror final : public QuickKernel {
public:
    Mirror(const Scope& x, const Scope& y) : x_(x), y_(y) {}

    bool isIdempotent() const override { return false; }

    /// The tag is i, from 0.
    Advice advise(Domains& domains, const Delta& delta, Value tag) override {
        for (Value base = delta.min; base <= std::min<Value>(delta.max, countOf(y_)); base += wordBits)
            if (!mirror(domains, tag, base, delta.wasWord ? delta.word : ~Word{0}))
                return Advice::Fail;
        return Advice::Ignore;
    }

    bool run(Pruner& pruner) override {
        Domains& domains = pruner.rawDomains();
        for (int i = 0; i < countOf(x_); ++i)
            for (Value base = 1; base <= countOf(y_); base += wordBits)
                if (!mirror(domains, i, base, ~Word{0}))
                    return false;
        return keepAllWithin(domains, x_);
    }

private:
    bool mirror(Domains& domains, Value i, Value base, Word before) const {
        stopPoint();
        for (Word lost = before & ~domains.bitsFrom(x_[i], base); lost != 0; lost &= lost - 1)
            if (const Value j = base + std::countr_zero(lost);
                j >= 1 && j <= countOf(y_) && !domains.exclude(y_[j - 1], i + 1))
                return false;
        return true;
    }

    const Scope& x_;
    const Scope& y_;
};

} // namespace

bool addCircuitKernels(const Rule& rule, Scheduler& scheduler) {
    const Scope& next = std::get<Circuit>(rule).vars;
    if (next.size() < 2 || !addAllDifferentKernels(AllDifferent{next}, scheduler))
        return false;
    Filter& chains = scheduler.add<OpenChains>(next);
    for (int stop = 0; stop < countOf(next); ++stop)
        scheduler.advise(chains, next[stop], Event::Fixed, stop);
    scheduler.watch(scheduler.add<StrongConnection>(next), next, Event::Any);
    return true;
}

bool addInverseKernels(const Rule& rule, Scheduler& scheduler) {
    const auto& [x, y] = std::get<Inverse>(rule);
    const Domains& domains = scheduler.domains();
    const auto isFarBelow = [&](VarId each) { return domains.min(each) < -wordBits; };
    if (firstRepeated(y) != none || hasWideVariable(domains, y) || std::ranges::any_of(x, isFarBelow) ||
        std::ranges::any_of(y, isFarBelow) || !addAllDifferentKernels(AllDifferent{x}, scheduler))
        return false;
    for (const auto& [from, to] : {std::tie(x, y), std::tie(y, x)}) {
        Filter& kernel = scheduler.add<Mirror>(from, to);
        for (int i = 0; i < countOf(from); ++i)
            scheduler.advise(kernel, from[i], Event::Any, i);
    }
    return true;
}

} // namespace quarbor
