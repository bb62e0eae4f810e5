#include "trace/search_frames.h"

#include "authored/wording.h"

#include <fmt/core.h>

#include <algorithm>

namespace quarbor {
namespace {

std::string_view wanted(NeighbourSearch::Purpose purpose) {
    static constexpr std::array<std::string_view, 7> phrases{"one that no layer has yet",
                                                             "one that an augmenting path can go on to",
                                                             "an undiscovered one",
                                                             "a lower index on the stack",
                                                             "an edge to remove",
                                                             "one that is free, grows the tree or closes a blossom",
                                                             "one that grows the tree or closes a blossom"};
    return phrases[static_cast<std::size_t>(purpose)];
}

bool hasFound(const GroverRecord& record) {
    return record.isMarked[record.rounds.back().outcome] != 0;
}

std::string summary(const GraphStory& graph, const GraphEvent& event) {
    const NeighbourSearch& search = *event.search;
    std::string result = hasMissed(search) ? "it misses, and answers none" : "none";
    if (hasFound(search))
        result = graph.vertices[event.vertices[search.rounds.back().outcome]].name;
    return fmt::format("Grover search among the {} neighbours of {} for {}: {}, after {}.", event.edges.size(),
                       graph.vertices[event.vertex].name, wanted(search.purpose), result,
                       countText(queriesOf(search), "query", "queries"));
}

} // namespace

const GraphEvent* searchAt(const NodeStory& story, int step) {
    const Step& now = story.steps[step];
    if (now.type != StepType::Graph)
        return nullptr;
    const GraphEvent& event = story.graphs[now.graph].events[now.eventCount - 1];
    return event.search ? &event : nullptr;
}

int lastFrameOf(const NodeStory& story, int step) {
    const GraphEvent* event = searchAt(story, step);
    // Each iteration and each measurement is one query, and the round's start goes with its measurement.
    return event == nullptr ? 0 : 2 * static_cast<int>(queriesOf(*event->search));
}

SearchFrame frameOf(const GroverRecord& record, int frame) {
    for (int round = 0; frame > 0 && round < countOf(record.rounds); ++round) {
        const int frames = (2 * record.rounds[round].iterations) + 2;
        if (frame <= frames)
            return {.round = round,
                    .iterationsDone = (frame - 1) / 2,
                    .isMeasured = frame == frames,
                    .isFlipped = frame < frames && frame % 2 == 0};
        frame -= frames;
    }
    return {countOf(record.rounds) - 1, record.rounds.back().iterations, true};
}

std::int64_t queriesOf(const GroverRecord& record) {
    std::int64_t queries = 0;
    for (const GroverRound& round : record.rounds)
        queries += round.iterations + 1;
    return queries;
}

bool hasMissed(const GroverRecord& record) {
    return !hasFound(record) && std::ranges::count(record.isMarked, 1) > 0;
}

std::string searchSentence(const GraphStory& graph, const GraphEvent& event, int frame) {
    if (frame == 0)
        return summary(graph, event);
    const NeighbourSearch& search = *event.search;
    const SearchFrame now = frameOf(search, frame);
    const GroverRound& round = search.rounds[now.round];
    if (now.isMeasured) {
        const char* next = now.round + 1 < countOf(search.rounds) ? "it is not marked, so try again"
                                                                  : "it is not marked, and the search gives up";
        return fmt::format("Measure: {}. One more query checks it: {}.",
                           graph.vertices[event.vertices[round.outcome]].name,
                           search.isMarked[round.outcome] != 0 ? "it is marked, and the search ends" : next);
    }
    if (now.isFlipped)
        return fmt::format(
            "Iteration {} of {}: the query flips the sign of each marked amplitude. No chance changes yet.",
            now.iterationsDone + 1, round.iterations);
    if (now.iterationsDone == 0)
        return fmt::format("Round {}: start with all {} neighbours in equal superposition, and draw {}.", now.round + 1,
                           event.edges.size(), countText(round.iterations, "iteration"));
    const auto marked = static_cast<int>(std::ranges::count(search.isMarked, 1));
    return fmt::format("Iteration {} of {}: reflect every amplitude about the mean. A marked outcome "
                       "now has chance {:.0f}%.",
                       now.iterationsDone, round.iterations,
                       100 * groverSuccess(countOf(search.isMarked), marked, now.iterationsDone));
}

} // namespace quarbor
