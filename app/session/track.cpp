#include "session/track.h"

#include <algorithm>

namespace quarbor {

int Track::currentStep() const {
    return std::clamp(currentStep_, 0, std::max(0, count() - 1));
}

void Track::resetStep(int index) {
    currentStep_ = std::clamp(index, 0, std::max(0, count() - 1));
    emit changed();
}

void Track::goTo(int index) {
    resetStep(index);
    emit moved();
}

bool Track::step(StepSize size, Direction direction) {
    const int by = direction == Direction::Forwards ? 1 : -1;
    int index = currentStep() + by;
    while (index >= 0 && index < count() && !endsStep(index, size))
        index += by;
    goTo(index);
    // goTo() clamps an index that has run off either end.
    return index == currentStep_;
}

void Track::findKind(const QString& kind) {
    for (int next = currentStep() + 1; next < count(); ++next) {
        if (kindAt(next) == kind) {
            goTo(next);
            return;
        }
    }
}

} // namespace quarbor
