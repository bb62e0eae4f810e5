#pragma once

#include "paint/surface.h"

#include <QDialog>
#include <QLabel>

#include <functional>

// Qt guesses that some strings are markup. Text that may come from a model goes through these.
namespace quarbor {

inline QString tooltipText(const QString& text) {
    return text.isEmpty()
               ? text
               : QStringLiteral("<qt>%1</qt>").arg(text.toHtmlEscaped().replace(u'\n', QStringLiteral("<br>")));
}

inline QString menuText(QString text) {
    return text.replace(u'&', QStringLiteral("&&"));
}

/// One line of plain text that shortens itself instead of widening its window.
class ElidedLabel final : public QLabel {
public:
    explicit ElidedLabel(Qt::AlignmentFlag alignment = Qt::AlignLeft);

    /// It is also the tooltip. With `isOurs`, W_A gets its subscript.
    void setLine(const QString& text, bool isOurs = false);
    QSize sizeHint() const override { return {0, QLabel::sizeHint().height()}; }
    QSize minimumSizeHint() const override { return sizeHint(); }

private:
    void paintEvent(QPaintEvent* event) override;

    bool isOurs_ = false;
};

/// Plain text that wraps, in the muted colour.
QLabel* makeHint(const QString& text = {});

/// That size, or what the screen has room for with a frame around it.
QSize fittedToScreen(const QWidget& window, QSize wanted);

/// Shows a message without blocking, and without reading it as markup.
void showProblem(QWidget* parent, const QString& headline, const QString& detail);

/// Likewise for a question. `onYes` runs once the box has gone.
QDialog* askYesOrNo(QWidget* parent, const QString& question, const std::function<void()>& onYes);

} // namespace quarbor
