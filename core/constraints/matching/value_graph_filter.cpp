#include "constraints/matching/value_graph_filter.h"

namespace quarbor {
namespace {

/// A domain of up to this size is always put in the graph, so that it is drawn, even if it is too large for a Hall set.
constexpr int largestAlwaysInGraph = 64;

} // namespace

Reason hallReason(const Pruner& pruner, Scope variables, std::vector<Value> values, bool deficient) {
    const std::string who = variablesText(pruner.model(), variables);
    const std::string what = valuesText(pruner.model(), variables.front(), values);
    Reason reason{deficient ? Reason::Kind::TooFewValues : Reason::Kind::Hall, {}};
    if (values.empty())
        reason.because = who + " has no value left";
    else if (deficient)
        reason.because = fmt::format("{} have only {} between them", who, what);
    else if (variables.size() == 1)
        reason.because = pruner.statement(variables.front(), values.front());
    else
        reason.because = fmt::format("{} need {} between them", who, what);
    for (const VarId variable : variables)
        reason.needsWithin(variable, values);
    reason.variables = std::move(variables);
    reason.values = std::move(values);
    return reason;
}

bool ValueGraphFilter::filterValueGraph(Pruner& pruner, const Scope& vars, bool privateZero) {
    left_.clear();
    large_.clear();
    for (const VarId x : vars) {
        if (pruner.domains().size(x) > std::max(largestAlwaysInGraph, countOf(vars)))
            large_.push_back(x);
        else
            left_.push_back(x);
    }
    if (left_.empty())
        return true;
    buildValueGraph(pruner.domains(), privateZero);
    const std::optional<Analysis> analysis = analyse(pruner);
    if (!analysis || !removeForbidden(pruner, *analysis))
        return false;
    // The variables outside the graph lose the values that Hall sets use up.
    for (const VarId x : large_)
        for (int right = bipartite_.leftCount; right < bipartite_.graph.vertexCount(); ++right)
            if (analysis->parts.isSpare[right] == 0 && !(privateZero && valueOf(right) == 0))
                pruner.remove(x, valueOf(right), [&] { return reasonAround(pruner, *analysis, right); });
    return true;
}

void ValueGraphFilter::buildValueGraph(const Domains& domains, bool privateZero) {
    values_.clear();
    for (const VarId x : left_) {
        stopPoint(domains.size(x));
        domains.forEach(x, [&](Value value) { values_.push_back(value); });
    }
    std::ranges::sort(values_, [](Value a, Value b) {
        stopPoint();
        return a < b;
    });
    const auto isRepeat = [&](Value a, Value b) { return a == b && !(privateZero && a == 0); };
    values_.erase(std::unique(values_.begin(), values_.end(), isRepeat), values_.end());

    resetGraph(countOf(left_), countOf(values_));
    int zerosGiven = 0;
    for (int left = 0; left < countOf(left_); ++left) {
        domains.forEach(left_[left], [&](Value value) {
            const auto place = static_cast<int>(std::ranges::lower_bound(values_, value) - values_.begin());
            bipartite_.graph.addEdge(left, countOf(left_) + place + (privateZero && value == 0 ? zerosGiven++ : 0));
        });
    }
}

Reason ValueGraphFilter::explain(const Pruner& pruner, const HallSet& set, bool deficient) const {
    Scope variables;
    std::vector<Value> values;
    for (const int left : set.left)
        variables.push_back(left_[left]);
    for (const int right : set.right)
        values.push_back(valueOf(right));
    return hallReason(pruner, std::move(variables), std::move(values), deficient);
}

GraphStory ValueGraphFilter::describe(const Pruner& pruner) const {
    GraphStory story;
    for (const VarId x : left_)
        story.vertices.push_back(variableVertex(pruner.model(), x));
    for (const Value value : values_)
        story.vertices.push_back(valueVertex(pruner.model(), left_.front(), value));
    story.introduction =
        fmt::format("Build the value graph: {}, {} and {}", countText(countOf(left_), "variable"),
                    countText(countOf(values_), "value"), countText(bipartite_.graph.edgeCount(), "edge"));
    return story;
}

std::array<Literal, 2> ValueGraphFilter::literalsOf(const Edge& edge) const {
    return {Literal{left_[edge.from], valueOf(edge.to)}};
}

} // namespace quarbor
