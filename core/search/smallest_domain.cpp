#include "search/smallest_domain.h"

#include <algorithm>
#include <numeric>

namespace quarbor {

SmallestDomain::SmallestDomain(const Model& model, Domains& domains)
    : model_(model), domains_(domains), trailNote_(domains.addNotes(1)) {
    for (int players = domains.variableCount(); rounds_.empty() || players > 1; players = rounds_.back().groups) {
        const int groups = (players + groupSize - 1) / groupSize;
        rounds_.push_back({domains.addNotes(groups), groups});
    }
}

void SmallestDomain::play(std::size_t round, int group) {
    const auto rankOf = [&](VarId x) {
        return std::tuple(domains_.isFixed(x), model_.variables[x].derived, domains_.size(x));
    };
    const int players = round == 0 ? domains_.variableCount() : rounds_[round - 1].groups;
    VarId best = none;
    for (int player = group * groupSize; player < std::min(players, (group + 1) * groupSize); ++player) {
        const VarId x = round == 0 ? player : static_cast<VarId>(domains_.note(rounds_[round - 1].firstNote + player));
        if (best == none || rankOf(x) < rankOf(best))
            best = x;
    }
    domains_.setNote(rounds_[round].firstNote + group, best);
}

VarId SmallestDomain::find() {
    stale_.clear();
    if (const std::uint64_t known = domains_.bitsNote(trailNote_); known > 0) {
        domains_.forEachChangedSince(known - 1, [&](VarId x) { stale_.push_back(x); });
    } else {
        stale_.resize(domains_.variableCount());
        std::iota(stale_.begin(), stale_.end(), 0);
    }
    std::ranges::sort(stale_);
    for (std::size_t round = 0; round < rounds_.size(); ++round) {
        for (int& player : stale_)
            player /= groupSize;
        stale_.erase(std::ranges::unique(stale_).begin(), stale_.end());
        for (const int group : stale_)
            play(round, group);
    }
    domains_.setBitsNote(trailNote_, domains_.mark().cells + 1);
    return static_cast<VarId>(domains_.note(rounds_.back().firstNote));
}

} // namespace quarbor
