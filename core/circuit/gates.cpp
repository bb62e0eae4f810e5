#include "circuit/gates.h"

#include <algorithm>
#include <cmath>

namespace quarbor {
namespace {

using Kind = Block::Kind;

constexpr double roundingError = 1e-13;

} // namespace

Superposition Gates::apply(const Block& block, const Superposition& state) const {
    if (!block.inside.empty()) {
        Superposition result = state;
        for (const Block& inner : block.inside)
            result = apply(inner, result);
        return result;
    }
    Superposition sum;
    for (const auto& [basis, amplitude] : state) {
        if (centreOf(basis) < 0)
            sum[basis] += amplitude;
        else
            applyGate(block, basis, amplitude, sum);
    }
    std::erase_if(sum, [](const auto& term) { return std::abs(term.second) < roundingError; });
    return sum;
}

bool Gates::follows(const Registers& state, const std::vector<int>& path) const {
    const int centre = centreOf(state);
    return centre <= countOf(path) && std::equal(path.begin(), path.begin() + centre, state.branches.begin());
}

int Gates::branchAfter(const Registers& state, const std::vector<int>& path) const {
    return centreOf(state) < countOf(path) ? path[centreOf(state)] : noBranch;
}

int Gates::countAddedBy(Kind kind, const Registers& state) const {
    if (kind == Kind::AddLast)
        return state.isOnLastPath ? branchAfter(state, settings_.lastPath) : 0;
    if (kind == Kind::SubtractFirst)
        return state.isOnFirstPath ? 1 - std::max(1, branchAfter(state, settings_.firstPath)) : 0;
    return state.flag == Outcome::Open && !state.isOnLastPath ? countOf(functions_.children(state.domains)) : 0;
}

/// It exchanges a state before filtering with that state after, and leaves all others alone, so it is unitary.
void Gates::filter(Registers& state) const {
    if (state.level != centreOf(state))
        return;
    const EdgeSet before = united(state.domains, state.workingRemoved);
    const NodeFunctions::Filtered& after = functions_.filter(before);
    if (state.workingRemoved.empty() && state.flag == Outcome::Open) {
        state.domains = after.domains;
        state.flag = after.flag;
    } else if (state.domains == after.domains && state.flag == after.flag) {
        state.domains = before;
        state.flag = Outcome::Open;
    }
    state.workingRemoved = without(before, state.domains);
}

/// The same for a filtered parent and its child. Only F can tell which of the removed edges the branch took.
void Gates::enterChild(Registers& state) const {
    if (state.workingBranch == noBranch)
        return;
    const EdgeSet unfiltered = united(state.domains, state.workingRemoved);
    const NodeFunctions::Filtered& parent = functions_.filter(unfiltered);
    if (parent.flag != Outcome::Open || state.workingBranch > countOf(functions_.children(parent.domains)))
        return;
    const EdgeSet& child = functions_.children(parent.domains)[state.workingBranch - 1].domains;
    if (state.domains == parent.domains)
        state.domains = child;
    else if (state.domains == child)
        state.domains = parent.domains;
    state.workingRemoved = without(unfiltered, state.domains);
}

void Gates::rotate(Registers state, double amplitude, bool isInverse, Superposition& sum) const {
    const int centre = centreOf(state);
    // Without the control on c, the uneven part of the children would reach the centre's level and change sign.
    const int count = state.workingBranch == noBranch ? state.childCount : 0;
    // tan² is the weight of the children against the centre in a star.
    const double angle = std::atan(std::sqrt((centre == 0 ? settings_.alpha : 1) * count));
    const bool goesDown = state.level == centre;
    sum[state] += amplitude * std::cos(angle);
    state.level = goesDown ? centre + 1 : centre;
    sum[state] += amplitude * std::sin(goesDown != isInverse ? angle : -angle);
}

/// The reflection that exchanges |*⟩ with the uniform superposition of the branches.
void Gates::prepareUniform(Registers state, double amplitude, Superposition& sum) const {
    const int count = state.childCount;
    const int first = follows(state, settings_.firstPath) ? std::max(1, branchAfter(state, settings_.firstPath)) : 1;
    const bool isBlank = state.workingBranch == noBranch;
    const bool isAmongThem = state.workingBranch >= first && state.workingBranch < first + count;
    sum[state] += amplitude;
    if (state.level == centreOf(state) || count == 0 || (!isBlank && !isAmongThem))
        return;
    // With v = |*⟩ − |uniform⟩, whose squared length is 2, it is 1 − |v⟩⟨v|.
    const double each = 1 / std::sqrt(count);
    const double overlap = amplitude * (isBlank ? 1 : -each);
    state.workingBranch = noBranch;
    sum[state] -= overlap;
    for (state.workingBranch = first; state.workingBranch < first + count; ++state.workingBranch)
        sum[state] += overlap * each;
}

void Gates::applyGate(const Block& gate, Registers state, double amplitude, Superposition& sum) const {
    const int centre = centreOf(state);
    const bool hasLevelBelow = centre < countOf(state.branches);
    const int modulus = settings_.mostChildren + 1;
    switch (gate.kind) {
    case Kind::Rotate: rotate(std::move(state), amplitude, gate.isInverse, sum); return;
    case Kind::Uniform:
    case Kind::UniformInChunk: prepareUniform(std::move(state), amplitude, sum); return;
    case Kind::SwapRemoved:
        if (hasLevelBelow)
            std::swap(state.removed[centre], state.workingRemoved);
        break;
    case Kind::SwapBranch:
        if (hasLevelBelow)
            std::swap(state.branches[centre], state.workingBranch);
        break;
    case Kind::Filter: filter(state); break;
    case Kind::Child: enterChild(state); break;
    case Kind::Phase:
        if (state.flag == Outcome::Failed || (state.flag == Outcome::Open && state.level == centre))
            amplitude = -amplitude;
        break;
    case Kind::MatchLast: state.isOnLastPath = state.isOnLastPath != follows(state, settings_.lastPath); break;
    case Kind::MatchFirst: state.isOnFirstPath = state.isOnFirstPath != follows(state, settings_.firstPath); break;
    default:
        state.childCount =
            (state.childCount + modulus + ((gate.isInverse ? -1 : 1) * countAddedBy(gate.kind, state))) % modulus;
    }
    sum[std::move(state)] += amplitude;
}

} // namespace quarbor
