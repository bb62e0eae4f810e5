#include "search/variable_picker.h"

#include <algorithm>
#include <numeric>

namespace quarbor {

using Pick = SearchPhase::Pick;

VariablePicker::VariablePicker(const Scope& variables, Pick pick, Propagator& propagator,
                               const std::vector<std::int64_t>& failures)
    : variables_(scopeOf(AllDifferent{variables})), pick_(pick), propagator_(propagator),
      domains_(propagator.domains()), failures_(failures) {
    // scopeOf() above only serves to drop repeated variables. The rest of this sets up the tournament's rounds.
    if (countOf(variables_) < tournamentFrom || pick == Pick::First)
        return;
    for (int players = countOf(variables_); players > 1; players = countOf(winners_.back()))
        winners_.emplace_back((players + groupSize - 1) / groupSize);
    placeOf_.resize(std::ranges::max(variables_) + 1, none);
    for (int place = 0; place < countOf(variables_); ++place)
        placeOf_[variables_[place]] = place;
}

inline double VariablePicker::score(VarId x) const {
    const auto size = static_cast<double>(domains_.size(x));
    const auto sizePerWeight = [&](std::int64_t weight) {
        return weight == 0 ? std::numeric_limits<double>::infinity() : size / static_cast<double>(weight);
    };
    switch (pick_) {
    case Pick::FewestValues: return size;
    case Pick::FewestValuesThenMostConstraints: return size + (1.0 / (2 + propagator_.degree(x)));
    case Pick::MostValues: return -size;
    case Pick::Smallest: return static_cast<double>(domains_.min(x));
    case Pick::Largest: return static_cast<double>(-domains_.max(x));
    case Pick::MostConstraints: return -propagator_.degree(x);
    case Pick::MostRegret: return size < 2 ? 0 : static_cast<double>(domains_.min(x) - domains_.nth(x, 1));
    case Pick::Degree: return sizePerWeight(propagator_.degree(x));
    case Pick::WeightedDegree: return sizePerWeight(propagator_.degree(x) + failures_[x]);
    case Pick::First: break;
    }
    return 0;
}

void VariablePicker::noteNewWeights() {
    if (pick_ != Pick::WeightedDegree)
        return;
    ++weightChanges_;
    scansLeft_ = scansAfterNewWeights;
}

inline bool VariablePicker::findFirstOpen() {
    Value open = firstOpen_;
    while (open < countOf(variables_) && domains_.isFixed(variables_[open]))
        ++open;
    if (open != firstOpen_)
        domains_.set(firstOpen_, open);
    return open < countOf(variables_);
}

VarId VariablePicker::pick() {
    if (!findFirstOpen())
        return none;
    if (pick_ == Pick::First)
        return variables_[firstOpen_];
    if (winners_.empty())
        return scan();
    if (scansLeft_ == 0)
        return playTournament();
    --scansLeft_;
    return scan();
}

VarId VariablePicker::pickUnassigned() const {
    VarId best = none;
    for (const VarId x : variables_) {
        if (!propagator_.mayBranchOn(x) || (best != none && score(x) >= score(best)))
            continue;
        best = x;
        if (pick_ == Pick::First)
            break;
    }
    return best;
}

VarId VariablePicker::pickAtRandom(Random& random) {
    if (!findFirstOpen())
        return none;
    while (true)
        if (const VarId x = variables_[firstOpen_ + random.below(countOf(variables_) - firstOpen_)];
            !domains_.isFixed(x))
            return x;
}

VarId VariablePicker::scan() const {
    // An open variable has at least two values, so first-fail can stop at the first that has exactly two.
    const double lowestPossibleScore = pick_ == Pick::FewestValues ? 2 : -std::numeric_limits<double>::infinity();
    VarId best = variables_[firstOpen_];
    double bestScore = score(best);
    for (auto x = variables_.begin() + firstOpen_ + 1; x != variables_.end() && bestScore > lowestPossibleScore; ++x) {
        if (domains_.isFixed(*x))
            continue;
        if (const double candidate = score(*x); candidate < bestScore) {
            best = *x;
            bestScore = candidate;
        }
    }
    return best;
}

/// Finds the winner of one group in one round.
void VariablePicker::play(std::size_t round, int group) {
    const int players = round == 0 ? countOf(variables_) : countOf(winners_[round - 1]);
    VarId best = none;
    double bestScore = 0;
    for (int player = group * groupSize; player < std::min(players, (group + 1) * groupSize); ++player) {
        const VarId x = round == 0 ? variables_[player] : VarId(Value{winners_[round - 1][player]});
        if (x == none || domains_.isFixed(x))
            continue;
        if (const double candidate = score(x); best == none || candidate < bestScore) {
            best = x;
            bestScore = candidate;
        }
    }
    domains_.set(winners_[round][group], best);
}

/// Brings the winners up to date, and returns the winner of the last round.
VarId VariablePicker::playTournament() {
    changedPlaces_.clear();
    if (playedAt_ == none || playedWithWeights_ != weightChanges_) {
        domains_.set(playedWithWeights_, weightChanges_);
        changedPlaces_.resize(variables_.size());
        std::iota(changedPlaces_.begin(), changedPlaces_.end(), 0);
    } else {
        domains_.forEachChangedSince(playedAt_, [&](VarId x) {
            if (x < countOf(placeOf_) && placeOf_[x] != none)
                changedPlaces_.push_back(placeOf_[x]);
        });
    }
    for (std::size_t round = 0; round < winners_.size(); ++round) {
        for (int& player : changedPlaces_)
            player /= groupSize;
        std::ranges::sort(changedPlaces_);
        changedPlaces_.erase(std::ranges::unique(changedPlaces_).begin(), changedPlaces_.end());
        for (const int group : changedPlaces_)
            play(round, group);
    }
    domains_.set(playedAt_, domains_.mark().cells);
    return Value{winners_.back().front()};
}

} // namespace quarbor
