#include "widgets/icicle_canvas.h"

#include "paint/painter_surface.h"

namespace quarbor {

IcicleCanvas::IcicleCanvas(Session& session) : Canvas(session) {
    setObjectName(QStringLiteral("icicle"));
    setAccessibleName(tr("Icicle overview of the search tree"));
    connect(&session, &Session::setupChanged, this, &IcicleCanvas::fit);
    connect(&session, &Session::progressChanged, this, qOverload<>(&QWidget::update));
    connect(&session, &Session::momentChanged, this, &IcicleCanvas::followMoment);
}

Icicle::Span IcicleCanvas::span() const {
    return zoomedSpan_.value_or(Icicle::Span{0, std::max(1.0, 1.0 * session_.tree().size())});
}

void IcicleCanvas::showSpan(Icicle::Span wanted) {
    const double nodes = session_.tree().size();
    if (wanted.count >= nodes)
        zoomedSpan_.reset();
    else
        zoomedSpan_ = {std::clamp(wanted.first, 0.0, nodes - wanted.count), wanted.count};
    update();
}

void IcicleCanvas::followMoment() {
    const auto [first, count] = span();
    const NodeId node = session_.moment().story().node;
    showSpan({node < first || node >= first + count ? node - (count / 2) : first, count});
}

QRectF IcicleCanvas::area() const {
    const double legend = height() > 110 ? Icicle::legend(session_.appearance().theme()).height(width()) : 0;
    return QRectF(rect()).adjusted(6, 4, -6, -6 - legend);
}

void IcicleCanvas::fit() {
    zoomedSpan_.reset();
    update();
}

void IcicleCanvas::zoom(double factor, QPointF about) {
    constexpr double fewestNodes = 24;
    const auto [first, count] = span();
    const double share = (about.x() - area().left()) / area().width();
    const double zoomed = std::max(fewestNodes, count / factor);
    showSpan({first + (share * (count - zoomed)), zoomed});
}

void IcicleCanvas::pan(QPointF by) {
    const auto [first, count] = span();
    showSpan({first - (by.x() * count / area().width()), count});
}

Target IcicleCanvas::targetAt(QPointF position) const {
    return {.node = position.y() <= area().bottom() + 6 ? icicle().nodeAt(position) : none};
}

QPointF IcicleCanvas::focalPoint() const {
    const double share = (session_.moment().story().node + 0.5 - span().first) / span().count;
    return {area().left() + (std::clamp(share, 0.0, 1.0) * area().width()), area().center().y()};
}

void IcicleCanvas::paintContent(QPainter& painter) {
    PainterSurface surface(painter, session_.appearance().theme(), rect());
    const Icicle shown = icicle();
    shown.paint(surface, session_.moment().story().node, session_.selection().highlight().target.node);
    shown.legendOfDrawn(surface.theme()).paint(surface, {0, area().bottom() + 6, 1.0 * width(), 0});
}

} // namespace quarbor
