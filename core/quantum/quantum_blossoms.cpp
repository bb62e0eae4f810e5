#include "quantum/quantum_blossoms.h"

namespace quarbor {

QuantumBlossoms::QuantumBlossoms(const Graph& graph, QuantumFiltering& filtering, GraphObserver* observer)
    : graph_(graph), filtering_(filtering), observer_(observer),
      grover_(graph, none, filtering.beginCall(2), filtering.random(), filtering.ledger(), observer),
      counting_(filtering.ledger()), remembering_(graph), matcher_(std::in_place, graph, observer),
      truth_(graph, nullptr), frugal_(graph, nullptr) {}

void QuantumBlossoms::noteWrongIf(bool isWrong) {
    if (isWrong && !std::exchange(isWrong_, true))
        ++filtering_.ledger().wrongCalls;
}

/// A perfect matching proves itself. By Tutte's theorem, so does a failure if no edge leads from an odd group to
/// anything but the barrier, which has one vertex too few. If one does, fall back.
bool QuantumBlossoms::certify(bool isPerfect) {
    const OddGroups claim = isPerfect ? OddGroups() : matcher_->oddGroups();
    std::vector<int> groupOf(graph_.vertexCount(), none);
    for (int group = 0; group < countOf(claim.groups); ++group)
        for (const int vertex : claim.groups[group])
            groupOf[vertex] = group;
    GraphEvent event{
        .kind = GraphEvent::Kind::Covered, .other = countOf(claim.barrier), .number = countOf(claim.groups)};
    for (int vertex = 0; vertex < graph_.vertexCount() && event.edges.empty(); ++vertex) {
        for (const Arc& arc : groupOf[vertex] == none ? std::span<const Arc>() : graph_.arcs(vertex)) {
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
        isPerfect = certify(isPerfect);
    hasPerfectMatching_ = truth_.findPerfectMatching(counting_);
    frugal_.findPerfectMatching(remembering_);
    filtering_.ledger()[Routine::Matching].best += remembering_.takeReads();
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
    truth_.decomposeWithout(vertex, false, counting_);
    frugal_.decomposeWithout(vertex, true, remembering_);
    filtering_.ledger()[Routine::Scc].best += remembering_.takeReads();
    // Edges to earlier vertices have been settled from their other end.
    noteWrongIf(std::ranges::any_of(graph_.arcs(vertex), [&](const Arc& arc) {
        return arc.to > vertex && canBeLeftOver(arc.to) != truth_.canBeLeftOver(arc.to);
    }));
}

std::optional<OddGroups> QuantumBlossoms::witness(int vertex) const {
    if (filtering_.isExact())
        return matcher_->oddGroups();
    // Even where a search's result is right, its tree may have missed an edge, and so be no proof.
    const bool isMistake = vertex == none ? hasPerfectMatching_ : truth_.canBeLeftOver(vertex);
    return isMistake ? std::nullopt : std::optional(truth_.oddGroups());
}

} // namespace quarbor
