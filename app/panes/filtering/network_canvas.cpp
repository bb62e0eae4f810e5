#include "panes/filtering/network_canvas.h"

#include "figures/textbook_entries.h"
#include "trace/textbook_sentences.h"

#include <QMouseEvent>

namespace quarbor {

NetworkCanvas::NetworkCanvas(Workbench& bench)
    : FigureCanvas(
          bench.session, [this] { return makeFigure(); }, Follows::Size),
      bench_(bench) {
    connect(&session_, &Session::momentChanged, this, &FigureCanvas::refresh);
    connect(&session_, &Session::setupChanged, this, [this] { drag_.reset(); });
    connect(this, &Canvas::clicked, this, &NetworkCanvas::reviseClickedArc);
}

std::unique_ptr<Figure> NetworkCanvas::makeFigure() const {
    NetworkScene scene = networkScene(bench_);
    scene.room = (QSizeF(size()) - QSizeF(8, 8)) / enlargementOnScreen(bench_);
    scene.isInPane = true;
    scene.leastScale = 0.95 * enlargementOnScreen(bench_);
    if (drag_ && !drag_->spots.empty()) {
        scene.dragged = drag_->spots;
        scene.frame = drag_->frame;
    }
    return makeNetworkFigure(std::move(scene));
}

void NetworkCanvas::reviseClickedArc(const Target& target) {
    if (target.constraint == none || !revisesArcs(session_.options().inference))
        return;
    if (const std::optional<NetworkArc> arc = network()->arcAt(figurePointAt(pressed_)))
        bench_.debugger.reviseNext(*arc);
    else
        session_.tell(QObject::tr("To revise an arc, click a dashed line next to the variable that is to be revised."));
}

QString NetworkCanvas::tooltipAt(QPointF position) const {
    const QPointF point = figurePointAt(position);
    if (targetAt(position).constraint == none)
        return FigureCanvas::tooltipAt(position);
    const std::optional<NetworkArc> arc = network()->arcAt(point);
    if (!arc || !bench_.debugger.whyNotReviseNext(*arc).isEmpty())
        return network()->constraintsAt(point);
    return QObject::tr("%1\nClick to revise %2 next.")
        .arg(network()->constraintsAt(point), qtText(arcText(session_.model(), *arc)));
}

void NetworkCanvas::mousePressEvent(QMouseEvent* event) {
    pressed_ = event->position();
    drag_.reset();
    if (const VarId x = targetAt(pressed_).variable;
        x != none && event->button() == Qt::LeftButton && network()->showsWholeNetwork())
        drag_ = {x, figure().areaOf(x).center() - figurePointAt(pressed_), network()->frame()};
    FigureCanvas::mousePressEvent(event);
}

void NetworkCanvas::drag(QPointF from, QPointF to) {
    if (!drag_) {
        FigureCanvas::drag(from, to);
        return;
    }
    drag_->spots = network()->spotsWith(drag_->variable, figurePointAt(to) + drag_->grip);
    refreshInPlace();
}

void NetworkCanvas::mouseReleaseEvent(QMouseEvent* event) {
    // Every variable's spot is kept, so that the others stay where they were.
    const NamedSpots spots = drag_ ? drag_->spots : NamedSpots();
    drag_.reset();
    if (!spots.empty()) {
        bench_.store.edit([&](Settings& all) { all.view.draggedSpots = spots; });
        refreshInPlace();
    }
    FigureCanvas::mouseReleaseEvent(event);
}

} // namespace quarbor
