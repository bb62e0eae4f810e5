#pragma once

#include "trace/seeks.h"

#include <QObject>
#include <QStringList>

namespace quarbor {

/// A finite list of steps, such as those of a quantum search. While a track is on show, the step controls move through
/// it in place of the classical search.
class Track : public QObject {
    Q_OBJECT

public:
    /// Starts to compute the steps, unless they are up to date. The session calls it when the track comes on show.
    virtual void startIfStale() = 0;

    virtual int count() const = 0;
    virtual bool isBusy() const = 0;
    /// Whether a move of that size may stop at this step.
    virtual bool endsStep(int index, StepSize size) const = 0;
    /// The names of the five step sizes on this track, in the order of StepSize.
    virtual QStringList stepNames() const = 0;
    /// These three give the sentence for the current step, the facts for the status bar, and a hint on the keys.
    virtual QString sentence() const = 0;
    virtual QStringList status() const = 0;
    virtual QString hint() const = 0;
    virtual void stepOut() { step(StepSize::Node, Direction::Forwards); }
    virtual void runToTheEnd() { goTo(count() - 1); }

    /// The index of the step on show. It is in range even just after the steps have been replaced.
    int currentStep() const;
    void goTo(int index);
    /// The word by which a lesson names what happens at that step, such as "detect". It may be empty.
    virtual QString kindAt(int /*index*/) const { return {}; }
    /// Goes to the next step of that kind, if there is one.
    void findKind(const QString& kind);
    /// Moves by one step of that size. If there is none that way, it goes to the first or last step and returns false.
    bool step(StepSize size, Direction direction);

signals:
    /// The steps have changed, or another of them is on show.
    void changed();
    /// The user went to another step.
    void moved();
    void busyChanged();

protected:
    /// Like goTo(), but for a move that the user did not ask for, so moved() is not sent.
    void resetStep(int index);

private:
    int currentStep_ = 0;
};

} // namespace quarbor
