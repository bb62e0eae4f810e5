#include "panes/filtering/queue_view.h"

#include "dialogs/target_menu.h"

namespace quarbor {
namespace {

constexpr int mostShown = 500;

} // namespace

QueueView::QueueView(Session& session, Debugger& debugger) : session_(session) {
    setObjectName(QStringLiteral("queue"));
    setAccessibleName(tr("Propagation queue"));
    setMouseTracking(true);
    setUniformItemSizes(true);
    setHorizontalScrollBarPolicy(Qt::ScrollBarAlwaysOff);
    setContextMenuPolicy(Qt::CustomContextMenu);
    connect(this, &QListWidget::itemEntered, this,
            [this](const QListWidgetItem* item) { session_.point({.constraint = constraintOf(item)}); });
    // Queued, because running a constraint refills this list.
    connect(this, &QListWidget::itemActivated, this, [&debugger](const QListWidgetItem* item) {
        QTimer::singleShot(0, &debugger, [&debugger, constraint = constraintOf(item)] {
            if (constraint != none && debugger.canRunNext(constraint))
                debugger.runNext(constraint);
        });
    });
    connect(this, &QWidget::customContextMenuRequested, this, [this, &debugger](QPoint where) {
        if (const ConstraintId constraint = constraintOf(itemAt(where)); constraint != none) {
            QMenu* menu = makePopup(this, session_);
            addDebugActions(*menu, session_, debugger, {.constraint = constraint});
            menu->popup(viewport()->mapToGlobal(where));
        }
    });
}

ConstraintId QueueView::constraintOf(const QListWidgetItem* item) {
    return item != nullptr && item->data(Qt::UserRole).isValid() ? item->data(Qt::UserRole).toInt() : none;
}

void QueueView::leaveEvent(QEvent* /*event*/) {
    session_.point({});
}

int QueueView::refresh() {
    clear();
    const Moment& moment = session_.moment();
    const auto add = [&](const QString& place, ConstraintId constraint) {
        auto* item = new QListWidgetItem(
            place + QStringLiteral("   ") + qtText(session_.model().constraints[constraint].label), this);
        item->setData(Qt::UserRole, constraint);
        return item;
    };
    if (moment.constraint() != none)
        add(tr("now"), moment.constraint())->setFont(figureFont(13, QFont::DemiBold));
    const std::vector<ConstraintId> waiting = moment.story().queueAfter(session_.model(), moment.index());
    for (int place = 0; place < std::min(countOf(waiting), mostShown); ++place)
        add(QString::number(place + 1), waiting[place]);
    if (waiting.empty())
        addItem(moment.isEndOfNode() ? tr("Empty. Step on to the next node.") : tr("Nothing is waiting."));
    else if (countOf(waiting) > mostShown)
        addItem(tr("and %1 more").arg(countOf(waiting) - mostShown));
    return countOf(waiting);
}

} // namespace quarbor
