#pragma once

#include "paint/legend.h"
#include "tree/tree_layout.h"
#include "walk/quantum_tree_figure.h"

// What the colours and lines of the quantum tree mean. The figure and its legend both take them from here.
namespace quarbor {

/// A smaller amplitude would be written as 0.00, and is not drawn.
inline constexpr double leastAmplitude = 0.005;

/// How a node relates to the part that is being searched. `Searched` nodes come before the part, `Shared` ones come
/// before it but are ancestors of its first node, and `Current` ones are in it. `Waiting` nodes are those from which a
/// bounded-depth search will go on.
enum class QuantumTreeRole : std::uint8_t { Plain, Searched, Shared, Current, Waiting, Outside };

QuantumTreeRole roleIn(const QuantumScene& scene, NodeId node);
/// Whether the node lies on the path from the root to `end`. Either may be none.
bool isOnPathTo(const QuantumScene& scene, NodeId node, NodeId end);
bool showsStars(const QuantumStep& step);

struct QuantumMarkStyle {
    QColor fill, ink;
    Stroke rim;
};

QuantumMarkStyle markStyleOf(QuantumTreeRole role, const Theme& theme);
/// The boundary of the part before this one, that of this part, and a path that is still being found.
Stroke earlierPath(const Theme& theme);
Stroke currentPath(const Theme& theme);
Stroke growingPath(const Theme& theme);
QColor starColour(const Theme& theme);
QColor discFill(const Theme& theme, double amplitude);
Stroke discRim(const Theme& theme, double amplitude);
/// "+0.44", "−0.67" or "0.00".
QString amplitudeLabel(double amplitude);

/// The keys for what the scenes draw, which all have that layout. Given a pane's width, it leaves out the least
/// important keys rather than take a third row.
Legend quantumTreeLegend(std::span<const QuantumScene> scenes, const TreeLayout& layout, const Theme& theme,
                         std::optional<double> paneWidth);

} // namespace quarbor
