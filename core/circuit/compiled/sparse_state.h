#pragma once

#include "circuit/compiled/program.h"

#include <complex>

namespace quarbor::gates {

/// A state of any width, as the basis states that have an amplitude. The walk's logic only permutes them, so there are
/// about as many as the tree has nodes.
class SparseState {
public:
    /// All zeros.
    explicit SparseState(int width) : words_((width + 63) / 64), bits_(words_, 0), amplitudes_{1} {}

    void apply(const Op& gate);

    int size() const { return countOf(amplitudes_); }
    std::size_t bytes() const { return (bits_.size() * 8) + (amplitudes_.size() * 16); }
    std::complex<double> amplitude(int term) const { return amplitudes_[term]; }
    bool bit(int term, int qubit) const { return ((wordsOf(term)[qubit / 64] >> (qubit % 64)) & 1U) != 0; }
    /// Its qubit 0 is the least significant. It must have at most 31.
    int valueOf(int term, const Register& read) const;
    /// The chance of each value.
    std::vector<double> distributionOf(const Register& read) const;

private:
    std::span<const std::uint64_t> wordsOf(int term) const { return {bits_.data() + (words_ * term), words_}; }
    void toggle(int term, int qubit) { bits_[(words_ * term) + (qubit / 64)] ^= std::uint64_t{1} << (qubit % 64); }
    /// By a real 2 × 2 matrix, row by row.
    void mix(int qubit, const std::array<double, 4>& matrix);

    std::size_t words_;
    std::vector<std::uint64_t> bits_;
    std::vector<std::complex<double>> amplitudes_;
};

} // namespace quarbor::gates
