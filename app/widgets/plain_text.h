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

/// A font for an item of a list or a table. It sets only the weight, so the item grows with its list in a presentation.
inline QFont itemFont(QFont::Weight weight) {
    QFont font;
    font.setWeight(weight);
    return font;
}

/// One line of plain text that shortens itself instead of widening its window.
class ElidedLabel final : public QLabel {
public:
    explicit ElidedLabel(Qt::AlignmentFlag alignment = Qt::AlignLeft);

    /// Sets the text, which also becomes the tooltip. With `hasNotation`, a name such as W_A is drawn with a subscript,
    /// so it must be false for text that comes from a model.
    void setLine(const QString& text, bool hasNotation = false);
    QSize sizeHint() const override { return {0, QLabel::sizeHint().height()}; }
    QSize minimumSizeHint() const override { return sizeHint(); }

private:
    void paintEvent(QPaintEvent* event) override;

    bool hasNotation_ = false;
};

/// Plain text that wraps, in the muted colour.
QLabel* makeHint(const QString& text = {});

/// Returns the wanted size, reduced if need be so that the window and its frame fit on the screen.
QSize fittedToScreen(const QWidget& window, QSize wanted);

/// Shows a message without blocking, and without reading it as markup.
void showProblem(QWidget* parent, const QString& headline, const QString& detail);

/// Asks a question in plain text, without blocking. `onYes` runs after the box has closed.
QDialog* askYesOrNo(QWidget* parent, const QString& question, const std::function<void()>& onYes);

} // namespace quarbor
