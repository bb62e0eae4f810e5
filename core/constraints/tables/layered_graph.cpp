#include "constraints/tables/layered_graph.h"

#include "base/limits.h"
#include "constraints/operands.h"

#include <map>

namespace quarbor {

/// Lists the transitions that leave each state, without unrolling them. State 0 rejects, so no transition leads there.
LayeredGraph::LayeredGraph(const Automaton& automaton)
    : blockCount_((automaton.symbolCount + wordBits - 1) / wordBits), leaving_(automaton.stateCount + 1) {
    std::map<Label, int> numberOf;
    std::vector<Word> symbolsTo(automaton.stateCount + 1, 0);
    for (int from = 1; from <= automaton.stateCount; ++from) {
        for (int block = 0; block < blockCount_; ++block) {
            const int first = block * wordBits;
            const int end = std::min(first + wordBits, automaton.symbolCount);
            // Gather the symbols that lead to each state. The first of them then takes the whole set for one
            // transition.
            for (int symbol = first; symbol < end; ++symbol)
                symbolsTo[automaton.after(from, symbol)] |= Word{1} << (symbol - first);
            for (int symbol = first; symbol < end; ++symbol) {
                const int to = automaton.after(from, symbol);
                const Label label{symbolsTo[to], block};
                symbolsTo[to] = 0;
                if (to == 0 || label.symbols == 0)
                    continue;
                const auto [known, isNew] = numberOf.try_emplace(label, countOf(labels_));
                if (isNew)
                    labels_.push_back(label);
                leaving_[from].push_back({from, to, known->second});
            }
        }
    }
}

template <class Visit>
bool LayeredGraph::unroll(int start, int length, Visit visit) const {
    std::vector<int> states{start};
    std::vector<int> reached;
    std::vector<int> reachedIn(leaving_.size(), none);
    for (int index = 0; index < length; ++index) {
        reached.clear();
        for (const int state : states) {
            for (const Transition& arc : leaving_[state]) {
                if (!visit(index, arc))
                    return false;
                if (reachedIn[arc.to] != index) {
                    reachedIn[arc.to] = index;
                    reached.push_back(arc.to);
                }
            }
        }
        states.swap(reached);
    }
    return true;
}

bool LayeredGraph::fits(const Automaton& automaton, int length) {
    if (length * std::ssize(automaton.next) <= limits::graphEdges)
        return true;
    const LayeredGraph graph(automaton);
    Value room = limits::graphEdges - (Value{length} * graph.blockCount_);
    return room >= 0 && graph.unroll(automaton.start, length, [&](int, const Transition&) { return --room >= 0; });
}

std::string LayeredGraph::limitText() {
    return fmt::format("unrolled over its word, an automaton may have at most {} arcs",
                       groupedText(limits::graphEdges));
}

LayeredGraph::LayeredGraph(const Automaton& automaton, int length) : LayeredGraph(automaton) {
    firstArc_.assign(length + 1, 0);
    unroll(automaton.start, length, [&](int index, const Transition& arc) {
        arcs_.push_back(arc);
        firstArc_[index + 1] = countOf(arcs_);
        return true;
    });
    // An empty layer has not had its end set above.
    for (int index = 0; index < length; ++index)
        firstArc_[index + 1] = std::max(firstArc_[index + 1], firstArc_[index]);
    leaving_.clear();
    dropDeadEnds(automaton, length);
}

/// Goes backwards through the layers, and keeps only the arcs from which an accepting state can be reached.
void LayeredGraph::dropDeadEnds(const Automaton& automaton, int length) {
    // For the states before and after a layer: the last layer in which each was seen to lead to acceptance.
    std::vector<int> before(automaton.stateCount + 1, none);
    std::vector<int> after = before;
    for (const int state : automaton.accepting)
        after[state] = length;
    // The arcs that stay are moved to the back of the array, from `kept` on.
    int kept = countOf(arcs_);
    int end = kept;
    for (int index = length - 1; index >= 0; --index) {
        for (int arc = end - 1; arc >= firstArc_[index]; --arc) {
            if (after[arcs_[arc].to] == index + 1) {
                before[arcs_[arc].from] = index;
                arcs_[--kept] = arcs_[arc];
            }
        }
        end = firstArc_[index];
        firstArc_[index] = kept;
        before.swap(after);
    }
    acceptsAWord_ = after[automaton.start] == 0;
    arcs_ = std::vector(arcs_.begin() + kept, arcs_.end());
    for (int& first : firstArc_)
        first -= kept;
}

} // namespace quarbor
