// The method is one step of policy iteration (Costan, Gaubert, Goubault, Martel and Putot, 2005). For links with one
// option it is the test for a negative cycle in the algorithm of Bellman and Ford.

#include "propagation/cycle_breaker.h"

#include "filter/bound_links.h"
#include "filter/descriptor.h"

#include <deque>
#include <map>

namespace quarbor {
namespace {

/// A graph whose vertices are upper bounds of terms, and whose arcs are links. An arc says that the bound at its head
/// is at most the greatest of its options. The bounds of x and of 2x are different vertices, and a link to x also gives
/// an arc to 2x, with both of its sides doubled.
class BoundGraph {
public:
    /// Lower than any real bound. If a bound comes to rest here, its variable has no value left.
    static constexpr WideValue minusInfinity = -(WideValue{1} << 125);

    struct Bound {
        Term term;
        WideValue value = 0;
        /// The arc that lowered this bound last.
        int cause = none;
        /// The arcs that have this bound among their options.
        std::vector<int> dependentArcs = {};
    };
    struct Arc {
        int head = none;
        /// Pairs of a bound, or none for 0, and the offset that is added to it.
        std::vector<std::pair<int, WideValue>> options;
        ConstraintId constraint = none;
    };

    explicit BoundGraph(const BoundLinks& links) : links_(links) {
        std::multimap<VarId, const BoundLink*> linksTo;
        for (const BoundLink& link : links.links()) {
            linksTo.emplace(link.head.variable, &link);
            boundOf(link.head);
        }
        // A cycle that multiplies a bound would add ever larger multiples without end, so their number is limited.
        const int mostBounds = 64 + (4 * countOf(bounds));
        for (int head = 0; head < std::min(countOf(bounds), mostBounds); ++head) {
            const Term term = bounds[head].term;
            for (auto [each, end] = linksTo.equal_range(term.variable); each != end; ++each)
                if (const Value own = each->second->head.coefficient;
                    term.coefficient % own == 0 && term.coefficient / own > 0 &&
                    std::abs(term.coefficient) <= BoundLinks::largestFactor)
                    addArc(head, *each->second, term.coefficient / own);
        }
    }

    /// Lowers the bounds as the filters would, for at most `steps` steps, and returns whether they are still falling.
    /// Every cycle among the causes that this leaves has a negative sum of offsets.
    bool stillFallsAfter(std::int64_t steps) {
        for (int arc = 0; arc < countOf(arcs); ++arc)
            enqueue(arc);
        for (; steps > 0 && !waiting_.empty(); --steps) {
            const int arc = takeNext();
            Bound& head = bounds[arcs[arc].head];
            if (const WideValue value = valueOf(arcs[arc]); value < head.value) {
                head.value = value;
                head.cause = arc;
                std::ranges::for_each(head.dependentArcs, [&](int dependent) { enqueue(dependent); });
            }
        }
        return !waiting_.empty();
    }

    /// Keeps the causes that lie on a cycle of causes or lead into one, and forgets the others.
    void keepCycles() {
        // Repeatedly forget the cause of a bound that no remaining cause reads, as in a topological sort.
        std::vector<int> uses(bounds.size(), 0);
        for (const Bound& bound : bounds)
            forEachSource(bound, [&](int source) { ++uses[source]; });
        std::vector<int> unused;
        for (int bound = 0; bound < countOf(bounds); ++bound)
            if (uses[bound] == 0)
                unused.push_back(bound);
        while (!unused.empty()) {
            Bound& bound = bounds[unused.back()];
            unused.pop_back();
            forEachSource(bound, [&](int source) {
                if (--uses[source] == 0)
                    unused.push_back(source);
            });
            bound.cause = none;
        }
    }

    /// Gives each bound that has a cause the value at which it would come to rest. No solution can go round a negative
    /// cycle, so that value is the longest path from a bound that has no cause, or from a constant.
    void settle() {
        for (Bound& bound : bounds) {
            if (bound.cause != none) {
                bound.value = minusInfinity;
                enqueue(bound.cause);
            }
        }
        while (!waiting_.empty()) {
            const int arc = takeNext();
            Bound& head = bounds[arcs[arc].head];
            if (const WideValue value = valueOf(arcs[arc]); head.cause == arc && value > head.value) {
                head.value = value;
                std::ranges::for_each(head.dependentArcs, [&](int dependent) { enqueue(dependent); });
            }
        }
    }

    std::vector<Bound> bounds;
    std::vector<Arc> arcs;

private:
    int boundOf(const Term& term) {
        const auto [known, isNew] = boundNumbers_.try_emplace({term.variable, term.coefficient}, countOf(bounds));
        // A link names only bounds that have moved, so none of them is an open end and the fallback is not used.
        if (isNew)
            bounds.push_back({term, links_.upperBound(term).value_or(-minusInfinity)});
        return known->second;
    }

    void addArc(int head, const BoundLink& link, Value factor) {
        stopPoint(countOf(link.options));
        Arc arc{head, {}, link.constraint};
        for (const auto& [term, offset] : link.options) {
            const int source = term.variable == none ? none : boundOf({factor * term.coefficient, term.variable});
            arc.options.emplace_back(source, factor * offset);
            if (source != none)
                bounds[source].dependentArcs.push_back(countOf(arcs));
        }
        arcs.push_back(std::move(arc));
        isWaiting_.push_back(0);
    }

