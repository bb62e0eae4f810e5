#include "figures/target_areas.h"

#include <cmath>

namespace quarbor {

std::vector<TargetArea> targetAreasOf(const Figure& figure) {
    constexpr double mostPoints = 60'000;
    const QSize size = figure.size().toSize();
    const int pitch = std::max(2, qRound(std::sqrt(1.0 * size.width() * size.height() / mostPoints)));
    std::vector<TargetArea> areas;
    // The places in `areas` of the rectangles that reach down to the row before, and so may still grow.
    std::vector<int> growing;
    for (int y = 0; y < size.height(); y += pitch) {
        const auto targetAt = [&](int x) { return figure.targetAt(QPointF(x, y) + (QPointF(pitch, pitch) / 2)); };
        const std::vector<int> above = std::exchange(growing, {});
        for (int x = 0; x < size.width();) {
            const Target target = targetAt(x);
            const int left = x;
            x += pitch;
            while (x < size.width() && targetAt(x) == target)
                x += pitch;
            if (target.isEmpty())
                continue;
            const QRect strip(left, y, x - left, pitch);
            const auto same = std::ranges::find_if(above, [&](int place) {
                const TargetArea& other = areas[place];
                return other.target == target && other.area.left() == left && other.area.width() == strip.width();
            });
            growing.push_back(same == above.end() ? countOf(areas) : *same);
            if (same == above.end())
                areas.push_back({target, strip});
            else
                areas[*same].area |= strip;
        }
    }
    return areas;
}

} // namespace quarbor
