#include "constraints/operands.h"
#include "constraints/tables/regular_reason.h"

namespace quarbor {
namespace {

/// Pesant, "A regular language membership constraint for finite sequences of variables" (2004). Domain consistent.
///
/// It works on the LayeredGraph, where a value has support if one of its arcs lies on a path from the start to an
/// accepting state. Such an arc is called live. When arcs lose their symbols, one sweep forwards and one backwards find
/// the other arcs that die with them. A sweep goes on to the next layer only if some state has lost its last arc.
///
/// Invariant between runs: the live arcs are exactly those on a path that uses only the symbols in `kept_`. They come
/// first in their layer, so backtracking has to restore only their number.
class RegularFilter final : public Filter {
public:
    explicit RegularFilter(const Regular& rule)
        : rule_(rule), length_(countOf(rule.entries)), firstSymbol_(rule.automaton->firstSymbol),
          graph_(*rule.automaton, length_), blocks_(graph_.blockCount()), used_(blocks_) {
        for (std::vector<std::int64_t>& stamps : stateStamps_)
            stamps.resize(rule.automaton->stateCount + 1, 0);
        for (int layer = 0; layer < length_; ++layer) {
            liveCount_.emplace_back(countOf(graph_.layer(layer)));
            std::ranges::fill(used_, 0);
            for (const Transition& arc : graph_.layer(layer))
                used_[graph_.labels()[arc.label].block] |= graph_.labels()[arc.label].symbols;
            for (const Word symbols : used_)
                kept_.emplace_back(static_cast<Value>(symbols));
        }
    }

    CostClass costClass() const override { return CostClass::Quadratic; }

    bool run(Pruner& pruner) override {
        Domains& domains = pruner.rawDomains();
        if (isRestricted_ == 0 && !restrictToAlphabet(pruner))
            return false;
        readDomains(domains);
        pruner.setStage(Stage::Check);
        if (!sweepForwards(domains))
            return pruner.fail([&] { return explainRegular(pruner, rule_, graph_, none, {}); });
        sweepBackwards(domains);
        pruner.setStage(Stage::Remove);
        std::ranges::sort(layersToPrune_);
        return std::ranges::all_of(layersToPrune_, [&](int layer) { return prune(pruner, layer); });
    }

private:
    using Transition = LayeredGraph::Transition;
    /// A layer that has lost arcs in this run.
    struct ShrunkLayer {
        int layer, liveBefore;
    };

    Value baseOf(int block) const { return firstSymbol_ + (Value{block} * wordBits); }
    Trailed& trailedKept(int layer, int block) { return kept_[(layer * blocks_) + block]; }
    Word kept(int layer, int block) const { return static_cast<Word>(Value{kept_[(layer * blocks_) + block]}); }

    /// Removes the values that are not symbols of the automaton. It is needed only in the first run.
    bool restrictToAlphabet(Pruner& pruner) {
        if (!graph_.acceptsAWord())
            return pruner.fail([&] {
                return Reason{Reason::Kind::Definition, fmt::format("No allowed sequence has length {}", length_)};
            });
        const Interval symbols{firstSymbol_, firstSymbol_ + rule_.automaton->symbolCount - 1};
        const auto why = [&] {
            return Reason{Reason::Kind::Definition, "An allowed sequence uses only " + intervalText(symbols)};
        };
        for (const Operand& entry : rule_.entries)
            if (!confineOperand(pruner, entry, symbols, "the entry", why))
                return false;
        pruner.rawDomains().set(isRestricted_, 1);
        return true;
    }

    /// Compares the domains with `kept_`, to find the layers that need work.
    void readDomains(Domains& domains) {
        const OperandView view{domains};
        layersToSweep_.clear();
        layersToPrune_.clear();
        auto first = static_cast<int>(firstOpen_);
        stopPoint(Value{length_ - first} * blocks_);
        for (int layer = first; layer < length_; ++layer) {
            const Operand& entry = rule_.entries[layer];
            for (int block = 0; block < blocks_; ++block)
                if (const Word now = view.bitsFrom(entry, baseOf(block)); now != kept(layer, block))
                    noteChange(domains, layer, block, now);
            // A fixed entry cannot change any more, and if its symbol loses its support, the whole constraint fails.
            // So later runs skip the fixed entries at the front.
            if (first == layer && view.isFixed(entry))
                ++first;
        }
        if (first != firstOpen_)
            domains.set(firstOpen_, first);
    }

