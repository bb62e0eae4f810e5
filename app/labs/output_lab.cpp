#include "labs/output_lab.h"

#include "io/minizinc/minizinc.h"

namespace quarbor {

std::optional<FoundSolution> currentSolution(const Session& session) {
    if (!session.abilities().hasDomains || isStandIn(session.model()))
        return std::nullopt;
    if (const NodeStory& story = session.moment().story();
        session.moment().isEndOfNode() && story.outcome == Outcome::Solved) {
        FoundSolution solution{story.node, {}, true};
        for (VarId x = 0; x < story.after.variableCount(); ++x)
            solution.values.push_back(story.after.min(x));
        return solution;
    }
    const Progress& progress = session.progress();
    if (progress.solutionNode == none)
        return std::nullopt;
    return FoundSolution{progress.solutionNode, progress.solution};
}

OutputLab::OutputLab(Session& session) : session_(session) {
    connect(&session, &Session::setupChanged, this, &OutputLab::forget);
    // An Esc that ends a search is not meant for the output, which the user is about to read.
    connect(&session, &Session::stopRequested, this, [this] {
        if (!session_.isBusy())
            work_.stop();
    });
    connect(&work_, &Experiment::progressed, this, &OutputLab::changed, Qt::QueuedConnection);
    connect(&work_, &Experiment::refused, this,
            [this](const QString& why) { output_ = {.problem = why.toStdString()}; });
}

void OutputLab::request(const std::vector<Value>& solution) {
    if (isRunning() || requested_ == solution)
        return;
    requested_ = solution;
    output_.reset();
    work_.start({[this, solution, model = session_.setup().model](const StopSignal& stop) -> std::function<void()> {
        const StopScope scope(stop);
        return [this, output = outputOf(*model, solution)] { output_ = output; };
    }});
}

void OutputLab::forget() {
    work_.stop();
    requested_.reset();
    output_.reset();
    emit changed();
}

const SolutionOutput* OutputLab::outputFor(const std::vector<Value>& solution) const {
    return output_ && requested_ == solution ? &*output_ : nullptr;
}

} // namespace quarbor
