#pragma once

#include "session/inquiry.h"
#include "work/experiment.h"

namespace quarbor {

/// Why the session's model has no solution. The search for conflicts runs on a worker, and can be taken up again.
class ConflictLab final : public QObject {
    Q_OBJECT

public:
    explicit ConflictLab(Session& session);

    /// Null until it has been asked.
    const Diagnosis* diagnosis() const { return finder_ ? &diagnosis_ : nullptr; }
    /// Null if there is none yet.
    const Conflict* conflict() const;
    int shown() const { return shown_; }
    bool isRunning() const { return experiment_.isRunning(); }

    void setTimeLimit(int seconds) { seconds_ = seconds; }
    /// Starts, or goes on from where it was stopped.
    void explain() { run(std::max(1, wanted_)); }
    void stop();
    /// From 0. One past the last looks for another.
    void show(int conflict);
    void light();

    /// The session is searching the conflict alone.
    bool isRefuting() const;
    /// The session's, or while it is refuting, the one that it came from.
    const Setup& wholeSetup() const { return isRefuting() ? asked_ : session_.setup(); }
    /// Both can be undone.
    void refute();
    void returnToModel();

signals:
    void changed();

private:
    void run(int conflicts);
    void adopt(const Diagnosis& diagnosis);
    void followSetup();

    Session& session_;
    Setup asked_;
    /// The worker alone touches it while it runs.
    std::shared_ptr<ConflictFinder> finder_;
    std::shared_ptr<StopSignal> stop_;
    Diagnosis diagnosis_;
    int shown_ = 0, wanted_ = 0;
    int seconds_ = 0;
    Experiment experiment_;
};

} // namespace quarbor
