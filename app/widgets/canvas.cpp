#include "widgets/canvas.h"

#include "analysis/joins.h"
#include "authored/wording.h"
#include "paint/painter_surface.h"
#include "paint/whole_words.h"
#include "widgets/plain_text.h"

#include <QApplication>
#include <QMouseEvent>
#include <QPainter>
#include <QToolTip>

#include <cmath>

namespace quarbor {

Fitness Fitness::ofRoom(QSizeF room, QSizeF least, QSizeF ample) {
    const auto share = [&](QSizeF of) {
        return std::min({1.0, room.width() / of.width(), room.height() / of.height()});
    };
    return {share(least), share(ample)};
}

Canvas::Canvas(Session& session) : session_(session) {
    setMouseTracking(true);
    setFocusPolicy(Qt::StrongFocus);
    setSizePolicy(QSizePolicy::Expanding, QSizePolicy::Expanding);
    connect(&session.selection(), &Selection::highlightChanged, this, qOverload<>(&QWidget::update));
    connect(&session.appearance(), &Appearance::themeChanged, this, qOverload<>(&QWidget::update));
    connect(&session.appearance(), &Appearance::stagingChanged, this, qOverload<>(&QWidget::update));
    constexpr int animationMilliseconds = 450;
    animation_.setDuration(animationMilliseconds);
    animation_.setKeyValues({{0, 0.0}, {1, 1.0}});
    animation_.setEasingCurve(QEasingCurve::InOutQuad);
    connect(&animation_, &QVariantAnimation::valueChanged, this, [this] {
        if (isVisible() && isAnimated())
            update();
    });
    for (const auto signal : {&Session::momentChanged, &Session::trackChanged}) {
        connect(&session, signal, this, [this] {
            animation_.stop();
            if (isVisible() && session_.appearance().staging().animates)
                animation_.start();
        });
    }
}

Highlight Canvas::highlight() const {
    Highlight now = session_.selection().highlight();
    // The selected variables are tinted like a chain of causes, and outlined as if the pointer were on them.
    for (std::vector<VarId>* marked : {&now.pointed, &now.chain}) {
        for (const VarId x : session_.selection().chosenVariables())
            std::ranges::copy(partsOfSameVariable(session_.model(), x), std::back_inserter(*marked));
        std::ranges::sort(*marked);
    }
    now.progress = animation_.state() == QAbstractAnimation::Running ? animation_.currentValue().toDouble() : 1;
    return now;
}

QString Canvas::tooltipOfNode(NodeId node) const {
    if (node == none || node >= session_.tree().size())
        return {};
    const TreeSource& tree = session_.tree().tree();
    QString text = tr("Node %1").arg(qtText(groupedText(node)));
    if (node > 0)
        text += QStringLiteral(": ") + qtText(tree.label(node, false));
    if (tree.isSkipped(node))
        return text + tr("\nThe solver skipped it.");
    if (const ConstraintId culprit = tree.culprit(node); culprit != none)
        text += tr("\nA failure of %1.").arg(qtText(session_.model().constraints[culprit].label));
    else if (tree.outcome(node) == Outcome::Failed)
        text += tr("\nA failure.");
    if (tree.outcome(node) == Outcome::Failed)
        return !session_.abilities().hasDomains ? text : text + tr(" Double-click to ask why.");
    if (tree.outcome(node) == Outcome::Solved)
        return text + tr("\nA solution.");
    return text + tr("\n%1 in its subtree.").arg(qtText(countText(session_.tree().subtreeSize(node), "node")));
}

QString Canvas::tooltipFor(const Target& target) const {
    const Model& model = session_.model();
    if (target.constraint != none)
        return qtText(constraintTitle(model, target.constraint));
    if (target.variable == none)
        return {};
    const Domains& domains = session_.moment().domains();
    const VarId x = target.variable;
    if (target.value && !domains.contains(x, *target.value))
        return tr("%1. Click to ask why.").arg(qtText(exclusionText(model, {x, *target.value})));
    const std::string values = domains.isListable(x) ? valuesText(model, x, domains.values(x), "or")
                                                     : intervalText({domains.min(x), domains.max(x)});
    return qtText(model.variables[x].label + ": " + values);
}

bool Canvas::event(QEvent* event) {
    if (event->type() != QEvent::ToolTip)
        return QWidget::event(event);
    const auto* help = static_cast<QHelpEvent*>(event);
    QToolTip::showText(help->globalPos(), tooltipText(tooltipAt(help->pos())), this,
                       QRect(help->pos() - QPoint(4, 4), QSize(8, 8)));
    return true;
}

void Canvas::paintEvent(QPaintEvent* /*event*/) {
    QPainter painter(this);
    painter.fillRect(rect(), session_.appearance().theme().paper);
    paintContent(painter);
}

void Canvas::paintWithin(QPainter& painter, const QRectF& visible, const std::function<void(Surface&)>& paint) const {
    const Theme& theme = session_.appearance().theme();
    if (session_.appearance().staging().isProjected()) {
        paintWholeWords(painter, theme, visible, paint);
        return;
    }
    PainterSurface surface(painter, theme, visible);
    paint(surface);
}

void Canvas::mousePressEvent(QMouseEvent* event) {
    if (event->button() == Qt::LeftButton || event->button() == Qt::MiddleButton)
        pressedAt_ = event->position();
    isDragging_ = false;
}

void Canvas::mouseMoveEvent(QMouseEvent* event) {
    if (!pressedAt_) {
        const Target target = targetAt(event->position());
        session_.selection().point(target);
        setCursor(target.isEmpty() ? Qt::ArrowCursor : Qt::PointingHandCursor);
        return;
    }
    isDragging_ =
        isDragging_ || (event->position() - *pressedAt_).manhattanLength() >= QApplication::startDragDistance();
    if (isDragging_) {
        setCursor(Qt::ClosedHandCursor);
        drag(*pressedAt_, event->position());
        pressedAt_ = event->position();
    }
}

void Canvas::mouseReleaseEvent(QMouseEvent* event) {
    const bool wasPressed = pressedAt_.has_value();
    pressedAt_.reset();
    if (isDragging_) {
        unsetCursor();
    } else if (wasPressed && event->button() == Qt::LeftButton) {
        const Target target = targetAt(event->position());
        if (event->modifiers().testFlag(Qt::ControlModifier) && target.variable != none)
            session_.selection().toggleVariable(target.variable);
        else if (!session_.selection().pick(target))
            emit clicked(target);
    }
}

void Canvas::mouseDoubleClickEvent(QMouseEvent* event) {
    if (event->button() != Qt::LeftButton)
        return;
    if (const Target target = targetAt(event->position()); target.isEmpty())
        fit();
    else
        emit doubleClicked(target);
}

void Canvas::leaveEvent(QEvent* /*event*/) {
    session_.selection().point({});
}

void Canvas::wheelEvent(QWheelEvent* event) {
    constexpr double oneNotch = 120;
    zoom(std::pow(1.25, event->angleDelta().y() / oneNotch), event->position());
}

void Canvas::contextMenuEvent(QContextMenuEvent* event) {
    emit menuRequested(targetAt(event->pos()), event->globalPos());
}

} // namespace quarbor
