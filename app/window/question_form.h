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
    void showChoices(const Question& question);
    void rehearse();
    void showEvent(QShowEvent* event) override;

    LessonDraft& draft_;
    QComboBox* kind_ = new QComboBox;
    QWidget* fields_ = new QWidget;
    MarkedTextEdit* prompt_;
    MarkedTextEdit* choices_;
    MarkedTextEdit* remark_;
    QComboBox* rightChoice_ = new QComboBox;
    QSpinBox* within_ = new QSpinBox;
    QAbstractButton* dropView_;
    QLabel* answer_;
    /// The fields are being filled from the draft, so their signals are not edits.
    bool isRefreshing_ = false;

    /// All that the engine's answer depends on: the page, its view, the answer's view, its moves and the subject.
    using Trial = std::tuple<int, std::shared_ptr<const Model>, std::shared_ptr<const LessonView>,
                             std::shared_ptr<const LessonView>, std::size_t, Subject>;
    std::optional<Trial> rehearsed_;
    QPointer<Rehearsal> rehearsal_;
};

} // namespace quarbor
