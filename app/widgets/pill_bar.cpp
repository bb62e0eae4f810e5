#include "widgets/pill_bar.h"

#include <QHBoxLayout>
#include <QToolButton>

namespace quarbor {

PillBar::PillBar(const QStringList& titles, bool isLarge) : isLarge_(isLarge) {
    auto* row = new QHBoxLayout(this);
    row->setContentsMargins({});
    row->setSpacing(isLarge ? 6 : 4);
    row->addStretch();
    connect(&group_, &QButtonGroup::idClicked, this, &PillBar::chosen);
    setTitles(titles);
    setCurrent(0);
}

void PillBar::setTitles(const QStringList& titles) {
    if (std::exchange(titles_, titles) == titles)
        return;
    for (QAbstractButton* old : group_.buttons()) {
        group_.removeButton(old);
        old->hide();
        old->deleteLater();
    }
    for (int index = 0; index < titles.size(); ++index) {
        auto* button = new QToolButton;
        button->setText(titles[index]);
        button->setCheckable(true);
        button->setProperty("role", isLarge_ ? "largePill" : "pill");
        group_.addButton(button, index);
        static_cast<QHBoxLayout*>(layout())->insertWidget(index, button);
    }
}

void PillBar::setCurrent(int index) {
    group_.setExclusive(false);
    for (QAbstractButton* button : group_.buttons())
        button->setChecked(group_.id(button) == index);
    group_.setExclusive(true);
}

} // namespace quarbor
