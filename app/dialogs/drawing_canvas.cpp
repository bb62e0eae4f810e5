#include "dialogs/drawing_canvas.h"

#include "paint/painter_surface.h"

#include <QApplication>
#include <QMouseEvent>
#include <QPainter>

namespace quarbor {
namespace {

/// Pixels for each unit of a drawing, whose neighbouring variables lie about 100 units apart.
constexpr double usualDrawingScale = 1.6;

} // namespace

DrawingCanvas::DrawingCanvas(DrawingEditor& editor, const Theme& theme)
    : editor_(editor), theme_(theme), view_(QTransform::fromScale(usualDrawingScale, usualDrawingScale)),
      sheet_(editor, view_) {
    setObjectName(QStringLiteral("drawingCanvas"));
    setAccessibleName(tr("The drawing"));
    setFocusPolicy(Qt::StrongFocus);
    setMouseTracking(true);
    setMinimumSize(320, 240);
    connect(&editor, &DrawingEditor::changed, this, &DrawingCanvas::followDrawing);
}

void DrawingCanvas::setView(const QTransform& view) {
    view_ = view;
    sheet_ = DrawingSheet(editor_, view_);
    update();
}

void DrawingCanvas::followDrawing() {
    // An undo in the middle of a drag may take away what is being dragged.
    drag_.reset();
    setView(view_);
    if (const QRectF box = sheet_.boxOf(editor_.selected()); !box.isNull() && !box.intersects(rect()))
        fit();
}

void DrawingCanvas::fit() {
    const Drawing& drawing = editor_.drawing();
    QPolygonF points;
    for (int x = 0; x < drawing.variableCount(); ++x)
        points << drawing.placeOf(x) << QPolygonF(drawing.outlineOf(x));
    if (points.isEmpty())
        return;
    const QRectF bounds = points.boundingRect();
    const double scale = std::min({usualDrawingScale, (width() - 130) / std::max(bounds.width(), 1.0),
                                   (height() - 110) / std::max(bounds.height(), 1.0)});
    const QPointF shift = QRectF(rect()).center() - (bounds.center() * scale);
    setView({scale, 0, 0, scale, shift.x(), shift.y()});
}

QPointF DrawingCanvas::freePlace() const {
    constexpr int spacing = 150;
    const int columns = std::max(1, width() / spacing);
    const auto isClear = [&](QPointF point) {
        for (int x = 0; x < editor_.drawing().variableCount(); ++x)
            if (sheet_.boxOf({.variable = x}).intersects(rectAround(point, spacing - 40, spacing - 60)))
                return false;
        return true;
    };
    for (int cell = 0;; ++cell) {
        const auto [row, column] = std::div(cell, columns);
        // Every other variable stands lower, so that a line between two does not run through a third.
        const QPointF point = QPointF(column + 0.6, row + 0.5 + (0.4 * (column % 2))) * spacing;
        if (isClear(point))
            return view_.inverted().map(point);
    }
}

int DrawingCanvas::dropTarget(const Drag& drag) const {
    const int target = sheet_.itemAt(drag.now).variable;
    return target == drag.item.variable ? int{none} : target;
}

void DrawingCanvas::paintDrag(Surface& surface) const {
    const QRectF from = sheet_.boxOf(drag_->item);
    const int target = dropTarget(*drag_);
    if (target == none) {
        const QRectF moved = from.translated(drag_->now - drag_->start);
        surface.line(from.center(), moved.center(), {theme_.blue, 1.5, Qt::DashLine});
        surface.box(moved, {}, {theme_.blue, 1.5, Qt::DashLine}, 13);
        return;
    }
    const QRectF to = sheet_.boxOf({.variable = target});
    const QPointF middle = (from.center() + to.center()) / 2;
    surface.line(from.center(), to.center(), {theme_.blue, 2.5});
    surface.box(to, {}, {theme_.blue, 2.5}, 13);
    surface.box(rectAround(middle, 22, 22), theme_.paper, {theme_.blue, 2.5}, 2);
    surface.text(middle, qtText(symbolOf(editor_.relation())), {13, theme_.ink});
}

void DrawingCanvas::paintEvent(QPaintEvent* /*event*/) {
    QPainter painter(this);
    painter.setRenderHint(QPainter::Antialiasing);
    PainterSurface surface(painter, theme_, rect());
    surface.box(QRectF(rect()).adjusted(1, 1, -1, -1), theme_.paper, {hasFocus() ? theme_.muted : theme_.border}, 8);
    if (editor_.drawing().variableCount() == 0)
        surface.text(rect().center(), tr("Click anywhere here to add a variable."), {16, theme_.muted});
    sheet_.paint(surface, editor_.selected());
    if (drag_ && drag_->hasMoved && drag_->item.variable != none)
        paintDrag(surface);
}

void DrawingCanvas::showEvent(QShowEvent* event) {
    if (!event->spontaneous())
        fit();
}

void DrawingCanvas::mousePressEvent(QMouseEvent* event) {
    if (event->button() != Qt::LeftButton)
        return;
    const DrawnItem item = sheet_.itemAt(event->position());
    if (!item.isNothing())
        editor_.select(item);
    drag_ = {item, event->position(), event->position()};
}

void DrawingCanvas::mouseMoveEvent(QMouseEvent* event) {
    if (!drag_) {
        setCursor(sheet_.itemAt(event->position()).isNothing() ? Qt::CrossCursor : Qt::PointingHandCursor);
        return;
    }
    if ((event->position() - drag_->start).manhattanLength() >= QApplication::startDragDistance())
        drag_->hasMoved = true;
    const QPointF step = event->position() - std::exchange(drag_->now, event->position());
    if (drag_->hasMoved && drag_->item.variable == none)
        setView(view_ * QTransform::fromTranslate(step.x(), step.y()));
    update();
}

void DrawingCanvas::mouseReleaseEvent(QMouseEvent* event) {
    if (!drag_ || event->button() != Qt::LeftButton)
        return;
    const Drag drag = *std::exchange(drag_, std::nullopt);
    const int x = drag.item.variable;
    update();
    if (!drag.hasMoved && drag.item.isNothing())
        editor_.addVariable(view_.inverted().map(drag.start));
    if (!drag.hasMoved || x == none)
        return;
    if (const int target = dropTarget(drag); target != none)
        editor_.join(x, target);
    else
        editor_.change(
            [&](Drawing& drawing) { drawing.move(x, drawing.placeOf(x) + ((drag.now - drag.start) / view_.m11())); },
            drag.item);
}

void DrawingCanvas::mouseDoubleClickEvent(QMouseEvent* event) {
    if (sheet_.itemAt(event->position()).isNothing())
        mousePressEvent(event);
    else
        emit editor_.typingWanted();
}

void DrawingCanvas::wheelEvent(QWheelEvent* event) {
    const double scale = std::clamp(view_.m11() * std::pow(1.0015, event->angleDelta().y()), 1e-4, 1e3);
    const QPointF shift = event->position() - (view_.inverted().map(event->position()) * scale);
    setView({scale, 0, 0, scale, shift.x(), shift.y()});
}

void DrawingCanvas::keyPressEvent(QKeyEvent* event) {
    static const QMap<int, QPointF> directions{
        {Qt::Key_Left, {-1, 0}}, {Qt::Key_Right, {1, 0}}, {Qt::Key_Up, {0, -1}}, {Qt::Key_Down, {0, 1}}};
    const int x = editor_.selected().variable;
    if (x == none || !directions.contains(event->key())) {
        QWidget::keyPressEvent(event);
        return;
    }
    const QPointF place = editor_.drawing().placeOf(x) + (directions[event->key()] * std::max(1.0, 16 / view_.m11()));
    editor_.continueEdit(this, [&](Drawing& drawing) { drawing.move(x, place); });
}

} // namespace quarbor
