#include "constraints/matching/matching_filter.h"

#include "quantum/quantum_filtering.h"

namespace quarbor {

void MatchingFilter::resetGraph(int leftCount, int rightCount) {
    bipartite_.leftCount = leftCount;
    bipartite_.capacity.assign(leftCount + rightCount, 1);
    bipartite_.graph.reset(leftCount + rightCount);
}

std::optional<MatchingFilter::Analysis> MatchingFilter::analyse(Pruner& pruner) {
    bipartite_.graph.finish();
    if (Recorder* recorder = pruner.recorder(); recorder != nullptr && recorder->admits(bipartite_.graph.edgeCount())) {
        GraphStory story = describe(pruner);
        story.leftCount = bipartite_.leftCount;
        for (int vertex = 0; vertex < countOf(story.vertices); ++vertex)
            story.vertices[vertex].capacity = bipartite_.capacity[vertex];
        for (const Edge& edge : bipartite_.graph.edges())
            story.edges.push_back({edge.from, edge.to, literalsOf(edge)});
        recorder->beginGraph(std::move(story));
    }
    QuantumFiltering* const quantum = pruner.quantum();
    const bool isQuantum = quantum != nullptr && quantum->hasBudget();
    GraphAnalysis analysis =
        isQuantum ? quantum->analyse(bipartite_, pruner.recorder()) : analyseGraph(bipartite_, pruner.recorder());
    wasQuantumWrong_ = isQuantum && quantum->lastWasWrong();
    if (!analysis.parts) {
        pruner.setStage(Stage::Check);
        pruner.fail([&] { return reasonFor(pruner, deficientSet(bipartite_, analysis.matching), true); });
        return std::nullopt;
    }
    return Analysis{std::move(analysis.matching), std::move(*analysis.parts)};
}

bool MatchingFilter::removeForbidden(Pruner& pruner, const Analysis& analysis) {
    return std::ranges::all_of(analysis.parts.forbidden, [&](int index) {
        const Edge& edge = bipartite_.graph.edge(index);
        const auto why = [&] { return reasonAround(pruner, analysis, edge.to); };
        return forbid(pruner, edge, std::cref(why));
    });
}

bool MatchingFilter::prune(Pruner& pruner) {
    const std::optional<Analysis> analysis = analyse(pruner);
    return analysis && removeForbidden(pruner, *analysis);
}

bool MatchingFilter::forbid(Pruner& pruner, const Edge& edge, const std::function<Reason()>& why) {
    const Literal literal = literalsOf(edge)[0];
    return pruner.remove(literal.variable, literal.value, why);
}

Reason MatchingFilter::reasonAround(const Pruner& pruner, const Analysis& analysis, int right) const {
    // The smallest Hall set relies on the earlier forbidden edges having gone. A wide domain cannot lose an inner
    // value, so if any forbidden edge belongs to a wide variable, the reason uses the Hall set in the whole graph.
    const auto isWide = [&](Literal literal) {
        return literal.variable != none && pruner.domains().isWide(literal.variable);
    };
    const bool mayKeepEdges = std::ranges::any_of(analysis.parts.forbidden, [&](int edge) {
        return std::ranges::any_of(literalsOf(bipartite_.graph.edge(edge)), isWide);
    });
    return reasonFor(pruner,
                     mayKeepEdges ? hallSetAround(bipartite_, analysis.matching, right)
                                  : hallSetAround(bipartite_, analysis.matching, analysis.parts, right),
                     false);
}

Reason MatchingFilter::reasonFor(const Pruner& pruner, const HallSet& set, bool deficient) const {
    if (wasQuantumWrong_)
        return {Reason::Kind::QuantumSearch,
                deficient ? "The Grover searches found no augmenting path"
                          : "According to the Grover searches, that edge joins two different SCCs"};
    Reason reason = explain(pruner, set, deficient);
    reason.vertices = set.left;
    reason.vertices.insert(reason.vertices.end(), set.right.begin(), set.right.end());
    return reason;
}

CodeLines matchingCode(std::string_view build, std::string_view paths, std::string_view check,
                       std::string_view remove) {
    return {{build, Stage::Build},
            {"M ← maximum matching of G", Stage::Match},
            {check, Stage::Check},
            {"point M's edges one way, others back", Stage::Direct},
            {paths, Stage::Paths},
            {"find the SCCs: number each vertex", Stage::Visit},
            {"low link ← lowest index it gets back to", Stage::LowLink, 1},
            {"if low link = own index: an SCC is found", Stage::Component, 1},
            {remove, Stage::Remove}};
}

Descriptor asMatching(Descriptor descriptor, const std::vector<StageGroup>& later) {
    using enum Stage;
    descriptor.stages = {{"Graph", {Filter, Prepare, Build}},
                         {"Match", {Match, Check, Certify}},
                         {"Direct", {Direct}},
                         {"Paths", {Paths}},
                         {"SCCs", {Visit, LowLink, Component}},
                         {"Remove", {Remove, Wake}}};
    descriptor.stages.insert(descriptor.stages.end(), later.begin(), later.end());
    descriptor.canBeQuantum = true;
    return descriptor;
}

} // namespace quarbor
