#include "labs/conflict_lab.h"

#include "authored/correspondence.h"

namespace quarbor {
namespace {

bool isSameProblem(const Setup& setup, const std::shared_ptr<const Model>& model, const SearchOptions& options) {
    return setup.model == model && setup.options.disabled == options.disabled;
}

} // namespace

ConflictLab::ConflictLab(Session& session, const SettingsStore& store) : session_(session), store_(store) {
    connect(&session, &Session::setupChanged, this, &ConflictLab::followSetup);
    connect(&session, &Session::stopRequested, this, &ConflictLab::stop);
    connect(&experiment_, &Experiment::progressed, this, &ConflictLab::changed);
    connect(&experiment_, &Experiment::refused, &session, &Session::tell);
    connect(&session, &Session::stopRequested, &widening_, &Experiment::stop);
    connect(&widening_, &Experiment::refused, &session, &Session::tell);
}

const Conflict* ConflictLab::conflict() const {
    return shown_ < countOf(diagnosis_.conflicts) ? &diagnosis_.conflicts[shown_] : nullptr;
}

/// The diagnosis is kept while the session shows the diagnosed model or one of its conflicts, and dropped otherwise.
void ConflictLab::followSetup() {
    if (!finder_)
        return;
    if (!isSameProblem(session_.setup(), diagnosed_.model, diagnosed_.options) &&
        std::ranges::none_of(diagnosis_.conflicts, [&](const Conflict& each) {
            return isSameProblem(session_.setup(), each.model, each.options);
        })) {
        finder_.reset();
        diagnosis_ = {};
        shown_ = conflictsWanted_ = 0;
        experiment_.stop();
    }
    highlight();
    emit changed();
}

void ConflictLab::run(int conflicts) {
    if (isRunning())
        return;
    if (!finder_) {
        diagnosed_ = session_.setup();
        Inquiry inquiry = inquiryOf(diagnosed_);
        // A search for conflicts may use half of the memory limit for its tree.
        inquiry.nodeLimit = session_.memoryLimit() * 1'000'000LL / (2 * SearchTree::bytesPerNode);
        finder_ = std::make_shared<ConflictFinder>(std::move(inquiry));
    }
    conflictsWanted_ = conflicts;
    stop_ = std::make_shared<StopSignal>();
    experiment_.start({[this, finder = finder_, stop = stop_, conflicts,
                        seconds = store_.view().diagnosisSeconds](const StopSignal& cancel) {
        using namespace std::chrono_literals;
        stopOnTimeoutOrCancel(*stop, seconds, cancel);
        StopSignal::Clock::time_point nextReport;
        finder->run(conflicts, *stop, [&](const Diagnosis& soFar) {
            if (StopSignal::Clock::now() < nextReport)
                return;
            nextReport = StopSignal::Clock::now() + 100ms;
            QMetaObject::invokeMethod(this, [=, this] {
                // A report may arrive after the model has changed, and then it belongs to an old search.
                if (finder == finder_)
                    adopt(soFar);
            });
        });
        return [this, found = finder->diagnosis()] { adopt(found); };
    }});
}

void ConflictLab::adopt(const Diagnosis& diagnosis) {
    if (diagnosis.conflicts.size() > diagnosis_.conflicts.size())
        shown_ = countOf(diagnosis.conflicts) - 1;
    diagnosis_ = diagnosis;
    highlight();
    emit changed();
}

void ConflictLab::stop() {
    if (stop_)
        stop_->request();
}

void ConflictLab::show(int conflict) {
    returnToModel();
    if (conflict < countOf(diagnosis_.conflicts)) {
        shown_ = conflict;
        highlight();
        emit changed();
    } else {
        run(conflict + 1);
    }
}

void ConflictLab::highlight() {
    const Conflict* found = conflict();
    // A conflict that has not been shrunk yet may be most of the model, and highlighting that would tell nothing.
    if (found == nullptr || (isRunning() && !found->model))
        return;
    std::vector<Finding> blamed = found->findings.empty() ? found->definitions : found->findings;
    std::ranges::copy(found->declarations, std::back_inserter(blamed));
    Blame blame = blameOf(*diagnosed_.model, blamed, found->variables);
    if (session_.setup().model != diagnosed_.model) {
        const Correspondence correspondence(*diagnosed_.model, session_.model());
        for (VarId& x : blame.variables)
            x = correspondence.variable(x);
        std::ranges::sort(blame.variables);
        blame.constraints.clear();
    }
    session_.selection().showBlame(std::move(blame));
}

bool ConflictLab::isRefuting() const {
    return finder_ && !isSameProblem(session_.setup(), diagnosed_.model, diagnosed_.options);
}

void ConflictLab::refute() {
    if (const Conflict* found = conflict(); found != nullptr && found->model) {
        session_.change({found->model, found->options}, tr("keep only the conflict"));
        session_.tell(
            tr("Only the conflict's constraints are on. Step on to see why they fail, or press S to skip to the end."));
    }
}

void ConflictLab::tryWidening(const Widening& widening) {
    returnToModel();
    const QString change = qtText(wideningText({widening.declarations, widening.domains, true}));
    widening_.start({[=, this, before = session_.setup()](const StopSignal& stop) {
        const StopScope scope(stop);
        return [=, this, after = withDomains(before, widening.domains)] {
            if (session_.setup().model != before.model)
                return;
            tried_ = {before, after.model, change};
            session_.change(after, tr("widen %1").arg(change));
        };
    }});
}

void ConflictLab::returnToModel() {
    if (isRefuting())
        session_.change(diagnosed_, tr("go back to the whole model"));
}

} // namespace quarbor
