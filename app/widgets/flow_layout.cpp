#include "widgets/flow_layout.h"

namespace quarbor {
namespace {

QSize sizeWithin(const QLayoutItem& item, int room) {
    const int width = std::max(item.minimumSize().width(), std::min(item.sizeHint().width(), room));
    return {width, item.hasHeightForWidth() ? item.heightForWidth(width) : item.sizeHint().height()};
}

} // namespace

FlowLayout::FlowLayout(int gap) {
    setSpacing(gap);
    setContentsMargins({});
}

void FlowLayout::insertWidget(int place, QWidget* widget) {
    addWidget(widget);
    items_.move(count() - 1, place);
}

void FlowLayout::setGeometry(const QRect& area) {
    QLayout::setGeometry(area);
    flow(area, true);
}

QSize FlowLayout::flow(const QRect& area, bool movesItems) const {
    QList<QLayoutItem*> waiting = items_;
    waiting.removeIf([](const QLayoutItem* item) { return item->isEmpty(); });
    QSize needed(0, -spacing());
    while (!waiting.isEmpty()) {
        QList<QLayoutItem*> line;
        QSize used(-spacing(), 0);
        do {
            const QSize size = sizeWithin(*line.emplace_back(waiting.takeFirst()), area.width());
            used = {used.width() + spacing() + size.width(), std::max(used.height(), size.height())};
        } while (!waiting.isEmpty() && used.width() + spacing() + waiting.front()->sizeHint().width() <= area.width());
        const int top = area.top() + needed.height() + spacing();
        int spare = std::max(0, area.width() - used.width());
        for (int left = area.left(); QLayoutItem * item : movesItems ? line : QList<QLayoutItem*>()) {
            QSize size = sizeWithin(*item, area.width());
            if (item->expandingDirections().testFlag(Qt::Horizontal))
                size.rwidth() += std::exchange(spare, 0);
            item->setGeometry({QPoint(left, top + ((used.height() - size.height()) / 2)), size});
            left += size.width() + spacing();
        }
        needed = {std::max(needed.width(), used.width()), needed.height() + spacing() + used.height()};
    }
    return needed.expandedTo({0, 0});
}

} // namespace quarbor
