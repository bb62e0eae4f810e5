#pragma once

#include "trace/seeks.h"

#include <QObject>
#include <QStringList>

namespace quarbor {

/// A finite list of steps that takes over the transport from the classical search, such as a quantum search.
class Track : public QObject {
    Q_OBJECT

public:
    /// The session calls it whenever the track takes over, and whenever the setup changes while it has.
    virtual void wake() = 0;

    virtual int count() const = 0;
    virtual bool isBusy() const = 0;
    /// Whether a step of that size ends at the place.
    virtual bool endsStep(int place, StepSize size) const = 0;
    /// What the five step sizes mean here.
    virtual QStringList stepNames() const = 0;
    virtual QString sentence() const = 0;
    virtual QStringList status() const = 0;
    virtual QString hint() const = 0;
    virtual void stepOut() { step(StepSize::Node, Direction::Forwards); }
    virtual void runToTheEnd() { goTo(count() - 1); }

    /// Always among the steps, even just after they have been replaced.
    int place() const;
    void goTo(int place);
    /// To the next step whose sentence holds the text, if there is one.
    virtual void findText(const QString& text);
    /// With no such step ahead, it goes to the end and returns false.
    bool step(StepSize size, Direction direction);

signals:
    /// The steps, or the place among them.
    void changed();
    /// The user went to another place.
    void moved();
    void busyChanged();

protected:
    void resetStep(int place);

private:
    int place_ = 0;
};

} // namespace quarbor