    void noteChange(Domains& domains, int layer, int block, Word now) {
        const Word before = kept(layer, block);
        if ((now & ~before) != 0)
            layersToPrune_.push_back(layer);
        if ((before & ~now) == 0)
            return;
        domains.set(trailedKept(layer, block), static_cast<Value>(before & now));
        // Most automata have few labels, and most removals leave a symbol in each. Then no arc dies, and going through
        // the labels saves a sweep.
        const auto isEmptied = [&](const LayeredGraph::Label& label) {
            return label.block == block && (label.symbols & before) != 0 && (label.symbols & before & now) == 0;
        };
        if ((layersToSweep_.empty() || layersToSweep_.back() != layer) &&
            (countOf(graph_.labels()) > liveCount_[layer] || std::ranges::any_of(graph_.labels(), isEmptied)))
            layersToSweep_.push_back(layer);
    }

    /// Moves the arcs that fail the test behind the live ones.
    template <class Test>
    void keepArcs(Domains& domains, int layer, Test stays) {
        Transition* const arcs = graph_.layer(layer).data();
        auto live = static_cast<int>(liveCount_[layer]);
        stopPoint(live);
        for (int arc = live - 1; arc >= 0; --arc)
            if (!stays(arcs[arc]))
                std::swap(arcs[arc], arcs[--live]);
        if (live != liveCount_[layer])
            domains.set(liveCount_[layer], live);
    }

    /// Whether an arc that has just died was the last one at the state at its `end`. The live arcs have just stamped
    /// their states, so such a state has an old stamp.
    bool hasLostAState(ShrunkLayer shrunk, int Transition::*end, const std::int64_t* stamps) const {
        const std::span<const Transition> arcs = graph_.layer(shrunk.layer);
        return std::any_of(arcs.begin() + liveCount_[shrunk.layer], arcs.begin() + shrunk.liveBefore,
                           [&](const Transition& arc) { return stamps[arc.*end] != stamp_; });
    }

    /// Drops the arcs that have no symbol left, and those that the start no longer reaches. Returns false if that
    /// empties a layer.
    bool sweepForwards(Domains& domains) {
        const LayeredGraph::Label* const labels = graph_.labels().data();
        shrunkLayers_.clear();
        auto nextToSweep = layersToSweep_.begin();
        bool hasStateDied = false;
        // While states keep dying the sweep moves to the very next layer. Otherwise it jumps to the next that lost
        // symbols.
        for (int layer = none; hasStateDied ? layer + 1 < length_ : nextToSweep != layersToSweep_.end();) {
            layer = hasStateDied ? layer + 1 : *nextToSweep;
            if (nextToSweep != layersToSweep_.end() && *nextToSweep == layer)
                ++nextToSweep;
            const ShrunkLayer start{layer, static_cast<int>(liveCount_[layer])};
            const std::int64_t* const reached = stateStamps_[layer % 2].data();
            std::int64_t* const next = stateStamps_[1 - (layer % 2)].data();
            const Trailed* const symbols = &trailedKept(layer, 0);
            keepArcs(domains, layer, [=, stamp = ++stamp_](const Transition& arc) {
                const LayeredGraph::Label& label = labels[arc.label];
                if ((hasStateDied && reached[arc.from] != stamp - 1) ||
                    (label.symbols & static_cast<Word>(Value{symbols[label.block]})) == 0)
                    return false;
                next[arc.to] = stamp;
                return true;
            });
            if (liveCount_[layer] == 0)
                return false;
            if (liveCount_[layer] != start.liveBefore)
                shrunkLayers_.push_back(start);
            hasStateDied = hasLostAState(start, &Transition::to, next);
        }
        return true;
    }

