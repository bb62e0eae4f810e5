#include "families/graph_colouring.h"

#include <fmt/core.h>

#include <algorithm>
#include <numeric>

namespace quarbor {
namespace {

/// For each vertex, its neighbours in rising order.
using Neighbours = std::vector<std::vector<int>>;

/// The number of colours that it takes to give each vertex in turn the first colour that none of its neighbours has.
int greedyColourCount(const Neighbours& neighbours, const std::vector<int>& order) {
    std::vector<int> colours(neighbours.size());
    std::vector<int> takenNear(neighbours.size() + 2, none);
    for (const int vertex : order) {
        for (const int other : neighbours[vertex])
            takenNear[colours[other]] = vertex;
        int colour = 1;
        while (takenNear[colour] == vertex)
            ++colour;
        colours[vertex] = colour;
    }
    return std::ranges::max(colours);
}

/// A large set of vertices that are all joined to each other. One is grown from each of the first vertices in the
/// order, by always adding the candidate with the most neighbours.
std::vector<int> greedyClique(const Neighbours& neighbours, const std::vector<int>& order) {
    constexpr int mostStarts = 100;
    std::vector<int> best;
    for (int start = 0; start < std::min(mostStarts, countOf(order)); ++start) {
        std::vector<int> clique{order[start]};
        for (std::vector<int> candidates = neighbours[order[start]]; !candidates.empty();) {
            clique.push_back(std::ranges::max(candidates, {}, [&](int vertex) { return neighbours[vertex].size(); }));
            std::vector<int> remaining;
            std::ranges::set_intersection(candidates, neighbours[clique.back()], std::back_inserter(remaining));
            candidates = std::move(remaining);
        }
        if (clique.size() > best.size())
            best = std::move(clique);
    }
    std::ranges::sort(best);
    return best;
}

} // namespace

// Renaming the colours turns any colouring into another, and a proof need not visit both. So the vertices of a clique,
// which must all differ, are given the first colours, and the remaining colours must come into use in rising order.
Model graphColouringModel(int vertexCount, const std::vector<std::pair<int, int>>& edges) {
    Neighbours neighbours(vertexCount);
    for (const auto& [a, b] : edges) {
        neighbours[a].push_back(b);
        neighbours[b].push_back(a);
    }
    for (std::vector<int>& list : neighbours)
        std::ranges::sort(list);
    std::vector<int> order(vertexCount);
    std::iota(order.begin(), order.end(), 0);
    std::ranges::stable_sort(order, std::greater(), [&](int vertex) { return neighbours[vertex].size(); });
    const std::vector<int> clique = greedyClique(neighbours, order);
    const int enough = greedyColourCount(neighbours, order);

    Model model;
    model.description = "Colour the vertices with the fewest colours, so that the two ends of each edge differ. The "
                        "vertices of one clique need different colours, so they have the first ones from the start.";
    for (int vertex = 1; vertex <= vertexCount; ++vertex)
        model.addVariable(fmt::format("v{}", vertex), ValueSet::range(1, enough));
    for (int place = 0; place < countOf(clique); ++place)
        model.variables[clique[place]].domain = ValueSet::single(place + 1);
    const VarId colours = model.addVariable("colours", ValueSet::range(countOf(clique), enough));
    model.variables[colours].derived = true;

    const auto isInClique = [&](int vertex) { return std::ranges::binary_search(clique, vertex); };
    if (clique.size() > 1)
        model.addConstraint(AllDifferent{Scope(clique.begin(), clique.end())}, "the clique");
    for (const auto& [a, b] : edges)
        if (!isInClique(a) || !isInClique(b))
            model.addConstraint(Linear{{{1, a}, {-1, b}}, Relation::NotEqual, 0},
                                fmt::format("v{} ≠ v{}", a + 1, b + 1));
    ValuePrecede newColours;
    for (int colour = countOf(clique) + 1; colour <= enough; ++colour)
        newColours.chain.push_back(colour);
    ArrayMaximum highest;
    highest.result = {colours};
    for (const int vertex : order) {
        highest.entries.push_back({vertex});
        if (!isInClique(vertex))
            newColours.entries.push_back({vertex});
    }
    if (newColours.chain.size() > 1)
        model.addConstraint(std::move(newColours), "colour order");
    model.addDefinition(std::move(highest), "colours used");
    model.objective = {colours, Sense::Minimize};
    // This is Brélaz's order: the vertex with the fewest colours left, and of those the one with the most neighbours.
    model.searchPhases = {{Scope(order.begin(), order.end()), SearchPhase::Pick::FewestValues}};
    return model;
}

} // namespace quarbor
