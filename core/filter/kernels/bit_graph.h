#pragma once

#include "base/stop_signal.h"
#include "model/domains.h"

#include <algorithm>

namespace quarbor {

/// Sets of small numbers, all of one width in words, side by side.
class BitRows {
public:
    using Word = Domains::Word;
    using Row = std::span<Word>;

    /// What the rows hold afterwards is not defined.
    void reshape(std::size_t count, std::size_t width) {
        width_ = width;
        if (words_.size() < count * width)
            words_.resize(count * width);
    }
    Row operator[](std::size_t row) { return {words_.data() + (row * width_), width_}; }

    static std::size_t widthFor(Value count) { return (count + Domains::wordBits - 1) / Domains::wordBits; }
    static bool has(Row row, std::size_t bit) { return ((row[bit / 64] >> (bit % 64)) & 1U) != 0; }
    static void flip(Row row, std::size_t bit) { row[bit / 64] ^= Word{1} << (bit % 64); }
    /// The least number in both or, with `isSecondExcluded`, in the first alone. None if there is none.
    static int firstOf(Row first, Row second, bool isSecondExcluded = false) {
        for (std::size_t i = 0; i < first.size(); ++i)
            if (const Word word = first[i] & (isSecondExcluded ? ~second[i] : second[i]); word != 0)
                return static_cast<int>(i * 64) + std::countr_zero(word);
        return none;
    }
    static void load(Row row, const Domains& domains, VarId x, Value base) {
        for (std::size_t i = 0; i < row.size(); ++i)
            row[i] = domains.bitsFrom(x, base + static_cast<Value>(i * 64));
    }

private:
    std::vector<Word> words_;
    std::size_t width_ = 0;
};

/// Strongly connected components of a graph whose arcs are rows of bits, in a few row operations for each vertex.
/// As in Tarjan's search, a vertex is the root of a component when nothing below it reaches the stack above it. Here
/// the two are sets, so the test is one intersection and no arc is looked at by itself.
class BitComponents {
public:
    /// Calls `found` with each component from which no sink can be reached, until it returns false. It uses up
    /// `unvisited`, the vertices, and `stack`, the sinks.
    template <class ArcsOf, class Found>
    void find(BitRows::Row unvisited, BitRows::Row stack, int vertexCount, ArcsOf arcsOf, Found found) {
        reached_.reshape(vertexCount, stack.size());
        above_.reshape(vertexCount, stack.size());
        path_.clear();
        stopPoint(vertexCount * countOf(stack));
        while (true) {
            const std::size_t depth = path_.size();
            if (const int next = BitRows::firstOf(depth == 0 ? unvisited : arcsOf(path_.back()), unvisited);
                next != none) {
                const BitRows::Row arcs = arcsOf(next);
                for (std::size_t i = 0; i < stack.size(); ++i) {
                    reached_[depth][i] = arcs[i];
                    above_[depth][i] = stack[i];
                }
                BitRows::flip(unvisited, next);
                BitRows::flip(stack, next);
                path_.push_back(next);
            } else if (depth == 0 || !leave(stack, found)) {
                return;
            }
        }
    }

private:
    template <class Found>
    bool leave(BitRows::Row stack, Found& found) {
        path_.pop_back();
        const BitRows::Row reached = reached_[path_.size()];
        const BitRows::Row above = above_[path_.size()];
        if (BitRows::firstOf(reached, above) != none) {
            for (std::size_t i = 0; i < stack.size() && !path_.empty(); ++i)
                reached_[path_.size() - 1][i] |= reached[i];
            return true;
        }
        for (std::size_t i = 0; i < stack.size(); ++i)
            reached[i] = std::exchange(stack[i], above[i]) ^ above[i];
        return found(reached);
    }

    /// For each vertex on the path: what its subtree has arcs to, and the stack as it was when it was entered.
    BitRows reached_, above_;
    std::vector<int> path_;
};

} // namespace quarbor
