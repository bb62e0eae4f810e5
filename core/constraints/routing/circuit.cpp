#include "constraints/kernels.h"
#include "constraints/matching/matching_filter.h"
#include "graph/neighbour_finder.h"
#include "graph/tarjan.h"

namespace quarbor {
namespace {

/// The successors all differ, no chain of fixed successors may close early (Caseau and Laburthe, 1997), and the
/// possible successors must be strongly connected. Domain consistency would be NP-hard.
class CircuitFilter final : public Filter {
public:
    CircuitFilter(const Circuit& rule, Domains& domains)
        : next_(rule.vars), size_(countOf(next_)), allDifferentRule_(AllDifferent{next_}),
          allDifferent_(descriptorOf(allDifferentRule_).makeFilter(allDifferentRule_, domains)) {}

    bool isIdempotent() const override { return false; }

    bool run(Pruner& pruner) override {
        if (size_ == 0)
            return true;
        if (!keepPositions(pruner, next_, size_) || !allDifferent_->run(pruner))
            return false;
        graph_.reset(size_);
        for (int from = 0; from < size_; ++from)
            pruner.domains().forEach(next_[from], [&](Value to) { graph_.addEdge(from, static_cast<int>(to) - 1); });
        graph_.finishDirected();
        if (Recorder* recorder = pruner.recorder())
            recorder->beginGraph(describe(), Stage::Chains);
        return keepChainsOpen(pruner) && checkConnected(pruner);
    }

private:
    /// The successor of a stop if it had only one when the graph was built, and otherwise none.
    int fixedSuccessor(int stop) const { return graph_.arcs(stop).size() == 1 ? graph_.arcs(stop).front().to : none; }

    /// Follows each chain of fixed successors from its first stop, and forbids its last stop to lead back there.
    bool keepChainsOpen(Pruner& pruner) const {
        std::vector<std::uint8_t> hasPredecessor(size_, 0);
        for (int stop = 0; stop < size_; ++stop)
            if (fixedSuccessor(stop) != none)
                hasPredecessor[fixedSuccessor(stop)] = 1;
        std::vector<int> chain;
        for (int start = 0; start < size_; ++start) {
            if (hasPredecessor[start] != 0)
                continue;
            chain.assign(1, start);
            while (fixedSuccessor(chain.back()) != none && countOf(chain) < size_)
                chain.push_back(fixedSuccessor(chain.back()));
            if (countOf(chain) < size_ &&
                !pruner.remove(next_[chain.back()], start + 1, [&] { return explainChain(chain); }))
                return false;
        }
        return true;
    }

    bool checkConnected(Pruner& pruner) const {
        ScanFinder finder;
        const Components components = findSCC(graph_, finder, nullptr);
        if (components.count == 1)
            return true;
        pruner.setStage(Stage::Connect);
        return pruner.fail([&] {
            // No arc leaves the component that was finished first.
            Reason reason{Reason::Kind::Subtour, {}};
            for (int stop = 0; stop < size_; ++stop) {
                if (components.of[stop] == 0) {
                    reason.vertices.push_back(stop);
                    reason.variables.push_back(next_[stop]);
                    reason.values.push_back(stop + 1);
                }
            }
            for (const VarId variable : reason.variables)
                reason.needsWithin(variable, reason.values);
            reason.because = fmt::format("There is no way from {} to the other stops",
                                         valuesText(pruner.model(), next_.front(), reason.values));
            return reason;
        });
    }

    Reason explainChain(const std::vector<int>& chain) const {
        Reason reason{Reason::Kind::Subtour, {}};
        reason.vertices = chain;
        for (std::size_t i = 0; i + 1 < chain.size(); ++i) {
            reason.variables.push_back(next_[chain[i]]);
            reason.needsWithin(next_[chain[i]], Interval{chain[i + 1] + 1, chain[i + 1] + 1});
        }
        reason.because = chain.size() == 1 ? "No stop can follow itself"
                                           : fmt::format("The path from stop {} to stop {} visits only {} of the {} "
                                                         "stops. It may not return to its start yet",
                                                         chain.front() + 1, chain.back() + 1, chain.size(), size_);
        return reason;
    }

    GraphStory describe() const {
        GraphStory story;
        story.shape = GraphStory::Shape::Successors;
        story.leftCount = size_;
        for (int stop = 0; stop < size_; ++stop)
            story.vertices.push_back({std::to_string(stop + 1), fmt::format("stop {}", stop + 1), next_[stop]});
        for (const auto& [from, to] : graph_.edges())
            story.edges.push_back({from, to, {Literal{next_[from], to + 1}}});
        story.subtitle = "possible successors";
        story.introduction =
            fmt::format("Check that every stop can still reach every other, along the {} that are left",
                        countText(graph_.edgeCount(), "arc"));
        return story;
    }

    const Scope& next_;
    int size_;
    Rule allDifferentRule_;
    std::unique_ptr<Filter> allDifferent_;
    Graph graph_;
};

/// Whether the fixed successors already break the circuit: they close a short cycle, leave the stops, or repeat a
/// value.
bool closesEarly(const Rule& rule, const FixedValues& fixed) {
    const Scope& vars = std::get<Circuit>(rule).vars;
    for (int start = 1; start <= countOf(vars); ++start) {
        std::optional<Value> at = fixed(vars[start - 1]);
        for (int length = 1; at && length < countOf(vars); ++length, at = fixed(vars[*at - 1]))
            if (*at == start || *at < 1 || *at > countOf(vars))
                return true;
    }
    return hasRepeat(vars, fixed);
}

} // namespace

Descriptor describe(KindOf<AllDifferent>);

Descriptor describe(KindOf<Circuit>) {
    const auto holds = definition<Circuit>([](auto& c, Valuation of) {
        // From stop 1, the successors must lead back to it after exactly as many steps as there are stops.
        Value at = 1;
        for (int stepsLeft = countOf(c.vars); stepsLeft > 0; --stepsLeft) {
            at = of(c.vars[at - 1]);
            if (at < 1 || at > countOf(c.vars) || (at == 1) != (stepsLeft == 1))
                return false;
        }
        return true;
    });
    const CodeLines tour{{"let no path close into a short cycle", Stage::Chains},
                         {"if a stop cannot reach another: fail", Stage::Connect}};
    return asMatching({.read = readVars<Circuit>,
                       .holds = holds,
                       .isBroken = closesEarly,
                       .makeFilter = construct<Circuit, CircuitFilter>,
                       .addKernels = addCircuitKernels,
                       .strength = Descriptor::Strength::LastVariable,
                       .code = describe(KindOf<AllDifferent>{}).code + tour},
                      {{"Tour", {Stage::Chains, Stage::Connect}}});
}

} // namespace quarbor
