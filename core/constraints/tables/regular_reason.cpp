#include "constraints/tables/regular_reason.h"

#include "constraints/operands.h"

namespace quarbor {
namespace {

/// Finds a minimal set of lost values that explains why no path is left (Gange, Stuckey and Szymanek, "MDD propagators
/// with explanation", 2011). It goes forwards through the layers, and pretends that each lost value is back, unless
/// that would join a state that the start reaches to one that can still finish. No path appears in this way, so the
/// values that it could not bring back cut every path, and they are the premises.
class CutFinder {
public:
    CutFinder(const Domains& domains, const Regular& rule, const LayeredGraph& graph, int layer, Interval values)
        : view_{domains}, rule_(rule), graph_(graph), layer_(layer), values_(values), allowed_(graph.blockCount()),
          canFinishAfter_(graph.arcCount()) {}

    void addPremises(Reason& reason) {
        markArcsThatCanFinish();
        std::vector<int> before(rule_.automaton->stateCount + 1, none);
        std::vector<int> after = before;
        std::vector<Word> cut(allowed_.size());
        before[rule_.automaton->start] = 0;
        for (int index = 0; index < countOf(rule_.entries); ++index, before.swap(after)) {
            readAllowed(index);
            std::ranges::fill(cut, 0);
            int number = graph_.firstArc(index);
            for (const LayeredGraph::Transition& arc : graph_.layer(index)) {
                const auto [symbols, block] = graph_.labels()[arc.label];
                if (canFinishAfter_[number] != 0 && before[arc.from] == index)
                    cut[block] |= symbols;
                ++number;
            }
            const Operand& entry = rule_.entries[index];
            for (int block = 0; block < countOf(cut) && index != layer_ && entry.variable != none; ++block) {
                forEachBit(cut[block], [&](int bit) { citeGone(reason, entry, baseOf(block) + bit); });
                allowed_[block] = ~cut[block];
            }
            for (const LayeredGraph::Transition& arc : graph_.layer(index))
                if (before[arc.from] == index && isAllowed(arc))
                    after[arc.to] = index + 1;
        }
    }

private:
    Value baseOf(int block) const { return rule_.automaton->firstSymbol + (Value{block} * wordBits); }

    /// Loads the symbols that a layer may use: its domain or, in the layer to be explained, the values in question.
    void readAllowed(int index) {
        stopPoint(countOf(graph_.layer(index)));
        for (int block = 0; block < countOf(allowed_); ++block)
            allowed_[block] = index == layer_
                                  ? lowBits(values_.max + 1 - baseOf(block)) & ~lowBits(values_.min - baseOf(block))
                                  : view_.bitsFrom(rule_.entries[index], baseOf(block));
    }

    bool isAllowed(const LayeredGraph::Transition& arc) const {
        const auto [symbols, block] = graph_.labels()[arc.label];
        return (symbols & allowed_[block]) != 0;
    }

    void markArcsThatCanFinish() {
        const int length = countOf(rule_.entries);
        std::vector<int> before(rule_.automaton->stateCount + 1, none);
        std::vector<int> after(before.size(), length);
        for (int index = length - 1; index >= 0; --index, before.swap(after)) {
            readAllowed(index);
            int number = graph_.firstArc(index);
            for (const LayeredGraph::Transition& arc : graph_.layer(index)) {
                const bool canFinish = after[arc.to] == index + 1;
                canFinishAfter_[number++] = canFinish ? 1 : 0;
                if (canFinish && isAllowed(arc))
                    before[arc.from] = index;
            }
        }
    }

    OperandView view_;
    const Regular& rule_;
    const LayeredGraph& graph_;
    int layer_;
    Interval values_;
    std::vector<Word> allowed_;
    /// For each arc, whether an accepting state can be reached from the state after it.
    std::vector<std::uint8_t> canFinishAfter_;
};

} // namespace

Reason explainRegular(const Pruner& pruner, const Regular& rule, const LayeredGraph& graph, int layer,
                      Interval values) {
    Reason reason{Reason::Kind::Unsupported, {}};
    CutFinder(pruner.domains(), rule, graph, layer, values).addPremises(reason);
    const std::string what =
        layer == none ? "these values"
                      : fmt::format("{} at position {}",
                                    values.min == values.max ? pruner.text(rule.entries[layer].variable, values.min)
                                                             : intervalText(values),
                                    layer + 1);
    const std::string words = layer == none ? "Every allowed sequence" : "Every allowed sequence with " + what;
    if (reason.variables.empty())
        reason.because = "No allowed sequence has " + what;
    else if (reason.premises.size() == 1)
        reason.because = fmt::format("{0} needs {2} to be {1}. That value has been removed", words,
                                     pruner.text(reason.variables.front(), reason.premises.front().gone.min),
                                     pruner.label(reason.variables.front()));
    else
        reason.because = fmt::format("{} needs a value that has been removed from {}", words,
                                     variablesText(pruner.model(), reason.variables));
    return reason;
}

} // namespace quarbor
