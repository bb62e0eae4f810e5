#pragma once

#include "model/domains.h"

namespace quarbor::counting {

/// An automaton unrolled over a word: a layer of arcs for each entry, with only the arcs of accepted words.
/// All the symbols that join the same two states share an arc, if they lie in the same block of 64.
class LayeredGraph {
public:
    struct Label {
        /// Bit i stands for symbol 64 · block + i, counting from 0.
        Domains::Word symbols = 0;
        int block = 0;
        auto operator<=>(const Label&) const = default;
    };
    struct Transition {
        int from = 0, to = 0, label = 0;
    };

    /// Whether the graph stays within limits::graphEdges. It must.
    static bool fits(const Automaton& automaton, int length);
    /// What to tell the user if it does not.
    static std::string limitText();

    LayeredGraph(const Automaton& automaton, int length);

    bool acceptsAWord() const { return acceptsAWord_; }
    int blockCount() const { return blockCount_; }
    /// Each differs from the others.
    const std::vector<Label>& labels() const { return labels_; }
    int arcCount() const { return countOf(arcs_); }
    int firstArc(int layer) const { return firstArc_[layer]; }
    /// Its arcs may be put in any order.
    std::span<Transition> layer(int index) {
        return {arcs_.data() + firstArc(index), arcs_.data() + firstArc(index + 1)};
    }
    std::span<const Transition> layer(int index) const {
        return {arcs_.data() + firstArc(index), arcs_.data() + firstArc(index + 1)};
    }

private:
    explicit LayeredGraph(const Automaton& automaton);

    /// Visits each layer's arcs that the start leads to, until `visit` returns false.
    template <class Visit>
    bool unroll(int start, int length, Visit visit) const;
    void dropDeadEnds(const Automaton& automaton, int length);

    int blockCount_;
    bool acceptsAWord_ = false;
    std::vector<Label> labels_;
    /// By state.
    std::vector<std::vector<Transition>> leaving_;
    std::vector<Transition> arcs_;
    std::vector<int> firstArc_;
};

} // namespace quarbor::counting
