#include "session/track.h"

#include <algorithm>

namespace quarbor {

int Track::place() const {
    return std::clamp(place_, 0, std::max(0, count() - 1));
}

void Track::resetStep(int place) {
    place_ = std::clamp(place, 0, std::max(0, count() - 1));
    emit changed();
}

void Track::goTo(int place) {
    resetStep(place);
    emit moved();
}

bool Track::step(StepSize size, Direction direction) {
    const int by = direction == Direction::Forwards ? 1 : -1;
    int place = this->place() + by;
    while (place >= 0 && place < count() && !endsStep(place, size))
        place += by;
    goTo(place);
    return place == place_;
}

void Track::findText(const QString& text) {
    const int start = place();
    for (int next = start + 1; next < count(); ++next) {
        goTo(next);
        if (sentence().contains(text, Qt::CaseInsensitive))
            return;
    }
    goTo(start);
}

} // namespace quarbor
