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
    return fmt::format("U_F runs the filters at each star's centre, and notes the result in p. It finds {} and {}.",
                       countText(flagged(Outcome::Failed), "failure"), countText(flagged(Outcome::Solved), "solution"));
}

std::string_view forwardSentence(Kind kind) {
    switch (kind) {
    case Kind::SwapRemoved: return "Each child moves the values that it lost from R to the work register r.";
    case Kind::SwapBranch:
        return "Each child moves its last branch from b to the work register c. All nodes of a star now have the same "
               "b and R.";
    case Kind::Phase:
        return "Flip the sign at each star's centre, unless it is a solution. This is the reflection itself.";
    case Kind::Count: return "U_hnu counts the children of each star's centre, and writes that number in n.";
    case Kind::Rotate:
        return "Rotate the level l, which moves amplitude from each centre down to its children. The more children, "
               "the more moves.";
    case Kind::UniformInChunk:
        return "U_unif shares that amplitude equally among the n children that are in the chunk.";
    case Kind::Uniform: return "U_unif shares the amplitude at the children's level equally among the n children.";
    case Kind::Child: return "U_ch makes each child's decision. It notes in r the values that the decision removes.";
    case Kind::MatchLast:
        return "The bit u notes whether the centre is on the boundary path that ends this part of the tree.";
    case Kind::MatchFirst: return "The bit v notes whether the centre is on the boundary path that starts the chunk.";
    case Kind::AddLast:
        return "A centre on the ending boundary counts its children only up to that path. The later ones are outside "
               "this part.";
    case Kind::CountOffPath: return "A centre that is not on the ending boundary counts all its children in n.";
    case Kind::SubtractFirst:
        return "A centre on the starting boundary subtracts from n the children that belong to earlier chunks.";
    case Kind::PartCount: return "U_h̃ counts in n only the children that are in this part of the tree.";
    default: return "U_br spreads each centre's amplitude over its star again, now with the flipped sign.";
    }
}

std::string_view inverseSentence(Kind kind) {
    switch (kind) {
    case Kind::SwapRemoved: return "Each child moves the values that it lost from r back to R.";
    case Kind::SwapBranch: return "Each child moves its last branch from c back to b.";
    case Kind::Filter: return "U_F⁻¹ undoes the filtering. Each centre gets its values back, and p is cleared.";
    case Kind::Count: return "U_hnu⁻¹ undoes the count of the children, so n is blank again.";
    case Kind::Rotate:
        return "Rotate the level l back, which moves amplitude from the children up to their star's centre.";
    case Kind::UniformInChunk:
    case Kind::Uniform:
        return "U_unif⁻¹ gathers the amplitude that the children have in common into one state, in which c is blank.";
    case Kind::Child: return "U_ch⁻¹ undoes each child's decision, so the child has its parent's domains again.";
    case Kind::AddLast: return "A centre on the ending boundary undoes its count in n.";
    case Kind::CountOffPath: return "A centre that is not on the ending boundary undoes its count in n.";
    case Kind::SubtractFirst: return "A centre on the starting boundary adds the children of earlier chunks back to n.";
    case Kind::PartCount: return "U_h̃⁻¹ undoes the count of the children in this part, so n is blank again.";
    case Kind::Branch:
        return "U_br⁻¹ gathers onto each star's centre the part of the state whose sign the reflection will flip.";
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
