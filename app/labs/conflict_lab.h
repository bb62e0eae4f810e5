#pragma once

#include "labs/settings_store.h"
#include "session/inquiry.h"
#include "work/experiment.h"

namespace quarbor {

/// Finds out why the session's model has no solution. The search for conflicts runs on a worker, and can be taken up
/// again after a stop.
class ConflictLab final : public QObject {
    Q_OBJECT

public:
    ConflictLab(Session& session, const SettingsStore& store);

    /// Null until explain() has been called for this model.
    const Diagnosis* diagnosis() const { return finder_ ? &diagnosis_ : nullptr; }
    /// The conflict on show. Null if none has been found yet.
    const Conflict* conflict() const;
    int shown() const { return shown_; }
    bool isRunning() const { return experiment_.isRunning(); }

    /// Starts, or goes on from where it was stopped.
    void explain() { run(std::max(1, conflictsWanted_)); }
    void stop();
    /// Shows the conflict with this index. The index after the last starts the search for another.
    void show(int conflict);
    /// Highlights the conflict on show in the other panes.
    void highlight();

    /// Whether the session's model has been cut down to a conflict, so that the user can watch it being refuted.
    bool isRefuting() const;
    /// The setup before it was cut down to a conflict, or the session's if it was not.
    const Setup& wholeSetup() const { return isRefuting() ? diagnosed_ : session_.setup(); }
    /// These cut the session's model down to the conflict on show, and bring the whole back. Both can be undone.
    void refute();
    void returnToModel();

    /// Goes on with a copy of the whole model that has the wider domains. That can be undone, and changes no file.
    void tryWidening(const Widening& widening);
    /// A widening that has been tried, and the setup from before it.
    struct WideningInUse {
        Setup before;
        std::shared_ptr<const Model> widened;
        QString change;
    };
    /// Null unless the session's model is such a copy.
    const WideningInUse* wideningInUse() const { return tried_.widened == session_.setup().model ? &tried_ : nullptr; }
    bool isWidening() const { return widening_.isRunning(); }

signals:
    void changed();

private:
    void run(int conflicts);
    void adopt(const Diagnosis& diagnosis);
    void followSetup();

    Session& session_;
    const SettingsStore& store_;
    /// The model and options whose conflicts are sought.
    Setup diagnosed_;
    /// While a search for conflicts runs, only the worker may use it.
    std::shared_ptr<ConflictFinder> finder_;
    std::shared_ptr<StopSignal> stop_;
    Diagnosis diagnosis_;
    int shown_ = 0;
    /// How many conflicts the user has asked for.
    int conflictsWanted_ = 0;
    WideningInUse tried_;
    Experiment experiment_, widening_;
};

} // namespace quarbor
