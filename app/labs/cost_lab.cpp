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
        // Choosing one of the compared inferences changes the setup, but not the comparison.
        if (!hasCompared({.search = session_.options(), .view = settingsOf(Study::Inferences).view}))
            clear(Study::Inferences);
    });
}

void CostLab::clear(Study study) {
    experiments_[static_cast<std::size_t>(study)].start({});
    switch (study) {
    case Study::Errors: results_.errors.clear(); break;
    case Study::Scaling: results_.scaling.clear(); break;
    case Study::Searches:
        results_.searches.clear();
        results_.stoppedSearches.clear();
        results_.refusedSearches.clear();
        break;
    case Study::Chunks: results_.chunks.clear(); break;
    case Study::Estimate:
        results_.estimate.reset();
        estimateRefusal_.clear();
        break;
    case Study::Inferences:
        results_.inferences.clear();
        compared_ = nullptr;
        break;
    case Study::Growth: results_.growth.clear(); break;
    case Study::FilteringInWalk:
        results_.sizeByRounds.clear();
        results_.filtering = {};
        break;
    }
    emit changed();
}

void CostLab::run(Study study, const Settings& settings) {
    clear(study);
    Settings& kept = measuredWith_[static_cast<std::size_t>(study)];
    kept = settings;
    Experiment& chosen = experiments_[static_cast<std::size_t>(study)];
    switch (study) {
    case Study::Errors: chosen.start(planErrors(kept)); break;
    case Study::Scaling: chosen.start(planScaling(kept)); break;
    case Study::Searches: chosen.start(planSearches(kept)); break;
    case Study::Chunks: chosen.start(planChunks(kept)); break;
    case Study::Estimate: chosen.start(planEstimate(kept)); break;
    case Study::Inferences: chosen.start(planInferences(kept)); break;
    case Study::Growth: chosen.start(planGrowth(kept)); break;
    case Study::FilteringInWalk: chosen.start(planFilteringInWalk(kept)); break;
    }
}

bool CostLab::hasCompared(const Settings& settings) const {
    const auto essence = [](const Settings& all) {
        return std::tuple(comparedOptions(all.search, Inference::None), all.view.comparesWholeTrees,
                          all.view.comparedNodes);
    };
    return compared_ == session_.setup().model && essence(settings) == essence(settingsOf(Study::Inferences));
}

CostLab::Measurements CostLab::planInferences(const Settings& settings) {
    compared_ = session_.setup().model;
    Measurements plan;
    for (const Inference inference : comparedInferences)
        plan.push_back(measurement(
            std::bind_front(runInference, compared_, comparedOptions(settings.search, inference), settings.view),
            [this](const InferenceRun& run) { results_.inferences.push_back(run); }));
    return plan;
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

/// A classical filter never errs, so the heuristic quantum filter takes its place, also in the settings that are
/// recorded.
CostLab::Measurements CostLab::planErrors(Settings& settings) {
    if (settings.search.quantum.mode == FilterMode::Classical)
        settings.search.quantum.mode = FilterMode::Heuristic;
    SearchOptions options = settings.search;
    Measurements plan;
    // 0 stands for no limit on the rounds.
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
    // The sizes are 9, as in a Sudoku's value graph, and then the powers of two from 16.
    for (int size = 9; size <= settings.view.scalingSize; size = size == 9 ? 16 : 2 * size)
        plan.push_back(measurement(std::bind_front(measureScaling, settings.scalingExperiment(), size),
                                   [this](const ScalingRow& row) { results_.scaling.push_back(row); }));
    return plan;
}

QuantumJob CostLab::comparedJob(const Settings& settings) const {
    QuantumJob job{session_.setup().model, settings.search, settings.comparedSearch()};
    job.nodeLimit = settings.walk.forExport.nodeLimit.value_or(job.nodeLimit);
    job.solutionLimit = settings.walk.forExport.solutionLimit.value_or(job.solutionLimit);
    return job;
}

/// Measures one quantum search for the study of searches or of chunks. If the search cannot be simulated, it is left
/// out and the study goes on.
Experiment::Measurement CostLab::searchMeasurement(const QuantumJob& job, int seeds, Study study) {
    const auto keep = [this, study, job](const SearchCost& cost) {
        // Only a search that came to its end has the classical count to compare with.
        const bool wasCutShort = job.nodeLimit < SearchTree::capacity && !cost.classicalNodes;
        if (study == Study::Chunks)
            results_.chunks[job.options.chunkSize] = cost;
        else if (wasCutShort)
            results_.stoppedSearches.push_back(job.options.algorithm);
        else
            results_.searches[job.options.algorithm] = cost;
    };
    const auto leaveOut = [this, study](const std::exception& error) -> std::function<void()> {
        return [this, study, sentence = tr("%1, so a search is left out.").arg(qtText(error.what()))] {
            if (study == Study::Searches && !results_.refusedSearches.contains(sentence))
                results_.refusedSearches << sentence;
            session_.tell(sentence);
        };
    };
    return [leaveOut, measure = measurement(std::bind_front(measureSearch, job, seeds), keep)](const StopSignal& stop) {
        try {
            return measure(stop);
        } catch (const TreeTooLarge& error) {
            return leaveOut(error);
        } catch (const WrongDepthBound& error) {
            return leaveOut(error);
        }
    };
}

CostLab::Measurements CostLab::planSearches(const Settings& settings) {
    QuantumJob job = comparedJob(settings);
    Measurements plan;
    for (int index = 0; index < countOf(choicesOf<TreeAlgorithm>()); ++index) {
        job.options.algorithm = static_cast<TreeAlgorithm>(index);
        plan.push_back(searchMeasurement(job, settings.view.searchSeeds, Study::Searches));
    }
    return plan;
}

CostLab::Measurements CostLab::planChunks(const Settings& settings) {
    constexpr int largestChunk = 512;
    QuantumJob job = comparedJob(settings);
    job.options.algorithm = TreeAlgorithm::Chunky;
    const int seeds = std::max(settings.view.searchSeeds, job.options.noise > 0 ? settings.view.noisySeeds : 0);
    Measurements plan;
    for (job.options.chunkSize = 2; job.options.chunkSize <= largestChunk; job.options.chunkSize *= 2)
        plan.push_back(searchMeasurement(job, seeds, Study::Chunks));
    return plan;
}

/// Measures every second depth up to the chosen one. With the first depth, each search's whole curve is calculated.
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
