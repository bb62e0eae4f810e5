#pragma once

#include "dialogs/drawing_editor.h"
#include "paint/surface.h"

#include <QTransform>

namespace quarbor {

/// Where the variables and constraints of a drawing lie on the screen, and how they look. Zooming moves the boxes
/// apart without changing their size, so their text can always be read.
class DrawingSheet {
public:
    /// `view` takes the drawing's coordinates to those of the screen.
    DrawingSheet(const DrawingEditor& editor, const QTransform& view);

    DrawnItem itemAt(QPointF point) const;
    QRectF boxOf(DrawnItem item) const;
    void paint(Surface& surface, DrawnItem selected) const;

private:
    struct Box {
        QRectF rect;
        QString title, detail = {};
        /// For a constraint, its variables.
        QList<int> scope = {};
        bool hasFault = false;
    };

    void addConstraints(const DrawingEditor& editor);

    QList<Box> variables_, constraints_;
    QList<QPolygonF> outlines_;
};

} // namespace quarbor
