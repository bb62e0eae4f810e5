#pragma once

#include "model/domains.h"

#include <algorithm>

// Sets of small numbers as bits, for filters that work on a word of values at a time.
namespace quarbor {

using Word = Domains::Word;
using BitRow = std::span<Word>;
inline constexpr int wordBits = Domains::wordBits;

/// Bits 0 to count - 1, for any count.
inline Word lowBits(Value count) {
    return count <= 0 ? 0 : ~Domains::shifted(~Word{0}, count);
}

/// Calls `visit` with the number of each bit that is set, from the lowest up.
template <std::invocable<int> Visit>
void forEachBit(Word bits, Visit visit) {
    for (; bits != 0; bits &= bits - 1)
        visit(std::countr_zero(bits));
}

/// Sets that are all of one width, in one array.
class BitRows {
public:
    BitRows() = default;
    BitRows(int rows, Value bits) { reshape(rows, bits); }

    /// It only ever grows, and the rows hold whatever was there before.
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

/// Makes it the numbers below `count`.
inline void fillBits(std::span<Word> set, int count) {
    for (int word = 0; word < countOf(set); ++word)
        set[word] = lowBits(count - (word * wordBits));
}

/// The least number in both, or none.
inline int firstShared(std::span<const Word> a, std::span<const Word> b) {
    for (int word = 0; word < countOf(a); ++word)
        if (const Word shared = a[word] & b[word]; shared != 0)
            return (word * wordBits) + std::countr_zero(shared);
    return none;
}

/// The least number in `a` alone, or none.
inline int firstOutside(std::span<const Word> a, std::span<const Word> b) {
    for (int word = 0; word < countOf(a); ++word)
        if (const Word rest = a[word] & ~b[word]; rest != 0)
            return (word * wordBits) + std::countr_zero(rest);
    return none;
}

/// Makes it the values of x, counting from `base`.
inline void loadBits(BitRow set, const Domains& domains, VarId x, Value base) {
    for (int word = 0; word < countOf(set); ++word)
        set[word] = domains.bitsFrom(x, base + (Value{word} * wordBits));
}

} // namespace quarbor
