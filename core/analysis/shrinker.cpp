#include "analysis/shrinker.h"

#include <algorithm>

namespace quarbor {

Members without(Members members, const Members& gone) {
    if (gone.empty())
        return members;
    std::vector<std::uint8_t> isGone(std::ranges::max(gone) + 1);
    for (const int member : gone)
        isGone[member] = 1;
    std::erase_if(members, [&](int member) { return member < countOf(isGone) && isGone[member] != 0; });
    return members;
}

Shrinker::Shrinker(Members members, Solvability wanted, Test test, FindNeeded findNeeded)
    : members_(std::move(members)), wanted_(wanted), test_(std::move(test)), findNeeded_(std::move(findNeeded)),
      blockSize_(countOf(members_) / 2) {}

Shrinker::Result Shrinker::attempt(const Members& smaller, Effort effort) {
    Result result = test_(smaller, effort);
    if (result.verdict != wanted_)
        return result;
    members_ = smaller;
    std::erase_if(undecidable_, [&](int member) { return std::ranges::count(members_, member) == 0; });
    if (result.used) {
        Members kept = *result.used;
        kept.insert(kept.end(), needed_.begin(), needed_.end());
        if (const Members unused = without(members_, kept); !unused.empty())
            attempt(without(members_, unused), effort);
    }
    return result;
}

bool Shrinker::suggest(const Members& members, Effort effort, bool isLikelyMinimal) {
    const Members others = without(members_, members);
    const bool holds = others.empty() || attempt(without(members_, others), effort).verdict == wanted_;
    if (holds) {
        blockSize_ = isLikelyMinimal ? 1 : countOf(members_) / 2;
    } else {
        // The guess may still be nearly right, so move the other members to the back, where deletion begins.
        members_ = without(members_, others);
        members_.insert(members_.end(), others.begin(), others.end());
    }
    return holds;
}

void Shrinker::refine(Effort effort, const std::function<bool()>& shouldEnd) {
    Members done(undecidable_.begin(), undecidable_.end());
    done.insert(done.end(), needed_.begin(), needed_.end());
    for (Members untested = without(members_, done); !untested.empty() && !(shouldEnd && shouldEnd());
         untested = without(members_, done)) {
        blockSize_ = std::clamp(blockSize_, 1, countOf(untested));
        Result result = attempt(without(members_, {untested.end() - blockSize_, untested.end()}), effort);
        const Solvability verdict = result.verdict;
        if (verdict == wanted_ || blockSize_ > 1) {
            blockSize_ = verdict == wanted_ ? 2 * blockSize_ : blockSize_ / 2;
            continue;
        }
        done.push_back(untested.back());
        if (verdict == Solvability::Undecidable)
            undecidable_.insert(untested.back());
        else if (verdict != Solvability::Unknown)
            needed_.insert(untested.back());
        if (!findNeeded_ || result.solution.empty())
            continue;
        for (const int member : findNeeded_(members_, std::move(result.solution), needed_)) {
            undecidable_.erase(member);
            needed_.insert(member);
            done.push_back(member);
        }
    }
}

Members unsolvableAlone(const Members& members, int most, const std::function<Solvability(const Members&)>& test) {
    if (most <= 0 || members.empty() || test(members) != Solvability::Unsolvable)
        return {};
    if (members.size() == 1)
        return members;
    const auto middle = members.begin() + (std::ssize(members) / 2);
    Members found = unsolvableAlone({members.begin(), middle}, most, test);
    const Members more = unsolvableAlone({middle, members.end()}, most - countOf(found), test);
    found.insert(found.end(), more.begin(), more.end());
    return found;
}

} // namespace quarbor
