#pragma once

#include "session/session.h"

#include <QVariantAnimation>
#include <QWidget>

namespace quarbor {

/// A drawing that pans by dragging and zooms by the wheel, and tells the session what the pointer is on.
class Canvas : public QWidget {
    Q_OBJECT

public:
    explicit Canvas(Session& session);

    /// Shows everything, and goes on doing so as the content changes.
    virtual void fit() = 0;
    virtual void zoom(double factor, QPointF about) = 0;
    virtual Target targetAt(QPointF position) const = 0;

    /// What zooming by keyboard keeps in place.
    virtual QPointF focalPoint() const { return rect().center(); }

    QSize minimumSizeHint() const override { return {120, 80}; }

signals:
    void clicked(const quarbor::Target& target);
    void doubleClicked(const quarbor::Target& target);
    void menuRequested(const quarbor::Target& target, QPoint globalPosition);

protected:
    virtual void pan(QPointF by) = 0;
    virtual void paintContent(QPainter& painter) = 0;

    /// It is painted again and again, briefly, after each step for which this holds.
    virtual bool isAnimated() const { return false; }
    /// The session's, with the progress of that animation.
    Highlight highlight() const;

    virtual QString tooltipFor(const Target& target) const;
    /// Of the session's tree. Empty for none.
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
    std::optional<QPointF> pressedAt_;
    bool isDragging_ = false;
    QVariantAnimation change_;
};

} // namespace quarbor
