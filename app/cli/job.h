#pragma once

#include "arguments/arguments.h"

namespace quarbor {

/// A long piece of a command's work. It ends at --time-limit or an interrupt, and shows progress on a terminal.
class Job {
public:
    explicit Job(const Arguments& arguments);
    Job(const Job&) = delete;
    Job& operator=(const Job&) = delete;
    ~Job() { clearProgress(); }

    const StopSignal& stop() const { return stop_; }
    double seconds() const { return std::chrono::duration<double>(StopSignal::Clock::now() - start_).count(); }
    /// The limit is counted from the start of the job, and not from this call.
    void setTimeLimit(double seconds);
    /// Removes the limit, for work that must not be cut short, such as drawing the result.
    void liftTimeLimit() { stop_.clearDeadline(); }

    /// `describe` is called now and then from inside the work, until clearProgress().
    void showProgress(std::function<std::string()> describe) { describe_ = std::move(describe); }
    void clearProgress();

private:
    /// The stop signal calls it at intervals from inside the work. It passes an interrupt on, and redraws the progress.
    void onHeartbeat();

    StopSignal stop_;
    StopSignal::Clock::time_point start_ = StopSignal::Clock::now();
    bool isOnTerminal_;
    std::function<std::string()> describe_;
    double nextLineAt_;
    std::size_t shownLength_ = 0;
};

/// Reads the command's file, with a line of progress while MiniZinc compiles it. An interrupt ends MiniZinc too. The
/// time limit does not apply, because it is for the search alone.
ModelFile readWithProgress(const Arguments& arguments);

/// "Read as a 9 × 9 Sudoku.", and a line on what had to be chosen to read it so, if anything.
std::string readAsText(const Model& model);

/// "12,000 nodes, 5,990 failures, 3 solutions, best 48".
std::string progressText(const SearchCounts& counts, const std::vector<Improvement>& improvements);
inline std::string progressText(const Search& search) {
    return progressText(search.counts(), search.improvements());
}

} // namespace quarbor
