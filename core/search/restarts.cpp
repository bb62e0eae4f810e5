#include "search/restarts.h"

#include <cmath>

namespace quarbor {
namespace {

/// 1, 1, 2, 1, 1, 2, 4, …, counting from 1: Luby, Sinclair and Zuckerman (1993). Term 2ᵏ − 1 is 2ᵏ⁻¹, and the terms
/// after it repeat the sequence from its start.
unsigned lubyTerm(unsigned place) {
    while (!std::has_single_bit(place + 1))
        place -= std::bit_floor(place) - 1;
    return (place + 1) / 2;
}

} // namespace

std::int64_t cutoffOf(const Restarts& restarts, int run) {
    constexpr double never = 1e18;
    auto cutoff = static_cast<double>(restarts.scale);
    switch (restarts.kind) {
    case Restarts::Kind::None: cutoff = never; break;
    case Restarts::Kind::Luby: cutoff *= lubyTerm(run + 1); break;
    case Restarts::Kind::Linear: cutoff *= run + 1; break;
    case Restarts::Kind::Constant: break;
    case Restarts::Kind::Geometric:
        // Compute the power by repeated squaring, since std::pow rounds differently from one library to the next.
        for (double power = restarts.base; run > 0; run /= 2, power *= power)
            cutoff *= run % 2 == 1 ? power : 1;
        break;
    }
    return static_cast<std::int64_t>(std::clamp(cutoff, 1.0, never));
}

void BranchLog::enter(int place, bool isFirstChild, bool isLastChild, const Decision& decision) {
    entries_.resize(place);
    if (!isFirstChild)
        entries_.back().link.isRefuted = true;
    entries_.push_back({{decision}, isLastChild});
}

NogoodChain BranchLog::provedBefore(int place) const {
    NogoodChain chain;
    // A nogood need not mention the decision of a last child. Once its siblings are refuted, every solution that is
    // left satisfies that decision anyway.
    for (const Entry& entry : std::span(entries_).first(place))
        if (!entry.isLastChild)
            chain.push_back(entry.link);
    chain.back().isRefuted = true;
    return chain;
}

} // namespace quarbor
