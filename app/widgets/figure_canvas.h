#pragma once

#include "widgets/canvas.h"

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

private:
    const Figure& figure() const;
    QTransform transform() const;
    void pan(QPointF by) override;
    void paintContent(QPainter& painter) override;

    void resizeEvent(QResizeEvent* event) override;

    Maker make_;
    Follows follows_;
    mutable std::unique_ptr<Figure> figure_;
    /// Set once the user has panned or zoomed.
    std::optional<QTransform> chosen_;
    VarId marked_ = none;
};

} // namespace quarbor
