#include "cli/job.h"

#include "authored/wording.h"
#include "base/platform.h"

#include <fmt/core.h>

#include <iostream>

namespace quarbor {
namespace {

/// No progress is shown for this long, so a quick command prints none.
constexpr double quietSeconds = 0.5;
constexpr double secondsBetweenLines = 0.2;

} // namespace

Job::Job(const Arguments& arguments) : isOnTerminal_(platform::errorsGoToTerminal()), nextLineAt_(quietSeconds) {
    constexpr double year = 365 * 24 * 3600;
    if (const std::optional<double> limit = arguments.number("time-limit", 0, year))
        setTimeLimit(*limit);
    stop_.setHeartbeat([this] { onHeartbeat(); });
}

void Job::setTimeLimit(double seconds) {
    stop_.setDeadline(start_ +
                      std::chrono::duration_cast<StopSignal::Clock::duration>(std::chrono::duration<double>(seconds)));
}

void Job::onHeartbeat() {
    if (platform::InterruptGuard::wasInterrupted())
        stop_.request();
    if (!isOnTerminal_ || !describe_ || seconds() < nextLineAt_)
        return;
    nextLineAt_ = seconds() + secondsBetweenLines;
    // A line that wrapped could not be overwritten.
    constexpr std::size_t narrowestTerminal = 79;
    const std::string line = fmt::format("{:.0f} s: {}", seconds(), describe_()).substr(0, narrowestTerminal);
    std::cerr << fmt::format("\r{:{}}", line, std::max(line.size(), shownLength_)) << std::flush;
    shownLength_ = line.size();
}

void Job::clearProgress() {
    describe_ = {};
    if (shownLength_ > 0)
        std::cerr << '\r' << std::string(shownLength_, ' ') << '\r' << std::flush;
    shownLength_ = 0;
}

ModelFile readWithProgress(const Arguments& arguments) {
    Job job(arguments);
    job.liftTimeLimit();
    job.showProgress([] { return "compiling"; });
    const StopScope scope(job.stop());
    return arguments.readFile();
}

std::string readAsText(const Model& model) {
    // These formats have no description of the author's, so theirs holds the file reader's notes on what it assumed.
    const bool hasNotes =
        std::holds_alternative<Sudoku>(model.family) || std::holds_alternative<QuadraticAssignment>(model.family);
    return fmt::format("Read as {}.\n{}", readAs(model),
                       hasNotes && !model.description.empty() ? model.description + '\n' : "");
}

std::string progressText(const SearchCounts& counts, const std::vector<Improvement>& improvements) {
    if (counts.nodes == 0)
        return "filtering at the root";
    return fmt::format("{}, {}, {}{}", countText(counts.nodes, "node"), countText(counts.failures, "failure"),
                       countText(counts.solutions, "solution"),
                       improvements.empty() ? "" : ", best " + groupedText(improvements.back().objective));
}

} // namespace quarbor
