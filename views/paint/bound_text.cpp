#include "paint/bound_text.h"

#include "authored/wording.h"
#include "paint/surface.h"

namespace quarbor {

QString boundText(Value bound) {
    const QString size = isUnbounded(bound) ? QStringLiteral("∞") : qtText(groupedText(std::abs(bound)));
    return bound < 0 ? u'−' + size : size;
}

QString boundsText(Interval bounds, const QString& joint) {
    return bounds.min == bounds.max ? boundText(bounds.min) : boundText(bounds.min) + joint + boundText(bounds.max);
}

} // namespace quarbor
