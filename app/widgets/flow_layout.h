#pragma once

#include <QLayout>
#include <QWidget>

namespace quarbor {

/// A row that wraps instead of clipping. An item that expands takes what is left of its line.
class FlowLayout final : public QLayout {
public:
    explicit FlowLayout(int gap = 5);
    ~FlowLayout() override { qDeleteAll(items_); }

    void addItem(QLayoutItem* item) override { items_.append(item); }
    void insertWidget(int place, QWidget* widget);
    int count() const override { return static_cast<int>(items_.size()); }
    QLayoutItem* itemAt(int place) const override { return items_.value(place); }
    QLayoutItem* takeAt(int place) override { return place < count() ? items_.takeAt(place) : nullptr; }

    Qt::Orientations expandingDirections() const override { return {}; }
    bool hasHeightForWidth() const override { return true; }
    int heightForWidth(int width) const override { return flow({0, 0, width, 0}, false).height(); }
    /// The size that the items need if they all stand on one line.
    QSize sizeHint() const override { return flow({0, 0, QWIDGETSIZE_MAX, 0}, false); }
    QSize minimumSize() const override { return {flow({}, false).width(), sizeHint().height()}; }
    void setGeometry(const QRect& area) override;

private:
    /// Breaks the items into lines of the area's width, and returns the size that they need. Only with `movesItems`
    /// does it also put them in their places.
    QSize flow(const QRect& area, bool movesItems) const;

    QList<QLayoutItem*> items_;
};

} // namespace quarbor
