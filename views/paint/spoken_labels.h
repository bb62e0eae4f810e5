#pragma once

#include "paint/figure.h"

namespace quarbor {

/// A projector's audience can read text of this many pixels.
inline constexpr int projectedTextSize = 18;

/// The labels of a figure that a sentence speaks of.
struct SpokenLabels {
    /// Round all of them, and round the one that matters most. Both are empty if there is none.
    QRectF all, first;
    int leastSize = 0;
};

/// Where the name stands in the sentence as a word or phrase of its own, or −1.
qsizetype placeInSentence(const QString& sentence, const QString& name);

/// With `areas`, the most important first, they are the labels inside those. Otherwise the sentence has their text.
SpokenLabels spokenLabels(const Figure& figure, const QString& sentence, const QList<QRectF>& areas = {});

} // namespace quarbor
