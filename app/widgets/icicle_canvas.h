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
    Icicle::Span span() const;
    void choose(Icicle::Span chosen);
    void followMoment();
    QRectF area() const;
    Icicle icicle() const { return {session_.tree(), span(), area()}; }
    QString tooltipFor(const Target& target) const override { return tooltipOfNode(target.node); }
    void pan(QPointF by) override;
    void paintContent(QPainter& painter) override;

    std::optional<Icicle::Span> chosen_;
};

} // namespace quarbor
