#include "widgets/figure_canvas.h"

#include "paint/painter_surface.h"

#include <QPainter>

namespace quarbor {
namespace {

constexpr double margin = 4;
/// A long list shrunk further could not be read, so it starts at its top instead.
constexpr double smallestFit = 0.15;
constexpr double listScale = 0.8;

} // namespace

FigureCanvas::FigureCanvas(Session& session, Maker make, Follows follows)
    : Canvas(session), make_(std::move(make)), follows_(follows) {
    connect(&session, &Session::setupChanged, this, &FigureCanvas::refresh);
    if (follows == Follows::Moment)
        connect(&session, &Session::momentChanged, this, &FigureCanvas::refresh);
    connect(&session, &Session::opened, this, &FigureCanvas::fit);
}

void FigureCanvas::refresh() {
    figure_.reset();
    update();
}

const Figure& FigureCanvas::figure() const {
    if (!figure_)
        figure_ = make_();
    return *figure_;
}

QTransform FigureCanvas::transform() const {
    if (chosen_)
        return *chosen_;
    const QSizeF room = QSizeF(size()) - QSizeF(2 * margin, 2 * margin);
    const QSizeF needed = figure().size();
    // Type grows with the pane, which is what a projector needs, but a tiny figure does not become a poster.
    const double largest = std::max(1.3, std::min(room.width(), room.height()) / 330);
    double scale = std::min({room.width() / needed.width(), room.height() / needed.height(), largest});
    if (scale < smallestFit)
        scale = std::clamp(room.width() / needed.width(), smallestFit, listScale);
    const QSizeF spare = (room - (needed * scale)).expandedTo({0, 0});
    return {scale, 0, 0, scale, margin + (spare.width() / 2), margin + (spare.height() / 2)};
}

void FigureCanvas::resizeEvent(QResizeEvent* /*event*/) {
    if (follows_ == Follows::Size)
        refresh();
}

void FigureCanvas::fit() {
    chosen_.reset();
    update();
}

void FigureCanvas::zoom(double factor, QPointF about) {
    const QTransform now = transform();
    factor = std::clamp(now.m11() * factor, smallestFit / 2, 8.0) / now.m11();
    chosen_ = now * QTransform::fromTranslate(-about.x(), -about.y()) * QTransform::fromScale(factor, factor) *
              QTransform::fromTranslate(about.x(), about.y());
    update();
}

void FigureCanvas::pan(QPointF by) {
    chosen_ = transform() * QTransform::fromTranslate(by.x(), by.y());
    update();
}

Target FigureCanvas::targetAt(QPointF position) const {
    return figure().targetAt(transform().inverted().map(position));
}

void FigureCanvas::setMarked(VarId variable) {
    marked_ = variable;
    update();
}

void FigureCanvas::paintContent(QPainter& painter) {
    painter.setTransform(transform());
    PainterSurface surface(painter, session_.theme(), transform().inverted().mapRect(QRectF(rect())));
    figure().paint(surface, marked_ == none ? session_.highlight() : Highlight{{}, {marked_}, {}, {}});
}

} // namespace quarbor
