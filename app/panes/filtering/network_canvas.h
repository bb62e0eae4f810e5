#pragma once

#include "network/network_figure.h"
#include "widgets/figure_canvas.h"
#include "workbench/workbench.h"

namespace quarbor {

/// Shows the constraint network. A variable can be dragged to another place, and a click on an arc revises it next.
class NetworkCanvas final : public FigureCanvas {
public:
    explicit NetworkCanvas(Workbench& bench);

    /// Null while a notice is shown in its place.
    const NetworkFigure* network() const { return dynamic_cast<const NetworkFigure*>(&figure()); }
    /// Where a mouse button was last pressed, on the screen.
    QPoint lastPress() const { return mapToGlobal(pressed_.toPoint()); }

private:
    struct Drag {
        VarId variable = none;
        /// From the pointer to the centre of the variable's card.
        QPointF grip;
        NetworkFrame frame;
        /// It is empty until the pointer has moved far enough for a drag.
        NamedSpots spots = {};
    };

    std::unique_ptr<Figure> makeFigure() const;
    void reviseClickedArc(const Target& target);
    QString tooltipAt(QPointF position) const override;
    void mousePressEvent(QMouseEvent* event) override;
    void mouseReleaseEvent(QMouseEvent* event) override;
    void drag(QPointF from, QPointF to) override;

    Workbench& bench_;
    QPointF pressed_;
    /// Set while the left button is held on a variable.
    std::optional<Drag> drag_;
};

} // namespace quarbor
