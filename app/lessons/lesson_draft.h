#pragma once

#include "lessons/lesson.h"

#include <QUndoStack>

namespace quarbor {

/// The lesson that is being edited, and the page of it that is selected. Every edit can be undone.
class LessonDraft final : public QObject {
    Q_OBJECT

public:
    LessonDraft();
    ~LessonDraft() override;

    /// Starts afresh, with nothing to undo or to save.
    void open(Lesson lesson, int selected = 0);

    const Lesson& lesson() const { return state_.lesson; }
    /// The selected page, from 0. The summary comes after the last page.
    int selected() const { return state_.selected; }
    void select(int page);
    /// Null while the summary is selected.
    const LessonPage* page() const;

    /// Edits that follow each other and name the same `field` are undone together, as typing in it should be.
    void edit(const std::function<void(Lesson&)>& change, const QObject* field = nullptr);
    /// The same for the selected page. It does nothing while the summary is selected.
    void editPage(const std::function<void(LessonPage&)>& change, const QObject* field = nullptr);
    /// Adds the page after the selected one, and selects it.
    void addPage(const LessonPage& page);
    /// These two need a selected page.
    void deletePage();
    void movePage(int places);

    QUndoStack& undoStack() { return undoStack_; }
    const QUndoStack& undoStack() const { return undoStack_; }
    bool isEdited() const { return !undoStack_.isClean(); }

signals:
    void changed();

private:
    struct State {
        Lesson lesson;
        int selected = 0;
    };
    class Edit;

    State state_;
    QUndoStack undoStack_;
};

} // namespace quarbor
