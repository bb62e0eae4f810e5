#pragma once

#include <QLabel>
#include <QPushButton>

namespace quarbor {

/// A button as wide as its column, whose text wraps and may have the marks of a lesson.
class ChoiceButton final : public QPushButton {
public:
    ChoiceButton();

    /// `key` is shown before the text, unless it is empty. text() returns the text without its marks.
    void setChoice(const QString& key, const QString& marked);

    QSize sizeHint() const override;
    QSize minimumSizeHint() const override;

private:
    void paintEvent(QPaintEvent* event) override;
    void keyPressEvent(QKeyEvent* event) override;

    QLabel* key_ = new QLabel;
    QLabel* label_ = new QLabel;
};

} // namespace quarbor
