#include "circuit/block_sentences.h"

#include "authored/wording.h"

#include <fmt/format.h>

#include <algorithm>

namespace quarbor {
namespace {

using Kind = Block::Kind;

std::string filterSentence(const Superposition& after) {
    const auto flagged = [&](Outcome flag) {
        return std::ranges::count(after, flag, [](const auto& term) { return term.first.flag; });
    };
    return fmt::format("U_F filters each star's centre, keeps what it removes in r, and sets the flag p: {} and {}.",
                       countText(flagged(Outcome::Failed), "failure"), countText(flagged(Outcome::Solved), "solution"));
}

std::string_view forwardSentence(Kind kind) {
    switch (kind) {
    case Kind::SwapRemoved:
        return "Move the edges that were removed below each star's centre from R into r. Only a child has any.";
    case Kind::SwapBranch:
        return "Move the branch below each star's centre from b into c, so that a whole star agrees on b and R.";
    case Kind::Phase:
        return "Flip the sign of each open or failed centre, but not of a solution. This is the reflection itself.";
    case Kind::Count: return "U_hnu adds the number of children of the filtered domains to n.";
    case Kind::Rotate:
        return "Rotate l towards the children's level where c is blank, by θ = arctan √n, or arctan √(αn) at the root.";
    case Kind::UniformInChunk:
        return "U_unif spreads c evenly over n branches, starting from the first that belongs to the chunk.";
    case Kind::Uniform: return "At the level of the children, U_unif spreads c evenly over the n branches.";
    case Kind::Child: return "U_ch applies branch c to the domains, and adds what it removes to r.";
    case Kind::MatchLast: return "Flip the bit u where the centre lies on the path that ends the part.";
    case Kind::MatchFirst: return "Flip the bit v where the centre lies on the path to the chunk's first node.";
    case Kind::AddLast: return "On the last path, add its next branch to n: no later child belongs to the part.";
    case Kind::CountOffPath: return "Off the last path, every child counts, so U_hnu adds them all to n.";
    case Kind::SubtractFirst: return "On the first path, take from n the children that belong to earlier chunks.";
    case Kind::PartCount: return "U_h̃ adds to n the number of children that lie within the part.";
    default: return "U_br spreads each centre over its star again, now with the flipped sign.";
    }
}

std::string_view inverseSentence(Kind kind) {
    switch (kind) {
    case Kind::SwapRemoved: return "Move r back into R.";
    case Kind::SwapBranch: return "Move c back into b.";
    case Kind::Filter: return "U_F⁻¹ gives each centre its removed edges back, and clears the flag.";
    case Kind::Count: return "U_hnu⁻¹ subtracts the number of children, which leaves n blank.";
    case Kind::Rotate: return "Rotate l back by θ, which gathers each star's own state onto its centre.";
    case Kind::UniformInChunk:
    case Kind::Uniform: return "U_unif⁻¹ gathers the even part of the branches into c = *.";
    case Kind::Child: return "U_ch⁻¹ undoes branch c, so each child holds its parent's filtered domains.";
    case Kind::AddLast: return "On the last path, subtract its next branch from n.";
    case Kind::CountOffPath: return "Off the last path, subtract the number of children from n.";
    case Kind::SubtractFirst: return "On the first path, give n back the children of earlier chunks.";
    case Kind::PartCount: return "U_h̃⁻¹ subtracts the number of children within the part, which leaves n blank.";
    case Kind::Branch:
        return "U_br⁻¹ folds each star: the state to reflect about ends on the centre's level, the rest below.";
    default: return forwardSentence(kind);
    }
}

std::string branchText(int branch) {
    return branch == noBranch ? "*" : std::to_string(branch);
}

} // namespace

std::string blockSentence(const Block& block, const Superposition& after) {
    if (block.kind == Kind::Filter && !block.isInverse)
        return filterSentence(after);
    return std::string(block.isInverse ? inverseSentence(block.kind) : forwardSentence(block.kind));
}

WireName nameOf(Wire wire) {
    static constexpr std::array<WireName, 10> names{{{"l", "level"},
                                                     {"b", "branches"},
                                                     {"R", "removed"},
                                                     {"D", "domains"},
                                                     {"r", "one of R"},
                                                     {"c", "one of b"},
                                                     {"p", "flag"},
                                                     {"n", "children"},
                                                     {"u", "on last path"},
                                                     {"v", "on first path"}}};
    return names[static_cast<std::size_t>(wire)];
}

std::string edgeSetText(const Model& model, const std::vector<Literal>& edges, const EdgeSet& set, bool isWhole) {
    constexpr std::size_t longestListed = 36;
    std::string text;
    VarId last = none;
    for (const int edge : set) {
        const auto [x, value] = edges[edge];
        text += x == last ? "," : fmt::format("{}{}=", text.empty() ? "" : "; ", model.variables[x].name);
        text += valueText(model, x, value);
        last = x;
    }
    if (set.empty())
        return "∅";
    return isWhole || text.size() <= longestListed ? text : countText(countOf(set), "edge");
}

std::string contentsText(const Model& model, const std::vector<Literal>& edges, const Registers& state, Wire wire,
                         bool isWhole) {
    std::vector<std::string> entries;
    switch (wire) {
    case Wire::Level: return std::to_string(state.level);
    case Wire::Branches:
        std::ranges::transform(state.branches, std::back_inserter(entries), branchText);
        return fmt::format("{}", fmt::join(entries, " "));
    case Wire::Removed:
        for (const EdgeSet& set : state.removed)
            entries.push_back(isWhole || model.variables.size() <= 4 || set.empty()
                                  ? edgeSetText(model, edges, set, isWhole)
                                  : std::to_string(set.size()));
        return fmt::format("{}", fmt::join(entries, " | "));
    case Wire::Domains: return edgeSetText(model, edges, state.domains, isWhole);
    case Wire::WorkingRemoved: return edgeSetText(model, edges, state.workingRemoved, isWhole);
    case Wire::WorkingBranch: return branchText(state.workingBranch);
    case Wire::Flag: return std::array{"*", "0", "1"}[static_cast<std::size_t>(state.flag)];
    case Wire::Count: return std::to_string(state.childCount);
    case Wire::OnLast: return state.isOnLastPath ? "1" : "0";
    case Wire::OnFirst: return state.isOnFirstPath ? "1" : "0";
    }
    return {};
}

} // namespace quarbor
