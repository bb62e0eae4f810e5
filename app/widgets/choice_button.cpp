#include "widgets/choice_button.h"

#include "paint/lesson_text.h"
#include "widgets/plain_text.h"

#include <QHBoxLayout>
#include <QKeyEvent>
#include <QStyleOptionButton>
#include <QStylePainter>

namespace quarbor {

ChoiceButton::ChoiceButton() {
    setSizePolicy(QSizePolicy::Preferred, QSizePolicy::Preferred);
    key_->setObjectName(QStringLiteral("choiceKey"));
    // It is drawn as a small key of the keyboard, so that it is not read as a digit of the choice.
    key_->setStyleSheet(QStringLiteral("font-size: 12px; padding: 1px 2px; background: palette(base);"
                                       "border: 1px solid gray; border-bottom-width: 2px; border-radius: 4px;"));
    label_->setObjectName(QStringLiteral("choiceText"));
    label_->setTextFormat(Qt::RichText);
    label_->setWordWrap(true);
    auto* row = new QHBoxLayout(this);
    row->setContentsMargins(7, 5, 6, 5);
    row->setSpacing(9);
    row->addWidget(key_, 0, Qt::AlignVCenter);
    row->addWidget(label_, 1);
    for (QLabel* part : {key_, label_})
        part->setAttribute(Qt::WA_TransparentForMouseEvents);
}

void ChoiceButton::setChoice(const QString& key, const QString& marked) {
    setText(menuText(lessonPlainText(marked)));
    key_->setText(key);
    key_->setVisible(!key.isEmpty());
    label_->setText(lessonLineHtml(marked));
}

QSize ChoiceButton::sizeHint() const {
    return layout()->sizeHint();
}

QSize ChoiceButton::minimumSizeHint() const {
    return layout()->minimumSize();
}

/// The label shows the text, so only the button's face is painted here.
void ChoiceButton::paintEvent(QPaintEvent* /*event*/) {
    QStyleOptionButton face;
    initStyleOption(&face);
    face.text.clear();
    QStylePainter(this).drawControl(QStyle::CE_PushButton, face);
}

/// Space plays the search wherever the focus is, so Return presses the button.
void ChoiceButton::keyPressEvent(QKeyEvent* event) {
    if (event->key() == Qt::Key_Return || event->key() == Qt::Key_Enter)
        click();
    else
        QPushButton::keyPressEvent(event);
}

} // namespace quarbor
