#pragma once

#include "lessons/lesson_player.h"
#include "widgets/plain_text.h"

#include <QBoxLayout>
#include <QComboBox>
#include <QLineEdit>
#include <QPushButton>
#include <QScrollArea>

namespace quarbor {

/// The card beside the panes that shows a lesson's page, its question, and the Back and Next buttons. It is hidden
/// while no lesson is open.
class LessonPanel final : public QFrame {
public:
    explicit LessonPanel(LessonPlayer& player);

private:
    QWidget* buildPage();
    QLayout* buildFooter();
    void refresh();
    void submitNumber();
    void showAnswerFields();
    void showFeedback();

    LessonPlayer& player_;
    ElidedLabel* place_ = new ElidedLabel;
    QScrollArea* scroller_ = new QScrollArea;
    QLabel* title_;
    QLabel* text_;
    QLabel* prompt_;
    QLabel* feedback_;
    QWidget* typedAnswer_ = new QWidget;
    QComboBox* list_ = new QComboBox;
    QLineEdit* number_ = new QLineEdit;
    std::array<QPushButton*, 6> choices_{new QPushButton, new QPushButton, new QPushButton,
                                         new QPushButton, new QPushButton, new QPushButton};
    QPushButton* back_ = new QPushButton;
    QPushButton* next_ = new QPushButton;
};

} // namespace quarbor
