#pragma once

#include "filter/story.h"
#include "quantum/grover_finder.h"

// Inside a step that is one quantum search, the timeline has frames: each round's start, its iterations, and its
// measurement. Frame 0 is the step itself, which sums the search up. An iteration's frame is its reflection, and the
// sign flip before it has that number negated. A leaf's last step has one frame, the backtrack.
namespace quarbor {

struct SearchFrame {
    int round = 0;
    int iterationsDone = 0;
    bool isMeasured = false;
    /// Half of one more iteration is done.
    bool isFlipped = false;
};

/// Null if the step is not a quantum search.
const GraphEvent* searchAt(const NodeStory& story, int step);

bool backtracksAt(const NodeStory& story, int step);

int lastFrameOf(const NodeStory& story, int step);
/// The nearest frame that the step has.
int validFrame(const NodeStory& story, int step, int frame);
/// One frame on, with a stride of 1, or back, with −1. Nothing at the step's end.
std::optional<int> frameBeside(const NodeStory& story, int step, int frame, int stride);
/// Frame 0 looks like the last one.
SearchFrame frameOf(const GroverRecord& record, int frame);

std::int64_t queriesOf(const GroverRecord& record);
/// It answered "none" although an item was marked.
bool hasMissed(const GroverRecord& record);

std::string searchSentence(const GraphStory& graph, const GraphEvent& event, int frame);

} // namespace quarbor
