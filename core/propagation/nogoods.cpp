#include "propagation/nogoods.h"

namespace quarbor {
namespace {

/// True if the decision holds for all the values that are left, false if it holds for none, and otherwise nothing.
std::optional<bool> truthOf(const Domains& domains, const Decision& decision) {
    const VarId x = decision.variable;
    if (decision.relation == Relation::Equal || decision.relation == Relation::NotEqual) {
        const bool canEqual = domains.contains(x, decision.value);
        if (canEqual && !domains.isFixed(x))
            return std::nullopt;
        return canEqual == (decision.relation == Relation::Equal);
    }
    const bool isBelow = domains.max(x) <= decision.value;
    if (!isBelow && domains.min(x) <= decision.value)
        return std::nullopt;
    return isBelow == (decision.relation == Relation::LessOrEqual);
}

} // namespace

void NogoodFilter::activate(Domains& domains, const std::vector<NogoodChain>& chains, int count) {
    chains_ = &chains;
    cursors_.resize(std::max<std::size_t>(cursors_.size(), count));
    for (int chain = 0; chain < count; ++chain)
        domains.set(cursors_[chain].nextChain, chain + 1 < count ? chain + 1 : none);
    domains.set(first_, count > 0 ? 0 : none);
}

bool NogoodFilter::run(Pruner& pruner) {
    // Walk the list of chains, and unlink each one that can prune nothing more below this node.
    for (Trailed* pointerToChain = &first_; *pointerToChain != none;) {
        stopPoint();
        const auto chain = static_cast<int>(*pointerToChain);
        if (!advance(pruner, chain))
            return false;
        if (cursors_[chain].link == countOf((*chains_)[chain]))
            pruner.rawDomains().set(*pointerToChain, cursors_[chain].nextChain);
        else
            pointerToChain = &cursors_[chain].nextChain;
    }
    return true;
}

/// Goes down the chain for as long as the decisions that lead along it hold, and forbids each refuted decision on the
/// way.
bool NogoodFilter::advance(Pruner& pruner, int chain) {
    const NogoodChain& links = (*chains_)[chain];
    // The cursor moves to the first link that is still undecided. That can be a refuted one: a wide domain cannot lose
    // an inner value, so the removal must be tried again until a bound reaches the value.
    int waitsAt = countOf(links);
    for (auto link = static_cast<int>(cursors_[chain].link); link < countOf(links); ++link) {
        const Decision& decision = links[link].decision;
        bool holds = true;
        if (links[link].isRefuted) {
            const Decision opposite{decision.variable, negationOf(decision.relation), decision.value};
            const auto why = [&] { return explain(pruner, chain, link); };
            opposite.forEachExcluded(
                [&](Interval gone) { holds = holds && pruner.remove(decision.variable, gone, why); });
        }
        if (!holds)
            return false;
        const std::optional<bool> truth = truthOf(pruner.domains(), decision);
        if (!truth.has_value())
            waitsAt = std::min(waitsAt, link);
        if (!links[link].isRefuted && truth != true)
            break;
    }
    if (waitsAt != cursors_[chain].link)
        pruner.rawDomains().set(cursors_[chain].link, waitsAt);
    return true;
}

Reason NogoodFilter::explain(const Pruner& pruner, int chain, int link) const {
    Reason reason{Reason::Kind::Nogood, {}};
    std::vector<std::string> decisions;
    for (int place = 0; place <= link; ++place) {
        const auto& [decision, isRefuted] = (*chains_)[chain][place];
        if (isRefuted && place < link)
            continue;
        decisions.push_back(decisionText(pruner.model(), decision));
        if (place == link)
            break;
        reason.variables.push_back(decision.variable);
        decision.forEachExcluded([&](Interval gone) { reason.needsGone(decision.variable, gone); });
    }
    reason.because = fmt::format("Run {} has already searched every branch with {}", chain + 1, listText(decisions));
    return reason;
}

} // namespace quarbor
