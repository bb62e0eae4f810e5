#include "quantum/quantum_blossoms.h"

#include "base/assert.h"

namespace quarbor {

QuantumBlossoms::QuantumBlossoms(const Graph& graph, QuantumFiltering& filtering, GraphObserver* observer)
    : graph_(graph), filtering_(filtering), observer_(observer),
      grover_(graph, none, filtering.beginCall(2), filtering.random(), filtering.ledger(), observer),
      counting_(filtering.ledger()), remembering_(graph), matcher_(std::in_place, graph, observer),
      textbook_(graph, nullptr), earlyStopping_(graph, nullptr) {}

void QuantumBlossoms::noteWrongIf(bool isWrong) {
    if (!isWrong || isWrong_)
        return;
    isWrong_ = true;
    ++filtering_.ledger().wrongCalls;
}

/// The check of exact mode. A perfect matching needs no further proof. A failed search claims that removing a set of
/// vertices, the barrier, leaves more groups of odd size than the barrier has vertices. By Tutte's theorem there is
/// then no perfect matching. The claim is true unless a search missed an edge, so check that every edge that leaves a
/// group goes to the barrier.
bool QuantumBlossoms::checkOrFallBack(bool isPerfect) {
    const OddGroups claim = isPerfect ? OddGroups() : matcher_->oddGroups();
    std::vector<int> groupOf(graph_.vertexCount(), none);
    for (int group = 0; group < countOf(claim.groups); ++group)
        for (const int vertex : claim.groups[group])
            groupOf[vertex] = group;
    GraphEvent event{
        .kind = GraphEvent::Kind::Covered, .other = countOf(claim.barrier), .number = countOf(claim.groups)};
    for (int vertex = 0; vertex < graph_.vertexCount() && event.edges.empty(); ++vertex) {
        if (groupOf[vertex] == none)
            continue;
        for (const Arc& arc : graph_.arcs(vertex)) {
            ++filtering_.ledger().checkQueries;
            if (groupOf[arc.to] != groupOf[vertex] && !std::ranges::binary_search(claim.barrier, arc.to)) {
                event.edges = {arc.edge};
                break;
            }
        }
    }
    const bool holds = event.edges.empty();
    if (observer_ != nullptr)
        observer_->see(std::move(event));
    if (holds)
        return isPerfect;
    matcher_.emplace(graph_, observer_);
    return filtering_.fallBack(observer_, [&](CountingFinder& scan) { return matcher_->findPerfectMatching(scan); });
}

bool QuantumBlossoms::findPerfectMatching() {
    bool isPerfect = filtering_.onlyCounts() ? matcher_->findPerfectMatching() : matcher_->findPerfectMatching(grover_);
    if (filtering_.isExact())
        isPerfect = checkOrFallBack(isPerfect);
    hasPerfectMatching_ = textbook_.findPerfectMatching(counting_);
    earlyStopping_.findPerfectMatching(remembering_);
    filtering_.ledger()[Routine::Matching].best += remembering_.takeReads();
    QUARBOR_ASSERT(!filtering_.isExact() || isPerfect == hasPerfectMatching_);
    noteWrongIf(isPerfect != hasPerfectMatching_);
    return isPerfect;
}

void QuantumBlossoms::decomposeWithout(int vertex) {
    if (observer_ != nullptr && !filtering_.isExact())
        observer_->see({.kind = GraphEvent::Kind::SetAside, .vertex = vertex, .other = mate(vertex)});
    if (filtering_.isExact() || filtering_.onlyCounts())
        matcher_->decomposeWithout(vertex, observer_ == nullptr);
    else
        matcher_->decomposeWithout(vertex, true, grover_);
    if (filtering_.isExact())
        return;
    textbook_.decomposeWithout(vertex, false, counting_);
    earlyStopping_.decomposeWithout(vertex, true, remembering_);
    filtering_.ledger()[Routine::Scc].best += remembering_.takeReads();
    // Compare only the edges to later vertices. The others were decided when their other end had its turn.
    noteWrongIf(std::ranges::any_of(graph_.arcs(vertex), [&](const Arc& arc) {
        return arc.to > vertex && canBeUnmatched(arc.to) != textbook_.canBeUnmatched(arc.to);
    }));
}

std::optional<OddGroups> QuantumBlossoms::witness(int vertex) const {
    if (filtering_.isExact())
        return matcher_->oddGroups();
    // Even a quantum search with the right result may have missed an edge, and its groups then prove nothing. So the
    // proof comes from the classical matcher.
    const bool isMistake = vertex == none ? hasPerfectMatching_ : textbook_.canBeUnmatched(vertex);
    return isMistake ? std::nullopt : std::optional(textbook_.oddGroups());
}

} // namespace quarbor
