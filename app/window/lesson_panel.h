#pragma once

#include "lessons/lesson_player.h"
#include "widgets/choice_button.h"
#include "widgets/plain_text.h"

#include <QBoxLayout>
#include <QComboBox>
#include <QLineEdit>
#include <QPushButton>
#include <QScrollArea>

namespace quarbor {

/// The card beside the panes that shows a lesson's page, its question, and the Back and Next buttons. After the last
/// page it shows the summary, and offers the next lesson. It is hidden while no lesson is open.
class LessonPanel final : public QFrame {
public:
    explicit LessonPanel(LessonPlayer& player);

private:
    QWidget* buildPage();
    QLayout* buildFooter();
    void buildTypedAnswer();
    void refresh();
    void showPage();
    void showSummary();
    /// Closes the lesson or, from a preview, goes back to the editor.
    void leave();
    void choose(int place);
    void submitNumber();
    /// Shows a numbered button for each text, which may have marks.
    void showButtons(const QStringList& choices);
    void showAnswerFields();
    void showFeedback();
    void setFeedback(const QString& html, bool isWrong);
    /// Chooses the width of the card and the size of its type, so that the page needs no scrolling if that can be.
    void fitPage();
    void chooseSize();
    bool fitsWith(int width, int typeSize);
    bool pageFits();
    void showEvent(QShowEvent* event) override;
    bool eventFilter(QObject* window, QEvent* event) override;
    void resizeEvent(QResizeEvent* event) override;

    LessonPlayer& player_;
    ElidedLabel* place_ = new ElidedLabel;
    ElidedLabel* lessonName_ = new ElidedLabel;
    QScrollArea* scroller_ = new QScrollArea;
    QLabel* title_;
    QLabel* text_;
    QLabel* prompt_;
    QLabel* howToAnswer_;
    QLabel* feedback_;
    QLabel* remark_;
    QAbstractButton* close_;
    QAbstractButton* again_;
    /// Stands in for the page's text when the feedback needs its room.
    QAbstractButton* showText_;
    QWidget* typedAnswer_ = new QWidget;
    QComboBox* list_ = new QComboBox;
    QLineEdit* number_ = new QLineEdit;
    /// The choices of a question or, at the summary, the lessons that may come next.
    std::array<ChoiceButton*, Question::mostChoices> choices_{};
    QPushButton* back_ = new QPushButton;
    QPushButton* next_ = new QPushButton;
    /// Which of the sizes of fitPage() the page had before its answer.
    int firstSize_ = 0;
};

} // namespace quarbor
