#pragma once

#include "model/domains.h"

#include <algorithm>

// Sets of small numbers stored as bits, for filters that work on 64 values at a time. A set is a Word or a row of them,
// and it holds the number i if bit i is set.
namespace quarbor {

using Word = Domains::Word;
using BitRow = std::span<Word>;
inline constexpr int wordBits = Domains::wordBits;

/// A word in which bits 0 to count - 1 are set. The count may be negative or above 64.
inline Word lowBits(Value count) {
    return count <= 0 ? 0 : ~Domains::shifted(~Word{0}, count);
}

/// The word with only its lowest set bit left, or 0 if it has none.
inline Word lowestBit(Word bits) {
    return bits & (0 - bits);
}

/// Calls `visit` with the number of each set bit, from the lowest upwards.
template <class Visit>
void forEachBit(Word bits, Visit visit) {
    for (; bits != 0; bits &= bits - 1)
        visit(std::countr_zero(bits));
}

/// The same, but `visit` is also given a word with only that bit set, which is cheaper to find here than by a shift.
template <class Visit>
void forEachBitAndMask(Word bits, Visit visit) {
    for (; bits != 0; bits &= bits - 1)
        visit(std::countr_zero(bits), lowestBit(bits));
}

/// Several sets of the same width, stored in one array.
class BitRows {
public:
    BitRows() = default;
    BitRows(int rows, Value bits) { reshape(rows, bits); }

    /// Makes room for `rows` sets of `bits` bits. It does not clear them, and it never gives memory back.
    void reshape(int rows, Value bits) {
        width_ = (bits + wordBits - 1) / wordBits;
        if (words_.size() < rows * width_)
            words_.resize(rows * width_);
    }
    BitRow operator[](std::size_t row) { return {words_.data() + (row * width_), width_}; }
    std::span<const Word> operator[](std::size_t row) const { return {words_.data() + (row * width_), width_}; }
    void clear() { std::ranges::fill(words_, 0); }

private:
    std::size_t width_ = 0;
    std::vector<Word> words_;
};

inline bool hasBit(std::span<const Word> set, unsigned bit) {
    return ((set[bit / wordBits] >> (bit % wordBits)) & 1U) != 0;
}

inline void addBit(std::span<Word> set, unsigned bit) {
    set[bit / wordBits] |= Word{1} << (bit % wordBits);
}

inline void dropBit(std::span<Word> set, unsigned bit) {
    set[bit / wordBits] &= ~(Word{1} << (bit % wordBits));
}

/// Makes the set hold exactly the numbers below `count`.
inline void fillBits(std::span<Word> set, int count) {
    for (int word = 0; word < countOf(set); ++word)
        set[word] = lowBits(count - (word * wordBits));
}

/// The least number that is in both sets, or none.
inline int firstShared(std::span<const Word> a, std::span<const Word> b) {
    for (int word = 0; word < countOf(a); ++word)
        if (const Word shared = a[word] & b[word]; shared != 0)
            return (word * wordBits) + std::countr_zero(shared);
    return none;
}

/// The least number that is in `a` but not in `b`, or none.
inline int firstOutside(std::span<const Word> a, std::span<const Word> b) {
    for (int word = 0; word < countOf(a); ++word)
        if (const Word rest = a[word] & ~b[word]; rest != 0)
            return (word * wordBits) + std::countr_zero(rest);
    return none;
}

/// Fills the set with the domain of x, so that bit i stands for base + i.
inline void loadBits(BitRow set, const Domains& domains, VarId x, Value base) {
    for (int word = 0; word < countOf(set); ++word)
        set[word] = domains.bitsFrom(x, base + (Value{word} * wordBits));
}

} // namespace quarbor
