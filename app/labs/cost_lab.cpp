#include "labs/cost_lab.h"

#include "plots/circuit_plots.h"

namespace quarbor {
namespace {

/// `measure` runs on the worker, and returns nothing if it was stopped. `keep` then runs in the window's thread.
template <class Measure, class Keep>
Experiment::Measurement measurement(const Measure& measure, const Keep& keep) {
    return [=](const StopSignal& stop) -> std::function<void()> {
        const std::optional result = measure(stop);
        return result ? [keep, found = *result] { keep(found); } : std::function<void()>();
    };
}

} // namespace

CostLab::CostLab(Session& session) : session_(session) {
    for (const Experiment& each : experiments_) {
        connect(&each, &Experiment::progressed, this, &CostLab::changed);
        connect(&each, &Experiment::refused, &session, &Session::tell);
    }
    connect(&session, &Session::stopRequested, this, &CostLab::stopAll);
    connect(&session, &Session::opened, this, [this] { clear(Study::Errors); });
    connect(&session, &Session::setupChanged, this, [this] {
        for (const Study study : {Study::Searches, Study::Chunks, Study::FilteringInWalk, Study::Estimate})
            clear(study);
    });
}

void CostLab::clear(Study study) {
    experiments_[static_cast<std::size_t>(study)].start({});
    switch (study) {
    case Study::Errors: results_.errors.clear(); break;
    case Study::Scaling: results_.scaling.clear(); break;
    case Study::Searches: results_.searches.clear(); break;
    case Study::Chunks: results_.chunks.clear(); break;
    case Study::Estimate: results_.estimate.reset(), estimateRefusal_.clear(); break;
    case Study::Growth: results_.growth.clear(); break;
    case Study::FilteringInWalk: results_.sizeByRounds.clear(), results_.filtering = {}; break;
    }
    emit changed();
}

void CostLab::run(Study study, const Settings& settings) {
    clear(study);
    Settings& kept = settings_[static_cast<std::size_t>(study)] = settings;
    Experiment& chosen = experiments_[static_cast<std::size_t>(study)];
    switch (study) {
    case Study::Errors: chosen.start(planErrors(kept)); break;
    case Study::Scaling: chosen.start(planScaling(kept)); break;
    case Study::Searches:
    case Study::Chunks: chosen.start(planSearches(kept, study == Study::Chunks)); break;
    case Study::Estimate: chosen.start(planEstimate(kept)); break;
    case Study::Growth: chosen.start(planGrowth(kept)); break;
    case Study::FilteringInWalk: chosen.start(planFilteringInWalk(kept)); break;
    }
}

CostLab::Measurements CostLab::planEstimate(const Settings& settings) {
    return {[this, model = session_.setup().model,
             options = settings.search](const StopSignal& stop) -> std::function<void()> {
        try {
            return [this, estimate = estimateAdvantage(*model, options, stop)] { results_.estimate = estimate; };
        } catch (const gates::NotCompilable& error) {
            return [this, why = qtText(error.what())] { estimateRefusal_ = why + u'.'; };
        }
    }};
}

CostLab::Measurements CostLab::planErrors(Settings& settings) {
    if (settings.search.quantum.mode == FilterMode::Classical)
        settings.search.quantum.mode = FilterMode::Heuristic;
    SearchOptions options = settings.search;
    Measurements plan;
    for (const int rounds : {1, 2, 4, 8, 12, 16, 24, 32, 0}) {
        options.quantum.rounds = rounds == 0 ? std::nullopt : std::optional(rounds);
        plan.push_back(
            measurement(std::bind_front(measureErrorRates, session_.setup().model, options, settings.view.errorSeeds),
                        [this](const ErrorRates& rates) { results_.errors.push_back(rates); }));
    }
    return plan;
}

CostLab::Measurements CostLab::planScaling(const Settings& settings) {
    Measurements plan;
    // A Sudoku's graph first, then the powers of two.
    for (int size = 9; size <= settings.view.scalingSize; size = size == 9 ? 16 : 2 * size)
        plan.push_back(measurement(std::bind_front(measureScaling, settings.scalingExperiment(), size),
                                   [this](const ScalingRow& row) { results_.scaling.push_back(row); }));
    return plan;
}

CostLab::Measurements CostLab::planSearches(const Settings& settings, bool variesChunk) {
    constexpr int chunkSizes = 9;
    QuantumJob job{session_.setup().model, settings.search, settings.comparedSearch()};
    const int seeds =
        std::max(settings.view.searchSeeds, variesChunk && job.options.noise > 0 ? settings.view.noisySeeds : 0);
    Measurements plan;
    for (int index = 0; index < (variesChunk ? chunkSizes : countOf(choicesOf<TreeAlgorithm>())); ++index) {
        job.options.algorithm = variesChunk ? TreeAlgorithm::Chunky : static_cast<TreeAlgorithm>(index);
        job.options.chunkSize = variesChunk ? 2 << index : job.options.chunkSize;
        const Experiment::Measurement one =
            measurement(std::bind_front(measureSearch, job, seeds), [this, variesChunk,
                                                                     options = job.options](const SearchCost& cost) {
                (variesChunk ? results_.chunks[options.chunkSize] : results_.searches[options.algorithm]) = cost;
            });
        plan.emplace_back([this, one](const StopSignal& stop) -> std::function<void()> {
            const auto leaveOut = [this](const std::exception& error) {
                return
                    [this, why = qtText(error.what())] { session_.tell(tr("%1, so a search is left out.").arg(why)); };
            };
            try {
                return one(stop);
            } catch (const TreeTooLarge& error) {
                return leaveOut(error);
            } catch (const WrongDepthBound& error) {
                return leaveOut(error);
            }
        });
    }
    return plan;
}

CostLab::Measurements CostLab::planGrowth(const Settings& settings) {
    const GrowthExperiment experiment = settings.growthExperiment();
    Measurements plan;
    for (int depth = 2 + (settings.view.growthDepth % 2); depth <= settings.view.growthDepth; depth += 2) {
        for (int index = 0; index < countOf(choicesOf<TreeAlgorithm>()); ++index) {
            const auto algorithm = static_cast<TreeAlgorithm>(index);
            plan.push_back(
                measurement(std::bind_front(&GrowthExperiment::measure, experiment, algorithm, depth),
                            [=, this](const Spread& work) { results_.growth[algorithm].measured[depth] = work; }));
            if (depth < 4)
                plan.push_back(
                    measurement(std::bind_front(&GrowthExperiment::calculate, experiment, algorithm),
                                [=, this](const auto& work) { results_.growth[algorithm].calculated = work; }));
        }
    }
    return plan;
}

CostLab::Measurements CostLab::planFilteringInWalk(const Settings& settings) {
    const std::shared_ptr<const Model> model = session_.setup().model;
    Measurements plan{measurement(std::bind_front(measureFilteringCosts, model, settings.search),
                                  [this](const FilteringCosts& costs) { results_.filtering = costs; })};
    for (int rounds = 0; rounds <= mostRoundsPlotted; ++rounds)
        plan.push_back(measurement(std::bind_front(treeSizeWith, rounds, model, settings.search),
                                   [this, rounds](const TreeSize& size) { results_.sizeByRounds[rounds] = size; }));
    return plan;
}

} // namespace quarbor
