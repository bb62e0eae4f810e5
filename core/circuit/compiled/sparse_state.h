#pragma once

#include "circuit/compiled/program.h"

#include <complex>

namespace quarbor::gates {

/// A quantum state of any number of qubits, stored as a list of terms. A term is a basis state whose amplitude is not
/// zero. Most of the walk's gates only permute the basis states, so there are about as many terms as nodes.
///
/// Invariant: no two terms have the same basis state, and their probabilities sum to 1.
class SparseState {
public:
    /// The state in which all `width` qubits are 0.
    explicit SparseState(int width) : wordsPerTerm_((width + 63) / 64), bits_(wordsPerTerm_, 0), amplitudes_{1} {}

    void apply(const Op& gate);

    int size() const { return countOf(amplitudes_); }
    std::size_t bytes() const { return (bits_.size() * 8) + (amplitudes_.size() * 16); }
    std::complex<double> amplitude(int term) const { return amplitudes_[term]; }
    bool bit(int term, int qubit) const { return ((wordsOf(term)[qubit / 64] >> (qubit % 64)) & 1U) != 0; }
    /// The number that the register holds in that term, with its qubit 0 as the lowest bit. It may have up to 31
    /// qubits.
    int valueOf(int term, const Register& read) const;
    /// The probability of each value that measuring the register could give.
    std::vector<double> distributionOf(const Register& read) const;
    double totalProbability() const;

private:
    std::span<const std::uint64_t> wordsOf(int term) const {
        return {bits_.data() + (wordsPerTerm_ * term), wordsPerTerm_};
    }
    void toggle(int term, int qubit) {
        bits_[(wordsPerTerm_ * term) + (qubit / 64)] ^= std::uint64_t{1} << (qubit % 64);
    }
    /// Applies a one-qubit gate, which is given as a real 2 × 2 matrix, row by row.
    void mix(int qubit, const std::array<double, 4>& matrix);

    std::size_t wordsPerTerm_;
    std::vector<std::uint64_t> bits_;
    std::vector<std::complex<double>> amplitudes_;
};

} // namespace quarbor::gates
