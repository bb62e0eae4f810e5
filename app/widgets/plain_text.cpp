#include "widgets/plain_text.h"

#include "paint/notation.h"
#include "paint/painter_surface.h"

#include <QMessageBox>
#include <QPainter>
#include <QScreen>

namespace quarbor {

ElidedLabel::ElidedLabel(Qt::AlignmentFlag alignment) {
    setTextFormat(Qt::PlainText);
    setAlignment(alignment | Qt::AlignVCenter);
    setSizePolicy(QSizePolicy::Expanding, QSizePolicy::Preferred);
}

void ElidedLabel::setLine(const QString& text, bool hasNotation) {
    hasNotation_ = hasNotation;
    setText(text);
    setToolTip(hasNotation && !text.isEmpty() ? "<qt>" + notationHtml(text) : tooltipText(text));
}

void ElidedLabel::paintEvent(QPaintEvent* /*event*/) {
    // Below this width a shortened text is not drawn at all, since a few letters and an ellipsis would say nothing.
    constexpr int narrowest = 60;
    const QString shown = fontMetrics().elidedText(text(), Qt::ElideRight, width());
    if (shown != text() && width() < narrowest)
        return;
    QPainter painter(this);
    // A surface needs a theme, but the text's colour is given below.
    const Theme unused = Theme::light();
    const bool isRight = alignment().testFlag(Qt::AlignRight);
    PainterSurface(painter, unused, rect())
        .text({isRight ? width() : 0.0, height() / 2.0}, shown,
              {fontInfo().pixelSize(), palette().color(foregroundRole()), font().weight(),
               isRight ? Qt::AlignRight : Qt::AlignLeft, hasNotation_});
}

QSize fittedToScreen(const QWidget& window, QSize wanted) {
    constexpr QSize frame(16, 48);
    return wanted.boundedTo(window.screen()->availableSize() - frame);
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
