#include "trace/grover_sentences.h"

#include "authored/wording.h"

#include <fmt/core.h>

#include <algorithm>
#include <cmath>

namespace quarbor {

std::string amplitudeText(double amplitude) {
    return fmt::format("{}{:.2f}", amplitude <= -0.005 ? "−" : "", std::abs(amplitude));
}

std::string groverChanceText(double chance) {
    constexpr double roundingError = 1e-12;
    const long percent = std::lround(100 * chance);
    if (percent == 0 && chance > roundingError)
        return "under 1%";
    return percent == 100 && chance < 1 - roundingError ? "over 99%" : fmt::format("{}%", percent);
}

std::string halfStepSentence(const GroverState& state) {
    if (state.halfSteps() == 0)
        return fmt::format("All {} items start with the same amplitude, {}.", groupedText(state.size()),
                           amplitudeText(state.amplitudes().front()));
    if (state.markedCount() == 0)
        return state.isFlipped ? "No item is marked, so the query flips no sign."
                               : "Every amplitude equals the mean, so the reflection about the mean changes nothing.";
    const std::string change =
        fmt::format("{} marked item goes from {} to {}.", state.markedCount() == 1 ? "The" : "Each",
                    amplitudeText(state.afterHalfSteps(state.halfSteps() - 1).markedAmplitude()),
                    amplitudeText(state.markedAmplitude()));
    return (state.isFlipped ? "The query flips the sign of every marked amplitude. "
                            : "Every amplitude is reflected about the mean. ") +
           change;
}

std::string outcomesSentence(const GroverState& state, const std::vector<int>& outcomes) {
    if (outcomes.size() == 1)
        return fmt::format("The measurement gave item {}, which is {}.", outcomes.front() + 1,
                           state.isMarked[outcomes.front()] != 0 ? "marked" : "not marked");
    const auto hits = std::ranges::count_if(outcomes, [&](int item) { return state.isMarked[item] != 0; });
    return fmt::format("This state was prepared and measured {} times, and {} of those runs gave a marked item.",
                       groupedText(countOf(outcomes)), hits == 0 ? "none" : groupedText(hits));
}

std::string queriesSentence(const GroverState& state) {
    // The counts are shown with one decimal, so a smaller difference could not be seen.
    const double lead = std::round(10 * state.meanClassicalQueries()) - std::round(10 * state.meanQueries());
    if (state.markedCount() == 0)
        return "No item is marked. Reading all of them proves that, and no run of Grover search can.";
    const char* winner = lead > 0 ? "Grover search wins" : "the classical search wins";
    return fmt::format("With {}, {}.", countText(state.queriesOfRun() - 1, "iteration"),
                       lead == 0 ? "the two searches are about even" : winner);
}

} // namespace quarbor
