#include "constraints/routing/subtour_filter.h"

namespace quarbor {

SubtourFilter::SubtourFilter(const Subcircuit& rule)
    : next_(rule.next), first_(rule.first), stops_(next_.size()), reached_(1, size()) {
    for (const Operand& each : next_)
        if (each.variable == none)
            constants_.push_back(each.constant);
    std::ranges::sort(constants_);
}

std::string SubtourFilter::nameOf(const Pruner& pruner, int stop) const {
    return entryValueText(pruner.model(), next_, numberOf(stop));
}

bool SubtourFilter::restrictToStops(Pruner& pruner) const {
    const auto taken = [&](Value value, std::string_view what) {
        return Reason{Reason::Kind::Definition, fmt::format("Stop {} is given as the successor of {}",
                                                            entryValueText(pruner.model(), next_, value), what)};
    };
    if (const auto twice = std::ranges::adjacent_find(constants_); twice != constants_.end())
        return pruner.fail([&] { return taken(*twice, "two stops"); });
    const Interval stops{first_, numberOf(size() - 1)};
    const auto why = [&] { return Reason{Reason::Kind::Definition, "The stops are " + intervalText(stops)}; };
    for (const Operand& each : next_) {
        if (!confineOperand(pruner, each, stops, "the successor", why))
            return false;
        stopPoint(countOf(constants_));
        for (const Value value : constants_)
            if (each.variable != none &&
                !pruner.remove(each.variable, value, [&] { return taken(value, "another stop"); }))
                return false;
    }
    return true;
}

bool SubtourFilter::filterTour(Pruner& pruner) {
    const OperandView view{pruner.domains()};
    const int root = classifyStops(view);
    if (Recorder* recorder = pruner.recorder(); recorder != nullptr && size() > 0) {
        Value arcs = 0;
        for (const Operand& each : next_)
            arcs += view.size(each);
        if (recorder->admits(static_cast<int>(std::min<Value>(arcs, std::numeric_limits<int>::max()))))
            recorder->beginGraph(describe(pruner), Stage::Chains);
    }
    // While no stop is required, the empty tour is still possible and neither rule applies.
    if (root == none)
        return true;
    if (!keepChainsOpen(pruner))
        return false;
    pruner.setStage(Stage::Connect);
    reachForwards(view, root);
    if (!leaveOutUnreached(pruner, root, true))
        return false;
    reachBackwards(view, root);
    return leaveOutUnreached(pruner, root, false);
}

int SubtourFilter::classifyStops(const OperandView& view) {
    stopPoint(size());
    int root = none;
    requiredCount_ = 0;
    for (int stop = size() - 1; stop >= 0; --stop) {
        const bool isRequired = !view.contains(next_[stop], numberOf(stop));
        const bool isFixed = view.isFixed(next_[stop]);
        stops_[stop] = {isFixed && isRequired ? static_cast<int>(view.min(next_[stop]) - first_) : none, isRequired,
                        isFixed && !isRequired};
        requiredCount_ += isRequired ? 1 : 0;
        root = isRequired ? stop : root;
    }
    for (const Stop& stop : stops_)
        if (stop.fixedNext != none)
            stops_[stop.fixedNext].hasPredecessor = true;
    return root;
}

bool SubtourFilter::keepChainsOpen(Pruner& pruner) {
    for (int start = 0; start < size(); ++start) {
        if (stops_[start].hasPredecessor || stops_[start].fixedNext == none)
            continue;
        int end = start;
        int required = 0;
        // The count limits the walk, since a chain can run into a cycle before alldifferent has removed repeated
        // values.
        for (; stops_[end].fixedNext != none && required < size(); end = stops_[end].fixedNext)
            ++required;
        stopPoint(required);
        required += stops_[end].isRequired ? 1 : 0;
        if (required < requiredCount_ && next_[end].variable != none &&
            !pruner.remove(next_[end].variable, numberOf(start), [&] { return explainChain(pruner, start); }))
            return false;
    }
    return true;
}

/// Whether some possible successor of the stop is in the set.
bool SubtourFilter::leadsInto(const OperandView& view, int stop, std::span<const Word> set) const {
    const Operand& next = next_[stop];
    for (Value word = (view.min(next) - first_) / wordBits; word <= (view.max(next) - first_) / wordBits; ++word)
        if (set[word] != 0 && (view.bitsFrom(next, first_ + (word * wordBits)) & set[word]) != 0)
            return true;
    return false;
}

/// Fills `reached_` with the stops that the root can reach, and `queue_` with the order in which they were found.
void SubtourFilter::reachForwards(const OperandView& view, int root) {
    const std::span<Word> reached = reached_[0];
    reached_.clear();
    addBit(reached, root);
    queue_.assign(1, root);
    for (int head = 0; head < countOf(queue_); ++head) {
        const Operand& next = next_[queue_[head]];
        stopPoint(countOf(reached));
        for (Value word = (view.min(next) - first_) / wordBits; word <= (view.max(next) - first_) / wordBits; ++word) {
            const Word fresh = view.bitsFrom(next, first_ + (word * wordBits)) & ~reached[word];
            reached[word] |= fresh;
            forEachBit(fresh, [&](int bit) { queue_.push_back(static_cast<int>(word * wordBits) + bit); });
        }
    }
}

/// Fills `reached_` with the stops of `queue_` that can reach the root. There are no lists of predecessors, so it
/// sweeps over the stops until no more join. It sweeps in the opposite order to reachForwards(), so that a whole chain
/// joins in one sweep.
void SubtourFilter::reachBackwards(const OperandView& view, int root) {
    const std::span<Word> reached = reached_[0];
    reached_.clear();
    addBit(reached, root);
    std::ranges::reverse(queue_);
    queue_.pop_back();
    const auto joins = [&](int stop) {
        const bool leadsOn = leadsInto(view, stop, reached);
        if (leadsOn)
            addBit(reached, stop);
        return leadsOn;
    };
    do {
        stopPoint(std::ssize(queue_) * countOf(reached));
    } while (std::erase_if(queue_, joins) > 0);
}

/// A stop outside `reached_` cannot be on the root's tour, so it must be its own successor.
bool SubtourFilter::leaveOutUnreached(Pruner& pruner, int root, bool isForwards) const {
    const auto why = [&] { return explainCut(pruner, root, isForwards); };
    for (int stop = 0; stop < size(); ++stop) {
        if (stops_[stop].isOffTour || hasBit(reached_[0], stop))
            continue;
        if (stops_[stop].isRequired)
            return pruner.fail([&] {
                Reason reason = why();
                citeGone(reason, next_[stop], numberOf(stop));
                reason.because += fmt::format(". But stop {} must be on the tour too", nameOf(pruner, stop));
                return reason;
            });
        if (!pruner.keepWithin(next_[stop].variable, {numberOf(stop), numberOf(stop)}, why))
            return false;
    }
    return true;
}

Reason SubtourFilter::explainChain(const Pruner& pruner, int start) const {
    Reason reason{Reason::Kind::Subtour, {}};
    std::vector<std::uint8_t> isInChain(size(), 0);
    for (int stop = start; stop != none; stop = stops_[stop].fixedNext) {
        isInChain[stop] = 1;
        reason.vertices.push_back(stop);
        if (const int next = stops_[stop].fixedNext; next != none)
            citeWithin(reason, next_[stop], {numberOf(next), numberOf(next)});
    }
    int missed = 0;
    while (isInChain[missed] != 0 || !stops_[missed].isRequired)
        ++missed;
    citeGone(reason, next_[missed], numberOf(missed));
    reason.because = fmt::format(
        "Closing the path from stop {} to stop {} into a cycle would leave out stop {}. That stop must be on the tour",
        nameOf(pruner, start), nameOf(pruner, reason.vertices.back()), nameOf(pruner, missed));
    return reason;
}

/// No arc leaves the stops that the root reaches, and none enters those that reach it.
Reason SubtourFilter::explainCut(const Pruner& pruner, int root, bool isForwards) const {
    Reason reason{Reason::Kind::Subtour, {}};
    for (int stop = 0; stop < size(); ++stop) {
        if (hasBit(reached_[0], stop)) {
            reason.vertices.push_back(stop);
            reason.values.push_back(numberOf(stop));
        }
    }
    citeGone(reason, next_[root], numberOf(root));
    for (int stop = 0; stop < size(); ++stop) {
        const VarId x = next_[stop].variable;
        if (x == none || hasBit(reached_[0], stop) != isForwards)
            continue;
        stopPoint(countOf(reason.values));
        if (isForwards)
            reason.needsWithin(x, reason.values);
        else
            for (const Value value : reason.values)
                reason.needsGone(x, {value, value});
    }
    reason.because = fmt::format("Stop {} is on the tour, and no arc leads {} the group of {}", nameOf(pruner, root),
                                 isForwards ? "out of" : "into", entryValuesText(pruner.model(), next_, reason.values));
    return reason;
}

GraphStory SubtourFilter::describe(const Pruner& pruner) const {
    GraphStory story;
    story.shape = GraphStory::Shape::Successors;
    story.leftCount = size();
    for (int stop = 0; stop < size(); ++stop) {
        const VarId x = next_[stop].variable;
        story.vertices.push_back({nameOf(pruner, stop), "stop " + nameOf(pruner, stop), x});
        const auto addArc = [&](Value to) {
            story.edges.push_back({stop, static_cast<int>(to - first_), {Literal{x, to}}});
        };
        if (x == none)
            addArc(next_[stop].constant);
        else
            pruner.domains().forEach(x, addArc);
    }
    story.subtitle = "possible successors";
    story.introduction =
        requiredCount_ == 0
            ? "A stop that follows itself is skipped. Every stop can still do so, so none has to be on the tour"
            : fmt::format("{} can no longer be skipped. Look for stops that a tour through {} cannot visit",
                          countText(requiredCount_, "stop"), requiredCount_ == 1 ? "it" : "them");
    return story;
}

} // namespace quarbor
