#pragma once

#include "session/session.h"

#include <QVariantAnimation>
#include <QWidget>

// The widgets that panes and dialogs are built from. None of them decides what to show: they draw what the session or a
// figure of `views` holds, and report what the user does.
//
// Every drawing is a Canvas. The base class turns the mouse into pans, zooms and clicks on a Target (a variable, a
// value, a constraint or a node), and a subclass paints the content and says which target is at a point. FigureCanvas
// shows any Figure, while TreeCanvas and IcicleCanvas paint the search tree directly, because it may be huge.
//
// The controls of settings are made from the schema (controls.h). Text that may come from a model must pass through
// plain_text.h, or Qt might read it as markup.
namespace quarbor {

/// How well a drawing does in the room that it has, in a lesson or a presentation. Both numbers go from 0 to 1.
struct Fitness {
    /// It is 1 if all that the sentence names is in view and large enough.
    double legibility = 1;
    /// It is 1 if more room would be of no use.
    double comfort = 1;

    /// For something that needs the size `least`, and has no use for more than `ample`.
    static Fitness ofRoom(QSizeF room, QSizeF least, QSizeF ample);
};

/// A drawing that pans by dragging and zooms by the wheel, and tells the session what the pointer is on.
class Canvas : public QWidget {
    Q_OBJECT

public:
    explicit Canvas(Session& session);

    /// Shows the whole drawing, and keeps it fitted as it changes, until the user pans or zooms.
    virtual void fit() = 0;
    virtual void zoom(double factor, QPointF about) = 0;
    virtual Target targetAt(QPointF position) const = 0;

    /// The point that stays still when the user zooms with the keyboard.
    virtual QPointF focalPoint() const { return rect().center(); }

    virtual Fitness fitness() const { return {}; }

    QSize minimumSizeHint() const override { return {120, 80}; }

signals:
    void clicked(const quarbor::Target& target);
    void doubleClicked(const quarbor::Target& target);
    void menuRequested(const quarbor::Target& target, QPoint globalPosition);

protected:
    virtual void pan(QPointF by) = 0;
    /// The pointer has moved with a button held. Unless a subclass has another use for that, it pans.
    virtual void drag(QPointF from, QPointF to) { pan(to - from); }
    virtual void paintContent(QPainter& painter) = 0;
    /// Lets `paint` draw the part `visible`. In a lesson or a presentation, a text that would be cut is left out.
    void paintWithin(QPainter& painter, const QRectF& visible, const std::function<void(Surface&)>& paint) const;

    /// Whether the current step is animated. If so, the canvas is repainted many times just after the step is reached.
    virtual bool isAnimated() const { return false; }
    /// The session's highlight and selected variables, with `progress` set to how far the step's animation has come.
    Highlight highlight() const;

    virtual QString tooltipFor(const Target& target) const;
    virtual QString tooltipAt(QPointF position) const { return tooltipFor(targetAt(position)); }
    /// Describes a node of the session's tree. Returns an empty string if there is no such node.
    QString tooltipOfNode(NodeId node) const;

    bool event(QEvent* event) override;
    void paintEvent(QPaintEvent* event) override;
    void mousePressEvent(QMouseEvent* event) override;
    void mouseMoveEvent(QMouseEvent* event) override;
    void mouseReleaseEvent(QMouseEvent* event) override;
    void mouseDoubleClickEvent(QMouseEvent* event) override;
    void leaveEvent(QEvent* event) override;
    void wheelEvent(QWheelEvent* event) override;
    void contextMenuEvent(QContextMenuEvent* event) override;

    Session& session_;

private:
    /// While a mouse button is down: where it was pressed, or where the pointer last was in the drag.
    std::optional<QPointF> pressedAt_;
    bool isDragging_ = false;
    QVariantAnimation animation_;
};

} // namespace quarbor
