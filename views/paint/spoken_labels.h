#pragma once

#include "paint/figure.h"

namespace quarbor {

/// A projector's audience can read text of this many pixels.
inline constexpr int projectedTextSize = 18;

/// Where a figure has the labels that the current step's sentence mentions, so that a presentation can zoom in on them.
struct SpokenLabels {
    /// The rectangle around all of them, and that around the most important one. Both are empty if there is none.
    QRectF all, first;
    int leastSize = 0;
};

/// Where the name stands in the sentence as a word or phrase of its own, or −1.
qsizetype placeInSentence(const QString& sentence, const QString& name);

/// If `areas` are given, the most important first, it takes the labels inside them. Otherwise it takes the labels whose
/// text occurs in the sentence.
SpokenLabels labelsInSentence(const Figure& figure, const QString& sentence, const QList<QRectF>& areas = {});

} // namespace quarbor
