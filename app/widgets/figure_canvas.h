#pragma once

#include "paint/spoken_labels.h"
#include "widgets/canvas.h"

#include <QScrollBar>
#include <QTransform>

namespace quarbor {

/// Shows a figure of the current moment. The figure is made only when it is needed, so a hidden pane costs nothing.
class FigureCanvas : public Canvas {
public:
    using Maker = std::function<std::unique_ptr<Figure>()>;

    /// When the figure must be made again: at each step, or whenever the canvas is resized.
    enum class Follows : std::uint8_t { Moment, Size };

    FigureCanvas(Session& session, Maker make, Follows follows = Follows::Moment);

    /// Discards the figure, so that it is made again when it is next needed.
    void refresh();
    /// The same, for a figure that still shows the same step, so that the view does not scroll to it again.
    void refreshInPlace();
    void fit() override;
    void zoom(double factor, QPointF about) override;
    Target targetAt(QPointF position) const override;
    /// The point of the figure that is shown at a position on the canvas.
    QPointF figurePointAt(QPointF position) const { return transform().inverted().map(position); }
    /// Outlines this variable as the keyboard's cursor, in place of whatever the pointer highlights.
    void setMarked(VarId variable);
    const Figure& figure() const;
    /// Pixels for each of the figure's units.
    double scale() const { return transform().m11(); }
    /// Where the figure has the labels that the step's sentence mentions. It is empty except in a lesson or a
    /// presentation.
    const SpokenLabels& spoken() const;
    Fitness fitness() const override;
    /// Whether the figure could be read whole, if it were the only drawing beside a lesson's text.
    bool isSmall() const;

private:
    int smallestText() const;
    /// The size of the smallest label that the sentence names or, if it names none, of the figure's smallest text.
    int textToRead() const;
    bool isReadableAt(double scale) const;
    /// The largest scale at which the area fits the canvas, beside the headers that a table keeps in view.
    double scaleToShow(const QRectF& area) const;
    double scaleOfWhole() const;
    /// The scale at which the whole figure fits the canvas, or a larger one if its text would then be too small.
    /// It stops short of cutting off something that the sentence names.
    double fittedScale() const;
    /// How far the figure reaches beyond the canvas at that scale. A negative length is room to spare.
    QSizeF overflow(double scale) const;
    /// How far the figure is scrolled as it is shown now, which is the value for the scroll bars.
    QPointF scrollPosition() const;
    void scrollBy(QPointF distance);
    void bringIntoView(const QRectF& area);
    void placeScrollBars();
    /// Maps the figure's coordinates to the canvas's pixels.
    QTransform transform() const;
    void pan(QPointF by) override;
    bool isAnimated() const override;
    void scrollToStep();
    void paintContent(QPainter& painter) override;

    bool event(QEvent* event) override;
    void resizeEvent(QResizeEvent* event) override;

    Maker make_;
    Follows follows_;
    mutable std::unique_ptr<Figure> figure_;
    mutable std::optional<SpokenLabels> spoken_;
    mutable std::optional<int> smallestText_;
    /// The transform that was last painted with. In a presentation, the view glides from there to the new step's.
    std::optional<QTransform> paintedTransform_, glideStart_;
    /// Set once the user has panned or zoomed. Until then the figure is fitted to the canvas.
    std::optional<QTransform> userTransform_;
    VarId marked_ = none;
    /// The scrolling that was asked for, when a fitted figure is too large. transform() keeps it within range.
    QPointF scrollOffset_;
    bool hasScrolledToStep_ = false;
    QScrollBar* horizontalBar_ = new QScrollBar(Qt::Horizontal, this);
    QScrollBar* verticalBar_ = new QScrollBar(Qt::Vertical, this);
};

} // namespace quarbor
