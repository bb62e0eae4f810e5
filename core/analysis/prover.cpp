#include "analysis/prover.h"

#include "trace/explanation.h"

namespace quarbor {

Prover::Prover(SearchOptions strategy, std::int64_t nodeLimit) : nodeLimit_(nodeLimit) {
    // A verdict must be certain, so use classical filters that run to the fixpoint, whatever the user has chosen.
    strategy.steering.clear();
    strategy.quantum = {};
    strategy.inference = Inference::Filters;
    strategy.propagationRounds = 0;
    strategy.filterOrder = FilterOrder::Queue;
    strategy.defersUnconstrained = true;
    strategies_ = {strategy, strategy};
    strategies_[1].branching = Branching::Binary;
    strategies_[1].variableOrder = VariableOrder::DomWdeg;
    strategies_[1].valueOrder = ValueOrder::Min;
    strategies_[1].consistency = Consistency::Domain;
    strategies_[1].restarts = {Restarts::Kind::Geometric};
}

void Prover::stopAtEffort(StopSignal& signal, const Effort& end) {
    signal.setHeartbeat([this, &signal, &end] {
        if (++spent_ >= end || stop_->isRaised())
            signal.request();
    });
}

Trial Prover::decide(const std::shared_ptr<const Model>& model, const std::set<ConstraintId>& disabled, Effort effort) {
    constexpr Effort firstTurn = 200;
    constexpr int constraintsBuiltPerEffort = 25;
    ++trials_;
    const Effort end = spent_ + effort;
    Effort endOfTurn = 0;
    StopSignal signal;
    stopAtEffort(signal, endOfTurn);
    std::array<std::optional<Search>, 2> searches;
    int exhaustedInARow = 0;
    for (int turn = 0; spent_ < end && exhaustedInARow < 2; ++turn) {
        stop_->throwIfRaised();
        std::optional<Search>& search = searches[turn % 2];
        if (!search) {
            SearchOptions options = strategies_[turn];
            options.disabled = disabled;
            search.emplace(model, std::move(options), signal);
            spent_ += 1 + (countOf(model->constraints) / constraintsBuiltPerEffort);
        }
        // The turns double in length after both searches have had one.
        endOfTurn = spent_ + std::min(firstTurn << std::min(turn / 2, 30), effort);
        signal.clear();
        search->run({1, nodeLimit_});
        if (search->status() != SearchStatus::Unknown)
            return {search->counts().solutions > 0 ? Solvability::Solvable : Solvability::Unsolvable,
                    model,
                    search->options(),
                    search->counts().nodes,
                    search->constraintCounts(),
                    search->solution()};
        // A search that is complete or at its node limit, and yet has no verdict, will never reach one.
        exhaustedInARow = search->isComplete() || search->counts().nodes >= nodeLimit_ ? exhaustedInARow + 1 : 0;
    }
    stop_->throwIfRaised();
    return {exhaustedInARow == 2 ? Solvability::Undecidable : Solvability::Unknown};
}

std::vector<ConstraintId> Prover::rootCauses(const Trial& trial, Effort effort) {
    const Effort end = spent_ + effort;
    StopSignal signal;
    stopAtEffort(signal, end);
    Timeline timeline(trial.model, trial.options, signal);
    const std::shared_ptr<const Explanation> explanation = Explanation::ofFailure(timeline, 0);
    return explanation ? explanation->roots().constraints : std::vector<ConstraintId>();
}

} // namespace quarbor
