#include "propagation/scheduler.h"

#include "filter/bit_rows.h"
#include "filter/pruner.h"

#include <algorithm>
#include <ranges>

namespace quarbor {
namespace {

/// Watches on single values are found through a table over the domain's range, which must stay small.
constexpr Value widestWatchedByValue = 1024;
constexpr std::uint32_t filtersKeptAfterUse = 4096;

std::uint8_t listOf(Event event) {
    return static_cast<std::uint8_t>(event);
}

} // namespace

void Scheduler::enrol(Filter& filter, bool isIdempotent) {
    filter.constraint_ = adding_;
    filter.class_ = filter.costClass();
    filter.seesOwnChanges_ = isIdempotent;
    filters_.push_back(&filter);
}

void Scheduler::addFilter(Filter& filter, const Scope& scope, bool isIdempotent) {
    enrol(filter, isIdempotent);
    for (const VarId x : scope)
        watch(filter, x, domains_.isWide(x) ? Event::Any : filter.wakesOn(x));
}

void Scheduler::watch(Filter& filter, VarId x, Event event) {
    if (!domains_.isFixed(x))
        requests_.push_back(
            {x, listOf(event == Event::Fixed && domains_.size(x) == 2 ? Event::Any : event), {&filter}});
}

void Scheduler::watch(Filter& filter, const Scope& scope, Event event) {
    for (const VarId x : scope)
        watch(filter, x, event);
}

void Scheduler::watch(Filter& filter, Literal literal) {
    const VarId x = literal.variable;
    if (domains_.size(x) <= 2 || domains_.isWide(x) || domains_.max(x) - domains_.min(x) >= widestWatchedByValue)
        watch(filter, x, Event::Any);
    else if (domains_.contains(x, literal.value))
        requests_.push_back({x, valueList, {&filter, literal.value}});
}

void Scheduler::advise(Filter& filter, VarId x, Event event, Value tag) {
    filter.isAdvised_ = true;
    if (!domains_.isFixed(x))
        requests_.push_back({x, listOf(event), {&filter, tag}});
}

void Scheduler::finish() {
    lists_.resize(domains_.variableCount());
    for (const Request& request : requests_)
        ++lists_[request.variable].start[request.list];
    // Each start becomes its list's end, and comes back down as the list is filled from behind.
    std::uint32_t total = 0;
    for (Lists& lists : lists_)
        for (std::uint32_t& start : lists.start)
            start = total += start;
    watches_.resize(total);
    for (const Request& request : std::views::reverse(requests_))
        watches_[--lists_[request.variable].start[request.list]] = request.watch;
    requests_ = std::vector<Request>();
    firstValues_.resize(lists_.size());
    for (VarId x = 0; x < countOf(lists_); ++x)
        if (lists_[x].start[valueList] != lists_[x].start.back())
            indexValueWatches(x);
}

void Scheduler::indexValueWatches(VarId x) {
    Lists& lists = lists_[x];
    std::uint32_t place = lists.start[valueList];
    std::ranges::stable_sort(std::span(watches_).subspan(place, lists.start.back() - place), {}, &Watch::tag);
    lists.firstValueStart = static_cast<std::uint32_t>(valueStarts_.size());
    firstValues_[x] = domains_.min(x);
    for (Value value = domains_.min(x); value <= domains_.max(x) + 1; ++value) {
        while (place < lists.start.back() && watches_[place].tag < value)
            ++place;
        valueStarts_.push_back(place);
    }
}

template <bool isTimed>
inline bool Scheduler::run(Pruner& pruner, Filter& filter) {
    const std::int64_t removed = domains_.removedCount();
    const std::int64_t began = domains_.clock();
    ++filter.calls_;
    const auto call = [&] { return filter.run(pruner); };
    if (!(isTimed ? clock_->time(filter.constraint_, call) : call())) {
        failed_ = filter.constraint_;
        return false;
    }
    filter.removals_ += domains_.removedCount() - removed;
    filter.seenUntil_ = std::max(filter.seenUntil_, filter.seesOwnChanges_ ? domains_.clock() : began);
    return true;
}

inline void Scheduler::enqueue(Filter& filter) {
    lanes_[static_cast<std::size_t>(filter.class_)].waiting.pushIf(!std::exchange(filter.isQueued_, true), &filter);
}

inline Filter* Scheduler::takeNext() {
    for (Lane& lane : lanes_) {
        if (lane.waiting.isEmpty())
            continue;
        Filter* next = lane.waiting[lane.next++];
        next->isQueued_ = false;
        if (lane.next == lane.waiting.size() ||
            (lane.next > filtersKeptAfterUse && 2 * lane.next > lane.waiting.size()))
            lane.waiting.dropFirst(std::exchange(lane.next, 0));
        return next;
    }
    return nullptr;
}

template <bool isTimed>
inline bool Scheduler::wakeAll(Pruner& pruner, std::uint32_t first, std::uint32_t end, const Delta& change) {
    const std::int64_t changedAt = domains_.changedAt(change.variable);
    for (const Watch& watch : std::span(watches_.data() + first, end - first)) {
        Filter& filter = *watch.filter;
        if (filter.seenUntil_ >= changedAt)
            continue;
        if (filter.isAdvised_) {
            const std::int64_t removed = domains_.removedCount();
            const auto call = [&] { return filter.advise(domains_, change, watch.tag); };
            const Filter::Advice advice = isTimed ? clock_->time(filter.constraint_, call) : call();
            if (advice == Filter::Advice::Fail) {
                ++filter.calls_;
                failed_ = filter.constraint_;
                return false;
            }
            filter.removals_ += domains_.removedCount() - removed;
            if (advice == Filter::Advice::Run)
                enqueue(filter);
        } else if (filter.class_ != CostClass::Constant) {
            enqueue(filter);
        } else if (!run<isTimed>(pruner, filter)) {
            return false;
        }
    }
    return true;
}

template <bool isTimed>
inline bool Scheduler::spread(Pruner& pruner, const Delta& change) {
    const VarId x = change.variable;
    const auto& start = lists_[x].start;
    const bool hasMinMoved = change.now.min != change.min;
    const bool hasMaxMoved = change.now.max != change.max;
    const std::uint8_t first = hasMinMoved ? listOf(Event::Min) : listOf(hasMaxMoved ? Event::Bounds : Event::Any);
    const std::uint8_t last = listOf(hasMaxMoved ? Event::Max : Event::Any);
    const bool isFixed = domains_.isFixed(x);
    stopPoint(1 + start.back() - start.front());
    if (!wakeAll<isTimed>(pruner, start[first], start[last + 1], change))
        return false;
    return start[listOf(Event::Fixed)] == start.back() ||
           ((!isFixed || wakeAll<isTimed>(pruner, start[listOf(Event::Fixed)], start[valueList], change)) &&
            (start[valueList] == start.back() || spreadValues<isTimed>(pruner, change)));
}

template <bool isTimed>
[[gnu::flatten, gnu::noinline]] bool Scheduler::spreadValues(Pruner& pruner, const Delta& change) {
    const VarId x = change.variable;
    const auto wakeOn = [&](Value value) {
        const std::uint32_t* start = &valueStarts_[lists_[x].firstValueStart + value - firstValues_[x]];
        return wakeAll<isTimed>(pruner, start[0], start[1], change);
    };
    // Of a larger domain only the old bounds are known, so all that is missing between them counts as lost.
    for (Value base = change.min; base <= change.max; base += Domains::wordBits) {
        const Domains::Word before = change.wasWord ? change.word : lowBits(change.max + 1 - base);
        for (Domains::Word lost = before & ~domains_.bitsFrom(x, base); lost != 0; lost &= lost - 1)
            if (!wakeOn(base + std::countr_zero(lost)))
                return false;
    }
    return !domains_.isFixed(x) || wakeOn(domains_.min(x));
}

[[gnu::cold, gnu::noinline]] bool Scheduler::tendLongRun(Pruner& pruner) {
    domains_.dropUsedChanges();
    if (cycles_ == nullptr || !cycles_->isDue(domains_))
        return true;
    failed_ = cycles_->run(pruner);
    return failed_ == none;
}

template <bool isTimed>
[[gnu::flatten, gnu::noinline]] ConstraintId Scheduler::runToFixpoint(bool runsAll) {
    Pruner pruner(model_, domains_, nullptr);
    // A failure leaves filters waiting.
    while (takeNext() != nullptr) {
    }
    if (runsAll)
        for (Filter* filter : filters_)
            enqueue(*filter);
    while (true) {
        while (domains_.hasChanges()) {
            const Domains::Change change = domains_.takeChange();
            if (!spread<isTimed>(pruner, {change, domains_.bounds(change.variable)}) ||
                (domains_.hasManyUsedChanges() && !tendLongRun(pruner)))
                return failed_;
        }
        Filter* next = takeNext();
        if (next == nullptr)
            return none;
        stopPoint(1 + (32 * static_cast<int>(next->class_)));
        if (!run<isTimed>(pruner, *next))
            return failed_;
    }
}

ConstraintId Scheduler::propagate(bool runsAll, FilterClock* clock) {
    clock_ = clock;
    return clock != nullptr ? runToFixpoint<true>(runsAll) : runToFixpoint<false>(runsAll);
}

void Scheduler::addCounts(std::vector<ConstraintCounts>& counts) const {
    for (const Filter* filter : filters_) {
        counts[filter->constraint_].calls += filter->calls_;
        counts[filter->constraint_].removals += filter->removals_;
    }
}

} // namespace quarbor
