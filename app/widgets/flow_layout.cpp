#include "widgets/flow_layout.h"

namespace quarbor {
namespace {

QSize sizeWithin(const QLayoutItem& item, int room) {
    const int width = std::max(item.minimumSize().width(), std::min(item.sizeHint().width(), room));
    return {width, item.hasHeightForWidth() ? item.heightForWidth(width) : item.sizeHint().height()};
}

/// Puts the items side by side in `row`, centred vertically. The first that can expand gets the width that is left.
void placeLine(const QList<QLayoutItem*>& items, const QRect& row, int usedWidth, int gap) {
    int spare = std::max(0, row.width() - usedWidth);
    int left = row.left();
    for (QLayoutItem* item : items) {
        QSize size = sizeWithin(*item, row.width());
        if (item->expandingDirections().testFlag(Qt::Horizontal)) {
            size.rwidth() += spare;
            spare = 0;
        }
        item->setGeometry({QPoint(left, row.top() + ((row.height() - size.height()) / 2)), size});
        left += size.width() + gap;
    }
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
            line.append(waiting.takeFirst());
            const QSize size = sizeWithin(*line.back(), area.width());
            used = {used.width() + spacing() + size.width(), std::max(used.height(), size.height())};
        } while (!waiting.isEmpty() && used.width() + spacing() + waiting.front()->sizeHint().width() <= area.width());
        if (movesItems)
            placeLine(line, {area.left(), area.top() + needed.height() + spacing(), area.width(), used.height()},
                      used.width(), spacing());
        needed = {std::max(needed.width(), used.width()), needed.height() + spacing() + used.height()};
    }
    return needed.expandedTo({0, 0});
}

} // namespace quarbor
