#pragma once

#include "paint/spoken_labels.h"
#include "widgets/canvas.h"

#include <QScrollBar>
#include <QTransform>

namespace quarbor {

/// Shows a figure of the current moment. The figure is made only when it is needed, so a hidden pane costs nothing.
class FigureCanvas final : public Canvas {
public:
    using Maker = std::function<std::unique_ptr<Figure>()>;

    /// What makes the figure out of date, besides refresh().
    enum class Follows : std::uint8_t { Moment, Size };

    FigureCanvas(Session& session, Maker make, Follows follows = Follows::Moment);

    void refresh();
    void fit() override;
    void zoom(double factor, QPointF about) override;
    Target targetAt(QPointF position) const override;
    /// Outlines a variable whatever the pointer is on, as the cursor of the keyboard.
    void setMarked(VarId variable);
    const Figure& figure() const;
    /// Pixels for each of the figure's units.
    double scale() const { return transform().m11(); }
    /// Empty unless it is presenting.
    const SpokenLabels& spoken() const;

private:
    /// The scale at which it fits, unless its text would be too small.
    double fittedScale() const;
    /// How far the figure reaches beyond the canvas at that scale.
    QSizeF overflow(double scale) const;
    void scrollBy(QPointF distance);
    void bringIntoView(const QRectF& area);
    void placeScrollBars();
    QTransform transform() const;
    void pan(QPointF by) override;
    bool isAnimated() const override;
    void followStep();
    void paintContent(QPainter& painter) override;

    void resizeEvent(QResizeEvent* event) override;

    Maker make_;
    Follows follows_;
    mutable std::unique_ptr<Figure> figure_;
    mutable std::optional<SpokenLabels> spoken_;
    /// The view as it was last painted, and the one from which it glides to that of the step.
    std::optional<QTransform> painted_, glidesFrom_;
    /// Set once the user has panned or zoomed.
    std::optional<QTransform> chosen_;
    VarId marked_ = none;
    /// Of a fitted figure that is too large for the canvas.
    QPointF scrolled_;
    bool hasFollowed_ = false;
    QScrollBar* across_ = new QScrollBar(Qt::Horizontal, this);
    QScrollBar* down_ = new QScrollBar(Qt::Vertical, this);
};

} // namespace quarbor
