#include "trace/search_frames.h"

#include "authored/wording.h"
#include "trace/grover_sentences.h"

#include <fmt/core.h>

#include <algorithm>

namespace quarbor {
namespace {

std::string_view wanted(NeighbourSearch::Purpose purpose) {
    static constexpr std::array<std::string_view, 7> phrases{"one that has not been reached yet",
                                                             "one that continues the augmenting path",
                                                             "one that has not been visited yet",
                                                             "one on the stack with a lower index",
                                                             "one whose edge must be removed",
                                                             "one that is free, grows the tree or closes a blossom",
                                                             "one that grows the tree or closes a blossom"};
    return phrases[static_cast<std::size_t>(purpose)];
}

bool hasFound(const GroverRecord& record) {
    return record.isMarked[record.rounds.back().outcome] != 0;
}

std::string summary(const GraphStory& graph, const GraphEvent& event) {
    const NeighbourSearch& search = *event.search;
    std::string result = hasMissed(search) ? "There is one, but the search misses it" : "There is none";
    if (hasFound(search))
        result = "It finds " + graph.vertices[event.vertices[search.rounds.back().outcome]].name;
    return fmt::format("Grover search looks among the neighbours of {} for {}. {}.", graph.vertices[event.vertex].name,
                       wanted(search.purpose), result);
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

GroverState stateOf(const GroverRecord& record, int frame) {
    const SearchFrame now = frameOf(record, frame);
    return {record.isMarked, now.iterationsDone, now.isFlipped};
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
        const char* next = now.round + 1 < countOf(search.rounds) ? "not marked, so the search tries again"
                                                                  : "not marked, and the search gives up";
        return fmt::format("The measurement gives {}. One more query shows that it is {}.",
                           graph.vertices[event.vertices[round.outcome]].name,
                           search.isMarked[round.outcome] != 0 ? "marked, so the search ends" : next);
    }
    const GroverState state = stateOf(search, frame);
    if (state.halfSteps() > 0)
        return halfStepSentence(state);
    return fmt::format("Run {} starts with equal amplitudes. It picks its number of iterations at random, and gets {}.",
                       now.round + 1, round.iterations);
}

} // namespace quarbor
