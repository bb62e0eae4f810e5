#pragma once

#include "paint/surface.h"

#include <QStringList>

namespace quarbor {

/// The least size of text in a figure that is laid out for print. It comes out at 6 points or more.
inline constexpr int printedTextSize = 12;

/// Breaks the text into lines at spaces. A word that is wider than a line is broken too.
QStringList wrappedLines(const QString& text, double width, int size);

/// Paragraphs of plain text under a figure.
class Caption {
public:
    static constexpr double lineHeight = 16;

    Caption() = default;
    Caption(const QStringList& paragraphs, double width, int size = printedTextSize);

    double height() const { return lines_.isEmpty() ? 0 : (lineHeight * static_cast<double>(lines_.size())) + gap; }
    void paint(Surface& surface, double top) const;

private:
    static constexpr double gap = 4;

    int size_ = printedTextSize;
    QStringList lines_;
};

} // namespace quarbor
