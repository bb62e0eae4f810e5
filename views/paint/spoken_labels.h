#pragma once

#include "paint/figure.h"
#include "paint/text_sizes.h"

namespace quarbor {

/// Where a figure has the labels that the current step's sentence mentions, so that a presentation can zoom in on them.
struct SpokenLabels {
    /// The rectangle around all of them, and that around the most important one. Both are empty if there is none.
    QRectF all, first;
    int leastSize = 0;
    /// A larger rectangle that is worth showing if there is room, such as the running constraint's variables.
    QRectF context = {};
};

/// Where the name stands in the sentence as a word or phrase of its own, or −1.
qsizetype placeInSentence(const QString& sentence, const QString& name);

/// If `areas` are given, the most important first, it takes the labels inside them. Otherwise it takes the labels whose
/// text occurs in the sentence.
SpokenLabels labelsInSentence(const Figure& figure, const QString& sentence, const QList<QRectF>& areas = {});

/// The size of the smallest text in the figure, apart from its legend. It is 0 if the figure has no text.
int leastTextSizeIn(const Figure& figure);

} // namespace quarbor
