#include "panes/pane_tools.h"

#include <QApplication>
#include <QBoxLayout>
#include <QRegularExpression>
#include <QStyle>

namespace quarbor {

PaneHeading::PaneHeading() {
    text_->setProperty("role", "title");
    offer_->setWordWrap(false);
    offer_->setSizePolicy(QSizePolicy::Preferred, QSizePolicy::Ignored);
    auto* row = new QHBoxLayout(this);
    row->setContentsMargins({});
    row->addWidget(text_, 1);
    row->addWidget(offer_);
}

void PaneHeading::setTitles(const QString& title, const QString& subtitle, bool hasNotation) {
    title_ = title;
    subtitle_ = subtitle;
    hasNotation_ = hasNotation;
    fitText();
}

void PaneHeading::setOffer(const QString& offer) {
    offer_->setText(offer);
    fitText();
}

void PaneHeading::fitText() {
    static const QRegularExpression danglingSign(QStringLiteral("[ ,:;·]+$"));
    const int room = width() - offer_->sizeHint().width() - layout()->spacing();
    const auto fits = [&](const QString& text) { return text_->fontMetrics().horizontalAdvance(text) < room; };
    QString text = subtitle_.isEmpty() ? title_ : title_ + QStringLiteral(": ") + subtitle_;
    if (!fits(text) && !subtitle_.isEmpty())
        text = subtitle_;
    while (!fits(text) && text.contains(u' '))
        text = text.section(u' ', 0, -2).remove(danglingSign) + u'…';
    text_->setLine(text, hasNotation_);
    // A tooltip would cover the drawer, which has the whole text anyway.
    text_->setToolTip({});
}

void PaneHeading::resizeEvent(QResizeEvent* /*event*/) {
    fitText();
}

PaneTools::PaneTools(QWidget& pane, QWidget& handle) : QFrame(&pane), handle_(handle) {
    for (QWidget* watched : std::initializer_list<QWidget*>{this, &pane, &handle})
        watched->installEventFilter(this);
    connect(qApp, &QApplication::focusChanged, this, [this](const QWidget*, const QWidget* now) { followFocus(now); });
}

void PaneTools::setDrawer(bool isDrawer) {
    isDrawer_ = isDrawer;
    hasKeyboard_ = false;
    setProperty("role", isDrawer ? "card" : "");
    // Qt applies the style sheet's rule for a changed property only when the widget is polished again.
    style()->unpolish(this);
    style()->polish(this);
    layout()->setContentsMargins(isDrawer ? QMargins(8, 5, 8, 6) : QMargins());
    place();
}

void PaneTools::followFocus(const QWidget* focus) {
    if (!isDrawer_ || QApplication::activePopupWidget() != nullptr)
        return;
    // A control that was clicked keeps the focus, and that must not hold the drawer open once the pointer has left.
    hasKeyboard_ = isAncestorOf(focus) && !underMouse();
    place();
}

void PaneTools::place() {
    if (!isDrawer_)
        return;
    const bool showsList = isOpen_ && QApplication::activePopupWidget() != nullptr;
    isOpen_ = hasKeyboard_ || showsList || handle_.underMouse() || underMouse();
    const int wide = parentWidget()->width();
    const int tall = heightForWidth(wide);
    // It opens below the heading, so that a click that was meant for the heading cannot land on a button.
    setGeometry(0, isOpen_ ? handle_.geometry().bottom() + 1 : -tall, wide, tall);
    raise();
}

bool PaneTools::eventFilter(QObject* /*watched*/, QEvent* event) {
    const QEvent::Type type = event->type();
    // This is queued, because the pointer leaves the handle a moment before it enters the drawer.
    if (isDrawer_ &&
        (type == QEvent::Enter || type == QEvent::Leave || type == QEvent::Resize || type == QEvent::LayoutRequest))
        QMetaObject::invokeMethod(this, &PaneTools::place, Qt::QueuedConnection);
    return false;
}

} // namespace quarbor
