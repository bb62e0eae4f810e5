#include "circuit/compiled/sparse_state.h"

#include <algorithm>
#include <numbers>
#include <numeric>

namespace quarbor::gates {

void SparseState::apply(const Op& gate) {
    stopPoint(size());
    const std::span<const int> qubits = gate.qubits();
    const int target = qubits.back();
    if (gate.kind == Kind::H || gate.kind == Kind::RY) {
        constexpr double half = std::numbers::sqrt2 / 2;
        const double cosine = std::cos(gate.angle / 2);
        const double sine = std::sin(gate.angle / 2);
        mix(target,
            gate.kind == Kind::H ? std::array{half, half, half, -half} : std::array{cosine, -sine, sine, cosine});
        return;
    }
    // The other gates keep the number of terms. X, CX and CCX flip their last qubit, and the rest change a phase.
    const bool flips = gate.kind <= Kind::CCX;
    const std::span<const int> controls = qubits.first(qubits.size() - (flips ? 1 : 0));
    const std::complex<double> factor = gate.kind == Kind::CU1 ? std::polar(1.0, gate.angle) : -1.0;
    for (int term = 0; term < size(); ++term) {
        if (!std::ranges::all_of(controls, [&](int qubit) { return bit(term, qubit); }))
            continue;
        if (flips)
            toggle(term, target);
        else
            amplitudes_[term] *= factor;
    }
}

/// The gate mixes each pair of basis states that differ only in this qubit. To find those pairs, it clears the qubit in
/// every term and sorts the terms, which puts each pair side by side.
void SparseState::mix(int qubit, const std::array<double, 4>& matrix) {
    constexpr double roundingError = 1e-24;
    std::vector<std::uint8_t> wasSet(size());
    for (int term = 0; term < size(); ++term) {
        wasSet[term] = bit(term, qubit) ? 1 : 0;
        if (wasSet[term] != 0)
            toggle(term, qubit);
    }
    std::vector<int> order(size());
    std::iota(order.begin(), order.end(), 0);
    std::ranges::sort(order,
                      [&](int a, int b) { return std::ranges::lexicographical_compare(wordsOf(a), wordsOf(b)); });
    SparseState mixed(0);
    mixed.wordsPerTerm_ = wordsPerTerm_;
    mixed.amplitudes_.clear();
    for (std::size_t next = 0; next < order.size();) {
        const std::span<const std::uint64_t> rest = wordsOf(order[next]);
        std::array<std::complex<double>, 2> before{};
        for (; next < order.size() && std::ranges::equal(wordsOf(order[next]), rest); ++next)
            before[wasSet[order[next]]] = amplitudes_[order[next]];
        for (const std::size_t value : {0U, 1U}) {
            const std::complex<double> after = (matrix[2 * value] * before[0]) + (matrix[(2 * value) + 1] * before[1]);
            if (std::norm(after) < roundingError)
                continue;
            mixed.bits_.insert(mixed.bits_.end(), rest.begin(), rest.end());
            mixed.amplitudes_.push_back(after);
            if (value == 1)
                mixed.toggle(mixed.size() - 1, qubit);
        }
    }
    *this = std::move(mixed);
}

int SparseState::valueOf(int term, const Register& read) const {
    int value = 0;
    for (int place = 0; place < read.size; ++place)
        value += bit(term, read.first + place) ? 1 << place : 0;
    return value;
}

std::vector<double> SparseState::distributionOf(const Register& read) const {
    std::vector<double> chances(std::size_t{1} << read.size, 0);
    for (int term = 0; term < size(); ++term)
        chances[valueOf(term, read)] += std::norm(amplitudes_[term]);
    return chances;
}

double SparseState::totalProbability() const {
    double total = 0;
    for (const std::complex<double> each : amplitudes_)
        total += std::norm(each);
    return total;
}

} // namespace quarbor::gates