    /// Drops the arcs that no longer lead to acceptance, and finds the symbols that the rest use.
    void sweepBackwards(Domains& domains) {
        const LayeredGraph::Label* const labels = graph_.labels().data();
        bool hasStateDied = false;
        for (int layer = none; hasStateDied ? layer > 0 : !shrunkLayers_.empty();) {
            layer = hasStateDied ? layer - 1 : shrunkLayers_.back().layer;
            ShrunkLayer start{layer, static_cast<int>(liveCount_[layer])};
            if (!shrunkLayers_.empty() && shrunkLayers_.back().layer == layer) {
                start = shrunkLayers_.back();
                shrunkLayers_.pop_back();
            }
            std::int64_t* const previous = stateStamps_[layer % 2].data();
            const std::int64_t* const finishing = stateStamps_[1 - (layer % 2)].data();
            std::ranges::fill(used_, 0);
            keepArcs(domains, layer, [=, used = used_.data(), stamp = ++stamp_](const Transition& arc) {
                if (hasStateDied && finishing[arc.to] != stamp - 1)
                    return false;
                previous[arc.from] = stamp;
                used[labels[arc.label].block] |= labels[arc.label].symbols;
                return true;
            });
            keepUsedSymbols(domains, layer);
            hasStateDied = hasLostAState(start, &Transition::from, previous);
        }
    }

    void keepUsedSymbols(Domains& domains, int layer) {
        for (int block = 0; block < blocks_; ++block) {
            if ((kept(layer, block) & ~used_[block]) != 0) {
                domains.set(trailedKept(layer, block), static_cast<Value>(kept(layer, block) & used_[block]));
                layersToPrune_.push_back(layer);
            }
        }
    }

    bool prune(Pruner& pruner, int layer) const {
        const VarId x = rule_.entries[layer].variable;
        const auto why = [&](Interval values) { return explainRegular(pruner, rule_, graph_, layer, values); };
        for (int block = 0; block < blocks_; ++block)
            if (!removeEachBit(pruner, x, baseOf(block),
                               pruner.domains().bitsFrom(x, baseOf(block)) & ~kept(layer, block), why))
                return false;
        return true;
    }

    const Regular& rule_;
    int length_;
    Value firstSymbol_;
    LayeredGraph graph_;
    int blocks_;
    Trailed isRestricted_;
    /// The entries before this one are fixed.
    Trailed firstOpen_;
    /// For each layer, how many of its arcs are live.
    std::vector<Trailed> liveCount_;
    /// For each layer and block, the symbols of the domain that a live arc uses.
    std::vector<Trailed> kept_;

    /// The layers in which an arc may have lost its last symbol, and those whose domains hold more than `kept_`.
    std::vector<int> layersToSweep_, layersToPrune_;
    std::vector<ShrunkLayer> shrunkLayers_;
    /// The symbols that the live arcs of one layer use, by block.
    std::vector<Word> used_;
    /// A state is marked by giving it the present `stamp_`, so the arrays never need clearing. They serve the
    /// even and the odd columns of states.
    std::array<std::vector<std::int64_t>, 2> stateStamps_;
    std::int64_t stamp_ = 0;
};

Rule readRegular(RuleFields& fields) {
    fields.allow({"vars", "transitions", "start", "accepting"});
    const Operands entries = fields.operands("vars");
    return Regular{entries, std::make_shared<Automaton>(fields.automaton(countOf(entries)))};
}

bool isAccepted(const Regular& rule, Valuation of) {
    const Automaton& automaton = *rule.automaton;
    int state = automaton.start;
    for (const Operand& entry : rule.entries) {
        const Value symbol = of(entry) - automaton.firstSymbol;
        if (state == 0 || symbol < 0 || symbol >= automaton.symbolCount)
            return false;
        state = automaton.after(state, static_cast<int>(symbol));
    }
    return std::ranges::binary_search(automaton.accepting, state);
}

} // namespace

Descriptor describe(KindOf<Regular>) {
    return {.read = readRegular,
            .holds = definition<Regular>([](auto& c, Valuation of) { return isAccepted(c, of); }),
            .makeFilter = construct<Regular, RegularFilter>,
            .strength = Descriptor::Strength::Domain,
            .code = {{"copy the states for each position", Stage::Prepare},
                     {"drop arcs whose values are removed"},
                     {"drop arcs that the start cannot reach"},
                     {"if a position has no arc: fail", Stage::Check},
                     {"drop arcs that lead to no final state"},
                     {"remove values that have no arc left", Stage::Remove}},
            .picture = Descriptor::Picture::Layers};
}

} // namespace quarbor
