#pragma once

#include "network/network_marks.h"
#include "paint/legend.h"

#include <QLineF>

// How each ArcMark looks. They differ in their dashes, widths and arrowheads as well as in their colours.
namespace quarbor {

Stroke strokeOf(ArcMark mark, const Theme& theme);
/// The name under which TikZ styles it.
const char* roleOf(ArcMark mark);

/// With `isArc`, the line gets an arrowhead that points from its start to its end.
void paintMarkedLine(Surface& surface, const QLineF& line, ArcMark mark, bool isArc);

/// Adds a key for each of the marks, in the words that suit the inference.
void addMarkKeys(Legend& legend, const std::set<ArcMark>& marks, Inference inference);

} // namespace quarbor
