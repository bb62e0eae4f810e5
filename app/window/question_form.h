#pragma once

#include "lessons/lesson_draft.h"
#include "lessons/rehearsal.h"
#include "widgets/marked_text_edit.h"

#include <QComboBox>
#include <QLabel>
#include <QPointer>
#include <QScrollArea>
#include <QSpinBox>

namespace quarbor {

/// The part of the lesson editor in which the selected page gets its question. While it is on show, the engine tries
/// the question out, so the lecturer sees at once which answer it will count as right.
class QuestionForm final : public QScrollArea {
public:
    /// The action makes the view on show the one of the answer.
    QuestionForm(LessonDraft& draft, QAction& useView);

    MarkedTextEdit& prompt() { return *prompt_; }

private:
    void connectFields();
    void editQuestion(const std::function<void(Question&)>& change, const QObject* field = nullptr);
    void chooseKind(int kind);
    void refresh();
    void showKinds(const LessonPage& page);
    void showVariables(const LessonPage& page, const Question& question);
    void showChoices(const Question& question);
    void rehearse();
    void showRightAnswers();
    void showEvent(QShowEvent* event) override;

    LessonDraft& draft_;
    QComboBox* kind_ = new QComboBox;
    QWidget* fields_ = new QWidget;
    MarkedTextEdit* prompt_;
    MarkedTextEdit* choices_;
    MarkedTextEdit* remark_;
    QComboBox* rightChoice_ = new QComboBox;
    QComboBox* variable_ = new QComboBox;
    /// The model whose variables that list holds.
    std::shared_ptr<const Model> listedModel_;
    QSpinBox* within_ = new QSpinBox;
    QAbstractButton* dropView_;
    QLabel* answer_;
    /// The fields are being filled from the draft, so their signals are not edits.
    bool isRefreshing_ = false;

    /// All that the engine's answer depends on: the page, its view, the answer's view, its moves, the subject and
    /// the variable.
    using Trial = std::tuple<int, std::shared_ptr<const Model>, std::shared_ptr<const LessonView>,
                             std::shared_ptr<const LessonView>, std::size_t, Subject, QString>;
    std::optional<Trial> rehearsed_;
    QPointer<Rehearsal> rehearsal_;
    /// What the engine found in that trial. Nothing while it works, and if it cannot mark the question.
    std::optional<Verdict> verdict_;
};

} // namespace quarbor
