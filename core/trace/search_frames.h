#pragma once

#include "filter/story.h"
#include "quantum/grover_finder.h"
#include "quantum/grover_state.h"

// A step that is one Grover search can be watched in slow motion, as a row of frames. Frame 0 is the step itself, which
// sums the search up. Each round of the search then has a frame for its start, two for each iteration (the sign flip
// and the reflection), and one for its measurement.
namespace quarbor {

struct SearchFrame {
    int round = 0;
    int iterationsDone = 0;
    bool isMeasured = false;
    /// The signs have been flipped for one more iteration, whose reflection is still to come.
    bool isFlipped = false;
};

/// Null if the step is not a quantum search.
const GraphEvent* searchAt(const NodeStory& story, int step);

/// 0 unless the step is a quantum search.
int lastFrameOf(const NodeStory& story, int step);
/// Frame 0 looks like the last one.
SearchFrame frameOf(const GroverRecord& record, int frame);
GroverState stateOf(const GroverRecord& record, int frame);

std::int64_t queriesOf(const GroverRecord& record);
/// It answered "none" although an item was marked.
bool hasMissed(const GroverRecord& record);

std::string searchSentence(const GraphStory& graph, const GraphEvent& event, int frame);

} // namespace quarbor
