#include "analysis/profile.h"

#include "authored/wording.h"
#include "base/random.h"
#include "base/stop_signal.h"
#include "model/recording.h"
#include "search/tree_source.h"

#include <fmt/format.h>

#include <algorithm>
#include <unordered_map>

namespace quarbor {
namespace {

/// For each node, a hash of its subtree's shape and that subtree's size. The size is 0 while it is unfinished.
struct Shapes {
    std::vector<std::uint64_t> hashes;
    std::vector<NodeId> sizes;

    Shapes(const SearchTree& tree, NodeId size) : hashes(size), sizes(size, 1) {
        // Children have higher numbers than their parent, so going backwards finishes each subtree before its parent.
        std::vector<std::uint8_t> hasLastChild(size);
        for (NodeId node = size - 1; node >= 0; --node) {
            stopPoint();
            if (tree.outcome(node) == Outcome::Open && hasLastChild[node] == 0)
                sizes[node] = 0;
            hashes[node] = Random::derive(hashes[node], static_cast<int>(tree.outcome(node)) + 1);
            if (const NodeId parent = tree.parent(node); parent != none) {
                hashes[parent] = Random::derive(hashes[parent], hashes[node]);
                sizes[parent] += sizes[node];
                if (sizes[node] > 0 && tree.isLastChild(node))
                    hasLastChild[parent] = 1;
            }
        }
    }
};

void describeRepeat(const TreeSource& tree, Repeat& repeat) {
    const auto variableOf = [model = tree.model()](const Decision& decision) {
        return model != nullptr && !abilitiesOf(*model).hasDomains ? VarId(branchVariable(*model, decision))
                                                                   : decision.variable;
    };
    constexpr NodeId mostNodesRead = 2000;
    std::map<std::tuple<VarId, Relation, Value>, int> onTheWay;
    std::map<VarId, int> inside;
    for (const NodeId root : repeat.roots) {
        stopPoint(mostNodesRead);
        for (const NodeId node : tree.pathTo(root))
            if (const Decision decision = tree.decision(node); decision.variable != none)
                ++onTheWay[{decision.variable, decision.relation, decision.value}];
        std::set<VarId> variables;
        for (NodeId node = root + 1; node < root + std::min(repeat.nodes, mostNodesRead); ++node)
            variables.insert(variableOf(tree.decision(node)));
        for (const VarId x : variables)
            ++inside[x];
    }
    for (const NodeId node : tree.pathTo(repeat.roots.front()))
        if (const Decision each = tree.decision(node);
            each.variable != none && onTheWay[{each.variable, each.relation, each.value}] >= countOf(repeat.roots))
            repeat.shared.push_back(each);
    std::set<int> varying;
    for (const auto& [decision, count] : onTheWay)
        if (const auto [x, relation, value] = decision; count < countOf(repeat.roots))
            varying.insert(variableOf({x, relation, value}));
    repeat.varying.assign(varying.upper_bound(none), varying.end());
    for (const auto& [x, count] : inside)
        if (x != none && count == countOf(repeat.roots))
            repeat.inside.push_back(x);
    for (NodeId node = repeat.roots.front(); node < repeat.roots.front() + repeat.nodes; ++node)
        repeat.hasSolutions = repeat.hasSolutions || tree.outcome(node) == Outcome::Solved;
}

} // namespace

std::vector<ConstraintCounts> countsByStatement(const Statements& statements,
                                                const std::vector<ConstraintCounts>& counts) {
    std::vector<ConstraintCounts> totals(statements.size());
    for (ConstraintId id = 0; id < countOf(counts); ++id)
        totals[statements.of(id)] += counts[id];
    return totals;
}

std::vector<int> profiledStatements(const Statements& statements) {
    std::vector<int> numbers;
    for (int number = 0; number < statements.size(); ++number)
        if (statements[number].kind == Statement::Kind::Constraint || !statements[number].constraints.empty())
            numbers.push_back(number);
    return numbers;
}

std::vector<Repeat> findRepeats(const TreeSource& tree, NodeId size, int most) {
    constexpr NodeId smallest = 3;
    size = std::min(size, mostNodesCompared);
    const Shapes shapes(tree, size);
    std::unordered_map<std::uint64_t, std::vector<NodeId>> byShape;
    for (NodeId node = 0; node < size; ++node, stopPoint())
        if (shapes.sizes[node] >= smallest)
            byShape[shapes.hashes[node]].push_back(node);
    std::vector<const std::vector<NodeId>*> sets;
    for (const auto& [hash, roots] : byShape)
        if (roots.size() > 1)
            sets.push_back(&roots);
    std::ranges::sort(sets, {},
                      [&](const auto* roots) { return std::pair(-shapes.sizes[roots->front()], roots->front()); });
    std::vector<Repeat> repeats;
    std::vector<std::uint8_t> isCovered(size);
    for (const std::vector<NodeId>* roots : sets) {
        if (countOf(repeats) == most)
            break;
        if (std::ranges::all_of(*roots, [&](NodeId root) { return isCovered[root] != 0; }))
            continue;
        Repeat& repeat = repeats.emplace_back(Repeat{std::ssize(*roots), shapes.sizes[roots->front()]});
        repeat.roots.assign(roots->begin(), roots->begin() + std::min(countOf(*roots), Repeat::mostListed));
        for (const NodeId root : *roots)
            std::fill_n(isCovered.begin() + root, repeat.nodes, 1);
        describeRepeat(tree, repeat);
    }
    return repeats;
}

std::string repeatText(const Model& model, const Repeat& repeat) {
    std::vector<std::string> shared;
    shared.reserve(repeat.shared.size());
    for (const Decision& decision : repeat.shared)
        shared.push_back(decisionText(model, decision));
    const auto namesOf = [&](const std::vector<int>& variables) {
        std::vector<std::string> names;
        names.reserve(variables.size());
        for (const int variable : variables)
            names.push_back(branchName(model, variable));
        return listText(names);
    };
    std::string text = shared.empty() ? "They share no decision." : "All come after " + listText(shared) + ".";
    if (!repeat.varying.empty())
        text += " They differ in " + namesOf(repeat.varying) + ".";
    if (!repeat.inside.empty())
        text += " Each branches on " + namesOf(repeat.inside) + ".";
    return text;
}

} // namespace quarbor
