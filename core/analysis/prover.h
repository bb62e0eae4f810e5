#pragma once

#include "search/search.h"

namespace quarbor {

/// Work, counted in looks at the stop signal. Unlike time it is the same on every run, and unlike nodes it also
/// bounds one endless propagation.
using Effort = std::int64_t;

enum class Solvability : std::uint8_t {
    Solvable,
    Unsolvable,
    /// More effort may tell.
    Unknown,
    /// The search met its node limit or the cap on values, or the model did not compile.
    Undecidable
};

struct Trial {
    Solvability verdict = Solvability::Undecidable;
    /// The search that decided it.
    std::shared_ptr<const Model> model = {};
    SearchOptions options = {};
    std::int64_t nodes = 0;
    std::vector<ConstraintCounts> counts = {};
    std::vector<Value> solution = {};
};

/// Decides whether a model has a solution. The author's strategy was chosen for the whole model and may be lost in a
/// part of it, so it takes turns with dom/wdeg.
class Prover {
public:
    static constexpr Effort unlimited = std::numeric_limits<Effort>::max() / 8;
    /// What any search gets at its first try.
    static constexpr Effort leastEffort = 2'000;

    Prover(SearchOptions strategy, std::int64_t nodeLimit);

    /// It must outlive the calls that follow.
    void watch(const StopSignal& stop) { stop_ = &stop; }
    /// Throws Stopped.
    Trial decide(const std::shared_ptr<const Model>& model, const std::set<ConstraintId>& disabled, Effort effort);
    /// The constraints behind the failure of a trial's root. Empty if telling its story would take more effort.
    std::vector<ConstraintId> rootCauses(const Trial& trial, Effort effort);

    Effort spent() const { return spent_; }
    int trials() const { return trials_; }

private:
    void limit(StopSignal& signal, const Effort& end);

    std::array<SearchOptions, 2> strategies_;
    std::int64_t nodeLimit_;
    const StopSignal* stop_ = nullptr;
    Effort spent_ = 0;
    int trials_ = 0;
};

} // namespace quarbor
