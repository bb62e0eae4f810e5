#include "lessons/lesson_draft.h"

namespace quarbor {

/// Keeps the whole lesson before and after. That costs little, since the models and the views are shared.
class LessonDraft::Edit final : public QUndoCommand {
public:
    Edit(LessonDraft& draft, State after, const QObject* field = nullptr)
        : draft_(draft), before_(draft.state_), after_(std::move(after)), field_(field) {}

    void redo() override { draft_.state_ = after_; }
    void undo() override { draft_.state_ = before_; }
    int id() const override { return field_ != nullptr ? 0 : -1; }

    bool mergeWith(const QUndoCommand* command) override {
        const auto& next = static_cast<const Edit&>(*command);
        if (next.field_ != field_ || next.after_.selected != after_.selected)
            return false;
        after_ = next.after_;
        return true;
    }

private:
    LessonDraft& draft_;
    State before_, after_;
    const QObject* field_;
};

LessonDraft::LessonDraft() {
    connect(&undoStack_, &QUndoStack::indexChanged, this, &LessonDraft::changed);
    connect(&undoStack_, &QUndoStack::cleanChanged, this, &LessonDraft::changed);
}

/// A stack announces a change as it is destroyed, and by then there is no draft to look at.
LessonDraft::~LessonDraft() {
    undoStack_.disconnect(this);
}

void LessonDraft::open(Lesson lesson, int selected) {
    state_ = {std::move(lesson)};
    undoStack_.clear();
    // Clearing an empty stack does nothing, so a draft that was restored as unsaved would stay so.
    undoStack_.setClean();
    select(selected);
}

void LessonDraft::select(int page) {
    state_.selected = std::clamp(page, 0, countOf(lesson().pages));
    emit changed();
}

const LessonPage* LessonDraft::page() const {
    return selected() < countOf(lesson().pages) ? &lesson().pages[selected()] : nullptr;
}

void LessonDraft::edit(const std::function<void(Lesson&)>& change, const QObject* field) {
    State after = state_;
    change(after.lesson);
    undoStack_.push(new Edit(*this, std::move(after), field));
}

void LessonDraft::editPage(const std::function<void(LessonPage&)>& change, const QObject* field) {
    if (page() != nullptr)
        edit([&](Lesson& edited) { change(edited.pages[selected()]); }, field);
}

void LessonDraft::addPage(const LessonPage& page) {
    State after = state_;
    after.selected = std::min(selected() + 1, countOf(lesson().pages));
    after.lesson.pages.insert(after.lesson.pages.begin() + after.selected, page);
    undoStack_.push(new Edit(*this, std::move(after)));
}

void LessonDraft::deletePage() {
    State after = state_;
    after.lesson.pages.erase(after.lesson.pages.begin() + selected());
    after.selected = std::max(0, std::min(selected(), countOf(after.lesson.pages) - 1));
    undoStack_.push(new Edit(*this, std::move(after)));
}

void LessonDraft::movePage(int places) {
    State after = state_;
    after.selected = std::clamp(selected() + places, 0, countOf(lesson().pages) - 1);
    after.lesson.pages.erase(after.lesson.pages.begin() + selected());
    after.lesson.pages.insert(after.lesson.pages.begin() + after.selected, *page());
    undoStack_.push(new Edit(*this, std::move(after)));
}

} // namespace quarbor
