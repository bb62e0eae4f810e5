#pragma once

#include <QWidget>

#include <vector>

namespace quarbor::test {

struct PaintedText {
    QString text;
    /// In the widget's pixels, from the baseline to the top of the capitals.
    QRectF box;
    /// It reaches beyond what can be seen of the widget, or a blank shape is painted over it.
    bool isCut = false;
    /// The size of its font, in the widget's pixels.
    double size = 0;
};

/// Lets the widget paint itself, and lists the texts. `paper` is the colour of a blank shape.
std::vector<PaintedText> textsPaintedBy(QWidget& widget, const QColor& paper);

} // namespace quarbor::test
