#pragma once

#include "search/search.h"

namespace quarbor {

/// An amount of work. The solver checks at regular intervals whether it has been told to stop, and one unit of effort
/// is one such check. Unlike time, that count is the same on every run and every machine. Unlike a count of nodes, it
/// also grows during a single very long propagation.
using Effort = std::int64_t;

enum class Solvability : std::uint8_t {
    Solvable,
    Unsolvable,
    /// The search used up its effort, and more may decide the question.
    Unknown,
    /// The search met its node limit or the cap on values, or the model did not compile.
    Undecidable
};

/// The result of asking whether one model has a solution.
struct Trial {
    Solvability verdict = Solvability::Undecidable;
    /// The rest describes the search that reached the verdict, if one did.
    std::shared_ptr<const Model> model = {};
    SearchOptions options = {};
    std::int64_t nodes = 0;
    std::vector<ConstraintCounts> counts = {};
    std::vector<Value> solution = {};
};

/// Decides whether a model has a solution. The author chose a strategy for the whole model, and it may do very badly on
/// a part of that model. So two searches take turns, with more effort each time: the author's, and dom/wdeg with
/// restarts, which adapts to any model.
class Prover {
public:
    static constexpr Effort unlimited = std::numeric_limits<Effort>::max() / 8;
    /// The least effort that a search is given.
    static constexpr Effort leastEffort = 2'000;

    Prover(SearchOptions strategy, std::int64_t nodeLimit);

    /// Sets the signal that stops the searches. It must outlive the calls that follow.
    void watch(const StopSignal& stop) { stop_ = &stop; }
    /// Throws Stopped.
    Trial decide(const std::shared_ptr<const Model>& model, const std::set<ConstraintId>& disabled, Effort effort);
    /// For a trial that failed at the root, the constraints from which that failure follows. The result is empty if
    /// explaining the failure would take more than that effort.
    std::vector<ConstraintId> rootCauses(const Trial& trial, Effort effort);

    Effort spent() const { return spent_; }
    int trials() const { return trials_; }

private:
    /// Makes each check of the signal count as effort, and raises the signal when the effort spent reaches `end`.
    void stopAtEffort(StopSignal& signal, const Effort& end);

    std::array<SearchOptions, 2> strategies_;
    std::int64_t nodeLimit_;
    const StopSignal* stop_ = nullptr;
    Effort spent_ = 0;
    int trials_ = 0;
};

} // namespace quarbor
