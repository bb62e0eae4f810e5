#include "analysis/error_rates.h"

namespace quarbor {

std::optional<ErrorRates> measureErrorRates(const std::shared_ptr<const Model>& model, SearchOptions options, int runs,
                                            const StopSignal& stop) {
    constexpr int classicalNodeLimit = 100'000;
    options.steering.clear();
    SearchOptions classical = options;
    classical.quantum = {};
    Search truth(model, classical, stop);
    truth.run({1, classicalNodeLimit});

    ErrorRates rates{options.quantum.rounds, runs};
    for (int run = 0; run < runs && !stop.isRaised(); ++run, ++options.seed) {
        Search search(model, options, stop);
        search.run({1, errorRateNodeLimit});
        rates.ledger += search.ledger();
        rates.runsLosingEverySolution +=
            truth.solutionNode() != none && search.status() == SearchStatus::Unsatisfiable ? 1 : 0;
    }
    return stop.isRaised() ? std::nullopt : std::optional(rates);
}

} // namespace quarbor
