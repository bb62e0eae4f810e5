#pragma once

#include "filter/bit_rows.h"

// This folder holds the constraints that list what they allow, instead of computing it. A table lists the allowed rows
// of values. An element constraint looks its result up in an array. A regular constraint allows the words that an
// automaton accepts, which is a compact way to list very many rows.
//
// All three filters are domain consistent, and work alike: find the rows, entries or paths that the domains still
// allow, and remove each value that none of them uses. The filter in table.cpp is a plain example, and a good one to
// read first. The kernels do the same work on bits, and remember their findings from one run to the next.
namespace quarbor {

/// An automaton unrolled over a word of a given length. It has a column of states before and after each entry, and a
/// layer of arcs between two columns for each entry. A path from the start to an accepting state spells an accepted
/// word, and only the arcs on such paths are kept. The symbols that join the same two states share an arc if they lie
/// in the same block of 64.
class LayeredGraph {
public:
    /// The symbols of an arc.
    struct Label {
        /// Bit i stands for symbol 64 · block + i, counting from 0.
        Word symbols = 0;
        int block = 0;
        auto operator<=>(const Label&) const = default;
    };
    struct Transition {
        int from = 0, to = 0, label = 0;
    };

    /// Whether the graph would stay within limits::graphEdges. Only such a graph may be constructed.
    static bool fits(const Automaton& automaton, int length);
    /// What to tell the user if it does not.
    static std::string limitText();

    LayeredGraph(const Automaton& automaton, int length);

    bool acceptsAWord() const { return acceptsAWord_; }
    int blockCount() const { return blockCount_; }
    /// The distinct labels. Transition::label is a place in this list.
    const std::vector<Label>& labels() const { return labels_; }
    int arcCount() const { return countOf(arcs_); }
    int firstArc(int layer) const { return firstArc_[layer]; }
    /// The arcs of a layer. The caller may reorder them.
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
    /// The transitions that leave each state. They are needed only while unrolling.
    std::vector<std::vector<Transition>> leaving_;
    std::vector<Transition> arcs_;
    std::vector<int> firstArc_;
};

} // namespace quarbor
