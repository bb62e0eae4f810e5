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
        Superposition current = state;
        for (const Block& inner : block.inside)
            current = apply(inner, current);
        return current;
    }
    Superposition result;
    for (const auto& [basis, amplitude] : state) {
        if (centreOf(basis) < 0)
            result[basis] += amplitude;
        else
            applyGate(block, basis, amplitude, result);
    }
    std::erase_if(result, [](const auto& term) { return std::abs(term.second) < roundingError; });
    return result;
}

bool Gates::follows(const Registers& state, const std::vector<int>& path) const {
    const int centre = centreOf(state);
    return centre <= countOf(path) && std::equal(path.begin(), path.begin() + centre, state.branches.begin());
}

int Gates::branchAfter(const Registers& state, const std::vector<int>& path) const {
    return centreOf(state) < countOf(path) ? path[centreOf(state)] : noBranch;
}

/// What one block adds to the child count. On the last path, the children up to the path's next branch belong to the
/// part. Off it, all the children do. On the first path, those before its next branch are taken off again.
int Gates::countAddedBy(Kind kind, const Registers& state) const {
    if (kind == Kind::AddLast)
        return state.isOnLastPath ? branchAfter(state, settings_.lastPath) : 0;
    if (kind == Kind::SubtractFirst)
        return state.isOnFirstPath ? 1 - std::max(1, branchAfter(state, settings_.firstPath)) : 0;
    return state.flag == Outcome::Open && !state.isOnLastPath ? countOf(functions_.children(state.domains)) : 0;
}

/// U_F. It exchanges a state before filtering with the same state after filtering, and leaves every other state alone.
/// That is a permutation of the basis states, so it is unitary, and is its own inverse.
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

/// U_ch. In the same way, it exchanges a filtered parent with its child. The register r mixes the edges that filtering
/// removed with those that the branch removed, so it has to filter again to tell them apart.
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

/// Rotates between the centre's level and the children's, so that they get the weights that they have in a star.
void Gates::rotate(Registers state, double amplitude, bool isInverse, Superposition& result) const {
    const int centre = centreOf(state);
    // Rotate only where c is blank. After U_unif⁻¹, a state that is uneven over the children has some amplitude with c
    // not blank. That amplitude is orthogonal to the star, and must not reach the centre's level, where it would change
    // sign. The paper's circuit lacks this control.
    const int count = state.workingBranch == noBranch ? state.childCount : 0;
    // In a star the children together have n times the probability of the centre, or αn at the root. That is tan² of
    // the angle.
    const double angle = std::atan(std::sqrt((centre == 0 ? settings_.alpha : 1) * count));
    const bool goesDown = state.level == centre;
    result[state] += amplitude * std::cos(angle);
    state.level = goesDown ? centre + 1 : centre;
    result[state] += amplitude * std::sin(goesDown != isInverse ? angle : -angle);
}

/// U_unif, as the reflection that exchanges the blank |*⟩ with the uniform superposition of the branches.
void Gates::prepareUniform(Registers state, double amplitude, Superposition& result) const {
    const int count = state.childCount;
    const int first = follows(state, settings_.firstPath) ? std::max(1, branchAfter(state, settings_.firstPath)) : 1;
    const bool isBlank = state.workingBranch == noBranch;
    const bool isAmongThem = state.workingBranch >= first && state.workingBranch < first + count;
    result[state] += amplitude;
    if (state.level == centreOf(state) || count == 0 || (!isBlank && !isAmongThem))
        return;
    // Let v = |*⟩ − |uniform⟩. Its squared length is 2, so the reflection is 1 − |v⟩⟨v|.
    const double each = 1 / std::sqrt(count);
    const double overlap = amplitude * (isBlank ? 1 : -each);
    state.workingBranch = noBranch;
    result[state] -= overlap;
    for (state.workingBranch = first; state.workingBranch < first + count; ++state.workingBranch)
        result[state] += overlap * each;
}

void Gates::applyGate(const Block& gate, Registers state, double amplitude, Superposition& result) const {
    const int centre = centreOf(state);
    const bool hasLevelBelow = centre < countOf(state.branches);
    const int modulus = settings_.mostChildren + 1;
    switch (gate.kind) {
    case Kind::Rotate: rotate(std::move(state), amplitude, gate.isInverse, result); return;
    case Kind::Uniform:
    case Kind::UniformInChunk: prepareUniform(std::move(state), amplitude, result); return;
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
        // A failed leaf is a star by itself. The star of an open node has been folded onto its centre. A solution is
        // marked, and so is left alone.
        if (state.flag == Outcome::Failed || (state.flag == Outcome::Open && state.level == centre))
            amplitude = -amplitude;
        break;
    case Kind::MatchLast: state.isOnLastPath = state.isOnLastPath != follows(state, settings_.lastPath); break;
    case Kind::MatchFirst: state.isOnFirstPath = state.isOnFirstPath != follows(state, settings_.firstPath); break;
    default:
        state.childCount =
            (state.childCount + modulus + ((gate.isInverse ? -1 : 1) * countAddedBy(gate.kind, state))) % modulus;
    }
    result[std::move(state)] += amplitude;
}

} // namespace quarbor
