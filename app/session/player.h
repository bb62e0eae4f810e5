#pragma once

#include "session/debugger.h"

namespace quarbor {

/// The play, pause and step controls. While it plays, a timer takes steps of the chosen size until the end or a
/// breakpoint.
class Player final : public QObject {
    Q_OBJECT

public:
    static constexpr int topSpeed = 10;

    Player(Session& session, const Debugger& debugger);

    StepSize stepSize() const { return stepSize_; }
    int speed() const { return speed_; }
    bool isPlaying() const { return clock_.isActive(); }

    void setStepSize(StepSize size);
    /// The speed runs from 0, a step every three seconds, to topSpeed, a step for each frame of the screen.
    void setSpeed(int speed);
    void setPlaying(bool isPlaying);
    /// Pauses, and takes one step.
    void step(StepSize size, Direction direction);

signals:
    void changed();

private:
    void tick();

    Session& session_;
    const Debugger& debugger_;
    QTimer clock_;
    StepSize stepSize_ = StepSize::Algorithm;
    int speed_ = 0;
};

} // namespace quarbor
