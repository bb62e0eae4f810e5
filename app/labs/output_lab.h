#pragma once

#include "io/minizinc/solution_output.h"
#include "session/session.h"
#include "work/experiment.h"

namespace quarbor {

/// A solution that the search has found, with a value for each of the solver's variables.
struct FoundSolution {
    NodeId node = none;
    std::vector<Value> values;
    /// False if the step on show is no solution, so that this is the first one or the best so far.
    bool isOnShow = false;
};

/// The solution on show, or else the best so far. Nothing if none has been found, or the tree has no variables.
std::optional<FoundSolution> currentSolution(const Session& session);

/// Asks MiniZinc, on a worker, what the model prints for a solution and what its checker says.
class OutputLab final : public QObject {
    Q_OBJECT

public:
    explicit OutputLab(Session& session);

    /// Starts work on this solution of the open model, unless it was the last one asked for. Work under way is finished
    /// first, so that a search which improves all the time still gets some output. Ask again after changed().
    void request(const std::vector<Value>& solution);
    /// Forgets the last request, so that one which was stopped can be made again.
    void forget();
    /// Null unless the work on that very solution is done.
    const SolutionOutput* outputFor(const std::vector<Value>& solution) const;
    bool isRunning() const { return work_.isRunning(); }

signals:
    void changed();

private:
    Session& session_;
    std::optional<std::vector<Value>> requested_;
    std::optional<SolutionOutput> output_;
    Experiment work_;
};

} // namespace quarbor
