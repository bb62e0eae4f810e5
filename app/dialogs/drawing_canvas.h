#pragma once

#include "dialogs/drawing_sheet.h"

#include <QWidget>

namespace quarbor {

/// Turns the mouse and the arrow keys into edits of a drawing. A click on an empty spot adds a variable. A variable
/// that is dragged onto another gets a constraint with it, and one that is dropped anywhere else moves there.
class DrawingCanvas final : public QWidget {
    Q_OBJECT

public:
    DrawingCanvas(DrawingEditor& editor, const Theme& theme);

    const DrawingSheet& sheet() const { return sheet_; }
    /// A place for a new variable that is clear of the others, and in view if there is room.
    QPointF freePlace() const;
    /// Brings the whole drawing into view.
    void fit();

private:
    struct Drag {
        DrawnItem item;
        QPointF start, now;
        /// Whether the pointer has gone far enough for this not to be a click.
        bool hasMoved = false;
    };

    void setView(const QTransform& view);
    void followDrawing();
    /// The other variable that the dragged one is over, or none.
    int dropTarget(const Drag& drag) const;
    void paintDrag(Surface& surface) const;

    void paintEvent(QPaintEvent* event) override;
    void showEvent(QShowEvent* event) override;
    void mousePressEvent(QMouseEvent* event) override;
    void mouseMoveEvent(QMouseEvent* event) override;
    void mouseReleaseEvent(QMouseEvent* event) override;
    void mouseDoubleClickEvent(QMouseEvent* event) override;
    void wheelEvent(QWheelEvent* event) override;
    void keyPressEvent(QKeyEvent* event) override;

    DrawingEditor& editor_;
    Theme theme_;
    QTransform view_;
    DrawingSheet sheet_;
    std::optional<Drag> drag_;
};

} // namespace quarbor
