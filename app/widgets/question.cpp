#include "widgets/question.h"

#include <QMessageBox>
#include <QPushButton>

namespace quarbor {

QDialog* askToChoose(QWidget* parent, const QString& text, const std::vector<Reply>& replies) {
    auto* box = new QMessageBox(QMessageBox::Question, QStringLiteral("Quarbor"), {}, QMessageBox::NoButton, parent);
    box->setAttribute(Qt::WA_DeleteOnClose);
    box->setTextFormat(Qt::PlainText);
    box->setText(text);
    QList<QAbstractButton*> buttons;
    for (const Reply& reply : replies) {
        QPushButton* button = box->addButton(reply.label, QMessageBox::ActionRole);
        buttons << button;
        if (reply.isDefault || (&reply == &replies.back() && box->defaultButton() == nullptr))
            box->setDefaultButton(button);
    }
    box->setEscapeButton(buttons.back());
    QObject::connect(box, &QDialog::finished, parent, [=] {
        const qsizetype clicked = buttons.indexOf(box->clickedButton());
        if (const std::function<void()>& action = (clicked < 0 ? replies.back() : replies[clicked]).action)
            QMetaObject::invokeMethod(parent, action, Qt::QueuedConnection);
    });
    box->open();
    return box;
}

} // namespace quarbor
