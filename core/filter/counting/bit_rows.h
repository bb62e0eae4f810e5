#pragma once

#include "filter/counting/operands.h"

namespace quarbor::counting {

/// Sets of small numbers, all of one width, in one array.
class BitRows {
public:
    BitRows(int rows, int bits)
        : width_((bits + wordBits - 1) / wordBits), words_(static_cast<std::size_t>(rows) * width_, 0) {}

    std::span<Word> operator[](int row) { return {words_.data() + (row * width_), width_}; }
    std::span<const Word> operator[](int row) const { return {words_.data() + (row * width_), width_}; }
    void clear() { std::ranges::fill(words_, 0); }

private:
    std::size_t width_;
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

} // namespace quarbor::counting
