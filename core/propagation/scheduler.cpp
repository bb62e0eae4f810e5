#include "propagation/scheduler.h"

#include "base/assert.h"
#include "filter/bit_rows.h"
#include "filter/pruner.h"

#include <algorithm>
#include <ranges>

namespace quarbor {
namespace {

/// Watches on single values are found through a table over the domain's range, which must stay small.
constexpr Value widestWatchedByValue = 1024;
constexpr std::uint32_t mostTakenFiltersKept = 4096;

std::uint8_t listOf(Event event) {
    return static_cast<std::uint8_t>(event);
}

} // namespace

void Scheduler::registerFilter(Filter& filter, bool isIdempotent) {
    filter.constraint_ = currentConstraint_;
    filter.class_ = filter.costClass();
    filter.seesOwnChanges_ = isIdempotent;
    filters_.push_back(&filter);
}

void Scheduler::addFilter(Filter& filter, const Scope& scope, bool isIdempotent) {
    registerFilter(filter, isIdempotent);
    for (const VarId x : scope)
        watch(filter, x, domains_.isWide(x) ? Event::Any : filter.wakesOn(x));
}

void Scheduler::watch(Filter& filter, VarId x, Event event) {
    // A fixed variable never changes again, so it needs no watch. A variable with two values becomes fixed by any
    // change, so its watch can go in the list for Any, which is read before that for Fixed.
    if (!domains_.isFixed(x))
        pendingWatches_.push_back(
            {x, listOf(event == Event::Fixed && domains_.size(x) == 2 ? Event::Any : event), {&filter}});
}

void Scheduler::watch(Filter& filter, const Scope& scope, Event event) {
    for (const VarId x : scope)
        watch(filter, x, event);
}

void Scheduler::watch(Filter& filter, Literal literal) {
    const VarId x = literal.variable;
    // Watching any change instead is always safe, since it only wakes the filter more often.
    if (domains_.size(x) <= 2 || domains_.isWide(x) || domains_.max(x) - domains_.min(x) >= widestWatchedByValue)
        watch(filter, x, Event::Any);
    else if (domains_.contains(x, literal.value))
        pendingWatches_.push_back({x, valueList, {&filter, literal.value}});
}

void Scheduler::advise(Filter& filter, VarId x, Event event, Value tag) {
    filter.isAdvised_ = true;
    if (!domains_.isFixed(x))
        pendingWatches_.push_back({x, listOf(event), {&filter, tag}});
}

/// Sorts the watches into one array, by variable and then by list. It is a counting sort.
void Scheduler::finish() {
    lists_.resize(domains_.variableCount());
    for (const PendingWatch& pending : pendingWatches_)
        ++lists_[pending.variable].start[pending.list];
    // The running total makes each `start` the end of its list. Filling the list from the back then brings it down to
    // the list's true start.
    std::uint32_t total = 0;
    for (WatchLists& lists : lists_) {
        for (std::uint32_t& start : lists.start) {
            total += start;
            start = total;
        }
    }
    watches_.resize(total);
    for (const PendingWatch& pending : std::views::reverse(pendingWatches_))
        watches_[--lists_[pending.variable].start[pending.list]] = pending.watch;
    pendingWatches_ = std::vector<PendingWatch>();
    firstValues_.resize(lists_.size());
    for (VarId x = 0; x < countOf(lists_); ++x)
        if (lists_[x].start[valueList] != lists_[x].start.back())
            indexValueWatches(x);
}

/// Sorts the watches on single values of x by value, and notes where those of each value begin.
void Scheduler::indexValueWatches(VarId x) {
    WatchLists& lists = lists_[x];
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
    const bool holds = isTimed ? clock_->time(filter.constraint_, call) : call();
    if (!holds) {
        failed_ = filter.constraint_;
        return false;
    }
    filter.removals_ += domains_.removedCount() - removed;
    // The filter has now seen every change made before it began, and its own too if it is idempotent. The maximum keeps
    // a filter asleep that has just called sleep().
    filter.seenUntil_ = std::max(filter.seenUntil_, filter.seesOwnChanges_ ? domains_.clock() : began);
    return true;
}

inline void Scheduler::enqueue(Filter& filter) {
    const bool wasQueued = filter.isQueued_;
    filter.isQueued_ = true;
    queues_[static_cast<std::size_t>(filter.class_)].waiting.pushIf(!wasQueued, &filter);
}

/// Takes the first filter from the cheapest queue that has any, or returns null.
inline Filter* Scheduler::takeNext() {
    for (Queue& queue : queues_) {
        if (queue.waiting.isEmpty())
            continue;
        Filter* next = queue.waiting[queue.next++];
        next->isQueued_ = false;
        // Drop the filters that have been taken, once they are all of the queue or a large part of a long one.
        if (queue.next == queue.waiting.size() ||
            (queue.next > mostTakenFiltersKept && 2 * queue.next > queue.waiting.size())) {
            queue.waiting.dropFirst(queue.next);
            queue.next = 0;
        }
        return next;
    }
    return nullptr;
}

/// Wakes the filters of the watches from `first` up to `end`. An advised kernel is told of the change, a filter of
/// constant cost runs at once, and any other is queued. Returns false if one of them fails.
template <bool isTimed>
inline bool Scheduler::wakeRange(Pruner& pruner, std::uint32_t first, std::uint32_t end, const Delta& change) {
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
            const std::int64_t newlyRemoved = domains_.removedCount() - removed;
            filter.removals_ += newlyRemoved;
            // Some kernels do all their filtering here and are never run, so advice that removes a value is a call.
            filter.calls_ += newlyRemoved > 0 ? 1 : 0;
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

/// Wakes every filter that watches this change. Returns false if one of them fails.
template <bool isTimed>
inline bool Scheduler::wakeWatchers(Pruner& pruner, const Delta& change) {
    const VarId x = change.variable;
    const auto& start = lists_[x].start;
    const bool hasMinMoved = change.now.min != change.min;
    const bool hasMaxMoved = change.now.max != change.max;
    // The lists lie in the order Min, Bounds, Any, Max. A moved minimum concerns the first three, a moved maximum the
    // last three, and a removal from the inside only Any, so the lists to wake are always neighbours.
    const std::uint8_t first = hasMinMoved ? listOf(Event::Min) : listOf(hasMaxMoved ? Event::Bounds : Event::Any);
    const std::uint8_t last = listOf(hasMaxMoved ? Event::Max : Event::Any);
    const bool isFixed = domains_.isFixed(x);
    stopPoint(1 + start.back() - start.front());
    if (!wakeRange<isTimed>(pruner, start[first], start[last + 1], change))
        return false;
    const bool hasOtherWatches = start[listOf(Event::Fixed)] != start.back();
    if (!hasOtherWatches)
        return true;
    if (isFixed && !wakeRange<isTimed>(pruner, start[listOf(Event::Fixed)], start[valueList], change))
        return false;
    return start[valueList] == start.back() || wakeValueWatchers<isTimed>(pruner, change);
}

/// Wakes the filters that watch a value that the variable has lost, or the one value that it has left.
template <bool isTimed>
[[gnu::flatten, gnu::noinline]] bool Scheduler::wakeValueWatchers(Pruner& pruner, const Delta& change) {
    const VarId x = change.variable;
    const auto wakeOn = [&](Value value) {
        const std::uint32_t* start = &valueStarts_[lists_[x].firstValueStart + value - firstValues_[x]];
        return wakeRange<isTimed>(pruner, start[0], start[1], change);
    };
    // If the domain was larger than a word, only its old bounds are known. Every value that is missing between them is
    // then treated as newly lost.
    for (Value base = change.min; base <= change.max; base += Domains::wordBits) {
        const Word before = change.wasWord ? change.word : lowBits(change.max + 1 - base);
        for (Word lost = before & ~domains_.bitsFrom(x, base); lost != 0; lost &= lost - 1)
            if (!wakeOn(base + std::countr_zero(lost)))
                return false;
    }
    return !domains_.isFixed(x) || wakeOn(domains_.min(x));
}

[[gnu::cold, gnu::noinline]] bool Scheduler::handleLongPropagation(Pruner& pruner) {
    domains_.dropTakenChanges();
    if (cycles_ == nullptr || !cycles_->isDue(domains_))
        return true;
    failed_ = cycles_->run(pruner);
    return failed_ == none;
}

template <bool isTimed>
[[gnu::flatten, gnu::noinline]] ConstraintId Scheduler::runToFixpoint(bool runsAll) {
    Pruner pruner(model_, domains_, nullptr);
    // Empty the queues, in case the last propagation failed and left filters waiting.
    while (takeNext() != nullptr) {
    }
    if (runsAll)
        for (Filter* filter : filters_)
            enqueue(*filter);
    // All the changes are passed on before the next queued filter runs, so that it sees as much as possible.
    while (true) {
        while (domains_.hasChanges()) {
            const Domains::Change change = domains_.takeChange();
            if (!wakeWatchers<isTimed>(pruner, {change, domains_.bounds(change.variable)}) ||
                (domains_.hasManyTakenChanges() && !handleLongPropagation(pruner)))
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
    const ConstraintId failed = clock != nullptr ? runToFixpoint<true>(runsAll) : runToFixpoint<false>(runsAll);
    QUARBOR_ASSERT(failed != none || isIdle());
    return failed;
}

bool Scheduler::isIdle() const {
    return !domains_.hasChanges() &&
           std::ranges::all_of(queues_, [](const Queue& queue) { return queue.waiting.isEmpty(); });
}

void Scheduler::addCounts(std::vector<ConstraintCounts>& counts) const {
    for (const Filter* filter : filters_) {
        counts[filter->constraint_].calls += filter->calls_;
        counts[filter->constraint_].removals += filter->removals_;
    }
}

} // namespace quarbor
