#pragma once

#include "tree/icicle.h"
#include "widgets/canvas.h"

namespace quarbor {

/// The overview of a large tree. It zooms sideways only, from the whole tree down to single nodes.
class IcicleCanvas final : public Canvas {
public:
    explicit IcicleCanvas(Session& session);

    void fit() override;
    void zoom(double factor, QPointF about) override;
    Target targetAt(QPointF position) const override;
    QPointF focalPoint() const override;

private:
    /// The range of node numbers that is on show.
    Icicle::Span span() const;
    void showSpan(Icicle::Span wanted);
    /// Centres the span on the current node, if that node is out of view.
    void followMoment();
    QRectF area() const;
    Icicle icicle() const { return {session_.tree(), span(), area()}; }
    QString tooltipFor(const Target& target) const override { return tooltipOfNode(target.node); }
    void pan(QPointF by) override;
    void paintContent(QPainter& painter) override;

    /// Empty while the whole tree is shown.
    std::optional<Icicle::Span> zoomedSpan_;
};

} // namespace quarbor
