#include "panes/filtering/network_notes_view.h"

#include "figures/registry.h"
#include "paint/painter_surface.h"

#include <QPainter>

namespace quarbor {

NetworkNotesView::NetworkNotesView(const Workbench& bench, const NetworkCanvas& canvas)
    : bench_(bench), canvas_(canvas) {
    setObjectName(QStringLiteral("networkNotes"));
    setAccessibleName(tr("The supports, the queue of arcs and the legend"));
    connect(&bench.session, &Session::momentChanged, this, qOverload<>(&QWidget::update));
    connect(&bench.session, &Session::setupChanged, this, &NetworkNotesView::fitHeight);
    connect(&bench.appearance, &Appearance::stagingChanged, this, &NetworkNotesView::fitHeight);
}

NetworkNotes NetworkNotesView::notes() const {
    return {bench_.session.options().inference, width() / enlargementOnScreen(bench_)};
}

void NetworkNotesView::fitHeight() {
    setFixedHeight(qCeil(notes().height() * enlargementOnScreen(bench_)));
    update();
}

void NetworkNotesView::resizeEvent(QResizeEvent* /*event*/) {
    fitHeight();
}

void NetworkNotesView::paintEvent(QPaintEvent* /*event*/) {
    const Session& session = bench_.session;
    const auto graph = NetworkGraph::of(session.setup().model, session.options());
    const double scale = enlargementOnScreen(bench_);
    QPainter painter(this);
    painter.setRenderHint(QPainter::Antialiasing);
    painter.scale(scale, scale);
    PainterSurface surface(painter, bench_.appearance.theme(), QRectF({}, QSizeF(size()) / scale));
    notes().paint(surface, session.model(), session.moment(), NetworkMarks(*graph, session.moment()),
                  canvas_.network() != nullptr ? canvas_.network()->legendOfDrawn() : Legend());
}

} // namespace quarbor
