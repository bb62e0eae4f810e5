#include "widgets/pill_bar.h"

#include "base/assign.h"
#include "widgets/flow_layout.h"

#include <QToolButton>

namespace quarbor {

PillBar::PillBar(const QStringList& titles, const char* role) : role_(role) {
    setLayout(new FlowLayout(4));
    connect(&group_, &QButtonGroup::idClicked, this, &PillBar::chosen);
    setTitles(titles);
    setCurrent(0);
}

void PillBar::setTitles(const QStringList& titles) {
    if (!assignIfDifferent(titles_, titles))
        return;
    for (QAbstractButton* old : group_.buttons()) {
        group_.removeButton(old);
        old->hide();
        old->deleteLater();
    }
    for (int index = 0; index < titles.size(); ++index) {
        QAbstractButton* button = makePill(titles[index], {}, true);
        button->setProperty("role", role_);
        group_.addButton(button, index);
        layout()->addWidget(button);
    }
}

void PillBar::setCurrent(int index) {
    // An exclusive group would not let its one checked button be unchecked.
    group_.setExclusive(false);
    for (QAbstractButton* button : group_.buttons())
        button->setChecked(group_.id(button) == index);
    group_.setExclusive(true);
}

QAbstractButton* makePill(const QString& title, const QString& tooltip, bool isCheckable) {
    auto* pill = new QToolButton;
    pill->setText(title);
    pill->setToolTip(tooltip);
    pill->setCheckable(isCheckable);
    pill->setProperty("role", "pill");
    return pill;
}

} // namespace quarbor
