#include "session/player.h"

#include <cmath>

namespace quarbor {

Player::Player(Session& session, const Debugger& debugger) : session_(session), debugger_(debugger) {
    constexpr int readingSpeed = 3;
    setSpeed(readingSpeed);
    connect(&clock_, &QTimer::timeout, this, &Player::tick);
    connect(&session, &Session::halted, this, [this] { setPlaying(false); });
    connect(&session, &Session::setupChanged, this, [this] { setPlaying(false); });
    connect(&session, &Session::explained, this, [this] { setPlaying(false); });
    connect(&session, &Session::momentChanged, this, [this] {
        if (session_.track() == nullptr && debugger_.hit() != nullptr)
            setPlaying(false);
    });
}

void Player::setStepSize(StepSize size) {
    stepSize_ = size;
    emit changed();
}

void Player::setSpeed(int speed) {
    constexpr double slowestMilliseconds = 3000;
    constexpr double fastestMilliseconds = 16;
    speed_ = std::clamp(speed, 0, topSpeed);
    // Each notch of speed shortens the interval by the same factor.
    const double share = static_cast<double>(speed_) / topSpeed;
    clock_.setInterval(qRound(slowestMilliseconds * std::pow(fastestMilliseconds / slowestMilliseconds, share)));
    emit changed();
}

void Player::setPlaying(bool isPlaying) {
    if (isPlaying == this->isPlaying())
        return;
    if (isPlaying) {
        clock_.start();
        tick();
    } else {
        clock_.stop();
    }
    emit changed();
}

void Player::step(StepSize size, Direction direction) {
    setPlaying(false);
    session_.step(size, direction);
}

void Player::tick() {
    if (session_.isBusy())
        return;
    if (session_.track() != nullptr) {
        session_.step(stepSize_, Direction::Forwards);
        return;
    }
    session_.navigator().pursue(
        eitherSeek(stepSeek(stepSize_, Direction::Forwards),
                   breakpointSeek(debugger_.breakpoints(), Direction::Forwards, session_.foldedModel())),
        Navigator::Fallback::Stay, tr("This is the end."));
}

} // namespace quarbor
