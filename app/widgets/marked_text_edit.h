#pragma once

#include <QPlainTextEdit>

namespace quarbor {

/// A field for the text of a lesson. It shows the marks of paint/lesson_text.h faintly, and the text between them as
/// the student will see it.
class MarkedTextEdit final : public QPlainTextEdit {
    Q_OBJECT

public:
    /// The name is the one that a screen reader says.
    MarkedTextEdit(const char* objectName, const QString& name, const QString& placeholder);

    /// Changes the text only if it differs, so that the cursor stays where the user is typing.
    void showText(const QString& text);

    /// These two mark the selection, or take its marks off. Without a selection they start a marked part, or end it.
    void toggleBold() { toggleMarks(QStringLiteral("**"), QStringLiteral("**")); }
    void toggleSubscript() { toggleMarks(QStringLiteral("_{"), QStringLiteral("}")); }
    /// Makes the selected lines the items of a list, or plain lines again.
    void toggleList(bool isNumbered);

    QSize sizeHint() const override { return minimumSizeHint(); }
    QSize minimumSizeHint() const override;

signals:
    /// The user has changed the text. Neither showText() nor a change of its look sends this.
    void edited(const QString& text);

private:
    void toggleMarks(const QString& opening, const QString& closing);
    void keyPressEvent(QKeyEvent* event) override;

    QString lastText_;
};

} // namespace quarbor
