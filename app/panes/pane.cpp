#include "panes/pane.h"

#include "io/input_error.h"

#include <QFrame>
#include <QToolButton>

namespace quarbor {

Pane::Pane(Session& session, const QString& name, const QString& title)
    : QDockWidget(title), session_(session), header_(new QHBoxLayout), body_(new QVBoxLayout) {
    setObjectName(name);
    auto* heading = new QLabel(title);
    heading->setProperty("role", "title");
    heading->setMinimumWidth(40);
    subtitle_->setProperty("role", "muted");
    header_->setContentsMargins(14, 8, 14, 4);
    header_->setSpacing(5);
    header_->addWidget(heading);
    header_->addWidget(subtitle_, 1);
    auto* top = new QFrame;
    top->setProperty("role", "cardTop");
    top->setLayout(header_);
    setTitleBarWidget(top);

    body_->setContentsMargins(10, 2, 10, 8);
    body_->setSpacing(4);
    auto* card = new QFrame;
    card->setProperty("role", "cardBody");
    card->setLayout(body_);
    // A pane behind a tab would otherwise stop its neighbours from growing.
    card->setMinimumHeight(70);
    setWidget(card);

    connect(this, &QDockWidget::visibilityChanged, this, [this](bool isVisible) {
        isOnShow_ = isVisible;
        if (isStale_)
            requestRefresh();
    });
}

void Pane::measure() {
    throw InputError("the pane " + objectName().toStdString() + " has no Run button");
}

void Pane::addExportButton() {
    QAbstractButton* button = makePill(tr("Export"), tr("Save this as a figure (Ctrl+E)"));
    header_->addWidget(button);
    connect(button, &QAbstractButton::clicked, this, [this] { emit exportRequested(this); });
}

void Pane::requestRefresh() {
    isStale_ = !isOnShow_;
    if (isOnShow_)
        refresh();
}

void Pane::setSubtitle(const QString& text) {
    subtitle_->setText(text);
    subtitle_->setToolTip(tooltipText(text));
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
