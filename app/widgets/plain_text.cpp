#include "widgets/plain_text.h"

#include <QMessageBox>
#include <QPainter>

namespace quarbor {

ElidedLabel::ElidedLabel(Qt::AlignmentFlag alignment) {
    setTextFormat(Qt::PlainText);
    setAlignment(alignment | Qt::AlignVCenter);
    setSizePolicy(QSizePolicy::Ignored, QSizePolicy::Preferred);
}

void ElidedLabel::paintEvent(QPaintEvent* /*event*/) {
    QPainter painter(this);
    painter.drawText(contentsRect(), static_cast<int>(alignment()),
                     fontMetrics().elidedText(text(), Qt::ElideRight, contentsRect().width()));
}

QLabel* makeHint(const QString& text) {
    auto* hint = new QLabel(text);
    hint->setProperty("role", "muted");
    hint->setTextFormat(Qt::PlainText);
    hint->setWordWrap(true);
    return hint;
}

void showProblem(QWidget* parent, const QString& headline, const QString& detail) {
    auto* box = new QMessageBox(QMessageBox::Warning, QStringLiteral("Quarbor"), {}, QMessageBox::Ok, parent);
    box->setAttribute(Qt::WA_DeleteOnClose);
    box->setTextFormat(Qt::PlainText);
    box->setText(headline + QStringLiteral("\n\n") + detail);
    box->open();
}

QDialog* askYesOrNo(QWidget* parent, const QString& question, const std::function<void()>& onYes) {
    auto* box = new QMessageBox(QMessageBox::Question, QStringLiteral("Quarbor"), question,
                                QMessageBox::Yes | QMessageBox::No, parent);
    box->setTextFormat(Qt::PlainText);
    box->setAttribute(Qt::WA_DeleteOnClose);
    QObject::connect(
        box, &QDialog::finished, parent,
        [onYes](int answer) {
            if (answer == QMessageBox::Yes)
                onYes();
        },
        Qt::QueuedConnection);
    box->open();
    return box;
}

} // namespace quarbor
