#include "analysis/tree_sampling.h"

#include "base/random.h"

#include <cmath>

namespace quarbor {
namespace {

/// Counts the nodes of a tree whose root is open and has the children `ofRoot`. Returns nothing if there are over
/// `most`.
std::optional<std::int64_t> countNodes(NodeVisitor& visitor, const std::vector<Decision>& ofRoot, std::int64_t most) {
    std::vector<std::pair<Decision, Domains::Mark>> waiting;
    const auto add = [&](const std::vector<Decision>& children) {
        const Domains::Mark mark = visitor.domains().mark();
        for (const Decision& child : children)
            waiting.emplace_back(child, mark);
    };
    add(ofRoot);
    std::int64_t nodes = 1;
    for (; !waiting.empty(); ++nodes) {
        if (nodes + std::ssize(waiting) > most)
            return std::nullopt;
        const auto [decision, mark] = waiting.back();
        waiting.pop_back();
        visitor.domains().restore(mark);
        if (visitor.enter(decision) == Outcome::Open)
            add(visitor.children());
    }
    return nodes;
}

} // namespace

std::int64_t nodeBudgetOf(const Model& model) {
    std::int64_t size = 1;
    for (const Constraint& constraint : model.constraints)
        size += countOf(mentionedVariables(constraint.rule));
    return std::clamp<std::int64_t>(100'000'000 / size, 2000, 500'000);
}

SampledSize sampleTreeSize(const Model& model, const SearchOptions& options, std::int64_t budget,
                           const StopSignal& stop) {
    constexpr int fewestProbes = 20;
    NodeVisitor visitor(model, options, stop);
    if (visitor.enter({}) != Outcome::Open)
        return {1};
    const std::vector<Decision> ofRoot = visitor.children();
    const Domains::Mark root = visitor.domains().mark();
    if (const std::optional<std::int64_t> nodes = countNodes(visitor, ofRoot, budget))
        return {static_cast<double>(*nodes)};
    Random random(options.seed);
    // The squares may be too large for a double.
    long double sum = 0;
    long double squares = 0;
    int probes = 0;
    for (std::int64_t entered = 0; probes < fewestProbes || entered < budget; ++probes) {
        visitor.domains().restore(root);
        long double width = 1;
        long double nodes = 1;
        for (std::vector<Decision> children = ofRoot; !children.empty(); ++entered) {
            width = std::min<long double>(width * countOf(children), 1e280);
            nodes += width;
            const bool isOpen = visitor.enter(children[random.below(children.size())]) == Outcome::Open;
            children = isOpen ? visitor.children() : std::vector<Decision>();
        }
        sum += nodes;
        squares += nodes * nodes;
    }
    const long double mean = sum / probes;
    const long double variance = std::max<long double>(0, (squares / probes) - (mean * mean)) / (probes - 1);
    // Counting has already shown that there are more nodes than the budget.
    return {std::max(static_cast<double>(mean), static_cast<double>(budget)), static_cast<double>(std::sqrt(variance)),
            probes};
}

} // namespace quarbor
