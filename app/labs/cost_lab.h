#pragma once

#include "analysis/error_rates.h"
#include "circuit/walk_filtering.h"
#include "labs/inference_runs.h"
#include "options/settings.h"
#include "session/session.h"
#include "walk/walk_experiments.h"
#include "work/experiment.h"

namespace quarbor {

/// A series of measurements, which one plot shows.
enum class Study : std::uint8_t { Errors, Scaling, Searches, Chunks, Growth, FilteringInWalk, Estimate, Inferences };

/// The measured costs. Each study runs on a worker of its own, and its results arrive one by one.
class CostLab final : public QObject {
    Q_OBJECT

public:
    struct Results {
        std::vector<ErrorRates> errors;
        std::vector<ScalingRow> scaling;
        std::map<TreeAlgorithm, SearchCost> searches;
        /// The searches that a limit on nodes cut short. Their full cost is unknown, so they are left out of the plot.
        std::vector<TreeAlgorithm> stoppedSearches;
        /// A sentence for each search that is left out because it could not be simulated.
        QStringList refusedSearches;
        /// The cost of chunky search for each chunk size.
        std::map<int, SearchCost> chunks;
        std::map<TreeAlgorithm, Growth> growth;
        std::map<int, TreeSize> sizeByRounds;
        FilteringCosts filtering;
        std::optional<Estimate> estimate;
        std::vector<InferenceRun> inferences;
    };

    explicit CostLab(Session& session);

    const Results& results() const { return results_; }
    const Experiment& experiment(Study study) const { return experiments_[static_cast<std::size_t>(study)]; }
    /// The settings that the study's results were measured with. The present ones may differ.
    const Settings& settingsOf(Study study) const { return measuredWith_[static_cast<std::size_t>(study)]; }
    bool isBusy() const { return std::ranges::any_of(experiments_, &Experiment::isRunning); }

    /// Whether the inferences were last set side by side on the session's model and as these settings ask, even if that
    /// was stopped.
    bool hasCompared(const Settings& settings) const;

    /// Why the last estimate could not be made.
    const QString& estimateRefusal() const { return estimateRefusal_; }

    void run(Study study, const Settings& settings);
    void stop(Study study) { experiments_[static_cast<std::size_t>(study)].stop(); }
    void stopAll() { std::ranges::for_each(experiments_, &Experiment::stop); }

signals:
    void changed();

private:
    using Measurements = std::vector<Experiment::Measurement>;
    static constexpr std::size_t studyCount = 8;

    Measurements planEstimate(const Settings& settings);
    Measurements planInferences(const Settings& settings);
    void clear(Study study);
    Measurements planErrors(Settings& settings);
    Measurements planScaling(const Settings& settings);
    Measurements planSearches(const Settings& settings);
    Measurements planChunks(const Settings& settings);
    QuantumJob comparedJob(const Settings& settings) const;
    Experiment::Measurement searchMeasurement(const QuantumJob& job, int seeds, Study study);
    Measurements planGrowth(const Settings& settings);
    Measurements planFilteringInWalk(const Settings& settings);

    Session& session_;
    Results results_;
    QString estimateRefusal_;
    /// The model on which the inferences were set side by side. Null if they have not been.
    std::shared_ptr<const Model> compared_;
    std::array<Settings, studyCount> measuredWith_;
    std::array<Experiment, studyCount> experiments_;
};

} // namespace quarbor