    WideValue valueOf(const Arc& arc) const {
        stopPoint(countOf(arc.options));
        WideValue most = minusInfinity;
        for (const auto& [source, offset] : arc.options)
            if (const WideValue value = source == none ? 0 : bounds[source].value; value != minusInfinity)
                most = std::max(most, value + offset);
        return most;
    }

    template <class Visit>
    void forEachSource(const Bound& bound, Visit visit) const {
        if (bound.cause == none)
            return;
        for (const auto& [source, offset] : arcs[bound.cause].options)
            if (source != none)
                visit(source);
    }

    void enqueue(int arc) {
        if (isWaiting_[arc] != 0)
            return;
        isWaiting_[arc] = 1;
        waiting_.push_back(arc);
    }

    int takeNext() {
        const int arc = waiting_.front();
        waiting_.pop_front();
        isWaiting_[arc] = 0;
        return arc;
    }

    const BoundLinks& links_;
    std::map<std::pair<VarId, Value>, int> boundNumbers_;
    std::deque<int> waiting_;
    std::vector<std::uint8_t> isWaiting_;
};

/// The reason for skipping a cycle. `ending` is the last part of its sentence, which says where the cycle stops.
Reason explainCycle(const Pruner& pruner, const std::set<ConstraintId>& constraints, const std::set<VarId>& variables,
                    std::string_view ending) {
    Reason reason{Reason::Kind::Bounds, {}, {variables.begin(), variables.end()}};
    std::vector<std::string> labels;
    std::set<std::string> named;
    std::set<VarId> cited;
    for (const ConstraintId id : constraints) {
        const Constraint& constraint = pruner.model().constraints[id];
        if (named.insert(constraint.label).second)
            labels.push_back(constraint.label);
        for (const VarId x : scopeOf(constraint.rule))
            if (cited.insert(x).second)
                reason.needsDomain(pruner.domains(), x);
    }
    reason.because = fmt::format("The bounds of {} keep tightening each other, through {}. {}",
                                 variablesText(pruner.model(), reason.variables), listText(labels), ending);
    return reason;
}

/// The values of its variable that keep the term at or below the bound.
Interval valuesWithin(const BoundGraph::Bound& bound) {
    const Value size = std::abs(bound.term.coefficient);
    const WideValue roundedDown = (bound.value / size) - (bound.value % size < 0 ? 1 : 0);
    const auto most = static_cast<Value>(std::clamp<WideValue>(roundedDown, -maxValue - 1, maxValue));
    return bound.term.coefficient > 0 ? Interval{-maxValue, most} : Interval{-most, maxValue};
}

} // namespace

CycleBreaker::CycleBreaker(const Model& model, const SearchOptions& options, std::vector<ConstraintCounts>& counts)
    : model_(model), options_(options), counts_(counts),
      firstWait_(16 + (8 * (std::ssize(model.variables) + std::ssize(model.constraints)))) {}

ConstraintId CycleBreaker::run(Pruner& pruner) {
    const Domains& domains = pruner.domains();
    const std::int64_t before = domains.clock();
    // The first run at a node only notes the bounds, so that the next can see which of them have moved.
    if (!earlierBounds_.empty()) {
        if (const ConstraintId culprit = skipCycles(pruner); culprit != none)
            return culprit;
        wait_ = domains.clock() == before ? 2 * wait_ : firstWait_;
    }
    dueAt_ = domains.clock() + wait_;
    earlierBounds_.resize(domains.variableCount());
    for (VarId x = 0; x < domains.variableCount(); ++x)
        earlierBounds_[x] = domains.bounds(x);
    return none;
}

ConstraintId CycleBreaker::skipCycles(Pruner& pruner) {
    BoundLinks links(pruner.domains(), earlierBounds_);
    for (ConstraintId id = 0; id < countOf(model_.constraints); ++id) {
        const Rule& rule = model_.constraints[id].rule;
        links.beginConstraint(id);
        if (const auto addLinks = descriptorOf(rule, options_).addLinks;
            addLinks != nullptr && !options_.disabled.contains(id))
            addLinks(rule, links);
    }
    BoundGraph graph(links);
    if (!graph.stillFallsAfter(wait_ + countOf(graph.arcs)))
        return none;
    graph.keepCycles();
    graph.settle();

    std::erase_if(graph.bounds, [](const BoundGraph::Bound& bound) { return bound.cause == none; });
    std::set<ConstraintId> constraints;
    std::set<VarId> variables;
    for (const BoundGraph::Bound& bound : graph.bounds) {
        constraints.insert(graph.arcs[bound.cause].constraint);
        variables.insert(bound.term.variable);
    }
    for (const ConstraintId id : constraints)
        ++counts_[id].removals;
    for (const BoundGraph::Bound& bound : graph.bounds) {
        const auto why = [&](std::string_view ending) { return explainCycle(pruner, constraints, variables, ending); };
        const Interval kept = valuesWithin(bound);
        const VarId x = bound.term.variable;
        const auto whereItStops = [&] {
            return why(fmt::format("That stops only when {} has reached {}", pruner.label(x),
                                   pruner.text(x, bound.term.coefficient > 0 ? kept.max : kept.min)));
        };
        const bool holds = bound.value == BoundGraph::minusInfinity
                               ? pruner.fail([&] { return why("That goes on until no value is left"); })
                               : pruner.keepWithin(x, kept, whereItStops);
        if (!holds)
            return graph.arcs[bound.cause].constraint;
    }
    return none;
}

} // namespace quarbor
